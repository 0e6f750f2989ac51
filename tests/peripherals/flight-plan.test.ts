import { readFileSync } from "node:fs";
import { describe, expect, test } from "@jest/globals";
import fc from "fast-check";
import { Drone, VoltigeError } from "voltige";
import { land, move, takeOff } from "voltige/maneuvers";
import { Emergency } from "voltige/messages/ardrone3/Piloting";
import { MaxAltitude, MaxDistance, NoFlyOverMaxDistance } from "voltige/messages/ardrone3/PilotingSettings";
import { Start, Stop } from "voltige/messages/common/Mavlink";
import { MissionItemExecuted } from "voltige/messages/common/MavlinkState";
import { FlightPlan, Guided, Manual } from "voltige/peripherals";
import { runAbortAction, takeControl } from "../../src/runner/abort.js";
import { locationOf } from "../../src/sim/flight/geometry.js";
import { virtualFlight } from "../support/flights.js";
import { describeWithShared, sharedPath } from "../support/shared.js";

const fileOf = (...lines: string[]) => ["QGC WPL 120", ...lines, ""].join("\n");
const TAKE_OFF = "0 0 3 22 0 0 0 0 0 0 0 1";
const FILE = fileOf(TAKE_OFF, "1 0 3 16 0 2 0 90 -33.5 -70.25 12.5 1", "2 0 3 21 0 0 0 0 0 0 0 1");

describeWithShared("a plan that a Bebop has flown", () => {
  test("is read, and written back byte for byte", () => {
    const bytes = readFileSync(sharedPath("captures/parrot-services/bebop-flightplan.mavlink"));
    const plan = FlightPlan.parse(bytes);
    expect(plan.dialect).toBe("legacy");
    expect(plan.items).toEqual([
      { type: "startVideo" },
      { type: "speed", speedMps: 6, isAirspeed: true },
      { type: "waypoint", latitude: 48, longitude: -2, altitudeM: 3, radiusM: 5, headingDeg: 360 },
      { type: "viewMode", mode: "absolute" },
      { type: "land" },
      { type: "stopVideo" },
    ]);
    expect(plan.toString()).toBe(bytes.toString());
  });
});

