import { execFile } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { projectRoot } from "../support/shared.js";

test("right scripts compile with the right types, and mistakes do not compile", async () => {
  const args = [join(projectRoot, "node_modules/typescript/bin/tsc"), "--project", "tests/types/fixtures"];
  const result = await new Promise((resolve) => {
    execFile(process.execPath, args, { cwd: projectRoot }, (error, stdout) =>
      resolve({ failed: error !== null, stdout }),
    );
  });
  expect(result).toEqual({ failed: false, stdout: "" });
});
