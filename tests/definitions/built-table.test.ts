import { execFileSync } from "node:child_process";
import { expect, test } from "@jest/globals";
import { definitions } from "../../generated/definitions.js";
import { projectRoot } from "../support/shared.js";

test("the build packs the table of definitions without changing it", () => {
  const program = 'import { catalog } from "voltige/messages"; console.log(JSON.stringify(catalog.schemas.table))';
  const options = { cwd: projectRoot, encoding: "utf8" };
  const printed = execFileSync(process.execPath, ["--input-type=module", "--eval", program], options);
  expect(JSON.parse(printed)).toEqual(definitions);
});
