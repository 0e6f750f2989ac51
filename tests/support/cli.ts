import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll } from "@jest/globals";
import { projectRoot } from "./shared.js";

const folders: string[] = [];
afterAll(() => folders.splice(0).forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder outside the project, with these files in it and nothing installed. */
export function folderWith(files: Record<string, string | Uint8Array>) {
  const folder = mkdtempSync(join(tmpdir(), "voltige é #"));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

/** Starts the built command. */
export function voltige(args: string[], { cwd = projectRoot, env = {} } = {}) {
  const child = spawn(process.execPath, [join(projectRoot, "dist/cli.cjs"), ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  const output = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"]) child[name].setEncoding("utf8").on("data", (text) => (output[name] += text));
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));

  async function printed(pattern: RegExp) {
    while (!pattern.test(output.stdout + output.stderr)) {
      const next = await Promise.race([once(child.stdout, "data"), once(child.stderr, "data"), ended]);
      if ("code" in next && !pattern.test(next.stdout + next.stderr))
        throw new Error(`Never printed ${pattern}:\n${next.stderr}`);
    }
  }
  return Object.assign(ended, { child, printed });
}
