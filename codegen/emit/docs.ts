// The comments that editors show.
import type { Enum, Field, Message } from "../model.js";

/** Text from a definition can neither end its comment nor hold a tag such as `@internal` or `@ts-ignore`. */
function asComment(...paragraphs: readonly (string | false | undefined)[]): string[] {
  const text = paragraphs.filter(Boolean).join("\n\n").replaceAll("@", "&#64;").replaceAll("*/", "*&#47;");
  if (text === "") return [];
  // ts-morph starts the text on the line of the `/**` unless it begins with a line break.
  return [text.includes("\n") ? `\n${text}` : text];
}

const spaced = (text: string) => text.replaceAll("\n", "\n\n");

const bullets = (items: readonly (readonly [name: string, text: string])[]) =>
  items.map(([name, text]) => `- \`${name}\`${text && `: ${text.replaceAll("\n", " ")}`}`).join("\n");

function fieldText({ text, unit, noValue }: Field): string {
  const notes = [unit && `Unit: ${unit}.`, noValue !== undefined && `No value: \`${noValue || '""'}\`.`].filter(
    Boolean,
  );
  const sentence = notes.length > 0 && /[^.!?]$/.test(text) ? `${text}.` : text;
  return [sentence, ...notes].filter(Boolean).join(" ");
}

export const plainDocs = (text: string) => asComment(spaced(text));

export const fieldDocs = (field: Field) => plainDocs(fieldText(field));

export const enumDocs = ({ text, values }: Enum) =>
  asComment(spaced(text), bullets(values.map((value) => [value.name, value.text])));

export function messageDocs(message: Message, fields: readonly Field[]): string[] {
  const lines = (message.replies ?? []).map((line) =>
    [...new Set(line.map(({ event }) => `\`${event}\``))].join(" or "),
  );
  return asComment(
    spaced(message.text) || `The ${message.kind} \`${message.name}\`.`,
    bullets(fields.map((field) => [field.name, fieldText(field)])),
    lines.length > 0 && `Waits for ${[...new Set(lines)].join(", and ")}.`,
    // No tag: editors would strike out messages that are the only way on some drones.
    message.deprecated && "Parrot marks this as deprecated, but some drones have nothing in its place.",
  );
}
