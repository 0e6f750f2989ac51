// One seeded flight in which actions cross on a bad link.
import { move, positionOf, takeOff } from "voltige/maneuvers";
import { Drone } from "../../../src/drone/drone.js";
import { seededRandom } from "../../../src/sim/random.js";
import { ROUTES } from "../../support/routes.js";
import { Actions } from "./actions.js";
import { Truth } from "./truth.js";

const ROUNDS = 2;
/** Every action is cancelled after this, so that a flight to a far place does not hide what else goes on. */
const ACTION_MS = 25_000;
/** Once nothing is pending and the link is up. A return, and a flight to a far place, take longer than this. */
const STILL_WITHIN_MS = 16_000;
const LEFT_FLYING_MS = 240_000;

/** Gives what went wrong, and counts in `tally` what the flight has met. */
export async function flyCrossing(seed, { tally = {}, prepare = undefined } = {}) {
  const [, connect] = ROUTES[seed % ROUTES.length];
  const flight = await connect({ seed });
  const { drone, sim, clock } = flight;
  const random = seededRandom(seed, "crossing");
  const count = (what) => (tally[what] = (tally[what] ?? 0) + 1);
  const origin = positionOf(drone);
  if (random() < 0.8) await flight.run(takeOff().then(move({ forwardM: 6 + random() * 10, upM: 1 })));
  prepare?.(flight);
  const truth = new Truth(flight);
  Drone.sessionOf(drone).onSent = (name) => truth.sent.push({ name, atMs: clock.now() });
  const actions = new Actions(drone, truth, random, origin);
  const wrong = [];
  let lastOutageEndMs = -Infinity;
  let hasLostGps = false;

  const pause = (durationMs) => new Promise((resolve) => clock.after(durationMs, resolve));
  async function strike(fault, durationMs) {
    await pause(random() * 5000);
    sim.setFaults({ [fault]: true });
    await pause(durationMs);
    sim.setFaults({ [fault]: false });
    if (fault === "outage") lastOutageEndMs = clock.now();
    else hasLostGps = true;
  }

  async function act() {
    await pause(random() < 0.5 ? random() * 400 : random() * 6000);
    let action;
    try {
      action = actions.start();
    } catch (problem) {
      // A part cannot be had for the first time while the link is down.
      if (
        drone.connected &&
        (drone.info.drone !== undefined) === drone.info.isController &&
        problem.code !== "unsupported"
      )
        throw problem;
      return;
    }
    const timer = clock.after(random() < 0.35 ? random() ** 3 * 6000 : ACTION_MS, () => action.cancel());
    count((await action.wait()).error?.code ?? "succeeded");
    timer.cancel();
  }

  const isInTouch = () => Drone.sessionOf(drone).isInTouch;
  async function waitFor(isDone, limitMs, isCounted = () => true) {
    for (let waitedMs = 0; !isDone() && waitedMs < limitMs; waitedMs += isCounted() ? 500 : 50)
      await clock.advance(500);
  }

  const delayMs = random() < 0.2 ? 0 : random() * 300;
  sim.setFaults({ delayMs, loss: random() < 0.4 ? 0 : random() * 0.3, reordering: random() * 0.2, duplication: 0.05 });
  for (let round = 0; round < ROUNDS; round++) {
    const happenings = Array.from({ length: 1 + Math.floor(random() ** 0.6 * 3) }, act);
    if (random() < 0.3) happenings.push(strike("outage", random() < 0.5 ? random() * 4000 : 4000 + random() * 12_000));
    if (random() < 0.1) happenings.push(strike("gpsLoss", random() * 8000));
    if (random() < 0.2) happenings.push(pause(random() * 3000).then(() => sim.setFaults({ batteryPercent: 14 })));
    // The drone takes no notice of one command, which may be a stop.
    const snub = random() < 0.5 ? "ignore" : "refuse";
    if (random() < 0.2) happenings.push(pause(random() * 4000).then(() => sim.setFaults({ nextCommand: snub })));
    await clock.until(Promise.all(happenings));

    // What is still on its way to the drone has to arrive first.
    await clock.advance(4000);
    await waitFor(() => truth.isSafe, actions.hasLeftFlying ? LEFT_FLYING_MS : STILL_WITHIN_MS, isInTouch);
    actions.hasLeftFlying = false;
    const { flyingState, speedMps, isReturningHome } = sim.state;
    if (!truth.isSafe)
      wrong.push(
        `flies on in round ${round}: ${flyingState}, ${speedMps.toFixed(1)} m/s, returning: ${isReturningHome}`,
      );
    // A return whose beginning and end were both lost in an outage leaves no trace to act on.
    const isBroken = () =>
      !hasLostGps && truth.brokenReturnMs > lastOutageEndMs && lastOutageEndMs < truth.brokenReturnMs - 20_000;
    await waitFor(() => !isBroken(), STILL_WITHIN_MS, isInTouch);
    if (isBroken() && isInTouch()) wrong.push(`its own return was ended in round ${round}`);
    await waitFor(isInTouch, 10_000);
  }

  for (const { label, isTrue, endMs } of actions.successes) if (!isTrue()) wrong.push(`${label} succeeded at ${endMs}`);
  if (flight.warnings.some((text) => /asked for again/.test(text))) count("return asked for again");
  if (drone.stats.reconnections > 0) count("reconnected");
  truth.stop();
  await clock.until(drone.disconnect());
  await sim.stop();
  return wrong.map((text) => `seed ${seed}: ${text}`);
}
