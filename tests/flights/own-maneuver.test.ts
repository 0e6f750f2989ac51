import { describe, expect, test } from "@jest/globals";
import { delay, sequence, VoltigeError } from "voltige";
import { goTo, land, maneuver, move, positionOf, takeOff } from "voltige/maneuvers";
import { Emergency, moveTo } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { AltitudeChanged } from "voltige/messages/ardrone3/PilotingState";
import { BatteryStateChanged } from "voltige/messages/common/CommonState";
import { Guidance, Supervisor } from "voltige/autonomy";
import { Camera, Camera1, FlightPlan, Gimbal, Guided, Manual } from "voltige/peripherals";
import { inspect } from "node:util";
import { Craft } from "../../src/craft/craft.js";
import { takeControl } from "../../src/runner/abort.js";
import { progressPrinter } from "../../src/runner/progress.js";
import { flying, virtualFlight } from "../support/flights.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

const climbTo = (altitudeM) =>
  maneuver(`climbTo(${altitudeM})`, async (drone) => {
    const { altitude } = await drone(AltitudeChanged().policy("wait"));
    await drone(move({ upM: altitudeM - altitude }));
    return altitudeM;
  });
const own = (body) => maneuver("own", body);
const far = move({ forwardM: 100 });
const doomed = flying("emergency").timeout("1s");
const battery = (percent) => BatteryStateChanged({ percent });

async function airborne(options = {}) {
  const flight = await virtualFlight(options);
  await flight.run(takeOff());
  /** After it has had time to brake. */
  const isStill = async () => (await flight.clock.advance(6000), flight.sim.state.speedMps < 0.1);
  return { ...flight, isStill };
}

test("decides when its turn comes, gives its value, and runs again on any drone", async () => {
  const both = takeOff().then(climbTo(10)).then(climbTo(5));
  for (const model of ["anafi", "anafi-ai", "bebop2", "skycontroller"]) {
    const { sim, run, warnings } = await virtualFlight({ model });
    expect(await run(both)).toBe(5);
    expect([Math.round(sim.state.altitudeM), warnings]).toEqual([5, []]);
  }
});

test("shows by name, with its steps under it", async () => {
  const { drone, outcomeOf } = await airborne();
  const lines = [];
  Craft.connectionOf(drone).engine.observers.add(progressPrinter((line) => lines.push(line.replace(/ {3}.*/, ""))));
  const { error } = await outcomeOf(own(async (drone) => [await drone(delay(1)), await drone(doomed)]).then(land()));
  expect(error.code).toBe("timeout");
  expect(error.message).toMatch(
    /^No FlyingStateChanged.*\n {2}✘ own\n {4}✔ delay.*\n {4}✘ Flying.*\n {2}· land\(\).*$/,
  );
  expect(error.cause.stack).toMatch(/\n +at .*own-maneuver.test/);
  expect(lines.filter((line) => !line.includes("…"))).toEqual([
    "  ✔ delay(1 ms)",
    expect.stringMatching(/^ {2}✘ Flying/),
    "✘ own",
  ]);
});

