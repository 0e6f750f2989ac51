import { describe, expect, test } from "@jest/globals";
import { codesOf, failuresOf, fixture, named, rehearse } from "./support.js";

/** Rehearses a planted bug, and sees that its repaired version passes. */
async function rehearseBoth(name, options = {}) {
  const [planted, repaired] = await Promise.all(
    [name, `${name}-repaired`].map((file) => rehearse(fixture(file), { runs: 0, ...options })),
  );
  expect(failuresOf(repaired)).toEqual([]);
  expect(repaired.scenarios).toHaveLength(1 + 8 * repaired.steps);
  expect([planted.passed, repaired.passed]).toEqual([false, true]);
  return planted;
}

describe("a rehearsal catches, and passes once repaired,", () => {
  test.concurrent("an event awaited with no deadline that never comes", async () => {
    const report = await rehearseBoth("no-deadline");
    expect(named(report, "fair-weather").passed).toBe(true);
    const hang = named(report, "refused-command@2");
    expect(codesOf(hang)).toEqual(["hung", "left-in-the-air"]);
    expect(hang.script).toMatchObject({ ending: "hung", line: `${fixture("no-deadline")}:9` });
    expect(hang.script.atS).toBeCloseTo(7200, 0);
    expect(hang.problems[0].message).toContain('Waiting for FlyingStateChanged(state: "landing")');
  });

  test.concurrent("a catch that swallows a failure and leaves the drone hovering", async () => {
    const report = await rehearseBoth("swallowed");
    expect(named(report, "fair-weather").passed).toBe(true);
    const left = named(report, "refused-command@2");
    expect(left).toMatchObject({ script: { ending: "completed" }, drone: { outcome: "left-in-the-air" } });
    expect(left.problems[0].message).toMatch(/Only its battery brought it down, 2\d min later[^]*moveBy.*busy/);
    expect(report.explain()).toMatch(/^✘ Leaves the drone in the air at .*swallowed.ts:7 \(\d scenarios\)\n/);
  });

  test.concurrent("a route too long for the battery", async () => {
    const report = await rehearseBoth("long-route");
    expect(report.scenarios.map(codesOf)).toEqual([["too-long-for-battery", "failed-in-fair-weather"]]);
    expect(report.scenarios[0].problems[0].line).toBe(`${fixture("long-route")}:7`);
    expect(report.notes).toEqual(["No fault was tried: the flight fails in fair weather."]);
  });

  test.concurrent("a breach of the height limit", async () => {
    const [fair] = (await rehearseBoth("too-high", { maxAltitudeM: 25 })).scenarios;
    expect(fair.problems).toEqual([
      {
        code: "too-high",
        message: "The drone climbed to 26 m, and the limit is 25 m.",
        line: `${fixture("too-high")}:7`,
      },
    ]);
    expect(fair.command).toContain("--max-altitude 25 --seed 1 --scenario fair-weather");
  });
});
