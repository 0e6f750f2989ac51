import protobuf from "protobufjs";
import { missionMessageId, protobufId, type StateDefinition } from "../../src/messages/definition.js";
import { quote, type Warn } from "../diagnostics.js";
import type { ExpectationText, Field, Message } from "../model.js";
import type { Declared } from "./proto-files.js";
import { docOf, optionOf } from "./proto-options.js";
import { isService, serviceId } from "./proto-rules.js";
import { paragraphs, parseSupport, upperFirst } from "./values.js";

const FIRST_ACKNOWLEDGED_NUMBER = 16;

/** One member of a service's oneof: as parsed, as modelled, and its type unless that is a scalar. */
interface Member {
  readonly field: protobuf.Field;
  readonly member: Field;
  readonly content?: Declared;
}

export function serviceMessages(
  service: Declared,
  members: readonly Member[],
  mission: string | undefined,
  warn: Warn,
): Message[] {
  const { module } = service.file;
  const kind = service.localName === "Command" ? "command" : "event";
  if (mission === undefined && /\.missions?\..*\bairsdk\./.test(`.${service.name}`)) {
    warn(
      service.file.placeOf(service.localName),
      `${service.name} looks like a mission's, and would not reach it: give its uid with --mission`,
    );
  }
  const uses = new Map<Declared | undefined, number>();
  for (const { content } of members) uses.set(content, (uses.get(content) ?? 0) + 1);

  return members.map((one): Message => {
    const { field, member, content } = one;
    const localName = `${service.localName}.${nameOf(one, uses.get(content) === 1)}`;
    const support = content ? optionOf(content.type, "support") : [];
    return {
      name: `${module.name}.${localName}`,
      localName,
      module: module.path,
      text: paragraphs(...`${member.text}\n${content ? docOf(content.type) : ""}`.split("\n")),
      place: member.place,
      id: (mission === undefined ? protobufId : missionMessageId)(serviceId(service.name), field.id),
      mission,
      // Nothing says which of a mission's commands move the drone, so any may.
      flight: mission !== undefined && kind === "command" ? "other" : undefined,
      kind,
      fields: [],
      member,
      buffer: mission === undefined && field.id < FIRST_ACKNOWLEDGED_NUMBER ? "NON_ACK" : undefined,
      deprecated: [field, content?.type].some((object) => object?.getOption("deprecated") === true) || undefined,
      support: parseSupport(support.join(";"), member.place, warn),
      state: kind === "event" ? stateOf(one, localName, warn) : undefined,
      expectations: content ? [...expectationsOf(content, "success"), ...expectationsOf(content, "failure")] : [],
    };
  });
}

/** A member is named after its type if that is nested in a service and is its alone, else after its field. */
function nameOf({ member, content }: Member, hasItsTypeAlone: boolean): string {
  if (member.type !== "struct") return member.name;
  if (content && isService(content.type.parent) && hasItsTypeAlone) return content.type.name;
  return upperFirst(member.name.replace(/(?<=[^_])_+(.)/g, (_, letter: string) => letter.toUpperCase()));
}

function stateOf({ member, content }: Member, localName: string, warn: Warn): StateDefinition | undefined {
  if (!(content?.type instanceof protobuf.Type)) return undefined;
  const merge = localName === "Event.State" || undefined;
  const [key] = optionOf(content.type, "map_key");
  if (key && Object.hasOwn(content.type.fields, key)) return { key, merge };
  if (key) warn(member.place, `the map_key ${quote(key)} is left out: it is no field of ${localName}`);
  return merge && { merge };
}

function expectationsOf({ type, file, localName }: Declared, means: ExpectationText["means"]): ExpectationText[] {
  const place = file.placeOf(`${localName}.(on_${means})`);
  return optionOf(type, `on_${means}`).map((text) => ({ text, means, place }));
}
