// Flies back and forth, and between the moves runs actions that end in each of the ways that an action can.
import assert from "node:assert/strict";
import { delay } from "voltige";
import { move, takeOff } from "voltige/maneuvers";
import { PCMD } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { AltitudeChanged, FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { finish, settings } from "../talk.js";
import { clock, drone, sim } from "./connect.js";

const LAP_MS = 60_000;
const LAPS_PER_HOUR = 60;
const ACTIONS_PER_LAP = Math.ceil(settings.actions / (settings.hours * LAPS_PER_HOUR));

const hovering = FlyingStateChanged({ state: "hovering" });
const landed = FlyingStateChanged({ state: "landed" });
/** It is never aborted, so a listener left on it would stay for good. */
const { signal } = new AbortController();
let actions = 0;

function run(expression) {
  actions++;
  return drone(expression, { signal });
}

async function expectFailure(code, action) {
  assert.equal((await action.wait()).error?.code, code);
}

function cancelled(action) {
  action.cancel();
  return action;
}

const FAILURES = [
  () => expectFailure("timeout", run(landed.timeout(5))),
  () => expectFailure("unmet", run(landed.policy("check"))),
  () => expectFailure("cancelled", cancelled(run(landed))),
];
const CHECKS_PER_BATCH = 25;
let batches = 0;

/** Most are checks, to keep the job short. Each other kind still runs over 10,000 times, enough to show a leak. */
async function runBatch() {
  await run(MaxTilt(10 + (batches % 7)));
  await run(AltitudeChanged().policy("wait").timeout("1s"));
  await FAILURES[batches++ % FAILURES.length]();
  await run(landed.or(delay(1)));
  await run(PCMD(0, 0, 0, 0, 0, 0).then(hovering));
  for (let checks = 0; checks < CHECKS_PER_BATCH; checks++) await run(hovering);
}

async function flyLap(lap) {
  const [endMs, lastAction] = [clock.now() + LAP_MS, actions + ACTIONS_PER_LAP];
  sim.setFaults({ batteryPercent: 100 });
  await run(move({ forwardM: lap % 2 === 0 ? 5 : -5 }).then(hovering));
  while (actions < lastAction) await runBatch();
  await run(delay(Math.max(0, endMs - clock.now())));
}

async function fly() {
  await run(takeOff());
  const startMs = clock.now();
  const heapBytes = [];
  while (heapBytes.length < settings.hours) {
    for (let lap = 0; lap < LAPS_PER_HOUR; lap++) await flyLap(lap);
    globalThis.gc();
    const { heapUsed, external } = process.memoryUsage();
    heapBytes.push(heapUsed + external);
  }
  assert.equal(sim.state.flyingState, "hovering");
  return { actions, flownMs: clock.now() - startMs, heapBytes };
}

finish(await clock.until(fly(), Infinity));
