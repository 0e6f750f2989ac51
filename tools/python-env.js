// Makes .venv match python-requirements.txt, if it does not yet, and prints the path of its interpreter.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

const IS_WINDOWS = process.platform === "win32";
const REQUIREMENTS = join(import.meta.dirname, "python-requirements.txt");
const FOLDER = join(import.meta.dirname, "..", ".venv");
const PYTHON = join(FOLDER, IS_WINDOWS ? "Scripts/python.exe" : "bin/python");
/** Written last, so an install that was cut short is made again. */
const STAMP = join(FOLDER, "installed-requirements.txt");

function run(purpose, command, args) {
  try {
    // Standard output is kept for the path.
    execFileSync(command, args, { stdio: ["ignore", 2, 2] });
  } catch (problem) {
    const cause = problem.code === "ENOENT" ? `there is no ${command} on the PATH` : `${command} failed`;
    console.error(`Could not ${purpose}: ${cause}.`);
    process.exit(1);
  }
}

const wanted = readFileSync(REQUIREMENTS, "utf8");
if (!existsSync(PYTHON) || !existsSync(STAMP) || readFileSync(STAMP, "utf8") !== wanted) {
  console.error("Installing the Python packages into .venv…");
  run("create .venv", IS_WINDOWS ? "python" : "python3", ["-m", "venv", "--clear", FOLDER]);
  const quietly = ["--quiet", "--no-input", "--disable-pip-version-check"];
  run("install the Python packages", PYTHON, ["-m", "pip", "install", ...quietly, "--requirement", REQUIREMENTS]);
  writeFileSync(STAMP, wanted);
}
console.log(PYTHON);
