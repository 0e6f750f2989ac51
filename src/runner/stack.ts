import { messageOf, VoltigeError } from "../base/errors.js";
import { adviceOnOption } from "../base/olympe-forms.js";

const OWN_FOLDER = new URL(".", import.meta.url);

function stackOf(thrown: unknown): string {
  const stack = (thrown as Partial<Error> | null | undefined)?.stack;
  return typeof stack === "string" ? stack : "";
}

/** The lines of a stack that are neither Node's nor ours. */
export function usersFramesOf(thrown: unknown): string[] {
  const ownFolder = decodeURIComponent(OWN_FOLDER.pathname);
  return stackOf(thrown)
    .split("\n")
    .filter((line) => /^\s+at .*:\d+:\d+\)?$/.test(line) && !/[( ]node:/.test(line))
    .filter((line) => !line.includes(OWN_FOLDER.href) && !line.includes(ownFolder))
    .map((line) => line.replace(/\?instance=\d+/, ""));
}

/** What a script threw, with the part of the stack that its author wrote. */
export function describeThrown(thrown: unknown): string {
  const name =
    thrown instanceof VoltigeError ? `VoltigeError [${thrown.code}]` : thrown instanceof Error ? thrown.name : "Thrown";
  // To JavaScript, Python's `TakeOff(_timeout=5)` assigns a variable that was never declared.
  const advice = adviceOnOption(/^(\w+) is not defined$/.exec(messageOf(thrown))?.[1] ?? "");
  return [`${name}: ${messageOf(thrown)}${advice ? `. ${advice}` : ""}`, ...usersFramesOf(thrown)].join("\n");
}
