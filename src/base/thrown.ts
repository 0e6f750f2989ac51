import { memberOf } from "./unknowns.js";

function textOf(thrown: unknown, key: string): string | undefined {
  const text = memberOf(thrown, key);
  return typeof text === "string" ? text : undefined;
}

/** Such as `ENOENT`. */
export const codeOf = (thrown: unknown): string | undefined => textOf(thrown, "code");

export const stackOf = (thrown: unknown): string | undefined => textOf(thrown, "stack");

/** Such as `AbortError`. It tells an error's kind across realms, which `instanceof` does not. */
export const errorNameOf = (thrown: unknown): string | undefined => textOf(thrown, "name");
