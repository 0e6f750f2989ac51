// Whole flights on a link that loses, repeats and reorders, judged by what the simulator really did.
import { expect, test } from "@jest/globals";
import { delay } from "voltige";
import { goTo, land, move, positionOf, returnHome, takeOff } from "voltige/maneuvers";
import { moveBy } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxVerticalSpeed } from "voltige/messages/ardrone3/SpeedSettings";
import { Drone } from "../../src/drone/drone.js";
import { seededRandom } from "../../src/sim/random.js";
import { virtualFlight } from "../support/flights.js";

const FLIGHTS = Number(process.env.LOSSY_FLIGHTS ?? 15);
const STEPS = 10;

const keyOf = ({ name, args }) =>
  JSON.stringify([
    name,
    Object.values(args).map((value) => (typeof value === "number" ? value.toPrecision(6) : value)),
  ]);

/** Each step's arguments are its own, so that a deed can be traced to it. Moves are nearly equal, to be hard to tell apart. */
function randomStep(random, index, drone) {
  const mark = (index + 1) / 1024;
  const here = positionOf(drone);
  const choices = [
    () => ({ run: MaxTilt(10 + mark), deeds: ["applied-setting"], mark: 10 + mark }),
    () => ({ run: MaxTilt(20 + mark).and(MaxVerticalSpeed(1 + mark)), deeds: ["applied-setting", "applied-setting"] }),
    () => ({ run: moveBy(1 + mark, 0, 0, 0), deeds: ["finished-move"], mark: 1 + mark }),
    () => ({ run: move({ forwardM: 1 + mark }), deeds: ["finished-move"], mark: 1 + mark }),
    () => ({
      run: moveBy(1 + mark, 0, 0, 0).timeout(1000 + random() * 1500),
      deeds: ["finished-move"],
      mark: 1 + mark,
    }),
    () => ({ run: moveBy(1 + mark, 0, 0, 0).timeout(random() * 600), deeds: ["finished-move"], mark: 1 + mark }),
    () =>
      here && {
        run: goTo({ ...here, altitudeM: 3 + mark }).timeout(500 + random() * 6000),
        deeds: ["finished-move"],
        mark: 3 + mark,
      },
  ];
  return choices[Math.floor(random() * choices.length)]() ?? choices[0]();
}

async function fly(maxVersion, seed, tally) {
  const { drone, sim, clock, observed, outcomeOf, commands } = await virtualFlight({ maxVersion, seed });
  const session = Drone.sessionOf(drone);
  const issued = [];
  const send = session.send.bind(session);
  session.send = (command, ...rest) => issued.push(keyOf(command)) && send(command, ...rest);
  sim.setFaults({ loss: 0.3, duplication: 0.1, reordering: 0.2 });
  const random = seededRandom(seed, "steps");
  const wrong = [];

  async function attempt({ run, deeds = [], mark = undefined, isTrue = () => true }) {
    const from = observed.length;
    const { success } = await outcomeOf(run);
    tally[success ? "succeeded" : "failed"]++;
    const isOwn = ({ command }) => mark === undefined || Object.values(command?.args ?? {}).includes(mark);
    const done = observed.slice(from).filter((deed) => deeds.includes(deed.kind) && isOwn(deed));
    if (success && (done.length < deeds.length || !isTrue(sim.state))) wrong.push(`${run} succeeded`);
    if (success && mark !== undefined && commands().filter((command) => isOwn({ command })).length !== 1)
      wrong.push(`${run} did not run once`);
  }

  await attempt({ run: takeOff().retry(3), isTrue: ({ flyingState }) => flyingState === "hovering" });
  for (let index = 0; index < STEPS; index++) await attempt(randomStep(random, index, drone));
  await attempt({ run: returnHome(), deeds: ["finished-return"] });
  await attempt({ run: land(), isTrue: ({ flyingState }) => flyingState === "landed" });
  await outcomeOf(delay("1s"));

  // At most once and in order: what arrived is what was sent, with some left out.
  let position = 0;
  for (const key of commands().map(keyOf))
    if ((position = issued.indexOf(key, position) + 1) === 0) wrong.push(`${key} out of turn`);
  await clock.until(drone.disconnect());
  await sim.stop();
  return wrong.map((text) => `seed ${seed}: ${text}`);
}

test.each([1, 2, 3])(
  `${FLIGHTS} flights at 30 %% loss in version %d: no wrong success, and every command at most once and in order`,
  async (version) => {
    const tally = { succeeded: 0, failed: 0 };
    const wrong = [];
    for (let seed = 1; seed <= FLIGHTS; seed++) wrong.push(...(await fly(version, seed, tally)));
    expect(wrong).toEqual([]);
    // Some deadlines are meant to be too short, but a link that got nothing through would prove nothing.
    expect(tally.succeeded).toBeGreaterThan(tally.failed);
    expect(tally.failed).toBeGreaterThan(FLIGHTS);
  },
  3_600_000,
);
