import { catalog, encode } from "voltige/messages";
import { schemaOf } from "../../src/messages/catalog.js";

export const hex = (bytes: Uint8Array) => Buffer.from(bytes).toString("hex");
export const bytesOf = (text: string) => new Uint8Array(Buffer.from(text.replace(/\s/g, ""), "hex"));

function zeroOf(field) {
  if (field.type === "enum") return field.enum.nameOf(0);
  return { string: "", binary: new Uint8Array(0), bitfield: [] }[field.type] ?? 0;
}

/** An event's bytes. XML arguments that are left out are zero or empty. */
export function eventBytes({ name, args }) {
  const Event = catalog.get(name);
  const schema = schemaOf(Event);
  const zeros = schema.member ? [] : schema.args.fields.map((field) => [field.name, zeroOf(field)]);
  return encode(Event({ ...Object.fromEntries(zeros), ...args }));
}

export function thrownBy(action: () => unknown) {
  try {
    action();
  } catch (error) {
    return error as Error & { code: string };
  }
  throw new Error("Nothing was thrown");
}

/** A relative move is stopped by a move of zeros. */
export const isZeroMove = ({ name, args }) =>
  name.endsWith(".moveBy") && Object.values(args).every((value) => value === 0);

export const shortNameOf = (command) => (isZeroMove(command) ? "moveBy(0)" : command.name.split(".").at(-1));
