import assert from "node:assert/strict";
import { delay, sequence } from "voltige";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";
import { finish, settings } from "../talk.js";
import { clock, drone } from "./connect.js";

const WARM_UP_STEPS = 10_000;
const WARM_UP_REPEATS = 2;

const BUILDERS = {
  ".then()": (steps) => steps.reduce((chain, step) => chain.then(step)),
  "sequence()": (steps) => sequence(...steps),
};

let checks = 0;
/** Each kind has a count that rises by one with each step that has really run. */
const KINDS = {
  "settle at once": { step: MaxTiltChanged({ current: () => ++checks > 0 }).policy("check"), count: () => checks },
  wait: { step: delay(1), count: () => clock.now() },
};

async function meanMsOf(build, { step, count }, length, repeats) {
  const steps = new Array(length).fill(step);
  globalThis.gc();
  const [countBefore, startMs] = [count(), performance.now()];
  for (let repeat = 0; repeat < repeats; repeat++) await clock.until(drone(build(steps)));
  const elapsedMs = performance.now() - startMs;
  assert.equal(count() - countBefore, length * repeats);
  return elapsedMs / repeats;
}

const meanMs = {};
for (const [kindName, kind] of Object.entries(KINDS)) {
  for (const [builderName, build] of Object.entries(BUILDERS)) {
    await meanMsOf(build, kind, WARM_UP_STEPS, WARM_UP_REPEATS);
    const label = `Steps that ${kindName}, joined by ${builderName}`;
    meanMs[label] = await meanMsOf(build, kind, settings.steps, settings.repeats);
  }
}
finish({ meanMs });
