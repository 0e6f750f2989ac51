import { execFile } from "node:child_process";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { FREE_PORTS, startSimProcess } from "../sim/sim-process.js";
import { describeWith, projectRoot } from "../support/shared.js";

const python = process.env.TEST_PYTHON;

export const describeOlympe = (body: () => void) =>
  describeWith("TEST_PYTHON, a Python with parrot-olympe", python !== undefined, "Parrot's Olympe", body);

/** Runs one of our Python scripts against `voltige sim`, and gives the JSON of its last line. */
export async function runWithOlympe(script: string, model: string, args = [model]) {
  try {
    return await runOnce(script, model, args);
  } catch (problem) {
    // Olympe's native threads can corrupt its heap. Only that earns a second try: a wrong answer never does.
    if (!["SIGSEGV", "SIGABRT"].includes(problem.signal)) throw problem;
    console.warn(`Olympe crashed in ${script}, which is run once more.\n${problem.message}`);
    return runOnce(script, model, args);
  }
}

async function runOnce(script: string, model: string, args: string[]) {
  const home = await mkdtemp(join(tmpdir(), "voltige-olympe-"));
  const sim = await startSimProcess("--json", "--model", model, "--speed", "5", ...FREE_PORTS);
  try {
    if (sim.line === undefined) throw new Error((await sim.ended).stderr);
    const { discoveryPort, httpPort } = JSON.parse(sim.line);
    const ports = [discoveryPort, httpPort].map(String);
    const { stdout } = await promisify(execFile)(
      python,
      [join(projectRoot, "tests/olympe", script), ...args, ...ports],
      {
        env: { ...process.env, XDG_DATA_HOME: home, XDG_CACHE_HOME: home, XDG_RUNTIME_DIR: home },
        timeout: 110_000,
        killSignal: "SIGKILL",
      },
    );
    return JSON.parse(stdout.trim().split("\n").at(-1));
  } finally {
    await Promise.all([sim.stop(), rm(home, { recursive: true })]);
  }
}
