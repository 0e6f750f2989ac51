import { once } from "node:events";
import { existsSync, linkSync, mkdtempSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { afterAll, describe, expect, test } from "@jest/globals";
import { defineService, MessageCenter, Supervisor } from "voltige/autonomy";
import { move, takeOff } from "voltige/maneuvers";
import { MaxAltitude } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxAltitudeChanged } from "voltige/messages/ardrone3/PilotingSettingsState";
import { connection_state } from "voltige/messages/drone_manager";
import { Camera, ReturnHome } from "voltige/peripherals";
import { Flight } from "../../src/runner/flight.js";
import { hovering, virtualFlight } from "../support/flights.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

const idle = (drone) => new Supervisor(drone, { states: { idle: {} }, transitions: [] });

async function managed(options = {}) {
  const flight = await virtualFlight(options);
  const supervisor = idle(flight.drone);
  const until = (action) => flight.clock.until(action);
  const failureOf = async (action) => (await until(action.wait())).error;
  return { ...flight, supervisor, managers: supervisor.managers, until, failureOf };
}

describe("the user's settings come back", () => {
  /** What a new connection is told, which owes nothing to the first one's bookkeeping. */
  async function settingsOn({ connect, drone, clock }) {
    if (drone) await clock.until(drone.disconnect());
    const fresh = await connect();
    const { managers } = idle(fresh);
    const geofence = managers.geofence.status.values;
    const avoidance = fresh.info.model.includes("Ai") && managers.obstacleAvoidance.status.get("enabled");
    const settings = { geofence, avoidance, camera: managers.camera.config };
    await clock.until(fresh.disconnect());
    return settings;
  }

  const ways = {
    "the state is left": ({ supervisor, clock }) => (supervisor.post("go"), clock.advance(500)),
    "a state throws": ({ supervisor, action, clock }) => (supervisor.post("fail"), clock.until(action.wait())),
    "it is stopped": ({ supervisor, clock }) => clock.until(supervisor.stop()),
    "it is cancelled": ({ action }) => action.cancel(),
    "the drone is disconnected": () => {},
    "Ctrl-C is pressed": ({ runner, flown, clock }) => (runner.interrupt(), clock.until(flown)),
    async "it is cancelled while the link is down"({ sim, action, clock, warnings }) {
      sim.setFaults({ outage: true });
      await clock.advance(10_000);
      action.cancel();
      await clock.advance(10);
      expect(warnings.splice(0).join()).toMatch(/geofence is not restored to \{ maxAltitudeM: \d+, enabled: false \}/);
      sim.setFaults({ outage: false });
      await clock.advance(3000);
    },
  };
  const cases = [
    ...Object.keys(ways).map((way) => ["anafi", way]),
    ["skycontroller", "it is cancelled while the link is down"],
    ["anafi-ai", "it is stopped"],
    ["anafi-ai", "the drone is disconnected"],
  ];
  const originals = {};

  test.each(cases)("with model %s, when %s", async (model, way) => {
    const original = (originals[model] ??= await settingsOn(await virtualFlight({ model })));
    const flight = await virtualFlight({ model });
    const { drone, clock } = flight;
    async function enter({ managers }) {
      await managers.geofence.override({ maxAltitudeM: 12, enabled: true });
      // Either lock also displaces a setting that it does not name.
      if (model !== "anafi-ai") return managers.camera.lock({ "recording.mode": "high_framerate", hdr: true });
      await managers.obstacleAvoidance.override({ enabled: true });
      await managers.camera.lock({ video_recording_framerate: "120" });
    }
    const supervisor = new Supervisor(drone, {
      messages: { go: {}, fail: {} },
      states: { a: { enter }, b: {}, c: { enter: () => Promise.reject(new Error("boom")) } },
      transitions: [
        { on: "go", from: "a", to: "b" },
        { on: "fail", from: "a", to: "c" },
      ],
    });
    let action;
    const runner = new Flight(drone, () => {});
    const script = () => (action = supervisor.run()).wait();
    const flown = way.startsWith("Ctrl-C") ? runner.fly(script, "auto") : script();
    await clock.advance(2000);
    expect([supervisor.state, drone.getState(MaxAltitudeChanged).current]).toEqual(["a", 12]);
    const resolution = model !== "anafi-ai" ? "recording.resolution" : "video_recording_resolution";
    expect(supervisor.managers.camera.config[resolution]).not.toBe(original.camera[resolution]);

    await ways[way]({ ...flight, supervisor, action, runner, flown });
    // Closing restores by itself, so the other ways have to show that they got there first.
    if (!/cancelled$|disconnected|Ctrl-C/.test(way)) expect(supervisor.managers.camera.config).toEqual(original.camera);
    expect(await settingsOn(flight)).toEqual(original);
    expect(flight.warnings).toEqual([]);
  });

  test.each([
    ["one", [12, 30]],
    ["two", [12]],
  ])("on disconnecting from a controller, only to the drone that had them: with drone %s, %j", async (serial, sent) => {
    const has = (serial) => connection_state({ state: "connected", serial, model: 0x0914, name: "A" });
    const limit = (current) => MaxAltitudeChanged({ current, min: 1, max: 150 });
    const fake = await ScriptedDrone.connect([has("one"), hovering, limit(30)], {
      peer: { modelId: 0x0918 },
      answers: ["skyctrl", "common"],
    });
    fake.onCommand(({ args }) => fake.send(limit(args.current)));
    await fake.clock.until(idle(fake.drone).managers.geofence.override({ maxAltitudeM: 12 }));
    fake.state = [hovering, limit(50)];
    fake.send(has(serial));
    await fake.clock.advance(1000);
    await fake.clock.until(fake.drone.disconnect());
    expect(fake.received.map(({ args }) => args.current)).toEqual(sent);
    expect(fake.warnings.some((text) => text.includes("gone for good"))).toBe(serial === "two");
  });

  test("or the run is no success, and says what the user had", async () => {
    const limit = (current) => ({
      name: "ardrone3.PilotingSettingsState.MaxAltitudeChanged",
      args: { current, min: 1, max: 150 },
    });
    const fake = await ScriptedDrone.connect([limit(30)]);
    fake.onCommand(() => fake.send(limit(12)));
    const enter = ({ managers }) => managers.geofence.override({ maxAltitudeM: 12 });
    const action = new Supervisor(fake.drone, { states: { a: { final: true, enter } }, transitions: [] }).run();
    const { error } = await fake.clock.until(action.wait());
    expect(error.message).toMatch(/^The user's geofence is not restored to \{ maxAltitudeM: 30 \}/);
  });
});

describe("the geofence", () => {
  test("overrides stack, a wrong one changes nothing, and the next state's does not lose the user's value", async () => {
    const { drone, clock, run, warnings } = await virtualFlight();
    await run(MaxAltitude(40));
    const to = (maxAltitudeM) => ({ enter: ({ managers }) => managers.geofence.override({ maxAltitudeM }) });
    const supervisor = new Supervisor(drone, {
      messages: { go: {} },
      states: { p: { ...to(30), states: { a: to(20), b: to(10), c: {} } } },
      transitions: [
        { on: "go", from: "p.a", to: "p.b" },
        { on: "go", from: "p.b", to: "p.c" },
      ],
    });
    const { geofence } = supervisor.managers;
    void supervisor.run();
    const ceilings = [];
    for (let turn = 0; turn < 3; turn++) {
      await clock.advance(500);
      ceilings.push([geofence.status.get("maxAltitudeM"), geofence.userSettings.maxAltitudeM]);
      supervisor.post("go");
    }
    expect(ceilings).toEqual([
      [20, 40],
      [10, 40],
      [30, 40],
    ]);
    await expect(clock.until(geofence.override({ maxAltitudeM: 25, maxDistanceM: 1 }))).rejects.toThrow(
      /from 10 to 4000/,
    );
    await expect(clock.until(geofence.override({ maxAltitude: 25 }))).rejects.toThrow('Did you mean "maxAltitudeM"?');
    await clock.advance(500);
    expect(geofence.status.get("maxAltitudeM")).toBe(30);
    await clock.until(geofence.restore());
    expect([geofence.status.get("maxAltitudeM"), warnings]).toEqual([40, []]);
  });

  test("what the user sets meanwhile stands", async () => {
    const { managers, until, run, supervisor, warnings } = await managed();
    await until(managers.geofence.override({ maxAltitudeM: 12, enabled: true }));
    await run(MaxAltitude(7));
    await until(supervisor.stop());
    expect(managers.geofence.status.values).toMatchObject({ maxAltitudeM: 7, enabled: false });
    expect(warnings).toEqual([expect.stringContaining("Something else has set geofence.maxAltitudeM")]);
    expect(() => managers.geofence.override({ enabled: true })).toThrow("The supervisor has ended");
  });

  test("holds the drone round its centre, and home is known", async () => {
    const { managers, until, run, sim, drone, clock } = await managed();
    const start = sim.state;
    await run(takeOff());
    const moving = drone(move({ forwardM: 30 }));
    await until(managers.geofence.override({ enabled: true, maxDistanceM: 10 }));
    await clock.until(moving.wait());
    const center = managers.geofence.status.get("center");
    expect(center.distanceTo(start)).toBeLessThan(0.1);
    expect(center.distanceTo(sim.state)).toBeCloseTo(10, 0);
    expect(managers.home.distanceM).toBeCloseTo(10, 0);

    const types = [];
    managers.home.positions.onChange("type", (type) => types.push(type));
    const [latitude, longitude] = [center.latitude + 5e-5, center.longitude];
    await until(ReturnHome.of(drone).customLocation.set({ latitude, longitude, altitudeM: 0 }));
    await until(ReturnHome.of(drone).preferredHomeType.set("custom"));
    await clock.advance(100);
    const { current, takeoff, pilot } = managers.home.positions.values;
    expect([types, pilot]).toEqual([["custom"], undefined]);
    expect(current.distanceTo(takeoff)).toBeCloseTo(5.6, 0);
  });
});

describe("the camera", () => {
  test.each([
    ["anafi", "photo.mode", (camera, mode) => camera.photo.set({ mode })],
    ["anafi-ai", "photo_mode", (camera, photo_mode) => camera.config.set({ photo_mode })],
  ])("of an %s keeps to a lock, and away from what is removed", async (model, key, setDirectly) => {
    const { managers, until, failureOf, drone, clock, warnings } = await managed({ model });
    const { camera } = managers;
    await until(camera.set({ [key]: "burst" }));
    const users = camera.config;

    await until(camera.lock({ [key]: "bracketing" }));
    expect([camera.locked, camera.capabilities[key]]).toEqual([{ [key]: "bracketing" }, ["bracketing"]]);
    expect((await failureOf(camera.set({ [key]: "single" }))).message).toMatch(/is locked to "bracketing"/);
    expect((await failureOf(camera.removeCapabilities({ [key]: ["bracketing"] }))).code).toBe("refused");
    expect((await failureOf(setDirectly(Camera.of(drone), "single"))).code).toBe("interrupted");
    await clock.advance(6000);
    expect([camera.config[key], warnings]).toEqual(["bracketing", [expect.stringContaining("is being undone")]]);
    await until(camera.unlock());
    expect(camera.config).toEqual(users);

    expect((await failureOf(camera.removeCapabilities({ [key]: ["brust"] }))).message).toMatch('Did you mean "burst"?');
    const all = camera.capabilities[key];
    expect((await failureOf(camera.removeCapabilities({ [key]: all }))).message).toMatch("has not been removed");
    await until(camera.removeCapabilities({ [key]: ["burst"] }));
    expect([camera.config[key], camera.capabilities[key]]).toEqual(["single", all.filter((mode) => mode !== "burst")]);
    expect((await failureOf(camera.lock({ [key]: "burst" }))).code).toBe("refused");
    await until(camera.restoreCapabilities());
    expect([camera.config, camera.capabilities[key]]).toEqual([users, all]);
  });
});

test("what a drone lacks is unsupported, at first use", async () => {
  const { managers } = await managed({ model: "bebop2" });
  expect(() => managers.camera).toThrow(expect.objectContaining({ code: "unsupported" }));
  expect(() => managers.obstacleAvoidance).toThrow(/has no obstacle avoidance/);
  expect([managers.takeOff.ready, managers.home.distanceM]).toEqual([true, expect.closeTo(0, 1)]);
});

test("statuses and readiness follow the simulator", async () => {
  const { supervisor, managers, sim, clock, run } = await managed();
  expect(supervisor.statuses.values).toEqual({
    battery: { percent: 100, level: "ok" },
    gps: { fixed: true, satellites: 14 },
    sensors: expect.objectContaining({ IMU: true }),
    motors: { error: undefined, failed: [] },
    wind: "ok",
    vibration: "ok",
    steadiness: "steady",
  });
  const heard = [];
  managers.takeOff.status.onChange("reasons", (reasons) => heard.push(reasons.join()));
  managers.takeOff.block("people_nearby")();
  await run(takeOff());
  sim.setFaults({ wind: { speedMps: 9 }, gpsLoss: true, batteryPercent: 5 });
  await clock.advance(100);
  expect(supervisor.statuses.values).toMatchObject({
    wind: "warning",
    gps: { fixed: false },
    battery: { level: "critical" },
  });
  expect(heard).toEqual(["people_nearby", "", "not_landed", "not_landed,battery_critical"]);
});

test("and faults that the simulator does not have", async () => {
  const { drone } = await ScriptedDrone.connect([
    { name: "ardrone3.PilotingState.FlyingStateChanged", args: { state: "landed" } },
    { name: "ardrone3.PilotingState.MotionState", args: { state: "moving" } },
    { name: "ardrone3.PilotingState.VibrationLevelChanged", args: { state: "critical" } },
    {
      name: "ardrone3.SettingsState.MotorErrorStateChanged",
      args: { motorIds: 0b1010, motorError: "errorMotorStalled" },
    },
    { name: "common.CommonState.SensorsStatesListChanged", args: { sensorName: "barometer", sensorState: 0 } },
    { name: "common.CalibrationState.MagnetoCalibrationRequiredState", args: { required: 1 } },
    { name: "alarms.takeoff_checklist", args: { check: "dri", state: "on", list_flags: ["First"] } },
    { name: "alarms.takeoff_checklist", args: { check: "gyro", state: "off", list_flags: ["Last"] } },
  ]);
  const { statuses, managers } = idle(drone);
  expect(statuses.values).toMatchObject({ motors: { failed: [1, 3] }, vibration: "critical", battery: undefined });
  expect(managers.takeOff.reasons).toEqual(["not_steady", "motor_error", "magneto_calibration", "baro", "dri"]);
});

describe("the message centre", () => {
  const operator = defineService("operator", {
    commands: { climb: { upM: { min: 0, max: 10 } }, say: { text: "string" } },
    events: { progress: { lap: "number" } },
  });
  const folder = mkdtempSync(join(tmpdir(), "services-"));
  afterAll(() => rmSync(folder, { recursive: true }));

  const next = (endpoint, name) => new Promise((resolve) => endpoint.on(name, resolve));

  async function supervised(transitions) {
    const fake = await ScriptedDrone.connect();
    return { ...fake, supervisor: new Supervisor(fake.drone, { states: { a: {}, b: {}, c: {} }, transitions }) };
  }

  test("a client hears its server come, become active and go, and its commands reach the table", async () => {
    const path = join(folder, "one");
    const { supervisor } = await supervised([
      { on: operator.connected, from: "a", to: "b" },
      { on: operator.commands.climb, from: "b", to: "c" },
    ]);
    const center = new MessageCenter();
    const client = center.connect(operator, { path });
    const notices = [];
    for (const notice of ["connected", "active", "inactive", "disconnected"])
      client.on(notice, () => notices.push(notice));
    await expect(client.ready("50ms")).rejects.toThrow(/not ready after 50 ms/);
    expect(() => client.send("climb", { upM: 1 })).toThrow(expect.objectContaining({ code: "disconnected" }));

    const connected = next(client, "connected");
    const server = await supervisor.messageCenter.serve(operator, { path });
    await Promise.all([connected, server.ready()]);
    expect(statSync(path).mode & 0o777).toBe(0o600);
    expect(() => client.send("climb", { upM: 1 })).toThrow("operator.climb was not sent: the other end is not active.");

    void supervisor.run();
    await client.ready();
    expect(supervisor.state).toBe("b");
    expect(() => client.send("climb", { upM: 11 })).toThrow(/from 0 to 10/);
    expect(() => client.send("say", { text: "x".repeat(70_000) })).toThrow(expect.objectContaining({ code: "limit" }));
    client.send("climb", { upM: 2 });
    expect([await next(server, "climb"), supervisor.state]).toEqual([{ upM: 2 }, "c"]);

    const ends = Promise.all([next(client, "progress"), next(client, "disconnected")]);
    server.send("progress", { lap: 3 });
    await supervisor.stop();
    expect((await ends)[0]).toEqual({ lap: 3 });
    expect([notices, existsSync(path)]).toEqual([["connected", "active", "inactive", "disconnected"], false]);
    await center.close();
  });

  test("a program of another kind can speak the lines, and is told of its mistakes", async () => {
    const { supervisor, warnings } = await supervised([{ on: operator.commands.climb, from: "a", to: "b" }]);
    const server = await supervisor.messageCenter.serve(operator, { port: 0 });
    void supervisor.run();
    const greeting = '\uFEFF{"version":1,"service":"operator"}\r\n\r\n';
    async function answersTo(text) {
      const socket = connect(server.address.port, "127.0.0.1");
      socket.end(text);
      const lines = [];
      for await (const line of createInterface(socket)) lines.push(JSON.parse(line));
      return lines;
    }

    expect(
      await answersTo(`${greeting}{"name":"climb","args":{"upM":"2"}}\n{"name":"progress","args":{"lap":1}}\n`),
    ).toEqual([
      { version: 1, service: "operator", active: true },
      { error: 'operator.climb.upM must be a number from 0 to 10; got "2".' },
      { error: expect.stringContaining('must be one of "climb", "say"') },
    ]);
    const climb = '{"name":"climb","args":{"upM":2}}\n';
    for (const start of [
      "",
      '{"version":1,"service":"other"}\n',
      `${greeting}hello\n`,
      `${greeting}${"x".repeat(70_000)}\n`,
    ]) {
      await answersTo(start + climb);
    }
    expect(supervisor.state).toBe("a");
    expect(warnings.slice(2)).toEqual(
      [/must greet/, /service: "other"/, /not a JSON object/, /longer than 65536/].map((text) =>
        expect.stringMatching(text),
      ),
    );
    await answersTo(greeting + climb);
    expect(supervisor.state).toBe("b");
    await supervisor.stop();
  });

  test("a server takes the place of a dead one's socket, and of nothing else", async () => {
    const [live, dead, file] = ["live", "dead", "file"].map((name) => join(folder, name));
    const other = createServer((socket) => socket.destroy());
    await once(other.listen(live), "listening");
    linkSync(live, dead);
    writeFileSync(file, "mine");
    const center = new MessageCenter();
    for (const path of [live, file])
      await expect(center.serve(operator, { path })).rejects.toThrow(/something else is there/);
    expect(readFileSync(file, "utf8")).toBe("mine");
    await once(other.close(), "close");

    expect((await center.serve(operator, { path: dead })).address).toEqual({ path: dead });
    await expect(center.serve(operator, { port: 0 })).rejects.toThrow(/has a service "operator" already/);
    await expect(center.serve(operator, {})).rejects.toThrow("either a path or a port");
    await expect(center.serve(operator, { path: join(folder, "x".repeat(200)) })).rejects.toThrow("1 to 103 bytes");
    await center.close();
  });
});
