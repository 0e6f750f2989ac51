// Type-checks a ten-line script and an empty one, in a project of their own that has the package linked.
import assert from "node:assert/strict";
import { mkdirSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { ROOT, runProgram, SCRATCH } from "../harness/children.js";
import { figure } from "../harness/figures.js";

const TSC = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const PROJECT = join(SCRATCH, "typecheck");
const BUILD_LIMIT_MS = 300_000;
/** Those choices of `tsc --init` that bear on the time. */
const COMPILER_OPTIONS = { module: "nodenext", target: "esnext", types: [], strict: true, skipLibCheck: true };

const changedMs = (...path) => statSync(join(ROOT, ...path), { throwIfNoEntry: false })?.mtimeMs ?? 0;

/** `npm run bench` builds only the JavaScript. */
async function buildTypesIfStale() {
  const builtMs = changedMs("dist/types/src/index.d.ts");
  const hasChanged = (folder) =>
    readdirSync(join(ROOT, folder), { recursive: true }).some((file) => changedMs(folder, file) > builtMs);
  if (!["src", "generated"].some(hasChanged)) return;
  await runProgram([process.execPath, "tools/build.js"], { limitMs: BUILD_LIMIT_MS });
}

/** Writes the script, and gives the function that checks it once. */
function checkerOf(name, source) {
  const config = { compilerOptions: { ...COMPILER_OPTIONS, noEmit: true }, files: [`${name}.mts`] };
  writeFileSync(join(PROJECT, `${name}.mts`), source);
  writeFileSync(join(PROJECT, `${name}.json`), JSON.stringify(config));
  return async () => (await runProgram([process.execPath, TSC, "-p", `${name}.json`], { cwd: PROJECT })).elapsedMs;
}

export default async function (bench) {
  await buildTypesIfStale();
  mkdirSync(join(PROJECT, "node_modules"), { recursive: true });
  symlinkSync(ROOT, join(PROJECT, "node_modules", "voltige"), "junction");
  const flight = readFileSync(join(ROOT, "scripts", "first-flight.ts"), "utf8");

  // This also warms the caches.
  const checkMisspelt = checkerOf("misspelt", flight.replace('"hovering"', '"hoverin"'));
  await assert.rejects(checkMisspelt, /"hoverin"/, "A misspelt state passed, so the types were not in use.");

  const contenders = { empty: checkerOf("empty", "export {};\n"), "ten lines": checkerOf("flight", flight) };
  const results = await bench.takeTurns(5, contenders);
  const targets = [{ of: "ten lines", over: "empty", atMost: 1.5 }];
  return { figures: [figure({ label: "Type-checking a script", unit: "ms", results, targets })] };
}
