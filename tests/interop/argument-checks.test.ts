import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "@jest/globals";
import { projectRoot } from "../support/shared.js";

test("every function of the public API checks for arguments that it does not take", async () => {
  const args = ["--import", "tsx", "tools/argument-checks.ts"];
  const { stdout } = await promisify(execFile)(process.execPath, args, { cwd: projectRoot });
  const [, checked, all] = /^(\d+) of (\d+) /.exec(stdout);
  // A walk that found little would pass too.
  expect([checked, Number(all) > 250]).toEqual([all, true]);
});
