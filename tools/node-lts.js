// Installs the newest long-term release of Node into .cache, if it is not there yet, and prints the path of its program.
import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";

/** Raise it each October, when the next one becomes the long-term release. */
const MAJOR = 26;

const isWindows = process.platform === "win32";
const name = `node-${isWindows ? "win" : process.platform}-${process.arch}`;
const folder = join(import.meta.dirname, "..", ".cache", `node-${MAJOR}`);
const program = join(folder, "node_modules", name, "bin", isWindows ? "node.exe" : "node");

if (!existsSync(program)) {
  const quietly = ["--no-save", "--no-audit", "--no-fund", "--ignore-scripts", "--loglevel=error"];
  // Standard output is kept for the path.
  const options = { stdio: ["ignore", 2, 2], shell: isWindows };
  execFileSync("npm", ["install", "--prefix", folder, ...quietly, `${name}@${MAJOR}`], options);
}
console.log(program);
