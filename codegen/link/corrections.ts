import { readFileSync } from "node:fs";
import type { MessageDefinition } from "../../src/messages/definition.js";
import { builtInPath } from "../built-in.js";
import { Misfit, unlessMisfit } from "../diagnostics.js";
import type { Field, Message, Model } from "../model.js";
import type { References } from "./references.js";
import { fieldNamed, fitReply } from "./templates.js";

type ArgumentNotes = Readonly<Record<string, { readonly unit?: string; readonly noValue?: string }>>;

interface Correction extends Pick<
  MessageDefinition,
  "flight" | "persistent" | "deadlineMs" | "replies" | "failures" | "notice" | "tolerance"
> {
  readonly why?: string;
  readonly key?: string;
  readonly list?: true;
  readonly flags?: string;
  readonly args?: ArgumentNotes;
}

/** The layout of `arsdk-xml/corrections.json`. */
export interface Corrections {
  readonly format: 1;
  readonly messages: Readonly<Record<string, Correction>>;
  readonly structs?: Readonly<Record<string, { readonly args: ArgumentNotes }>>;
}

export function builtInCorrections(): Corrections {
  return JSON.parse(readFileSync(builtInPath("corrections.json"), "utf8")) as Corrections;
}

const KEYS = {
  command: ["why", "args", "flight", "persistent", "deadlineMs", "replies", "failures"],
  event: ["why", "args", "key", "list", "flags", "notice", "tolerance"],
};

/** Applies corrections to any release. Each part that does not fit is skipped, and the rest of its entry still counts. */
export class Corrector {
  /** What did not fit, and why. For Voltige's own definitions this is empty. */
  readonly skipped: string[] = [];
  private readonly model: Model;

  constructor(
    private readonly corrections: Corrections,
    private readonly references: References,
  ) {
    this.model = references.model;
  }

  /** Comes before the files' own expectations are read, so that a repaired one raises no warning. */
  correctReplies(): void {
    for (const [name, { replies, failures }] of Object.entries(this.corrections.messages)) {
      const command = this.model.messages.get(name);
      if (command?.kind !== "command") continue;
      command.replies = this.attempt(name, () =>
        replies?.map((line) => line.map((reply) => fitReply(reply, command, this.references))),
      );
      command.failures = this.attempt(name, () =>
        failures?.map((failure) => {
          const { code, notBegun } = failure;
          return { ...fitReply(failure, command, this.references), code, notBegun };
        }),
      );
    }
  }

  /** Comes last, when replies have brought in the built-in events that they need. */
  correctTheRest(): void {
    for (const [name, correction] of Object.entries(this.corrections.messages)) {
      const message = this.model.messages.get(name);
      if (message) this.correctMessage(message, correction);
      else this.skipped.push(`${name}: there is no such message`);
    }
    for (const [name, { args }] of Object.entries(this.corrections.structs ?? {})) {
      const struct = this.model.structs.get(name);
      if (struct) this.annotate(name, struct.fields, args);
      else this.skipped.push(`${name}: there is no such type`);
    }
  }

  private correctMessage(message: Message, correction: Correction): void {
    const { name, kind } = message;
    const fields = this.model.argumentsOf(message);
    const stray = Object.keys(correction).find((key) => !KEYS[kind].includes(key));
    if (stray) return void this.skipped.push(`${name}: "${stray}" does not apply to ${kind}s`);

    const { flight, persistent, deadlineMs, notice, tolerance, key, list, flags, args = {} } = correction;
    Object.assign(message, { flight, deadlineMs, tolerance });
    message.persistent ??= persistent;
    message.notice ??= notice;
    this.annotate(name, fields, args);
    if (!(key ?? list ?? flags)) return;
    this.attempt(name, () => {
      for (const argument of [key, flags]) if (argument) fieldNamed(fields, argument, name);
      const { state = {} } = message;
      const shape = key ? { key } : list ? { list } : { key: state.key, list: state.list };
      if (!(shape.key ?? shape.list)) throw new Misfit("flags need a key or a list");
      message.state = { ...shape, flags: flags ?? state.flags, merge: state.merge };
    });
  }

  private annotate(owner: string, fields: readonly Field[], notes: ArgumentNotes): void {
    for (const [name, { unit, noValue }] of Object.entries(notes)) {
      const field = this.attempt(owner, () => fieldNamed(fields, name, owner));
      if (!field) continue;
      field.unit = unit ?? field.unit;
      field.noValue = noValue ?? field.noValue;
      if (noValue !== "NaN") continue;
      if (field.type === "float" || field.type === "double") field.allowsNaN = true;
      else this.skipped.push(`${owner}: ${name} is no float, so it cannot be NaN`);
    }
  }

  private attempt<Result>(name: string, work: () => Result): Result | undefined {
    return unlessMisfit(work, (cause) => this.skipped.push(`${name}: ${cause}`));
  }
}
