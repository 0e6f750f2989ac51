import { asVoltigeError, messageOf, VoltigeError } from "../../base/errors.js";
import { usersFramesOf } from "../../runner/stack.js";

/** Says where it happened. */
export function failureIn(where: string, thrown: unknown): VoltigeError {
  const isOurs = thrown instanceof VoltigeError;
  const name = (thrown as Partial<Error> | null | undefined)?.name;
  const what = isOurs ? thrown.message : `${typeof name === "string" ? `${name}: ` : ""}${messageOf(thrown)}`;
  // Not in the form of a stack's line, or the runner would print it twice.
  const [frame] = usersFramesOf(thrown);
  const message = `${where} failed. ${what}${frame ? `\n  Thrown ${frame.trim()}` : ""}`;
  return new VoltigeError(asVoltigeError(thrown, where).code, message, { cause: thrown });
}

/** What being left does to code that is waiting, which is no news. */
export function isFromLeaving(thrown: unknown): boolean {
  if (thrown instanceof VoltigeError) return ["cancelled", "interrupted", "disconnected"].includes(thrown.code);
  return (thrown as Partial<Error> | null | undefined)?.name === "AbortError";
}