describe("ends with its parent", () => {
  const later = (expression) => delay("3s").then(expression);
  test.each([
    ["a deadline", "timeout", (it) => it.timeout("3s")],
    ["a failed sibling", "timeout", (it) => it.and(later(doomed))],
    ["a sibling that wins", undefined, (it) => it.or(delay("3s"))],
    ["a guard", "interrupted", (it) => it.unless(delay("3s"))],
    ["cancel()", "cancelled", (it) => it, (_, action) => action.cancel()],
    ["Emergency", "interrupted", (it) => it, ({ drone }) => drone(Emergency())],
    ["a newer move", "interrupted", (it) => it, ({ drone }) => drone(move({ upM: 1 }))],
    ["the abort action", "cancelled", (it) => it, ({ drone }) => takeControl(drone, "Ctrl-C")],
    ["a lost link", "disconnected", (it) => it, ({ sim }) => sim.setFaults({ outage: true })],
  ])("at %s, and what goes on after that sends nothing", async (_, code, wrap, strike = () => {}) => {
    const flight = await airborne();
    const { clock, sim, drone, isStill, sent } = flight;
    const seen = [];
    const stubborn = own(async (drone, signal) => {
      const [gimbal, manual] = [Gimbal.of(drone), Manual.of(drone)];
      seen.push((await drone(far).wait()).success, signal.aborted);
      await new Promise((resolve) => clock.after(20_000, resolve));
      drone.piloting({ pitch: 100 }, "5s");
      const tries = [drone(MaxTilt(10)), gimbal.control({ mode: "position", pitch: -30 }), manual.pilot({ gaz: 50 })];
      for (const action of [...tries, manual.maxTiltDeg.set(11)]) seen.push((await action.wait()).error.code);
      for (;;) await drone(far).wait();
    });
    const action = drone(wrap(stubborn));
    const outcome = action.wait();
    await clock.advance(2900);
    void strike(flight, action);
    expect((await clock.until(outcome)).error?.code).toBe(code);
    sim.setFaults({ outage: false });
    expect(await isStill()).toBe(true);
    await clock.advance(8000);
    const before = sent().length;
    await clock.advance(20_000);
    expect(seen).toEqual([false, true, "cancelled", "cancelled", "cancelled", "cancelled"]);
    expect(sent().slice(before)).toEqual([]);
    expect(sim.state.northM).toBeLessThan(30);
  });

  test("and so do a raw moveTo from long before, its sticks, its peripherals' actions and its listeners", async () => {
    const { clock, sim, drone, outcomeOf, isStill } = await airborne();
    const { latitude, longitude } = positionOf(drone);
    const raw = own(async (drone) => {
      await drone(moveTo(latitude + 0.002, longitude, 1, "NONE", 0));
      for (let count = 0; count < 30; count++) await drone(delay(100));
      throw new VoltigeError("refused", "no");
    });
    expect([(await outcomeOf(raw)).error.code, await isStill()]).toEqual(["refused", true]);

    for (const hold of [
      (drone) => drone.piloting({ gaz: 100 }, "5s"),
      (drone) => Manual.of(drone).pilot({ gaz: 100 }, "5s"),
    ]) {
      await outcomeOf(own((drone) => (void hold(drone), drone(delay("9s")))).timeout("500ms"));
      await clock.advance(2000);
      expect(Math.abs(sim.state.verticalSpeedMps)).toBeLessThan(0.1);
    }

    let [heard, read] = [0, "reading"];
    const busy = own(async (drone) => {
      const gimbal = Gimbal.of(drone);
      drone.on(AltitudeChanged, () => heard++);
      gimbal.maxSpeedDegPerS.onChange(() => heard++);
      void gimbal.axis("pitch").moveTo(-80);
      try {
        for await (const report of drone.events(AltitudeChanged)) void report;
      } catch ({ code }) {
        read = code;
      }
    });
    expect((await outcomeOf(busy.timeout("1s"))).timedout).toBe(true);
    const heardInside = heard;
    await clock.until(Gimbal.of(drone).maxSpeedDegPerS.set({ pitch: 50 }));
    await clock.advance(5000);
    expect([heard, heard > 0, read]).toEqual([heardInside, true, "cancelled"]);
    expect(sim.state.gimbalPitchDeg).toBeGreaterThan(-50);
  });

  test("but not sticks that another has set since", async () => {
    const { clock, sim, drone } = await airborne();
    const action = drone(own((drone) => (drone.piloting({ gaz: 20 }, "5s"), drone(delay("9s")))));
    drone.piloting({ gaz: 100 }, "5s");
    action.cancel();
    await clock.advance(3000);
    expect(sim.state.verticalSpeedMps).toBeGreaterThan(0.5);
  });
});

describe("owns what flies through", () => {
  const north = (drone) => ({ ...positionOf(drone), latitude: positionOf(drone).latitude + 0.002, altitudeM: 3 });
  const flyFar = { states: { a: { enter: ({ run }) => run(far) } }, transitions: [] };
  test.each([
    ["a piloting interface", (drone) => Guided.of(drone).moveTo(north(drone))],
    ["a flight plan", (drone) => FlightPlan.of(drone).fly(new FlightPlan([{ type: "waypoint", ...north(drone) }]))],
    ["guidance", (drone) => Guidance.of(drone).setMode("relativeMove", { forwardM: 100 })],
    ["a supervisor", (drone) => new Supervisor(drone, flyFar).run()],
  ])("%s, which works for others afterwards", async (_, body) => {
    const { clock, sim, drone, outcomeOf, isStill } = await airborne();
    expect((await outcomeOf(own(body).timeout("8s"))).timedout).toBe(true);
    expect([sim.state.speedMps > 1, await isStill()]).toEqual([true, true]);
    const again = body(drone);
    await clock.advance(8000);
    expect([again.status, sim.state.speedMps > 1]).toEqual(["pending", true]);
  });
});

