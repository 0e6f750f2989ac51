import type { Field } from "./struct.js";

/** Whether "unset" can be told from zero on the wire. */
export function hasPresence({ type, definition }: Field): boolean {
  if (definition.repeated || definition.mapKey) return false;
  return type === "struct" || definition.wrapper === true || definition.oneof !== undefined;
}

/** The value of one item that is left off the wire. */
export function zeroOf(field: Field): unknown {
  switch (field.type) {
    case "bool":
      return false;
    case "string":
      return "";
    case "binary":
      return new Uint8Array(0);
    case "enum":
      return field.enum.nameOf(0);
    case "i64":
    case "u64":
      return 0n;
    default:
      return 0;
  }
}

/** The value of a field without presence that is left off the wire. */
export function defaultOf(field: Field): unknown {
  if (field.definition.mapKey) return {};
  return field.definition.repeated ? [] : zeroOf(field);
}
