import { asVoltigeError, messageOf, VoltigeError } from "../../base/errors.js";
import { errorNameOf } from "../../base/thrown.js";
import { usersFramesOf } from "../../runner/stack.js";

/** Says where it happened. */
export function failureIn(where: string, thrown: unknown): VoltigeError {
  const isOurs = thrown instanceof VoltigeError;
  const name = errorNameOf(thrown);
  const what = isOurs ? thrown.message : `${typeof name === "string" ? `${name}: ` : ""}${messageOf(thrown)}`;
  // Not in the form of a stack's line, or the runner would print it twice.
  const [frame] = usersFramesOf(thrown);
  const message = `${where} failed. ${what}${frame ? `\n  Thrown ${frame.trim()}` : ""}`;
  return new VoltigeError(asVoltigeError(thrown, where).code, message, { cause: thrown });
}

/** What being left does to code that is waiting, which is no news. */
export function isFromLeaving(thrown: unknown): boolean {
  if (thrown instanceof VoltigeError) return ["cancelled", "interrupted", "disconnected"].includes(thrown.code);
  return errorNameOf(thrown) === "AbortError";
}
