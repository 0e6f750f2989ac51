import { describe, expect, test } from "@jest/globals";
import { sequence } from "voltige";
import { goTo, move, positionOf, takeOff } from "voltige/maneuvers";
import { virtualFlight } from "../support/flights.js";

async function airborne(options) {
  const flight = await virtualFlight(options);
  const { clock, sim, drone, run } = flight;
  await run(takeOff());
  const here = positionOf(drone);
  /** The simulator's states while it flies. */
  async function track(expression) {
    const [action, states] = [drone(expression), []];
    while (action.status === "pending") states.push((await clock.advance(200), sim.state));
    await action;
    return states;
  }
  return { ...flight, track, northOf: (m) => ({ ...here, latitude: here.latitude + m / 111_200, altitudeM: 1 }) };
}
const greatest = (states, key) => Math.max(...states.map((state) => Math.abs(state[key])));

describe.each(["anafi", "anafi-ai", "skycontroller"])("speedMps on %s", (model) => {
  test("slows a move and a climb, and hastens a goTo", async () => {
    const { sim, track, northOf } = await airborne({ model });
    expect(greatest(await track(move({ forwardM: 6 }, { speedMps: 0.2 })), "speedMps")).toBeCloseTo(0.2, 1);
    expect(sim.state.northM).toBeCloseTo(6, 0);
    expect(greatest(await track(move({ upM: 3 }, { speedMps: 0.3 })), "verticalSpeedMps")).toBeCloseTo(0.3, 1);
    expect(greatest(await track(goTo(northOf(120), { speedMps: 8 })), "speedMps")).toBeCloseTo(8, 0);
    expect(sim.state.northM).toBeCloseTo(120, 0);
  });
});

test.each([
  ["anafi", { speedMps: 2 }],
  ["anafi", {}],
  ["anafi-ai", {}],
  ["bebop2", {}],
  ["skycontroller", { speedMps: 2 }],
])("headingDeg is held all the way, on %s with %j", async (model, options) => {
  const { track, northOf } = await airborne({ model });
  const states = await track(goTo(northOf(20), { ...options, headingDeg: 270 }));
  const underWay = states.filter(({ northM }) => northM > 1);
  expect(underWay.at(-1).northM).toBeCloseTo(20, 0);
  expect(underWay.filter(({ headingDeg }) => Math.abs(headingDeg + 90) > 2)).toEqual([]);
});

test.each([{ model: "bebop2" }, { firmware: "1.6.0" }, { model: "skycontroller", firmware: "1.6.0" }])(
  "speedMps is unsupported on %j, and the move under way goes on",
  async (options) => {
    const { clock, sim, drone, outcomeOf, sent, northOf } = await airborne(options);
    const underWay = drone(move({ forwardM: 10 }));
    await clock.advance(1000);
    for (const slow of [move({ upM: 1 }, { speedMps: 1 }), goTo(northOf(5), { speedMps: 1 })])
      expect((await outcomeOf(slow)).error?.code).toBe("unsupported");
    await clock.until(underWay);
    expect([sent(), Math.round(sim.state.northM)]).toEqual([["TakeOff", "moveBy"], 10]);
  },
);

const PLACE = { latitude: 48, longitude: 2, altitudeM: 5 };

test.each([
  [() => move({}, { speeds: {} }), /no "speeds"/],
  [() => move({}, { headingDeg: 0 }), /no "headingDeg"/],
  [() => move({}, 2), /takes an object with speedMps/],
  [() => move({}, { speedMps: 0 }), /speedMps must be a number from 0.1 to 100/],
  [() => goTo(PLACE, { speedMPS: 1 }), /Did you mean "speedMps"/],
  [() => goTo(PLACE, { headingDeg: NaN }), /headingDeg must be a number/],
  [() => goTo(PLACE, { speedMps: 1 }, { headingDeg: 0 }), /no more than 2 arguments/],
])("%s is an error", (make, message) => expect(make).toThrow(message));

test("the options show in the label, and an array's map gives none", () => {
  expect(String(move({ upM: 1 }, { speedMps: 2 }))).toBe("move(upM: 1, speedMps: 2)");
  expect(String(sequence(...[{ upM: 1 }].map(move), ...[PLACE].map(goTo)))).toMatch(/^move\(upM: 1\).then\(goTo/);
});
