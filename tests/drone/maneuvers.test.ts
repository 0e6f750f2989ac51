import { describe, expect, test } from "@jest/globals";
import { delay } from "voltige";
import { goTo, land, move, positionOf, returnHome, takeOff } from "voltige/maneuvers";
import { Landing, moveBy, moveTo, NavigateHome, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { moveToChanged } from "voltige/messages/ardrone3/PilotingState";
import { return_to_home, set_ending_behavior } from "voltige/messages/rth";
import { flying, hovering, virtualFlight } from "../support/flights.js";
import { thrownBy } from "../support/messages.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

describe.each(["anafi", "anafi-ai", "bebop2"])("on %s", (model) => {
  test("each ends when the drone has finished", async () => {
    const { drone, run, sim, sent, warnings } = await virtualFlight({ model });
    await run(land().then(takeOff()).then(takeOff()));
    expect([sim.state.flyingState, sent()]).toEqual(["hovering", ["TakeOff"]]);

    await run(move({ forwardM: 20, rightM: 10, upM: 4, turnDeg: 90 }));
    const near = (value) => expect.closeTo(value, 0);
    expect(sim.state).toMatchObject({ northM: near(20), eastM: near(10), altitudeM: near(5) });
    expect(Math.abs(sim.state.headingDeg - 90)).toBeLessThan(2);

    const here = positionOf(drone);
    await run(goTo({ ...here, latitude: here.latitude + 0.001, altitudeM: 12 }));
    expect(sim.state).toMatchObject({ northM: expect.closeTo(131, -0.5), altitudeM: near(12) });

    expect(await run(returnHome())).toBeUndefined();
    expect(sim.state).toMatchObject({ northM: near(0), eastM: near(0), isReturningHome: false });
    await run(land());
    expect([sim.state.flyingState, warnings]).toEqual(["landed", []]);
  });

  test.each([
    ["move", () => move({ forwardM: 90 })],
    ["goTo", (here) => goTo({ ...here, longitude: here.longitude + 0.01 })],
    ["returnHome", () => returnHome()],
  ])("cancelling %s stops the drone, and the next move is its own", async (_, make) => {
    const { drone, run, sim, clock } = await virtualFlight({ model });
    await run(takeOff().then(move({ forwardM: 60, upM: 25 })));
    const action = drone(make(positionOf(drone)));
    await clock.advance(5000);
    action.cancel();
    await clock.advance(6000);
    expect(sim.state).toMatchObject({ flyingState: "hovering", speedMps: expect.closeTo(0, 0) });

    drone(move({ forwardM: 50 })).catch(() => {});
    await clock.advance(2000);
    const { altitudeM } = sim.state;
    await run(move({ upM: 2 }));
    expect(sim.state.altitudeM).toBeCloseTo(altitudeM + 2, 0);
  });

  test("a low-battery return interrupts a move, and the next is not sent", async () => {
    const { drone, run, sim, clock, outcomeOf, sent } = await virtualFlight({ model });
    await run(takeOff().then(move({ forwardM: 40 })));
    clock.after(3000, () => sim.setFaults({ batteryPercent: 14 }));
    const place = positionOf(drone);
    for (const maneuver of [move({ forwardM: 40 }).retry(2), move({ upM: 1 }), goTo(place)]) {
      expect((await outcomeOf(maneuver)).error.code).toBe("interrupted");
    }
    await outcomeOf(returnHome().timeout("1s"));
    expect(sent()).toEqual(["TakeOff", "moveBy", "moveBy"]);
    await run(returnHome().then(land()));
    expect(sim.state).toMatchObject({ flyingState: "landed", northM: expect.closeTo(0, 0) });
  });
});

test("a 30 m move succeeds on arrival, near 15 s", async () => {
  const { run, clock } = await virtualFlight();
  await run(takeOff());
  const startMs = clock.now();
  await run(moveBy(30, 0, 0, 0));
  expect(Math.abs(clock.now() - startMs - 15_000)).toBeLessThan(2500);
});

test("turnDeg 90 sends dPsi 1.5708, and up is negative dZ", async () => {
  const fake = await ScriptedDrone.connect([hovering]);
  await fake.outcomeOf(move({ turnDeg: 90, upM: 2 }).timeout(10));
  expect(fake.received[0].args).toEqual({ dX: 0, dY: 0, dZ: -2, dPsi: expect.closeTo(1.5708, 4) });
});

test("a maneuver's own deadline replaces its default", async () => {
  const fake = await ScriptedDrone.connect([flying("landed")]);
  fake.answer(TakeOff, 10, flying("takingoff"));
  fake.answer(TakeOff, 50_000, hovering);
  expect(await fake.codeOf(takeOff().timeout("1min"))).toBe("succeeded");
});

test("a return that ends in a landing is followed through by land()", async () => {
  const { run, sim } = await virtualFlight();
  await run(
    set_ending_behavior("landing")
      .then(takeOff())
      .then(move({ forwardM: 20 }))
      .then(returnHome())
      .then(land()),
  );
  expect(sim.state.flyingState).toBe("landed");
});

test("the flying state is not trusted while a take-off or a landing is unconfirmed", async () => {
  const { drone, run, sim } = await virtualFlight({ faults: { delayMs: 100 } });
  drone(TakeOff()).cancel();
  await run(land().then(delay("10s")));
  expect(sim.state.flyingState).toBe("landed");
  await run(takeOff());
  drone(Landing()).cancel();
  await run(takeOff().then(delay("10s")));
  expect(sim.state.flyingState).toBe("hovering");
});

test("nor is it when an outage has hidden the take-off for seconds", async () => {
  const { drone, run, sim, clock } = await virtualFlight();
  const takingOff = drone(TakeOff());
  await clock.advance(1);
  sim.setFaults({ outage: true });
  clock.after(6000, () => sim.setFaults({ outage: false }));
  takingOff.cancel();
  await clock.advance(4000);
  expect(sim.state.flyingState).toBe("hovering");
  await run(land());
  expect(sim.state.flyingState).toBe("landed");
});

test("a maneuver that is still waiting gives way to a newer one", async () => {
  const { drone, run, sim } = await virtualFlight();
  await run(takeOff().then(Landing()));
  const older = drone(takeOff()).wait();
  await run(delay(500).then(land()).then(delay("10s")));
  expect([(await older).error.code, sim.state.flyingState]).toEqual(["interrupted", "landed"]);
});

describe.each(["anafi", "bebop2"])("a return home on %s", (model) => {
  test("is asked for again after we have stopped it, and replaces one of ours", async () => {
    const { drone, run, sim, clock } = await virtualFlight({ model });
    await run(takeOff().then(move({ forwardM: 100 })));
    const earlier = drone(returnHome().timeout("3s").orElse(returnHome())).wait();
    await clock.advance(6000);
    await run(returnHome());
    expect([(await earlier).error.message, sim.state.northM]).toEqual([
      expect.stringMatching(/replaced/),
      expect.closeTo(0, 0),
    ]);
  });

  test("that a raw command began is stopped with the maneuver that has joined it", async () => {
    const { run, outcomeOf, sim } = await virtualFlight({ model });
    await run(
      takeOff()
        .then(move({ forwardM: 100 }))
        .then(model === "anafi" ? return_to_home() : NavigateHome(1)),
    );
    expect((await outcomeOf(returnHome().timeout("3s"))).timedout).toBe(true);
    await run(delay("1s"));
    expect(sim.state.isReturningHome).toBe(false);
  });
});

test("a raw moveTo is stopped with the expression that it is a part of, and not when that succeeds", async () => {
  const { drone, run, outcomeOf, sim } = await virtualFlight();
  await run(takeOff());
  const { latitude, longitude } = positionOf(drone);
  const going = moveTo(latitude + 0.01, longitude, 5, "NONE", 0);
  await run(going.then(delay("5s")));
  await run(delay("5s"));
  expect(sim.state.flyingState).toBe("flying");
  await outcomeOf(going.then(moveToChanged({ status: "DONE" })).timeout("5s"));
  await run(delay("8s"));
  expect(sim.state.flyingState).toBe("hovering");
});

test("a move waits out a take-off, and fails at once on the ground", async () => {
  const { run, outcomeOf, sim, sent } = await virtualFlight();
  expect((await outcomeOf(move({ forwardM: 2 }))).error).toMatchObject({
    code: "unmet",
    message: expect.stringMatching(/"landed"/),
  });
  await run(
    TakeOff()
      .noExpect()
      .then(move({ forwardM: 2 })),
  );
  expect([sent(), sim.state.northM]).toEqual([["TakeOff", "moveBy"], expect.closeTo(2, 0)]);
});

test("without GPS, goTo and returnHome are refused and say why", async () => {
  const { drone, run, outcomeOf, sim } = await virtualFlight();
  await run(takeOff());
  const place = positionOf(drone);
  sim.setFaults({ gpsLoss: true });
  await run(delay("1s"));
  expect(positionOf(drone)).toBeUndefined();
  for (const maneuver of [goTo(place), returnHome()]) {
    expect((await outcomeOf(maneuver)).error).toMatchObject({
      code: "refused",
      message: expect.stringMatching(/no GPS fix/),
    });
  }
});

describe("explanations", () => {
  test("hovering takes longer than the script allows", async () => {
    const fake = await ScriptedDrone.connect([flying("landed")]);
    fake.answer(TakeOff, 10, flying("takingoff"));
    fake.answer(TakeOff, 8000, hovering);
    const action = fake.drone(TakeOff().then(hovering.timeout("5s")));
    await expect(fake.clock.until(action)).rejects.toThrow(/No .*"hovering".* within 5 s; last seen: .*"takingoff"/);
  });

  test("a take-off at 2 % shows the battery alert", async () => {
    const { outcomeOf } = await virtualFlight({ faults: { batteryPercent: 2 } });
    expect((await outcomeOf(takeOff())).explain()).toMatch(/alerts: .*battery.*\n.*battery is at 2 %/);
  });

  test("a Bebop 2 on 3.2.0 names the firmware that moveBy needs", async () => {
    const { run, outcomeOf } = await virtualFlight({ model: "bebop2", firmware: "3.2.0" });
    await run(takeOff());
    expect((await outcomeOf(moveBy(1, 0, 0, 0))).explain()).toContain(
      'The firmware is "3.2.0", and moveBy needs 3.3.0 on Bebop 2',
    );
  });

  test("busy is refused at once, by name", async () => {
    const { run, outcomeOf, sim, clock } = await virtualFlight();
    await run(takeOff());
    sim.setFaults({ nextCommand: "refuse" });
    const startMs = clock.now();
    expect((await outcomeOf(moveBy(1, 0, 0, 0))).error).toMatchObject({
      code: "refused",
      message: expect.stringMatching(/^.*"busy"/),
    });
    expect(clock.now() - startMs).toBeLessThan(50);
  });
});

test.each([
  [
    () => goTo({ latitude: 500, longitude: 500, altitudeM: 500 }),
    /latitude, in degrees, must be a number from -90 to 90; got 500/,
  ],
  [() => goTo({ latitude: 1, longitude: 1 }), /altitudeM must be/],
  [() => goTo(undefined), /takes an object/],
  [() => move({ forward: 1 }), /Did you mean "forwardM"/],
  [() => move({ upM: NaN }), /upM must be/],
])("%s is refused unsent", (call, message) => {
  expect(thrownBy(call)).toMatchObject({ code: "invalid-argument", message: expect.stringMatching(message) });
});
