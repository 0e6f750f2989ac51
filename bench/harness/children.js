// Starts the programs that are measured, and makes sure that none outlives the benchmark.
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";

export const ROOT = join(import.meta.dirname, "..", "..");
export const SCRATCH = mkdtempSync(join(tmpdir(), "voltige-bench-"));

const DEFAULT_LIMIT_MS = 60_000;
const KEPT_ERROR_CHARACTERS = 2000;

export const environment = {
  ...process.env,
  // Where set, it doubles Node's start, which flatters every ratio to it.
  NODE_EXTRA_CA_CERTS: undefined,
  NODE_OPTIONS: undefined,
  VOLTIGE_LOG: undefined,
  // Olympe leaves files in these.
  XDG_CACHE_HOME: SCRATCH,
  XDG_DATA_HOME: SCRATCH,
  XDG_RUNTIME_DIR: SCRATCH,
};

const running = new Set();

export function killChildren() {
  for (const child of running) child.kill("SIGKILL");
}

process.on("exit", () => {
  killChildren();
  rmSync(SCRATCH, { recursive: true, force: true, maxRetries: 3 });
});
for (const signal of ["SIGINT", "SIGTERM"]) process.on(signal, () => process.exit(130));

/** On the monotonic clock that all processes share. */
const nowMs = () => Number(process.hrtime.bigint()) / 1e6;

/** Resolves once the program has ended with code 0, and throws with the end of its output otherwise. */
export function runProgram([command, ...args], { cwd = ROOT, limitMs = DEFAULT_LIMIT_MS, onLine } = {}) {
  return new Promise((resolve, reject) => {
    const startedMs = nowMs();
    const child = spawn(command, args, { cwd, env: environment, stdio: ["ignore", "pipe", "pipe"] });
    running.add(child);
    const lines = [];
    let errors = "";
    let elapsedMs;
    const limit = setTimeout(() => child.kill("SIGKILL"), limitMs);
    createInterface(child.stdout).on("line", (line) => {
      lines.push(line);
      onLine?.(line);
    });
    child.stderr.on("data", (text) => (errors = (errors + text).slice(-KEPT_ERROR_CHARACTERS)));
    child.on("error", reject);
    child.on("exit", () => (elapsedMs = nowMs() - startedMs));
    child.on("close", (code, signal) => {
      clearTimeout(limit);
      running.delete(child);
      if (code === 0) return resolve({ startedMs, elapsedMs, lines });
      const ending = elapsedMs >= limitMs ? `took more than ${limitMs / 1000} s` : `ended with ${signal ?? code}`;
      const name = args.find((arg) => !arg.startsWith("-")) ?? command;
      const message = [`${name} ${ending}.`, ...lines.slice(-10), errors].join("\n").trim();
      reject(Object.assign(new Error(message), { lines, errors }));
    });
  });
}

/** For a client whose last line is its result, in JSON. */
export async function runClient(command, options) {
  const { startedMs, lines } = await runProgram(command, options);
  if (!lines.at(-1)?.startsWith("{")) throw new Error(`A client ended without a result:\n${lines.join("\n")}`);
  return { startedMs, ...JSON.parse(lines.at(-1)) };
}
