import { readdirSync, readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import { projectRoot } from "../support/shared.js";
import { rehearse } from "./support.js";

// Rehearsing them all takes about a minute, so by default only the first flight is.
const rehearsesAll = Boolean(process.env.CI || process.env.REHEARSE_ALL);
const names = readdirSync(`${projectRoot}/scripts`).filter(
  (name) => name.endsWith(".ts") && /^export default/m.test(readFileSync(`${projectRoot}/scripts/${name}`, "utf8")),
);

describe("a rehearsal passes", () => {
  for (const name of names) {
    const maybe = rehearsesAll || name === "first-flight.ts" ? test.concurrent : test.skip;
    maybe(
      `scripts/${name}`,
      async () => {
        const model = /--sim (anafi-ai|bebop2)/.exec(readFileSync(`${projectRoot}/scripts/${name}`, "utf8"))?.[1];
        const report = await rehearse(`scripts/${name}`, { model });
        expect(report.passed ? "passed" : report.explain()).toBe("passed");
      },
      300_000,
    );
  }
});