describe("a plan's file", () => {
  test.each([
    ["tabs", FILE.replace(/(?<=\d) /g, "\t")],
    ["CRLF and blank lines", `\r\n${FILE.replaceAll("\n", "  \r\n\r\n")}`],
    ["a byte-order mark", Buffer.from(`\ufeff${FILE}`)],
    ["a byte-order mark in a string", `\ufeff${FILE}`],
    ["UTF-16", Buffer.from(`\ufeff${FILE}`, "utf16le")],
    ["a name in its first line", FILE.replace("120", "120 North field")],
    ["a comment, another version and no last line end", FILE.replace("120\n", "110\n# é\n").trimEnd()],
  ])("reads the same with %s", (_, source) => {
    const plan = FlightPlan.parse(source);
    expect(plan.items[1]).toMatchObject({ latitude: -33.5, longitude: -70.25, altitudeM: 12.5, headingDeg: 90 });
    expect(plan.toString()).toBe(FlightPlan.parse(FILE).toString());
  });

  test.each([
    ["1 0 3 16 0 0 0 0 48 2 5", /Line 4 .* has 11 fields/],
    ["1 0 3 16 0 0 0 0 48,5 2 5 1", /Line 4 .*parameter 5 is no number: "48,5". Write decimals with a point/],
    ["1 0 3 16 0 0 0 0 0x10 2 5 1", /Line 4 .*no number/],
    ["1 0 3 16 0 0 0 0 148 2 5 1", /Line 4 .*latitude .* from -90 to 90; got 148/],
    ["1 0 3 16 0 0 0 0 48 2 nan 1", /Line 4 .*altitudeM/],
    ["1 0 10 16 0 0 0 0 48 2 5 1", /Line 4 .*frame of a waypoint must be 3/],
    ["2 0 3 16 0 0 0 0 48 2 5 1", /Line 4 .*index is 2 where 1 is due/],
    ["1 0 3 61 0 0 0 0 48 2 5 1", /Line 4 .*61 is no command/],
  ])("names the bad line %s", (line, message) => {
    expect(() => FlightPlan.parse(fileOf(TAKE_OFF, "", line))).toThrow(message);
  });

  test("says what else it was given", () => {
    expect(() => FlightPlan.parse("survey.mavlink")).toThrow(/not its path/);
    expect(() => FlightPlan.parse('{ "fileType": "Plan" }')).toThrow(/JSON/);
    expect(() => FlightPlan.parse(fileOf())).toThrow(/no items/);
    expect(() => FlightPlan.parse(new Uint8Array(9e6))).toThrow(expect.objectContaining({ code: "limit" }));
    const { items } = FlightPlan.parse(fileOf("0 0 3 61 1 2 3 4 5 6 7 1"), { allowUnknown: true });
    expect(items).toEqual([{ type: "other", command: 61, frame: 3, params: [1, 2, 3, 4, 5, 6, 7] }]);
  });

  test.each(["0 1 0 16 0 0 0 0 48 2 584 1", "0 0 3 16 0 0 0 0 48 2 0 1"])("has no item for the home %s", (home) => {
    const plan = FlightPlan.parse(`QGC WPL 110\n${home}\n1 0 3 22 0 0 0 0 0 0 10 1\n2 0 3 21 0 0 0 0 48.1 2 9 1`);
    expect([plan.dialect, plan.items]).toMatchObject(["standard", [{ type: "takeOff" }, { latitude: 48.1 }]]);
    expect(FlightPlan.parse(`QGC WPL 110\n${home}\n1 0 3 22 0 0 0 0 0 0 10 1`).dialect).toBe("legacy");
  });

  test("has each parameter where its dialect wants it", () => {
    const items = [
      { type: "startPhotos", intervalS: 2, count: 5 },
      { type: "roi", latitude: 1, longitude: 2, altitudeM: 3 },
      { type: "gimbal", tiltDeg: -30 },
    ] as const;
    const linesOf = (dialect) =>
      String(new FlightPlan(items, { dialect })).replaceAll(".000000", "").replaceAll("\t", " ");
    const legacy = fileOf("0 0 3 2000 2 5 0 0 0 0 0 1", "1 0 3 201 3 0 0 0 1 2 3 1", "2 0 3 205 -30 0 0 0 0 0 2 1");
    const standard = fileOf(
      "0 0 2 2000 nan 2 5 nan nan nan nan 1",
      "1 0 3 195 nan nan nan nan 1 2 3 1",
      "2 0 2 205 -30 nan nan nan nan nan 2 1",
    );
    expect([linesOf("legacy"), linesOf("standard")]).toEqual([legacy, standard]);
    expect(FlightPlan.parse(legacy)).toMatchObject({ dialect: "legacy", items });
    expect(FlightPlan.parse(standard)).toMatchObject({ dialect: "standard", items });
  });

  test.each([
    [{ type: "waypoint", latitude: 1, longitude: 2 }, /Item 0 .*altitudeM/],
    [{ type: "waypoint", latitude: 1, longitude: 2, altitudeM: 3, heading: 4 }, /Did you mean "?headingDeg/],
    [{ type: "waypoint", latitude: 1, longitude: 2, altitudeM: 3, isAboveSea: true }, /needs the dialect "standard"/],
    [{ type: "land", latitude: 1, longitude: 2, altitudeM: 3 }, /needs the dialect "standard"/],
    [{ type: "roiOff" }, /needs the dialect "standard"/],
    [{ type: "takeoff" }, /Did you mean "?takeOff/],
  ])("is not built from %j", (item, message) => {
    expect(() => new FlightPlan([item])).toThrow(message);
  });

  test("with a field changed at random is refused, or reads back as it was written", () => {
    const field = fc.oneof(
      fc.constantFrom("nan", "2000", "195", "178", "50000", "0", "2", ""),
      fc.double().map(String),
    );
    const property = fc.property(fc.nat(35), field, (at, text) => {
      const fields = FILE.split(/(?<=\s)/);
      fields[at + 3] = fields[at + 3].replace(/\S+/, text);
      let plan;
      try {
        plan = FlightPlan.parse(fields.join(""));
      } catch (problem) {
        return expect(problem).toBeInstanceOf(VoltigeError);
      }
      expect(String(FlightPlan.parse(String(plan)))).toBe(String(plan));
    });
    fc.assert(property, { seed: 9, numRuns: 300 });
  });
});

function waypoint(northM, eastM, altitudeM = 3, more = {}) {
  const { latitude, longitude } = locationOf({ northM, eastM, altitudeM });
  return { type: "waypoint", latitude, longitude, altitudeM, ...more };
}
const OUT = [{ type: "takeOff" }, waypoint(30, 0)];
const TRIP = new FlightPlan([...OUT, { type: "land" }]);

async function rig(options = {}) {
  const flight = await virtualFlight(options);
  const pilot = FlightPlan.of(flight.drone);
  const end = (action) => flight.clock.until(action.wait());
  /** Resolves with the drone on its first leg. */
  async function underWay(plan = TRIP) {
    const action = pilot.fly(plan);
    await flight.run(MissionItemExecuted({ idx: 0 }));
    await flight.clock.advance(1500);
    return { action };
  }
  const planCommands = () => flight.sent().filter((name) => /^(Start|Stop|Pause|start_at)$/.test(name));
  return { ...flight, pilot, end, underWay, planCommands };
}

describe("flying a plan", () => {
  test.each([
    ["anafi", { loss: 0.3 }],
    ["bebop2", {}],
  ])("%s flies it to its end, and tells how far it is", async (model, faults) => {
    const { sim, pilot, end, drone } = await rig({ model });
    sim.setFaults(faults);
    expect([pilot.state, pilot.availabilityIssues]).toEqual(["unavailable", ["no_flight_plan"]]);
    const seen = new Set();
    pilot.onChange((state) => seen.add(`${state} ${Manual.of(drone).state}`).add(pilot.progress?.completedItems));
    expect(await end(pilot.fly(TRIP))).toMatchObject({ success: true });
    expect(sim.state).toMatchObject({ flyingState: "landed", northM: expect.closeTo(30, 0) });
    expect([...seen]).toEqual(expect.arrayContaining([0, 1, 2, "active idle"]));
    expect([pilot.playback, pilot.progress]).toEqual([
      "stopped",
      { completedItems: 3, totalItems: 3, skippedItems: [] },
    ]);
  });

  test("an ANAFI Ai flies a standard plan from a later item, with its gimbal and camera, and is awaited home", async () => {
    const { sim, pilot, end } = await rig({ model: "anafi-ai" });
    const items = [
      waypoint(-500, 0),
      waypoint(0, 12, 64, { isAboveSea: true, headingDeg: 90 }),
      { type: "gimbal", tiltDeg: -45 },
      { type: "startPhotos", intervalS: 1, count: 2 },
      { type: "delay", durationS: 4 },
      { type: "returnHome" },
    ];
    const states = [];
    pilot.onChange(() => (states[pilot.progress.completedItems] ??= sim.state));
    expect(await end(pilot.fly(new FlightPlan(items, { dialect: "standard" }), { fromItem: 1 }))).toMatchObject({
      success: true,
    });
    const near = (value) => expect.closeTo(value, 0);
    expect(states[4]).toMatchObject({
      eastM: near(12),
      altitudeM: near(4),
      headingDeg: near(90),
      gimbalPitchDeg: near(-45),
    });
    expect(sim.state).toMatchObject({ eastM: near(0), isReturningHome: false, camera: { media: [{ pictures: 2 }] } });
  });

  test("pause() holds the drone and its action, through a detour, until resume()", async () => {
    const { sim, clock, drone, pilot, end, underWay, planCommands } = await rig();
    const { action } = await underWay();
    await clock.until(pilot.pause());
    await clock.advance(4000);
    expect([sim.state.flyingState, pilot.playback, pilot.state]).toEqual(["hovering", "paused", "idle"]);
    await clock.until(Guided.of(drone).moveBy({ rightM: 1 }));
    expect(action.status).toBe("pending");
    expect(await end(pilot.resume())).toMatchObject({ success: true });
    expect([action.status, sim.state.northM]).toEqual(["succeeded", expect.closeTo(30, 0)]);
    expect(planCommands()).toEqual(["Start", "Pause", "Start"]);
  });

  test.each([
    ["stop()", ({ pilot }) => pilot.stop(), /stop\(\) has stopped the flight plan, after 1 of 3/, "stopped"],
    ["a raw Stop", ({ drone }) => drone(Stop()), /stopped before the drone had reported its last item/, "stopped"],
    ["the sticks", ({ drone }) => drone.piloting({ roll: 20 }), /drone paused the flight plan/, "paused"],
    [
      "a low battery",
      ({ sim }) => sim.setFaults({ batteryPercent: 9 }),
      /returning home by itself \(low_battery/,
      "paused",
    ],
    ["a lost fix", ({ sim }) => sim.setFaults({ gpsLoss: true }), /drone paused/, "paused"],
    ["a move", ({ drone }) => drone(move({ upM: 1 })), /drone paused/, "paused"],
    ["a landing", ({ drone }) => drone(land()), /stopped before/, "stopped"],
    ["another interface", ({ drone }) => Manual.of(drone).activate(), /manual.activate\(\) has stopped/, "paused"],
    ["an upload", ({ pilot }) => pilot.upload(TRIP), /upload\(\) has stopped/, "stopped"],
    ["Emergency", ({ drone }) => drone(Emergency()), /Emergency/, "stopped"],
  ])("%s is no success", async (_, interfere, message, playback) => {
    const flight = await rig();
    const { action } = await flight.underWay();
    const interference = interfere(flight);
    expect((await flight.end(action)).error).toMatchObject({
      code: "interrupted",
      message: expect.stringMatching(message),
    });
    await flight.clock.until(Promise.resolve(interference));
    expect(flight.pilot.playback).toBe(playback);
    expect(flight.sim.state.northM).toBeLessThan(20);
  });

  test("a low-battery return is neither stopped nor overruled", async () => {
    const { sim, pilot, end, underWay, planCommands } = await rig();
    const { action } = await underWay();
    sim.setFaults({ batteryPercent: 9 });
    await end(action);
    expect((await end(pilot.resume())).error.code).toBe("interrupted");
    expect([planCommands(), sim.state.isReturningHome]).toEqual([["Start"], true]);
  });

  test("cancelling stops the plan, once, and it cannot be resumed into a new start", async () => {
    const { sim, clock, pilot, end, underWay, planCommands } = await rig();
    (await underWay()).action.cancel();
    expect((await end(pilot.resume())).error.code).toBe("refused");
    await clock.advance(4000);
    expect([planCommands(), pilot.playback, sim.state.flyingState]).toEqual([["Start", "Stop"], "stopped", "hovering"]);
  });

  test("cancelling stops the return that the plan ends with", async () => {
    const { sim, clock, pilot, run } = await rig();
    const action = pilot.fly(new FlightPlan([{ type: "takeOff" }, { type: "returnHome" }]));
    await run(MissionItemExecuted({ idx: 1 }));
    await clock.advance(1500);
    expect([action.status, sim.state.isReturningHome]).toEqual(["pending", true]);
    action.cancel();
    await clock.advance(500);
    expect(sim.state.isReturningHome).toBe(false);
  });

  test("stop() or a landing during the upload keeps the plan from starting", async () => {
    const { drone, pilot, run, end, planCommands } = await rig();
    await run(takeOff());
    for (const interfere of [() => pilot.stop(), () => drone(land())]) {
      const action = pilot.fly(TRIP);
      await end(interfere());
      expect((await end(action)).error.code).toBe("interrupted");
    }
    expect(planCommands()).toEqual([]);
  });

  test("land() keeps a plan that is waiting on the ground from taking off", async () => {
    const { sim, clock, pilot, run, end } = await rig();
    const action = pilot.fly(new FlightPlan([{ type: "delay", durationS: 4 }, ...OUT]));
    await clock.advance(500);
    await run(land());
    expect((await end(action)).error.code).toBe("interrupted");
    await clock.advance(4000);
    expect(sim.state.flyingState).toBe("landed");
  });

  test("the runner's abort stops a plan, even a raw one that has yet to leave the ground", async () => {
    const { sim, clock, drone, pilot, end, commands } = await rig();
    await end(pilot.fly(new FlightPlan([{ type: "stopVideo" }])));
    await end(pilot.upload(TRIP));
    const started = pilot.start();
    await clock.advance(150);
    const { filepath } = commands().at(-1).args;
    await end(pilot.stop());
    await end(started);
    await end(drone(takeOff().then(land())));

    await end(drone(Start(filepath, "flightPlan")));
    expect(sim.state.flyingState).toBe("landed");
    takeControl(drone, "Ctrl-C");
    expect(Drone.sessionOf(drone).vehicle.mayRise).toBe(true);
    await clock.until(runAbortAction(drone, "auto", () => {}));
    await clock.advance(5000);
    expect([pilot.playback, sim.state.flyingState]).toEqual(["stopped", "landed"]);
  });

  test("a plan flies on through a lost link, and can be taken up again", async () => {
    const { sim, clock, drone, pilot, end, underWay, planCommands } = await rig();
    const { action } = await underWay(new FlightPlan([{ type: "takeOff" }, waypoint(150, 0)]));
    sim.setFaults({ outage: true });
    expect((await end(action)).error.code).toBe("disconnected");
    sim.setFaults({ outage: false });
    await clock.until(new Promise((resolve) => drone.on("connected", resolve)));
    const resumed = pilot.resume();
    await clock.advance(1000);
    expect([resumed.status, planCommands()]).toEqual(["pending", ["Start"]]);
    resumed.cancel();
    await clock.advance(500);
    expect(pilot.playback).toBe("stopped");
  });

  test("a skipped waypoint fails the plan at its end", async () => {
    const { pilot, run, end, underWay } = await rig({ model: "anafi-ai" });
    const { action } = await underWay(new FlightPlan([{ type: "takeOff" }, waypoint(10, 0, 12)]));
    await run(MaxAltitude(5));
    expect((await end(action)).error).toMatchObject({ code: "unmet", message: expect.stringMatching(/skipped/) });
    expect(pilot.progress.skippedItems).toEqual([1]);
  });

  test.each([
    ["ceiling", () => MaxAltitude(5)],
    ["geofence", () => MaxDistance(10).and(NoFlyOverMaxDistance(1))],
  ])("so does one that a new %s keeps an ANAFI from, which does not say so", async (_, limit) => {
    const { pilot, run, end, underWay } = await rig();
    const { action } = await underWay(new FlightPlan([{ type: "takeOff" }, waypoint(30, 0, 12)]));
    await run(limit());
    expect([(await end(action)).error?.code, pilot.progress.skippedItems]).toEqual(["unmet", [1]]);
  });

  test.each([
    [15, /link was down while the drone passed item 1/],
    [70, /^$/],
  ])("after a lost link, it succeeds only if no waypoint was passed unseen (%d m)", async (northM, message) => {
    const { sim, clock, drone, pilot, end, underWay } = await rig({ model: "anafi-ai" });
    const { action } = await underWay(new FlightPlan([{ type: "takeOff" }, waypoint(northM, 0), waypoint(75, 0)]));
    sim.setFaults({ outage: true });
    await end(action);
    sim.setFaults({ outage: false });
    await clock.until(new Promise((resolve) => drone.on("connected", resolve)));
    expect((await end(pilot.resume())).error?.message ?? "").toMatch(message);
  });

  test("a file that may have been misread is not uploaded", async () => {
    const { pilot, end } = await rig({ model: "anafi-ai" });
    const there = "0 0 3 16 0 0 0 0 48 2 5 1";
    const refusalOf = async (version, lines, dialect?) => {
      const plan = FlightPlan.parse([`QGC WPL ${version}`, ...lines].join("\n"), { dialect });
      return (await end(pilot.upload(plan))).error?.message;
    };
    for (const [version, line] of [
      [120, "1 0 3 21 0 0 0 0 48.001 2 5 1"],
      [120, "1 0 2 2000 3 0 0 0 0 0 0 1"],
      [110, "1 0 3 2000 0 3 0 0 0 0 0 1"],
    ]) {
      expect(await refusalOf(version, [there, line])).toMatch(/^Line 3 .* Name the dialect/);
      expect(await refusalOf(version, [there, line], "legacy")).toBeUndefined();
    }
    expect(await refusalOf(110, ["0 0 3 22 0 0 0 0 48 2 5 1"])).toMatch(/^Line 2 .* Name the dialect/);
    expect(await refusalOf(120, [there, "1 0 3 21 0 0 0 0 48 2 5 1", "2 0 3 2000 0 3 0 0 0 0 0 1"])).toBeUndefined();
    expect(await refusalOf(110, ["0 1 0 16 0 0 0 0 48 2 60 1"], "standard")).toMatch(/may be the home position/);
    expect(await refusalOf(120, [there, "1 0 3 16 0 0 0 0 0 0 5 1"])).toMatch(/^Item 1 .* does not mean "here"/);
    expect(await refusalOf(120, [there, "1 0 3 21 0 0 0 0 48.001 2 0 1"], "standard")).toMatch(/land short/);
  });

  test("taking control leaves alone a plan that someone else has started", async () => {
    const { sim, clock, drone, underWay, planCommands } = await rig();
    await underWay(new FlightPlan([{ type: "takeOff" }, waypoint(150, 0)]));
    sim.setFaults({ outage: true });
    await clock.until(new Promise((resolve) => drone.on("disconnected", resolve)));
    await clock.until(drone.disconnect());
    sim.setFaults({ outage: false });
    const watcher = await clock.until(sim.connect());
    takeControl(watcher, "Ctrl-C");
    await clock.advance(500);
    expect([planCommands(), FlightPlan.of(watcher).playback]).toEqual([["Start"], "playing"]);
  });

  test("says why a plan does not start, and the drone stays down", async () => {
    const { sim, clock, pilot, run, end } = await rig();
    const failureOf = async (action) => {
      const { code, message } = (await end(action)).error;
      return `${code} ${message}`;
    };
    const fly = (items, options) => failureOf(pilot.fly(new FlightPlan(items, options)));
    expect(await failureOf(pilot.start())).toMatch(/^refused .*no flight plan has been uploaded/);
    expect(await failureOf(pilot.pause())).toMatch(/^refused .*no flight plan is playing/);
    expect(await failureOf(pilot.fly(FILE))).toMatch(/^invalid-argument Expected a FlightPlan/);
    expect(await failureOf(pilot.fly(TRIP, { fromItem: 1 }))).toMatch(/^unsupported/);
    expect(await fly(OUT, { dialect: "standard" })).toMatch(/^unsupported .*only legacy plans/);
    expect(await fly([{ type: "returnHome" }, { type: "land" }])).toMatch(/Item 1 \(land\) would never be flown/);
    expect(await fly([waypoint(0, 0, 500)])).toMatch(/^unmet .*500 m, and the drone's MaxAltitude/);
    expect(await fly([waypoint(5000, 0)])).toMatch(/^refused .*first waypoint is too far/);
    await run(MaxDistance(20).and(NoFlyOverMaxDistance(1)));
    expect(await fly(OUT)).toMatch(/^unmet .*beyond the geofence/);
    sim.setFaults({ gpsLoss: true });
    await clock.advance(500);
    expect(await fly([{ type: "takeOff" }])).toMatch(/^refused .*drone_gps_inaccurate/);
    expect(sim.state.flyingState).toBe("landed");
  });
});