describe("is no wrong success", () => {
  test.each([
    [
      "a move is pending",
      "invalid-argument",
      /own returned while move.* was still running/,
      (drone) => void drone(far),
    ],
    ["a wait was forgotten", "invalid-argument", /still running/, (drone) => void drone(doomed)],
    ["a move has lost a race", "invalid-argument", /move/, (drone) => Promise.race([drone(far), drone(delay(500))])],
    ["a photo is pending", "invalid-argument", /takePhoto/, (drone) => void Camera.of(drone).takePhoto()],
    ["a failure is unseen", "timeout", /own never looked/, (drone) => (void drone(doomed), drone(delay("2s")))],
    ["an expression is returned", "invalid-argument", /does nothing until a drone runs it/, () => far],
    ["it has a bug", "invalid-argument", /^own threw: .*JSON/, async (drone) => (void drone(far), JSON.parse("{"))],
    ["it floods the drone", "limit", /1000 actions/, (drone) => [...Array(2000)].map(() => drone(delay("1s")))],
  ])("when %s", async (_, code, message, body) => {
    const { outcomeOf, isStill, warnings } = await airborne();
    const { error } = await outcomeOf(own(body));
    expect([error?.code, error?.message]).toEqual([code, expect.stringMatching(message)]);
    expect([await isStill(), warnings]).toEqual([true, []]);
  });

  test("and a true one when it has handled a failure, cancelled a move, or left a mere wait behind", async () => {
    const { run, isStill } = await airborne();
    const careful = own(async (drone) => {
      const moving = drone(far);
      await drone(doomed).catch(() => {});
      moving.cancel();
      await Promise.race([drone(delay(1)), drone(flying("landed"))]);
      return moving.status;
    });
    expect([await run(careful), await isStill()]).toEqual(["cancelled", true]);
  });

  test("a bug ends the whole action, and is its cause", async () => {
    const { outcomeOf } = await virtualFlight();
    const bug = new TypeError("boom");
    const broken = own(() => Promise.reject(bug));
    for (const whole of [broken.orElse(delay(1)), broken.or(delay(1)), broken.retry(2)])
      expect((await outcomeOf(whole)).error).toMatchObject({ code: "invalid-argument", cause: bug });
  });
});

test.each([
  ["a relative move", 1, (drone) => drone(move({ forwardM: 1 }))],
  ["a relative move further in", 1, (drone) => drone(climbTo(3))],
  ["the sticks", 1, (drone) => drone.piloting({ pitch: 10 })],
  ["a flight to a place", 3, (drone) => drone(goTo(positionOf(drone)))],
])("retry after %s makes %i tries", async (_, wanted, first) => {
  const { outcomeOf } = await airborne();
  let tries = 0;
  await outcomeOf(own(async (drone) => (tries++, await first(drone), drone(doomed))).retry(2));
  expect(tries).toBe(wanted);
});

test("neither it nor the step after it misses an event of the same datagram", async () => {
  const fake = await ScriptedDrone.connect();
  const next = (percent) => battery(percent).policy("wait");
  const two = own(async (drone) => {
    await Promise.resolve();
    await drone(next(2));
    await drone(next(3));
  });
  const action = fake.drone(
    sequence(
      next(1),
      two,
      next(4),
      own(async () => {}),
      next(5),
    ),
  );
  await fake.emit(...[1, 2, 3, 4, 5].map(battery));
  expect(action.status).toBe("succeeded");
});

test("works for the abort action and the cockpit, while the script is locked out", async () => {
  const { clock, sim, drone } = await airborne();
  takeControl(drone, "Ctrl-C");
  const hop = own(async (drone) => {
    await drone(climbTo(3));
    drone.piloting({ gaz: 100 }, "2s");
    await drone(delay("3s"));
  });
  expect(await clock.until(Craft.connectionOf(drone).attempt(hop))).toBeUndefined();
  expect(sim.state.altitudeM).toBeGreaterThan(4);
});

test("its Emergency is sent, even if it is not awaited or comes after the end", async () => {
  for (const body of [
    (drone) => void drone(Emergency()),
    (drone) => drone(delay("9s")).catch(() => drone(Emergency())),
  ]) {
    const { clock, outcomeOf, sent } = await airborne();
    expect((await outcomeOf(own(body).timeout("1s"))).success).toBe(false);
    await clock.advance(500);
    expect(sent()).toContain("Emergency");
  }
});

test("an Emergency that still waits for its cause ends with it", async () => {
  const { clock, run, sent } = await airborne();
  const watched = own(async (drone) => {
    void drone(delay("5s").then(Emergency()));
    await drone(delay("9s"));
  });
  await run(watched.or(delay("1s")));
  await clock.advance(9000);
  expect(sent()).toEqual(["TakeOff"]);
});

test("its peripherals are the drone's own, and say so when they are used after a success", async () => {
  const { clock, drone, run, warnings } = await virtualFlight();
  let kept;
  const given = await run(
    own(async (drone) => {
      kept = Camera.of(drone);
      await Manual.of(drone).maxTiltDeg.set(12);
      expect([kept instanceof Camera1, kept === Camera.of(drone)]).toEqual([true, true]);
      expect(inspect(Manual.of(drone).maxTiltDeg)).toBe("12");
      return kept;
    }),
  );
  expect([given === Camera.of(drone), Manual.of(drone).maxTiltDeg.value]).toEqual([true, 12]);
  expect((await clock.until(kept.takePhoto().wait())).error.code).toBe("cancelled");
  expect(warnings).toEqual([expect.stringMatching(/own has ended/)]);
});

test("a wrong call is an error at once, and endless recursion is a limit", async () => {
  expect(() => maneuver(async () => {})).toThrow(/name must be one line/);
  expect(() => maneuver("a", takeOff())).toThrow(/must be a function/);
  const again = own((drone) => drone(again));
  expect((await (await virtualFlight()).outcomeOf(again)).error.code).toBe("limit");
});
