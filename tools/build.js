// Builds the whole package: the JavaScript, then the types.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { bundle } from "./bundle.js";

/** Written last, so a build that failed or was cut short is made again. */
const STAMP = "dist/types/.sources";

function hashOfSources() {
  const sources = ["src", "codegen", "generated"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((file) => join(folder, file)))
    .filter((file) => file.endsWith(".ts"));
  const hash = createHash("sha256");
  for (const file of [...sources.sort(), "tsconfig.json", "tsconfig.build.json", "package.json"])
    hash.update(`${file}\0`).update(readFileSync(file));
  return hash.digest("hex");
}

await bundle();

// The types take most of the time, and npm builds twice when it installs from git.
const hash = hashOfSources();
if (!existsSync(STAMP) || readFileSync(STAMP, "utf8") !== hash) {
  rmSync("dist/types", { recursive: true, force: true });
  const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  execFileSync(process.execPath, [tsc, "--project", "tsconfig.build.json"], { stdio: ["ignore", 2, 2] });
  writeFileSync(STAMP, hash);
}
