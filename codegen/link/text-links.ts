import { quote, type Warn } from "../diagnostics.js";
import type { Described, Model } from "../model.js";
import type { References } from "./references.js";
import { parseXmlId } from "./xml-expectations.js";

const LINK = /\[([^[\]]{1,200})\]\(#([^()]{1,200})\)/g;

/** Replaces each `[label](#1-4-1)` in a description by the name under which users find that message. */
export function resolveTextLinks(references: References, warn: Warn): void {
  for (const described of everythingDescribed(references.model)) {
    described.text = described.text.replace(LINK, (_, label: string, target: string) => {
      const message = references.find(parseXmlId(target) ?? target.replaceAll("-", "."));
      if (message) return `\`${message.name}\``;
      warn(described.place, `the link to ${quote(`#${target}`)} is left out: there is no such message`);
      return label;
    });
  }
}

function* everythingDescribed({ modules, messages, structs, enums }: Model): Iterable<Described> {
  yield* modules.values();
  for (const owner of [...messages.values(), ...structs.values()]) yield* [owner, ...owner.fields];
  for (const owner of enums.values()) yield* [owner, ...owner.values];
}
