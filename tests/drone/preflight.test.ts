import { describe, expect, test } from "@jest/globals";
import { goTo, move, positionOf, takeOff } from "voltige/maneuvers";
import { moveBy, moveTo } from "voltige/messages/ardrone3/Piloting";
import { MaxAltitude, MaxDistance, NoFlyOverMaxDistance } from "voltige/messages/ardrone3/PilotingSettings";
import { extended_move_by } from "voltige/messages/move";
import { Geo, Guidance, Ned, Supervisor } from "../../src/autonomy/index.js";
import { checkMove } from "../../src/drone/preflight.js";
import { barrierTo } from "../../src/drone/reach.js";
import { Fleet } from "../../src/fleet/index.js";
import {
  FlightPlan,
  FollowMe,
  Guided,
  LookAt,
  Manual,
  PointOfInterest,
  ReturnHome,
} from "../../src/peripherals/index.js";
import { bridgedFlight } from "../bridge/support.js";
import { placeAt } from "../peripherals/piloting-support.js";
import { virtualFlight } from "../support/flights.js";

const ROUTES = {
  anafi: () => virtualFlight(),
  "anafi-ai": () => virtualFlight({ model: "anafi-ai" }),
  bebop2: () => virtualFlight({ model: "bebop2" }),
  skycontroller: () => virtualFlight({ model: "skycontroller" }),
  bridge: () => bridgedFlight(),
};

/** In the air, under a ceiling of 30 m and inside a geofence of 100 m. */
async function fenced(route: keyof typeof ROUTES = "anafi") {
  const flight = await ROUTES[route]();
  await flight.run(MaxAltitude(30).and(MaxDistance(100)).and(NoFlyOverMaxDistance(1)).then(takeOff()));
  const failureOf = async (action) => {
    const { error } = await flight.clock.until(action.wait());
    return `${error?.code}: ${error?.message.split("\n")[0]}`;
  };
  return { ...flight, failureOf };
}

const HIGH = placeAt(10, 0, 140);
const OUTSIDE = placeAt(120, 0, 5);
const SWAPPED = { ...HIGH, latitude: HIGH.longitude, longitude: HIGH.latitude, altitudeM: 5 };
const planTo = (place) => new FlightPlan([{ type: "takeOff" }, { type: "waypoint", ...place }]);

