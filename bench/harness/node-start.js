import { runProgram } from "./children.js";

/** How long Node takes to start and end with nothing to do. */
export async function bareNodeMs() {
  return (await runProgram([process.execPath, "-e", ""])).elapsedMs;
}
