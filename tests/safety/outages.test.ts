// What a silent drone has done is not known, and what was lost with the link is made up for.
import { describe, expect, test } from "@jest/globals";
import { goTo, land, move, positionOf, returnHome, takeOff } from "voltige/maneuvers";
import { Landing } from "voltige/messages/ardrone3/Piloting";
import { AltitudeChanged } from "voltige/messages/ardrone3/PilotingState";
import { FlightPlan, PointOfInterest } from "voltige/peripherals";
import { Drone } from "../../src/drone/drone.js";
import { hoveringAt, ROUTES } from "../support/routes.js";

const STILL_M = 0.3;
const planTo = (place) => new FlightPlan([{ type: "waypoint", ...place }]);

async function outageOf({ sim, clock, drone, waitUntil }, durationMs, meanwhile = () => {}) {
  sim.setFaults({ outage: true });
  meanwhile();
  await clock.advance(durationMs);
  sim.setFaults({ outage: false });
  await waitUntil(() => Drone.sessionOf(drone).isInTouch);
}

describe.each(ROUTES)("on %s", (route, start) => {
  test("holdFor does not count silence", async () => {
    const { drone, sim, clock, outcomeOf } = await hoveringAt(start);
    void drone(move({ upM: 25 })).wait();
    await clock.advance(300);
    sim.setFaults({ outage: true });
    const isLow = AltitudeChanged({ altitude: (m) => m < 3 });
    expect((await outcomeOf(drone(isLow.holdFor("3s").timeout("7s")))).success).toBe(false);
  });

  test("land() does not take the state from before an unanswered take-off for a landing", async () => {
    const { drone, sim, clock } = await start();
    sim.setFaults({ delayMs: 100 });
    const takingOff = drone(takeOff().timeout("3s")).wait();
    while (sim.state.flyingState === "landed") await clock.advance(1);
    sim.setFaults({ outage: true });
    await clock.until(takingOff);
    expect((await clock.until(drone(land()).wait())).success).toBe(false);
    expect(sim.state.flyingState).not.toBe("landed");
  });

  test.each([
    // A plan cannot be uploaded through a bridge.
    ...(/bridge/.test(route) ? [] : [["a plan", ({ drone, far }) => FlightPlan.of(drone).fly(planTo(far))]]),
    ["a goTo", ({ drone, far }) => drone(goTo(far))],
    ["a move", ({ drone }) => drone(move({ forwardM: 500 }))],
    ["a return", ({ drone }) => drone(returnHome())],
  ])("%s that is cancelled in an outage is stopped once the link is back", async (what, begin) => {
    const flight = await hoveringAt(start, what === "a return" ? 150 : 0);
    const action = begin(flight);
    void action.wait();
    await flight.clock.advance(4000);
    expect(flight.sim.state.flyingState).toBe("flying");
    await outageOf(flight, 12_000, () => action.cancel());
    expect(await flight.driftM()).toBeLessThan(STILL_M);
  });
});

describe.each(ROUTES.slice(0, 2))("on %s", (_, start) => {
  test("a plan whose action a lost link has failed is paused on reconnecting, and can be resumed", async () => {
    const flight = await hoveringAt(start);
    const plans = FlightPlan.of(flight.drone);
    const action = plans.fly(planTo(flight.far));
    void action.wait();
    await flight.clock.advance(4000);
    await outageOf(flight, 12_000);
    expect((await flight.outcomeOf(action)).error.code).toBe("disconnected");
    expect(await flight.driftM()).toBeLessThan(STILL_M);
    await flight.clock.until(plans.resume());
    await flight.clock.advance(180_000);
    expect(flight.sim.state.northM).toBeCloseTo(556, -1);
  });

  test("a paused plan's action ends when the drone lands", async () => {
    const { drone, clock, far, run } = await hoveringAt(start);
    const plans = FlightPlan.of(drone);
    const action = plans.fly(planTo(far));
    void action.wait();
    await clock.advance(4000);
    await clock.until(plans.pause());
    expect(action.status).toBe("pending");
    await run(Landing());
    await clock.advance(20_000);
    expect((await clock.until(action.wait("1ms"))).error.code).toBe("interrupted");
  });
});

test.each([ROUTES[0], ROUTES[2]])("on %s, disconnect() stops tracking", async (_, start) => {
  const { drone, clock, sim } = await hoveringAt(start);
  const here = positionOf(drone);
  await clock.until(PointOfInterest.of(drone).activate({ ...here, longitude: here.longitude + 0.001 }));
  expect(sim.state.aim).toBeDefined();
  await clock.until(drone.disconnect());
  expect(sim.state.aim).toBeUndefined();
});
