import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "@jest/globals";
import { projectRoot } from "../support/shared.js";

// The built package, since a rehearsal starts a process from it.
export const { rehearse } = await import(join(projectRoot, "dist/sim.js"));

export const fixture = (name) => `tests/rehearsal/fixtures/${name}.ts`;
export const codesOf = (scenario) => scenario.problems.map(({ code }) => code);
export const failuresOf = (report) => report.scenarios.filter(({ passed }) => !passed);
export const named = (report, name) => report.scenarios.find((scenario) => scenario.name === name);

const scratch = mkdtempSync(join(tmpdir(), "voltige-rehearsal-"));
afterAll(() => rmSync(scratch, { recursive: true, force: true }));

const IMPORTS = 'import { delay, Drone } from "voltige"; import { land, move, takeOff } from "voltige/maneuvers"; ';

/** Writes flight.mjs, with the usual imports on its first line, and any other files into a new folder. */
export function writeScript(source, files = {}) {
  const folder = mkdtempSync(join(scratch, "a folder "));
  for (const [name, text] of Object.entries({ "flight.mjs": IMPORTS + source, ...files })) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return join(folder, "flight.mjs");
}

export function startCommand(args, env = {}) {
  const options = { cwd: projectRoot, env: { ...process.env, ...env } };
  const child = spawn(process.execPath, ["dist/cli.cjs", "rehearse", ...args], options);
  const output = { stdout: "", stderr: "" };
  for (const name in output) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  return { child, ended: once(child, "close").then(([code]) => ({ code, ...output })) };
}

export const command = (args, env = {}) => startCommand(args, env).ended;
