import { withoutUrlPasswords } from "./credentials.js";

const MAX_TEXT_LENGTH = 80;
/** For a password, which has to be found before the text is cut. */
const MAX_SEARCHED_LENGTH = 1000;
const MAX_ITEMS = 12;
const MAX_DEPTH = 4;
/** The text of such a field is never shown, since explanations and debug output get shared. */
const SECRET_FIELD = /^(key|password|passphrase)$/;

/** Quoted, with control characters escaped, so that a drone's text cannot drive the terminal. */
export function quote(given: string): string {
  const text = withoutUrlPasswords(given.slice(0, MAX_SEARCHED_LENGTH));
  const shown = text.length > MAX_TEXT_LENGTH ? `${text.slice(0, MAX_TEXT_LENGTH)}…` : text;
  return JSON.stringify(shown).replace(/[\u007f-\u009f]/g, (control) => `\\u00${control.charCodeAt(0).toString(16)}`);
}

function formatNumber(value: number): string {
  // A 32-bit float widened to a double ends in digits that mean nothing.
  const isWidenedFloat = !Number.isInteger(value) && Math.fround(value) === value;
  return String(isWidenedFloat ? Number(value.toPrecision(7)) : value);
}

function formatItems<Item>(items: readonly Item[], format: (item: Item) => string): string {
  const shown = items.slice(0, MAX_ITEMS).map(format);
  if (items.length > MAX_ITEMS) shown.push(`… ${items.length - MAX_ITEMS} more`);
  return shown.join(", ");
}

/** A value on one short line, much as it is written in a script. */
export function formatValue(value: unknown, depth = 0): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number") return formatNumber(value);
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return String(value).replace(/\s+/g, " ").slice(0, MAX_TEXT_LENGTH);
  if (typeof value !== "object" || value === null) return String(value);
  if (ArrayBuffer.isView(value)) return `<${value.byteLength} bytes>`;
  if (depth >= MAX_DEPTH) return "…";
  if (Array.isArray(value)) return `[${formatItems(value, (item) => formatValue(item, depth + 1))}]`;
  const fields = formatFields(value, depth + 1);
  return fields === "" ? "{}" : `{ ${fields} }`;
}

function formatFields(fields: object, depth: number): string {
  return formatItems(Object.entries(fields), ([name, value]) => {
    const isSecret = typeof value === "string" && value !== "" && SECRET_FIELD.test(name);
    return `${name}: ${isSecret ? '"***"' : formatValue(value, depth)}`;
  });
}

/** Such as `MaxTilt(current: 10)`. */
export function formatCall(name: string, args: object): string {
  return `${name}(${formatFields(args, 0)})`;
}

export function plural(count: number, one: string, many = `${one}s`): string {
  return `${count} ${count === 1 ? one : many}`;
}
