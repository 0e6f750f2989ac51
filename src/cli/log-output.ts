// What `voltige log` and `voltige replay` share.
import { VoltigeError } from "../base/errors.js";
import { codeOf } from "../base/thrown.js";
import { reasonOf } from "../record/files.js";
import { EXIT_INTERRUPTED } from "../runner/process-guard.js";

let hasReader = true;

/** Writes a result, and waits for a slow reader. Gives false once the reader has gone, as `head` does. */
export async function print(text: string): Promise<boolean> {
  const problem = hasReader && (await new Promise((resolve) => process.stdout.write(text, resolve)));
  if (codeOf(problem) === "EPIPE") hasReader = false;
  else if (problem) throw new VoltigeError("limit", `Cannot write the output: ${reasonOf(problem, "write")}.`);
  return hasReader;
}

/** Nothing is flying, so Ctrl-C leaves at once, but through the handlers of `exit`. */
export function exitOnInterrupt(): void {
  for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(EXIT_INTERRUPTED));
}
