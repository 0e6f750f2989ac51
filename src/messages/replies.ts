import { formatValue } from "../base/format.js";
import { isList } from "../base/unknowns.js";
import type { Args, Stage } from "../expect/vehicle.js";
import type { ReplyTemplate, ValueTemplate } from "./definition.js";
import { contradicts, fieldMatches, MessagePattern } from "./matching.js";
import { defaultOf, hasPresence } from "./protobuf-defaults.js";
import type { MessageSchema } from "./schema.js";
import type { Field, Struct } from "./struct.js";

function labelled(label: string, predicate: (actual: unknown) => boolean): unknown {
  return Object.assign(predicate, { toString: () => label });
}

/** A literal in JSON has no bigint, and an argument may be of another type than its echo. */
function asTypeOf(target: Field, value: unknown): unknown {
  if (typeof value !== "number" && typeof value !== "bigint") return value;
  if (target.type === "enum") return target.enum.nameOf(Number(value));
  return target.type === "u64" || target.type === "i64" ? BigInt(value) : Number(value);
}

function echoOf(source: Field, value: unknown, target: Field): unknown {
  if (source.type === "enum" && source.definition.ref !== target.definition.ref && !Array.isArray(value)) {
    return asTypeOf(target, source.enum.numberOf(value));
  }
  if (source.type === "bitfield" && target.type === "bitfield" && isList(value)) {
    return value.map((bit) => target.enum.nameOf(source.enum.numberOf(bit)));
  }
  return source.type === "float" && target.type === "double" ? Math.fround(Number(value)) : asTypeOf(target, value);
}

function resolveValue(template: ValueTemplate, target: Field, command: MessageSchema, args: Args): unknown {
  if (typeof template !== "object" || Array.isArray(template)) return asTypeOf(target, template);
  if ("this" in template) {
    const source = command.args.field(template.this)!;
    const isZeroWhenOmitted = !hasPresence(source) && command.args.selectedFields === undefined;
    const value = args[source.name] ?? (isZeroWhenOmitted ? defaultOf(source) : undefined);
    return value === undefined ? undefined : echoOf(source, value, target);
  }
  if ("anyOf" in template) {
    const options = template.anyOf.map((option) => resolveValue(option, target, command, args));
    const label = options.map((option) => formatValue(option)).join(" or ");
    return labelled(label, (actual) => options.some((option) => fieldMatches(target, option, actual)));
  }
  if ("not" in template) {
    const unwanted = resolveValue(template.not, target, command, args);
    return labelled(`not ${formatValue(unwanted)}`, (actual) => contradicts(target, unwanted, actual));
  }
  return "fields" in template ? resolveFields(template.fields, target.struct, command, args) : template;
}

function resolveFields(templates: ReplyTemplate["args"], target: Struct, command: MessageSchema, args: Args): Args {
  const resolved: Record<string, unknown> = {};
  for (const name in templates) {
    const value = resolveValue(templates[name]!, target.field(name)!, command, args);
    if (value !== undefined) resolved[name] = value;
  }
  return resolved;
}

/** The event that a reply names, and the values that it must have for a command with these arguments. */
export function resolveReply(
  template: ReplyTemplate,
  command: MessageSchema,
  args: Args,
): { event: MessageSchema; wanted: Args } {
  const event = command.schemas.message(template.event)!;
  return { event, wanted: resolveFields(template.args, event.args, command, args) };
}

const NOTHING_EXPECTED: Stage = { replies: [], failures: [] };

export function expectedOf(command: MessageSchema, args: Args): Stage {
  const { replies, failures = [] } = command.definition;
  if (!replies) return NOTHING_EXPECTED;
  const patternOf = (template: ReplyTemplate, role: "reply" | "failure") => {
    const { event, wanted } = resolveReply(template, command, args);
    return new MessagePattern(event, wanted, role);
  };
  return {
    replies: replies.map((line) => line.map((reply) => patternOf(reply, "reply"))),
    failures: failures.map((failure) => ({
      pattern: patternOf(failure, "failure"),
      code: failure.code,
      notBegun: failure.notBegun,
    })),
  };
}
