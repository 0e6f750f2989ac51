// A rehearsal as a test, in any runner. From the project's root: node --test scripts/rehearse.test.js
import assert from "node:assert";
import { test } from "node:test";
import { rehearse } from "voltige/sim";

test("the flight survives its faults", async () => {
  const report = await rehearse("scripts/first-flight.ts", { maxAltitudeM: 50 });
  assert(report.passed, report.explain());
});
