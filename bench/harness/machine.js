// Where the benchmark runs: the machine, and the Python that has Olympe.
import { availableParallelism, cpus, loadavg, release, totalmem, type } from "node:os";
import { join } from "node:path";
import { ROOT, runProgram } from "./children.js";

const INSTALL_LIMIT_MS = 600_000;
const PRINT_VERSION = "import olympe, importlib.metadata as m; print(m.version('parrot-olympe'))";

export function readMachine() {
  return {
    processor: cpus()[0]?.model.trim() ?? "unknown processor",
    cores: availableParallelism(),
    memoryGB: Math.round(totalmem() / 1e9),
    system: `${type()} ${release()} ${process.arch}`,
    node: process.versions.node,
    load: loadavg()[0],
  };
}

async function ownPython() {
  const command = [process.execPath, join(ROOT, "tools", "python-env.js")];
  return (await runProgram(command, { limitMs: INSTALL_LIMIT_MS })).lines.at(-1);
}

/** Gives `{ python, version }`, or `{ absence }` with the reason. */
export async function findOlympe() {
  if (process.platform !== "linux") return { absence: "it runs on Linux only." };
  try {
    const python = process.env.TEST_PYTHON || (await ownPython());
    const { lines } = await runProgram([python, "-c", PRINT_VERSION]);
    return { python, version: lines.at(-1) };
  } catch (problem) {
    return { absence: problem.message.split("\n").at(-1) };
  }
}
