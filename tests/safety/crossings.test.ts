// A command that crosses the news of something else. Each is judged by where the simulator really is.
import { describe, expect, test } from "@jest/globals";
import { delay, sequence } from "voltige";
import { goTo, land, move, returnHome } from "voltige/maneuvers";
import { CancelMoveBy, Landing, moveTo, NavigateHome, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { AltitudeChanged } from "voltige/messages/ardrone3/PilotingState";
import { ReturnHome } from "voltige/peripherals";
import { hoveringAt, ROUTES } from "../support/routes.js";

const STILL_M = 0.3;

describe.each(ROUTES)("on %s", (_, start) => {
  /** The drone has begun its own return, and the news of that is on its way. */
  async function beginsLowBatteryReturn({ sim, waitUntil }) {
    sim.setFaults({ delayMs: 100 });
    sim.setFaults({ batteryPercent: 14 });
    await waitUntil(() => sim.state.isReturningHome);
  }

  async function expectHome({ sim, clock }) {
    await clock.advance(50_000);
    expect(Math.hypot(sim.state.northM, sim.state.eastM)).toBeLessThan(2);
  }

  test("a goTo that crosses a low-battery return is interrupted, and the return is asked for again", async () => {
    const flight = await hoveringAt(start, 30);
    await beginsLowBatteryReturn(flight);
    expect((await flight.outcomeOf(flight.drone(goTo(flight.far)))).error.code).toBe("interrupted");
    await expectHome(flight);
    expect(flight.warnings).toContainEqual(expect.stringMatching(/return is asked for again/));
  });

  test("a return that was asked for again stays the failsafe's, though the script asks for one too", async () => {
    const flight = await hoveringAt(start, 60);
    await beginsLowBatteryReturn(flight);
    await flight.outcomeOf(flight.drone(goTo(flight.far)));
    await flight.clock.advance(3000);
    await flight.outcomeOf(flight.drone(NavigateHome(1)));
    await flight.clock.advance(3000);
    expect((await flight.outcomeOf(flight.drone(goTo(flight.far)))).error?.code).toBe("interrupted");
    await expectHome(flight);
  });

  test("the stop of a cancelled move does not end a low-battery return for good", async () => {
    const flight = await hoveringAt(start, 20);
    const action = flight.drone(move({ forwardM: 100 }));
    await flight.clock.advance(1500);
    await beginsLowBatteryReturn(flight);
    action.cancel();
    await expectHome(flight);
  });

  test("a move during the drone's own return is not sent, until the return is overruled", async () => {
    const flight = await hoveringAt(start, 30);
    await beginsLowBatteryReturn(flight);
    await flight.clock.advance(2000);
    const sentBefore = flight.sent().length;
    expect((await flight.outcomeOf(flight.drone(move({ forwardM: 5 })))).error.code).toBe("interrupted");
    expect(flight.sent().slice(sentBefore)).toEqual([]);
    await flight.clock.until(ReturnHome.of(flight.drone).deactivate());
    expect(await flight.driftM()).toBeLessThan(STILL_M);
    expect(flight.sim.state.northM).toBeGreaterThan(20);
  });

  test("a goTo after a cancelled one to the same place gets there", async () => {
    const { drone, sim, clock, far, outcomeOf } = await hoveringAt(start);
    const near = goTo({ ...far, latitude: far.latitude - 0.0047 });
    sim.setFaults({ delayMs: 300 });
    const first = drone(near);
    await clock.advance(10);
    first.cancel();
    expect((await outcomeOf(drone(near))).error).toBeUndefined();
    expect(sim.state.northM).toBeCloseTo(33, -0.5);
  });

  test("a return after a cancelled one gets home", async () => {
    const { drone, sim, clock, outcomeOf } = await hoveringAt(start, 20);
    sim.setFaults({ delayMs: 200 });
    const first = drone(returnHome());
    await clock.advance(50);
    first.cancel();
    expect((await outcomeOf(drone(returnHome()))).error).toBeUndefined();
    expect(sim.state).toMatchObject({ isReturningHome: false, northM: expect.closeTo(0, -0.5) });
  });

  test("a land() that has joined a landing does not succeed once a take-off is on its way", async () => {
    const { drone, sim, run, outcomeOf, waitUntil } = await hoveringAt(start);
    await run(Landing());
    const landing = drone(land());
    sim.setFaults({ delayMs: 150 });
    await waitUntil(() => sim.state.flyingState === "landed");
    void drone(TakeOff()).wait();
    expect((await outcomeOf(landing)).error?.code).toBe("interrupted");
  });

  test("cancelling a sequence stops the move that it began twenty steps ago", async () => {
    const { drone, clock, sim, far, driftM } = await hoveringAt(start);
    const pauses = Array.from({ length: 20 }, () => delay("100ms"));
    const action = drone(sequence(moveTo(far.latitude, far.longitude, 10, "NONE", 0), ...pauses, delay("60s")));
    await clock.advance(6000);
    expect(sim.state.speedMps).toBeGreaterThan(1);
    action.cancel();
    expect(await driftM()).toBeLessThan(STILL_M);
  });

  test("a guard with a deadline of its own guards for as long as the move lasts", async () => {
    const { drone, sim, outcomeOf, driftM } = await hoveringAt(start);
    const tooHigh = AltitudeChanged({ altitude: (m) => m > 10 }).timeout("2s");
    expect((await outcomeOf(drone(move({ upM: 20 }).unless(tooHigh)))).error.code).toBe("interrupted");
    expect(await driftM()).toBeLessThan(STILL_M);
    expect(sim.state.altitudeM).toBeLessThan(14);
  });

  test("a stop that the drone ignores is sent again", async () => {
    const { drone, sim, clock, driftM, sent } = await hoveringAt(start);
    const action = drone(move({ forwardM: 200 }));
    await clock.advance(2000);
    sim.setFaults({ nextCommand: "ignore", delayMs: 20, reordering: 0.1 });
    action.cancel();
    expect(await driftM(14_000)).toBeLessThan(STILL_M);
    expect(sent().slice(-3)).toEqual(["moveBy", "moveBy(0)", "moveBy(0)"]);
  });
});

test("a script's own CancelMoveBy, which no drone obeys, stops its move all the same", async () => {
  const { drone, clock, outcomeOf, driftM } = await hoveringAt(ROUTES[0][1]);
  const action = drone(move({ forwardM: 200 }));
  await clock.advance(2000);
  void drone(CancelMoveBy()).wait();
  expect((await outcomeOf(action)).error.code).toBe("interrupted");
  expect(await driftM()).toBeLessThan(STILL_M);
});
