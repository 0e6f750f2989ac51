// Random commands, cancels and faults, judged by the simulator's truth. FUZZ_INPUTS gives more seeds.
import { expect, test } from "@jest/globals";
import { Animate, ClearEmergency, Emergency, Land, Leds, Move, SetConfig, TakeOff } from "voltige/ardrone2";
import { Arm, Descend, Disarm, SetMode } from "voltige/flix";
import { randomOf } from "../link/support.js";
import { FUZZ_INPUTS } from "../support/fuzzer.js";
import { virtualArDrone, virtualFlix } from "./support.js";

const SEEDS = Array.from({ length: FUZZ_INPUTS / 10_000 }, (_, index) => index + 1);

/** `start` runs an expression, and notes it as wrong if `isTrue` does not hold when it succeeds. */
function player(seed, { clock, sim, network, port }, craft) {
  const random = randomOf(seed);
  const pick = (choices) => choices[Math.floor(random() * choices.length)];
  const [story, wrong] = [[], []];
  const actions = [];
  let dead;
  network.taps.add((_, from) => dead === (Math.abs(from - port) < 3 ? "down" : "up"));
  function start(expression, isTrue = () => true) {
    const action = craft(expression);
    actions.push(action);
    void action.wait().then(({ error }) => error || isTrue() || wrong.push(`${expression} at ${clock.now()}`));
  }
  const disturbances = {
    cancel: () => actions.pop()?.cancel(),
    faults: () => sim.setFaults({ loss: pick([0, 0.3]), duplication: pick([0, 0.2]), delayMs: pick([0, 40, 250]) }),
    outage: () => (dead = pick(["up", "down", undefined, undefined])),
    mend: () => (dead = undefined),
  };
  async function play(moves) {
    for (let count = 0; count < 25; count++) {
      const [name, move] = pick(Object.entries({ ...moves, ...disturbances }));
      story.push(`${clock.now()} ${name} ${JSON.stringify(move()) ?? ""}`);
      await clock.advance(pick([0, 10, 50, 200, 600, 1500]));
    }
    dead = undefined;
    sim.setFaults({ loss: 0, delayMs: 0 });
  }
  return { pick, start, play, wrong, story: () => story.join("\n") };
}

test.each(SEEDS)("a Flix that is left alone ends with no thrust, and off once disconnected: seed %i", async (seed) => {
  const rig = await virtualFlix({ seed });
  const { sim, clock, settled } = rig;
  const flix = await rig.connect();
  const { pick, start, play, wrong, story } = player(seed, rig, flix);
  const share = () => pick([0, 0.03, 0.08, 0.3, 0.55]);
  const steer = (name, value) => [value, flix[name](value, pick([400, 2000]))];
  let lastStarted;
  const ending = (expression) => () => {
    const mine = (lastStarted = {});
    start(expression, () => lastStarted !== mine || !(sim.state.isArmed || sim.state.motors.some(Boolean)));
  };
  const starting = (move) => () => ((lastStarted = undefined), move());
  await settled(flix(SetMode("AUTO").then(Arm())));
  await play({
    arm: starting(() => start(Arm())),
    auto: starting(() => start(SetMode("AUTO").then(Arm()))),
    mode: () => [pick(["RAW", "ACRO", "STAB", "AUTO"])].map((mode) => (start(SetMode(mode)), mode)),
    disarm: ending(Disarm()),
    descend: ending(Descend()),
    attitude: starting(() => steer("setAttitude", { attitude: {}, thrust: share() })),
    motors: starting(() => steer("setMotors", Array(4).fill(share()))),
    sticks: starting(() => steer("setControls", { throttle: share() })),
  });
  await clock.advance(10_000);
  const { isArmed, motors } = sim.state;
  expect(motors.every((motor) => motor <= (isArmed ? 0.1 : 0)) || `${motors} ${story()}`).toBe(true);
  await settled(flix.disconnect());
  expect(!(sim.state.isArmed || sim.state.motors.some(Boolean)) || story()).toBe(true);
  expect(wrong.length === 0 || `${wrong} ${story()}`).toBe(true);
});

test.each(SEEDS)("an AR.Drone does only what it was last told, and no success is wrong: seed %i", async (seed) => {
  const rig = await virtualArDrone({ seed });
  const { sim, clock, vehicle } = rig;
  const { flight, settings, played } = vehicle.firmware;
  const { pick, start, play, wrong, story } = player(seed, rig, await rig.connect());
  const isIn = (states) => () => states.test(sim.state.flyingState);
  let [count, turn, isGrounded, emergencies] = [1000, 0, true, 0];
  const unlessReplaced =
    (isTrue, mine = ++turn) =>
    () =>
      turn !== mine || isTrue();
  const { cutMotors } = flight;
  flight.cutMotors = (cause) => {
    if (cause === "user" && emergencies-- <= 0) wrong.push(`an emergency at ${clock.now()}`);
    cutMotors.call(flight, cause);
  };
  await play({
    takeOff: () => ((isGrounded = false), start(TakeOff(), unlessReplaced(isIn(/flying|hovering|braking|looping/)))),
    land() {
      const isLanded = unlessReplaced(isIn(/landed/));
      const mine = turn;
      start(Land(), () => ((isGrounded ||= turn === mine), isLanded()));
    },
    emergency: () => pick([0, 1]) && (emergencies++, start(Emergency(), unlessReplaced(isIn(/emergency/)))),
    clear: () =>
      start(
        ClearEmergency(),
        unlessReplaced(() => flight.emergency === undefined),
      ),
    move: () => start(Move({ pitch: 20 }, "1s")),
    flip: () => start(Animate("flipLeft"), () => played.animations > 0),
    leds: (mine = ++count) => start(Leds("fire", 1, mine), () => Number(played.leds.split(",")[2]) >= mine),
    set: (mine = ++count) =>
      start(SetConfig("control:altitude_max", `${mine}`), () => settings.number("control:altitude_max") >= mine),
  });
  await clock.advance(8000);
  if (isGrounded && flight.phase !== "landed") wrong.push("it is in the air");
  if (flight.movement.leans) wrong.push("it is moving");
  expect(wrong.length === 0 || `${wrong} ${story()}`).toBe(true);
});
