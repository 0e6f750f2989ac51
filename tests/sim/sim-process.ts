import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { projectRoot } from "../support/shared.js";

/** Starts the built `voltige sim`. `line` is its first line of output, or `undefined` if it ends without one. */
export async function startSimProcess(...flags: string[]) {
  const child = spawn(process.execPath, ["dist/cli.cjs", "sim", ...flags], { cwd: projectRoot });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  const ended = once(child, "close").then(([code]) => ({ code, stderr }));
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const nextLine = async () => (await lines.next()).value;
  return {
    line: await nextLine(),
    nextLine,
    ended,
    stop(signal: NodeJS.Signals = "SIGTERM") {
      child.kill(signal);
      return ended;
    },
  };
}

export const FREE_PORTS = ["--port", "0", "--discovery-port", "0", "--http-port", "0", "--rtsp-port", "0"];
