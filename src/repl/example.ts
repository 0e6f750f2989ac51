import type { Field, Struct } from "../messages/struct.js";
import type { Entry } from "./library.js";
import { ESSENTIALS } from "./topics.js";

export interface Example {
  /** Each is one input for the prompt. */
  readonly lines: readonly string[];
  /** Its values have the right types, and were not chosen for what they do. */
  readonly hasPlaceholders: boolean;
}

const MAX_DEPTH = 2;
/** A nested protobuf type can have dozens of fields, all optional. */
const MAX_OPTIONAL_FIELDS = 4;

function sampleOf(field: Field, depth: number): string {
  if (field.definition.mapKey) return "{}";
  if (field.definition.repeated || field.type === "bitfield") return "[]";
  switch (field.type) {
    case "enum":
      return JSON.stringify([...field.enum.numbers.keys()][0]);
    case "struct":
      return depth < MAX_DEPTH ? sampleObject(field.struct, depth + 1) : "{}";
    case "string":
      return '"text"';
    case "bool":
      return "false";
    case "binary":
      return "new Uint8Array()";
    default:
      // An example that is pasted must not send the drone to a made-up place.
      return /^l(at|ong)itude$/.test(field.name) && field.type === "double" ? `positionOf(drone).${field.name}` : "0";
  }
}

function sampleObject({ fields }: Struct, depth: number): string {
  const isFirstOfOneof = ({ definition: { oneof } }: Field, index: number) =>
    oneof === undefined || fields.findIndex((other) => other.definition.oneof === oneof) === index;
  const areOptional = depth > 0 && fields[0]?.definition.number !== undefined;
  const shown = fields.filter(isFirstOfOneof).slice(0, areOptional ? MAX_OPTIONAL_FIELDS : Infinity);
  return shown.length === 0
    ? "{}"
    : `{ ${shown.map((field) => `${field.name}: ${sampleOf(field, depth)}`).join(", ")} }`;
}

function eventLines({ schema }: Entry, spelling: string): string[] {
  const choice = schema.args.fields.find(
    ({ type, definition }) => type === "enum" && !definition.repeated && !definition.mapKey,
  );
  const pattern = choice ? `{ ${choice.name}: ${sampleOf(choice, 0)} }` : "";
  const wait = `await drone(${spelling}(${pattern}).timeout("10s"))`;
  return schema.notice ? [wait] : [`drone.getState(${spelling})`, wait];
}

/** @param spelling The name under which the message is in scope. */
export function exampleOf(entry: Entry, spelling: string): Example {
  if (entry.kind === "event") return { lines: eventLines(entry, spelling), hasPlaceholders: false };
  const { args } = entry.schema;
  // Another release's message of the same name may take other arguments.
  const chosen = entry.feature.shelf.folder === undefined ? ESSENTIALS.get(entry.name) : undefined;
  const given = args.fields.length === 0 ? "" : (chosen ?? sampleObject(args, 0));
  return { lines: [`await drone(${spelling}(${given}))`], hasPlaceholders: given !== "" && chosen === undefined };
}
