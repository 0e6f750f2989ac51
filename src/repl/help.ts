// What help says about a message, as plain data. `--json` prints it as it is.
import { COMMAND_DEADLINE_MS } from "../drone/deadlines.js";
import { modelOf } from "../models/models.js";
import type { MessageDescription, DescriptionTable, ReplyTemplate, ValueTemplate } from "../messages/definition.js";
import type { Field, Struct } from "../messages/struct.js";
import { exampleOf } from "./example.js";
import { type Import, importLines } from "./imports.js";
import type { Entry, Library } from "./library.js";
import type { Hit } from "./search.js";

export interface ArgumentHelp {
  readonly name: string;
  readonly type: string;
  readonly description: string;
  readonly unit?: string;
  readonly noValue?: string;
  readonly values?: readonly { readonly name: string; readonly description: string }[];
  readonly fields?: readonly ArgumentHelp[];
}

export interface Help {
  readonly name: string;
  readonly kind: Hit["kind"];
  readonly description: string;
  readonly deprecated?: boolean;
  readonly arguments: readonly ArgumentHelp[];
  /** For a command. Each line must be met, by any one of its alternatives. */
  readonly replies?: readonly (readonly string[])[];
  readonly failures?: readonly { readonly reply: string; readonly code: string }[];
  readonly acknowledged?: boolean;
  readonly deadlineMs?: number;
  readonly deadlineGrows?: boolean;
  /** For an event: how its state is kept. */
  readonly state?: string;
  /** For a message. Empty where the definitions name none. */
  readonly models?: readonly { id: string; name?: string; since?: string; until?: string }[];
  readonly import: string;
  readonly example: readonly string[];
  readonly hasPlaceholders: boolean;
}

const MAX_DEPTH = 2;
const TYPE_NAMES: Partial<Record<Field["type"], string>> = { struct: "object", binary: "bytes", bitfield: "bits" };

function argumentsOf(
  struct: Struct,
  about: MessageDescription | undefined,
  all: DescriptionTable,
  depth = 0,
): ArgumentHelp[] {
  return struct.fields.map((field) => {
    const { ref = "", repeated, mapKey, oneof } = field.definition;
    const { text = "", unit, noValue } = about?.fields[field.name] ?? {};
    const single = TYPE_NAMES[field.type] ?? field.type;
    const rivals = struct.fields.filter((other) => oneof && other !== field && other.definition.oneof === oneof);
    const hasNames = field.type === "enum" || field.type === "bitfield";
    const describe = (name: string) => ({ name, description: all.enums[ref]?.values[name] ?? "" });
    const opens = field.type === "struct" && depth < MAX_DEPTH;
    return {
      name: field.name,
      type: mapKey ? `map of ${single}` : repeated ? `list of ${single}` : single,
      description: rivals.length > 0 ? `${text} Not with ${rivals.map(({ name }) => name).join(", ")}.` : text,
      unit,
      noValue,
      values: hasNames ? [...field.enum.numbers.keys()].map(describe) : undefined,
      fields: opens ? argumentsOf(field.struct, all.structs[ref], all, depth + 1) : undefined,
    };
  });
}

function fieldsText(fields: Readonly<Record<string, ValueTemplate>>): string {
  return Object.entries(fields)
    .map(([name, value]) => `${name}: ${valueText(value)}`)
    .join(", ");
}

function valueText(template: ValueTemplate): string {
  if (typeof template !== "object") return JSON.stringify(template);
  if ("this" in template) return `<the ${template.this} sent>`;
  if ("anyOf" in template) return template.anyOf.map(valueText).join(" or ");
  if ("not" in template) return `not ${valueText(template.not)}`;
  return "fields" in template ? `{ ${fieldsText(template.fields)} }` : JSON.stringify(template);
}

function commandHelp({ schema: { definition, schemas } }: Entry): Partial<Help> {
  const replyText = ({ event, args = {} }: ReplyTemplate) =>
    `${schemas.message(event)!.shortName}(${fieldsText(args)})`;
  const deadlineGrows = definition.flight === "move-by";
  return {
    replies: (definition.replies ?? []).map((line) => line.map(replyText)),
    failures: (definition.failures ?? []).map((failure) => ({ reply: replyText(failure), code: failure.code })),
    acknowledged: definition.buffer !== "NON_ACK",
    deadlineMs: (deadlineGrows ? undefined : definition.deadlineMs) ?? COMMAND_DEADLINE_MS,
    deadlineGrows,
  };
}

function stateText({ schema: { definition } }: Entry): string {
  const { key, list, merge } = definition.state ?? {};
  if (definition.notice) return "A notice: it passes a check only until the next command is sent.";
  const kept = list ? "A list of items" : key ? `One for each ${key}` : merge ? "One" : "The latest arguments";
  return merge ? `${kept}, into which each event is merged.` : `${kept}.`;
}

function importLine(imported: Import): string {
  return importLines([[imported, imported.name]], ".")[0]!;
}

export function helpOf(hit: Hit, library: Library): Help {
  const { name, kind, text: description } = hit;
  if (!("schema" in hit)) {
    const keys = Object.entries(hit.keys ?? {});
    return {
      name,
      kind,
      description,
      arguments: keys.map(([name, { text, unit }]) => ({ name, type: "number", description: text, unit })),
      import: importLine({ name, module: hit.module, isNamespace: false }),
      example: [hit.example],
      hasPlaceholders: false,
    };
  }
  const { schema, feature } = hit;
  const { shelf } = feature;
  const spelling = library.spellingOf(hit);
  const { lines, hasPlaceholders } = exampleOf(hit, spelling);
  return {
    name,
    kind,
    description,
    deprecated: schema.definition.deprecated === true,
    arguments: argumentsOf(schema.args, shelf.descriptions.messages[name], shelf.descriptions),
    ...(kind === "command" ? commandHelp(hit) : { state: stateText(hit) }),
    models: (schema.definition.support ?? []).map((model) => ({
      ...model,
      name: modelOf(parseInt(model.id, 16))?.name,
    })),
    import: importLine(
      spelling === hit.shortName
        ? { name: spelling, module: hit.modulePath!, shelf, isNamespace: false }
        : { name: feature.identifier, module: feature.name, shelf, isNamespace: true },
    ),
    example: lines,
    hasPlaceholders,
  };
}