describe("a target that the drone cannot reach", () => {
  test.each(Object.keys(ROUTES))("is unmet, and the move under way goes on (%s)", async (route) => {
    const { drone, clock, sim, sent, failureOf } = await fenced(route as never);
    const underWay = drone(goTo(placeAt(0, 60, 5)));
    await clock.advance(3000);
    const before = sent().length;
    const guidance = Guidance.of(drone);
    const toPlace = [
      (place) => drone(goTo(place)),
      ({ latitude, longitude, altitudeM }) => drone(moveTo(latitude, longitude, altitudeM, "NONE", 0)),
      (place) => Guided.of(drone).moveTo(place),
      (place) => FlightPlan.of(drone).fly(planTo(place)),
      (place) => guidance.setMode("absoluteMove", { to: place }),
      (place) => guidance.setMode("trajectory", { points: [place, placeAt(0, 0, 5)] }),
      (place) => guidance.setMode("flightPlan", { plan: planTo(place) }),
      (place) => guidance.setMode("carpet", { corner: place, lengthM: 5, widthM: 5, spacingM: 5 }),
      (place) => guidance.setMode("orbit", { centre: place, radiusM: 5, altitudeM: place.altitudeM }),
    ];
    for (const start of toPlace) {
      expect(await failureOf(start(HIGH))).toMatch(/^unmet.* is at 140 m, and the drone's MaxAltitude is 30 m/);
      expect(await failureOf(start(OUTSIDE))).toMatch(/^unmet.*beyond the geofence.*MaxDistance is 100 m/);
      expect(await failureOf(start(SWAPPED))).toMatch(/^unmet.* km away.*full battery.*seem to be swapped/);
    }
    const byOffset = [
      (offset) => drone(move(offset)),
      ({ forwardM = 0, upM = 0 }) => drone(moveBy(forwardM, 0, -upM, 0)),
      (offset) => Guided.of(drone).moveBy(offset),
      (offset) => guidance.setMode("relativeMove", offset),
    ];
    for (const start of byOffset) {
      expect(await failureOf(start({ upM: 60 }))).toMatch(/^unmet.*MaxAltitude is 30 m$/);
      expect(await failureOf(start({ forwardM: 150 }))).toMatch(/^unmet.*beyond the geofence/);
    }
    expect(await failureOf(drone(move({ rightM: 50_000 })))).toMatch(/^unmet.*50 km away/);
    expect(sent().slice(before)).toEqual([]);
    await clock.until(underWay);
    expect(sim.state.eastM).toBeCloseTo(60, 0);
  });

  test("comes with its usual cause", async () => {
    const { drone, failureOf } = await fenced();
    expect(await failureOf(drone(goTo(HIGH)))).toMatch(/altitude above the sea\? .*about \d+ m above the sea/);
    const place = placeAt(0, 0, 5);
    expect(await failureOf(drone(goTo({ ...place, latitude: -place.latitude })))).toMatch(/south is negative/);
    expect(await failureOf(drone(goTo({ ...place, longitude: -place.longitude })))).toMatch(/west is negative/);
    expect(await failureOf(drone(goTo({ ...place, latitude: 0, longitude: 0 })))).toMatch(/not swapped\?/);
    expect(() => goTo({ latitude: -122.4, longitude: 37.8, altitudeM: 5 })).toThrow(/swapped/);
  });

  test("is none that lies on a limit, or brings the drone no further past one", async () => {
    const { sim, run } = await fenced();
    await run(move({ upM: 29 }));
    await run(goTo(placeAt(99.9, 0, 30)));
    await run(MaxAltitude(10).and(MaxDistance(20)));
    await run(move({ turnDeg: 180 }));
    await run(move({ forwardM: 10, upM: -5 }));
    await run(goTo(placeAt(70, 0, 20)));
    expect([sim.state.northM, sim.state.altitudeM]).toEqual([expect.closeTo(70, 0), expect.closeTo(20, 0)]);
    await run(NoFlyOverMaxDistance(0).then(goTo(placeAt(120, 0, 10))));
  });

  test("does not outdate a move that waits for the take-off", async () => {
    const { drone, clock, sim } = await virtualFlight();
    void drone(takeOff());
    const waiting = drone(move({ forwardM: 3 }));
    expect((await drone(goTo(SWAPPED)).wait()).error.code).toBe("unmet");
    await clock.until(waiting);
    expect(sim.state.northM).toBeCloseTo(3, 0);
  });

  test("leaves a playing plan alone", async () => {
    const { drone, clock, failureOf } = await fenced();
    const pilot = FlightPlan.of(drone);
    const playing = pilot.fly(planTo(placeAt(60, 0, 5)));
    await clock.advance(3000);
    expect(await failureOf(pilot.fly(planTo(HIGH)))).toMatch(/^unmet/);
    expect(await failureOf(pilot.start({ fromItem: 7 }))).toMatch(/^invalid-argument/);
    expect(await failureOf(Guided.of(drone).moveTo(HIGH))).toMatch(/^unmet/);
    await clock.until(playing);
  });

  test("is no home", async () => {
    const { drone, run, sent, failureOf } = await fenced();
    const { customLocation } = ReturnHome.of(drone);
    expect(await failureOf(customLocation.set(SWAPPED))).toMatch(/^unmet.*swapped/);
    expect(await failureOf(customLocation.set(HIGH))).toMatch(/^unmet.*above the sea/);
    await run(NoFlyOverMaxDistance(0));
    expect(await failureOf(customLocation.set(OUTSIDE))).toMatch(/^unmet.*no home beyond its MaxDistance/);
    expect(sent()).not.toContain("set_custom_location");
  });

  test("keeps the rest of a fleet from starting, if one failure is to cancel all", async () => {
    const [one, other] = [await fenced(), await fenced()];
    const before = one.sent().length;
    const action = Fleet.of([one.drone, other.drone]).run([move({ forwardM: 5 }), goTo(HIGH).timeout("1min")], {
      onFailure: "cancel",
    });
    await expect(action).rejects.toMatchObject({ code: "unmet" });
    await one.clock.advance(1000);
    expect(one.sent().slice(before)).toEqual([]);
  });

  test("is not judged by the take-off place of 0 and 0 that a real drone gives without a fix", () => {
    const events = {
      "ardrone3.PilotingSettingsState.NoFlyOverMaxDistanceChanged": { shouldNotFlyOver: 1 },
      "ardrone3.PilotingSettingsState.MaxDistanceChanged": { current: 100 },
      "rth.takeoff_location": { latitude: 0, longitude: 0 },
    };
    expect(barrierTo({ place: OUTSIDE }, { latest: (name) => events[name] }, { modelId: 0x0914 })).toBeUndefined();
  });
});

describe("a wrong call to guidance", () => {
  test.each([
    ["trajectroy", {}, /^invalid-argument.*Did you mean "trajectory"/],
    ["trajectory", { points: [] }, /^invalid-argument/],
    ["orbit", { radius: 5 }, /^invalid-argument/],
    ["absoluteMove", { to: { northM: 0, eastM: 160 } }, /^unmet.*beyond the geofence/],
    ["descent", { altitudeM: -20 }, /^refused.*minAltitudeM/],
  ])("leaves the mode flying: %s %j", async (name, config, expected) => {
    const { drone, clock, sim, failureOf } = await fenced();
    const guidance = Guidance.of(drone);
    const flying = guidance.setMode("trajectory", { points: [{ northM: 6, eastM: 0, altitudeM: 2 }] });
    await clock.advance(1000);
    expect(await failureOf(guidance.setMode(name, config))).toMatch(expected);
    expect(guidance.activeMode).toBe("trajectory");
    await clock.until(flying);
    expect(sim.state.northM).toBeCloseTo(6, 0);
  });
});

describe("a move goes on through", () => {
  async function moving(route) {
    const flight = await fenced(route);
    const underWay = flight.drone(move({ forwardM: 20 }));
    await flight.clock.advance(1000);
    const before = flight.sent().length;
    const arrives = async () => {
      await flight.clock.until(underWay);
      expect(flight.sent().slice(before)).toEqual([]);
    };
    return { ...flight, arrives };
  }

  test("a wrong call to any piloting interface", async () => {
    const { drone, failureOf, arrives } = await moving("anafi");
    for (const action of [
      Manual.of(drone).pilot({ pitch: 500 }),
      Guided.of(drone).moveBy({ forward: 1 }),
      Guided.of(drone).moveTo(HIGH, { orientation: "north" }),
      PointOfInterest.of(drone).activate({ latitude: 48 }),
      PointOfInterest.of(drone).pilot({ pitch: 10 }),
      FollowMe.of(drone).activate(),
      LookAt.of(drone).activate(),
      FlightPlan.of(drone).start(),
      FlightPlan.of(drone).resume(),
      FlightPlan.of(drone).upload("survey.mavlink"),
    ]) {
      expect(await failureOf(action)).toMatch(/^(invalid-argument|refused|unmet)/);
    }
    await arrives();
  });

  test("a guidance mode that has no GPS fix to fly by", async () => {
    const { drone, sim, clock, failureOf, arrives } = await moving("anafi");
    sim.setFaults({ gpsLoss: true });
    await clock.advance(500);
    expect(await failureOf(Guidance.of(drone).setMode("relativeMove", { upM: 1 }))).toMatch(/GPS fix/);
    await arrives();
  });

  test("a guidance mode whose sticks a SkyController would not pass on", async () => {
    const { drone, failureOf, arrives } = await moving("skycontroller");
    expect(await failureOf(Guidance.of(drone).setMode("relativeMove", { upM: 1 }))).toMatch(/setPilotingSource/);
    await arrives();
  });
});

test("a wrong mode in a supervisor's state leaves its mode flying", async () => {
  const { drone, clock, sim } = await fenced();
  async function enter({ setGuidanceMode }) {
    const flying = setGuidanceMode("relativeMove", { forwardM: 4 });
    await expect(setGuidanceMode("relativMove", {})).rejects.toMatchObject({ code: "invalid-argument" });
    await flying;
  }
  const states = { moving: { enter }, done: { final: true } };
  const transitions = [{ on: "done", from: "moving", to: "done" }];
  expect(await clock.until(new Supervisor(drone, { states, initial: "moving", transitions }).run())).toBe("done");
  expect(sim.state.northM).toBeCloseTo(4, 0);
});

test("an upload warns of what the drone will pass over", async () => {
  const { drone, clock, warnings } = await virtualFlight();
  const items = [{ type: "waypoint", ...placeAt(5, 0, 5), holdS: 3 }, { type: "returnHome" }, { type: "stopVideo" }];
  await clock.until(FlightPlan.of(drone).upload(new FlightPlan(items)));
  expect(warnings).toEqual([expect.stringMatching(/holdS .* item 0/), expect.stringMatching(/item 2 \(stopVideo\)/)]);
});

describe("a move that the drone would ignore", () => {
  const problemOf = (command, modelId, firmware) => {
    try {
      return checkMove(command.plan.command, { latest: () => undefined }, { modelId, firmware } as never);
    } catch ({ code, message }) {
      return `${code}: ${message}`;
    }
  };
  const [relative, absolute] = [moveBy(1, 0, 0, 0), moveTo(48, 2, 5, "NONE", 0)];
  const extended = extended_move_by(1, 0, 0, 0, 1, 1, 1);

  test("is unsupported by model and by firmware", () => {
    expect(problemOf(relative, 0x090e, "1.7.1")).toMatch(/^unsupported.*a Disco has no moveBy/);
    expect(problemOf(absolute, 0x0901, "4.0.6")).toMatch(/^unsupported.*a Bebop has no moveTo/);
    expect(problemOf(absolute, 0x090c, "4.0.6")).toMatch(/^unsupported.*"4.0.6", and moveTo needs 4.3.0/);
    expect(problemOf(extended, 0x0914, "1.6.8")).toMatch(/^unsupported.*needs 1.7.0/);
  });

  test.each([
    [0x0914, "1.7.0"],
    [0x0914, "0.0.0"],
    [0x091a, "7.7.0"],
    [0x0999, "1.0.0"],
    [undefined, "1.0.0"],
  ])("is not presumed of model %s with firmware %s", (modelId, firmware) => {
    expect(problemOf(extended, modelId, firmware)).toBeUndefined();
  });

  test.each(Object.keys(ROUTES))("for want of a GPS fix is not sent (%s)", async (route) => {
    const { drone, sim, clock, sent, failureOf } = await fenced(route as never);
    sim.setFaults({ gpsLoss: true });
    await clock.advance(1000);
    expect(await failureOf(drone(goTo(placeAt(5, 0, 5))))).toMatch(/^refused.*no GPS fix/);
    expect(sent()).not.toContain("moveTo");
  });
});

describe("a place without an altitude", () => {
  const { latitude, longitude } = placeAt(8, 0);
  const bare = new Geo({ latitude, longitude });
  const ground = placeAt(0, 0, 0);

  test.each([
    ["a Geo", bare],
    ["a copy of one", { ...bare }],
    ["a Geo of one", new Geo(bare)],
    ["one that has been an offset", bare.toNed(placeAt(0, 0, 15)).toGeo(placeAt(0, 0, 15))],
    ["a level offset from the ground", new Ned({ northM: 8 }).toGeo(ground)],
  ])("is not flown to: %s", (_, place) => {
    expect(() => goTo(place)).toThrow(/altitudeM/);
    expect(() => planTo(place)).toThrow(/altitudeM/);
  });

  test("still measures, and an altitude of 0 that was given is one", () => {
    expect([bare.altitudeM, bare.isValid, Math.round(bare.distanceTo(ground))]).toEqual([0, true, 8]);
    expect(new Ned({ northM: 8 }).toGeo(placeAt(0, 0, 15))).toMatchObject({ altitudeM: 15 });
    for (const place of [new Geo(ground), new Ned({ downM: 0 }).toGeo(bare)]) expect(() => goTo(place)).not.toThrow();
  });

  test("keeps the height under guidance, even where the floor is lower", async () => {
    const { drone, clock, sim, run } = await fenced();
    await run(move({ upM: 4 }));
    const guidance = Guidance.of(drone);
    guidance.geofence = { minAltitudeM: -10 };
    await clock.until(guidance.setMode("absoluteMove", { to: bare }));
    expect([sim.state.northM, positionOf(drone).altitudeM]).toEqual([expect.closeTo(8, 0), expect.closeTo(5, 0)]);
  });
});

describe("a plan that is started part-way", () => {
  const waypoint = (northM, eastM) => ({ type: "waypoint", ...placeAt(northM, eastM, 10) });
  const survey = (photos) =>
    new FlightPlan([
      { type: "takeOff" },
      { type: "gimbal", tiltDeg: -30 },
      { type: "speed", speedMps: 2 },
      { type: "gimbal", tiltDeg: -90 },
      photos,
      waypoint(-60, 0),
      waypoint(0, 30),
      { type: "stopPhotos" },
    ]);

  test.each(["fly", "start"])("by %s() has the tilt, speed and photos of the items before", async (method) => {
    const { drone, clock, sim, warnings } = await virtualFlight({ model: "anafi-ai" });
    const pilot = FlightPlan.of(drone);
    const plan = survey({ type: "startPhotos", intervalS: 2 });
    await clock.until(pilot.upload(plan));
    const action = method === "fly" ? pilot.fly(plan, { fromItem: 6 }) : pilot.start({ fromItem: 6 });
    const seen = [];
    while (action.status === "pending") {
      await clock.advance(500);
      seen.push({ ...sim.state, ...pilot.progress });
    }
    await action;
    const range = (key) => [Math.min, Math.max].map((most) => Math.round(most(...seen.map((one) => one[key]))) + 0);
    expect([range("northM"), range("speedMps"), range("completedItems")]).toEqual([
      [0, 0],
      [0, 2],
      [6, 8],
    ]);
    expect([range("gimbalPitchDeg")[0], warnings]).toEqual([-90, []]);
    await clock.advance(3000);
    expect(sim.state.camera.media.length).toBeGreaterThan(0);

    void pilot.start().wait();
    await clock.advance(40_000);
    expect(sim.state.northM).toBeLessThan(-20);
  });

  test("warns of what cannot be taken up again", async () => {
    const { drone, clock, warnings } = await virtualFlight({ model: "anafi-ai" });
    await clock.until(
      FlightPlan.of(drone).fly(survey({ type: "startPhotos", intervalS: 2, count: 9 }), { fromItem: 6 }),
    );
    expect(warnings).toEqual([expect.stringContaining("without item 4 (startPhotos)")]);
  });
});
