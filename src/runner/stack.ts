import { fileURLToPath } from "node:url";
import { messageOf, VoltigeError } from "../base/errors.js";
import { adviceOnOption } from "../base/olympe-forms.js";
import { stackOf } from "../base/thrown.js";

/** The built files, and what their source maps point to. A frame names a file by its URL or by its path. */
const OWN_FOLDERS = [".", "../src/", "../generated/", "../codegen/", "../node_modules/"]
  .map((folder) => new URL(folder, import.meta.url))
  .flatMap((url) => [url.href, fileURLToPath(url)]);

/** The lines of a stack that are neither Node's nor ours. */
export function usersFramesOf(thrown: unknown): string[] {
  return (stackOf(thrown) ?? "")
    .split("\n")
    .filter((line) => /^\s+at .*:\d+:\d+\)?$/.test(line) && !/[( ]node:/.test(line))
    .filter((line) => !OWN_FOLDERS.some((folder) => line.includes(folder)))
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
