import { describe, expect, test } from "@jest/globals";
import { delay } from "voltige";
import { land, move, positionOf, returnHome, takeOff } from "voltige/maneuvers";
import { Emergency, Landing, moveBy, moveTo, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { Start } from "voltige/messages/common/Mavlink";
import { connection_state } from "voltige/messages/drone_manager";
import { FlightPlan } from "voltige/peripherals";
import { Flight } from "../../src/runner/flight.js";
import { flying, virtualFlight } from "../support/flights.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

async function fly(script, { onAbort = "auto", ...options } = {}) {
  const rig = await virtualFlight(options);
  const lines = [];
  const flight = new Flight(rig.drone, (line) => lines.push(line));
  const { kind, isUnconfirmed } = await rig.clock.until(
    flight.fly((drone) => script(drone, { ...rig, flight }), onAbort),
  );
  const endedMs = rig.clock.now();
  await rig.clock.advance(5000);
  return { ...rig, kind, isUnconfirmed, endedMs, said: lines.join("\n"), state: rig.sim.state };
}

const throwsAt =
  (forwardM, faults = {}) =>
  async (drone, { sim }) => {
    await drone(takeOff().then(move({ forwardM })));
    sim.setFaults(faults);
    await drone(delay(500));
    throw new Error("a bug");
  };

describe.each(["anafi", "bebop2"])("a script that throws in flight, on %s", (model) => {
  test.each([
    ["auto", 8, {}, "landed", 8],
    ["auto", 40, {}, "landed", 0],
    ["auto", 40, { gpsLoss: true }, "landed", 40],
    ["auto", 40, { nextCommand: "ignore" }, "landed", 40],
    ["auto", 8, { nextCommand: "ignore" }, "landed", 8],
    ["auto", 40, { loss: 0.4 }, "landed", 0],
    ["land", 40, {}, "landed", 40],
    ["rth", 8, {}, "landed", 0],
    ["hover", 40, {}, "hovering", 40],
  ])("%s at %d m with %j ends %s at %d m", async (onAbort, forwardM, faults, flyingState, northM) => {
    const { kind, said, state } = await fly(throwsAt(forwardM, faults), { onAbort, model });
    expect([kind, said]).toEqual(["threw", expect.stringMatching(/^Error: a bug/)]);
    expect(state).toMatchObject({ flyingState, northM: expect.closeTo(northM, -0.3) });
  });
});

test("Ctrl-C one second into a move stops it, and no later step is sent though the script catches the error", async () => {
  const { kind, sent, state } = await fly(async (drone, { clock, flight }) => {
    await drone(takeOff());
    clock.after(1000, () => flight.interrupt());
    for (;;) {
      await drone(moveBy(10, 0, 0, 0).then(MaxTilt(9))).catch(() => drone.piloting({ gaz: 100 }));
    }
  });
  expect([kind, sent()]).toEqual(["interrupted", ["TakeOff", "moveBy", "moveBy(0)", "Landing"]]);
  expect(state.flyingState).toBe("landed");
  expect(state.northM).toBeLessThan(4);
});

test("a script that throws just as its take-off leaves is still brought down", async () => {
  const { state, sent } = await fly((drone) => {
    void drone(TakeOff());
    throw new Error("a bug");
  });
  expect([state.flyingState, sent()]).toEqual(["landed", ["TakeOff", "Landing"]]);
});

test("Ctrl-C during a return home far away still ends at home", async () => {
  const { state } = await fly(async (drone, { clock, flight }) => {
    await drone(takeOff().then(move({ forwardM: 100 })));
    clock.after(3000, () => flight.interrupt());
    await drone(returnHome());
  });
  expect(state).toMatchObject({ flyingState: "landed", northM: expect.closeTo(0, 0) });
});

test("a script that disconnects in its finally block is still brought down", async () => {
  const { state } = await fly(async (drone) => {
    await using own = drone;
    await own(takeOff().then(MaxTilt(1).timeout(100)));
  });
  expect(state.flyingState).toBe("landed");
});

test("Emergency gets through during the abort action", async () => {
  const { sent, said } = await fly(async (drone, { clock }) => {
    await drone(takeOff());
    clock.after(100, () => drone(Emergency()));
    throw new Error("a bug");
  });
  expect([sent().slice(0, 3), said]).toEqual([
    ["TakeOff", "Landing", "Emergency"],
    expect.stringMatching(/Emergency was sent/),
  ]);
});

test.each(["auto", "land"])("the abort action %s lets the drone's own return run first", async (onAbort) => {
  const { state, said } = await fly(throwsAt(40, { batteryPercent: 14 }), { onAbort });
  expect(said).toMatch(/is returning home by itself \(low_battery\). Waiting for that/);
  expect(state).toMatchObject({ flyingState: "landed", northM: expect.closeTo(0, -0.3) });
});

test("the abort action waits for a controller to find its drone again", async () => {
  const connected = connection_state({ state: "connected", model: 0x0914 });
  const settings = { peer: { modelId: 0x0918 }, answers: ["skyctrl", "common"] };
  const fake = await ScriptedDrone.connect([connected, flying("hovering")], settings);
  fake.sendAfter(100, connection_state({ state: "searching" }));
  fake.sendAfter(5000, connected);
  fake.answer(Landing, 10, flying("landing"), flying("landed"));
  const lines = [];
  await fake.clock.until(
    new Flight(fake.drone, (line) => lines.push(line)).fly((drone) => drone(flying("flying")), "auto"),
  );
  expect([fake.sent, lines.at(-1)]).toEqual([["Landing"], "The drone is on the ground."]);
});

test("on the ground nothing is sent", async () => {
  const { kind, sent } = await fly(() => Promise.reject("text"));
  expect([kind, sent()]).toEqual(["threw", []]);
});

test.each([
  ["a raw moveTo", (drone) => moveTo(positionOf(drone).latitude + 0.01, positionOf(drone).longitude, 5, "NONE", 0)],
  ["a return home", () => returnHome().or(delay("3s"))],
])("hover stops %s", async (_, make) => {
  const script = async (drone) => {
    await drone(takeOff().then(move({ forwardM: 60 })));
    await drone(make(drone));
    throw new Error("a bug");
  };
  expect((await fly(script, { onAbort: "hover" })).state).toMatchObject({
    flyingState: "hovering",
    isReturningHome: false,
  });
});

describe("with the link down", () => {
  const losesLink =
    (outageMs) =>
    async (drone, { sim, clock }) => {
      await drone(takeOff());
      sim.setFaults({ outage: true });
      clock.after(outageMs, () => sim.setFaults({ outage: false }));
      await drone(flying("landed"));
    };

  test("the runner waits for it, and then lands", async () => {
    const { said, state } = await fly(losesLink(25_000));
    expect([state.flyingState, said]).toEqual([
      "landed",
      expect.stringMatching(/disconnected.*Waiting up to 30 s.*on the ground/s),
    ]);
  });

  test("for 30 s and no longer", async () => {
    const { said, endedMs } = await fly(losesLink(600_000));
    expect(said).toMatch(/There is no link/);
    expect(Math.abs(endedMs - 3500 - 8000 - 30_000)).toBeLessThan(2500);
  });
});

describe("a script that ends normally", () => {
  test("in the air leaves the drone hovering, with its pending actions cancelled and named", async () => {
    const { kind, said, state } = await fly(async (drone) => {
      await drone(takeOff());
      void drone(move({ forwardM: 50 }).then(land()));
    });
    expect([kind, state.flyingState]).toEqual(["completed", "hovering"]);
    expect(said).toMatch(
      /1 action pending, now cancelled:\n {2}move\(forwardM: 50\).then\(land\(\)\)\n.*left hovering/,
    );
  });

  test("does not say that the drone hovers when its stop has not got through", async () => {
    const { said, isUnconfirmed } = await fly(async (drone, { sim }) => {
      await drone(takeOff());
      void drone(move({ forwardM: 300 }));
      await drone(delay("1s"));
      sim.setFaults({ outage: true });
    });
    expect(said).toMatch(/has not confirmed the stop, and may still be moving.$/);
    expect(isUnconfirmed).toBe(true);
  });

  test.each([
    ["never looked at", () => {}, "overlooked"],
    ["read the status of", (action) => action.status, "completed"],
    ["awaited late", (action) => action.wait(), "completed"],
  ])("with a failure that it %s", async (_, look, expected) => {
    const { kind, said } = await fly(async (drone) => {
      const action = drone(MaxTilt(1).timeout(100));
      await drone(delay("1s"));
      await look(action);
    });
    expect([kind, /never looked at 1 failure:\n {2}MaxTilt/.test(said)]).toEqual([expected, expected === "overlooked"]);
  });
});

describe("a flight plan that is waiting on the ground", () => {
  const plan = new FlightPlan([{ type: "delay", durationS: 60 }, { type: "takeOff" }]);

  test.each([
    ["flies on when a script ends that has started it by a raw command", true, "playing"],
    ["is stopped when a script ends with its action pending", false, "stopped"],
  ])("%s", async (_, isRaw, playback) => {
    const { drone, said } = await fly(async (drone, { commands }) => {
      void FlightPlan.of(drone).fly(plan);
      await drone(delay(500));
      if (!isRaw) return;
      const { filepath } = commands().at(-1).args;
      await FlightPlan.of(drone).stop();
      await drone(Start(filepath, "flightPlan"));
    });
    expect([FlightPlan.of(drone).playback, said.includes("which goes on")]).toEqual([playback, isRaw]);
  });

  test("is stopped by an abort that has had to wait for the link", async () => {
    const { drone } = await fly(async (drone, { sim, clock }) => {
      clock.after(500, () => sim.setFaults({ outage: true }));
      drone.on("disconnected", () => sim.setFaults({ outage: false }));
      await FlightPlan.of(drone).fly(plan);
    });
    expect(FlightPlan.of(drone).playback).toBe("stopped");
  });
});
