import { readFileSync } from "node:fs";
import { get } from "node:http";
import { describe, expect, test } from "@jest/globals";
import { Emergency as ArEmergency } from "voltige/ardrone2";
import { Disarm } from "voltige/flix";
import { land, move, takeOff } from "voltige/maneuvers";
import { Emergency } from "voltige/messages/ardrone3/Piloting";
import { setPilotingSource } from "voltige/messages/skyctrl/CoPiloting";
import { WebSocket } from "ws";
import { showInCockpit } from "../../src/autonomy/exhibits.js";
import { Instruments } from "../../src/cockpit/panel/instruments.js";
import { Track } from "../../src/cockpit/panel/track.js";
import { dialect as arDroneDialect } from "../../src/vehicles/ardrone2/dialect.js";
import { Playback } from "../../src/cockpit/playback.js";
import { CENTRED } from "../../src/cockpit/protocol.js";
import { Recording } from "../../src/cockpit/recording.js";
import { serveCockpit } from "../../src/cockpit/server/server.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { fileOf, newPath, recordFlight, VERSION_1 } from "../record/support.js";
import { virtualFlight } from "../support/flights.js";
import { virtualArDrone, virtualFlix } from "../vehicles/support.js";
import { cockpitOn, tabsOn } from "./support.js";

async function parrot(options = {}, script?) {
  const rig = await virtualFlight(options);
  /** The stick frames that reach the simulator. */
  const frames = [];
  rig.sim.observe(({ kind, command }) => {
    if (kind === "received" && command.name.endsWith("PCMD")) frames.push({ ...command.args, timeMs: rig.clock.now() });
  });
  return { ...rig, frames, ...(await cockpitOn(rig.drone, rig.clock, script)) };
}

async function airborne(options = {}) {
  const rig = await parrot(options);
  await rig.order("take-off", 4500);
  expect(rig.sim.state.flyingState).toBe("hovering");
  return rig;
}

describe("held sticks", () => {
  test.each([
    ["the tab closes", (tab) => tab.close(), 30],
    ["the focus goes", (tab) => (tab.isAttentive = false), 80],
    ["the page freezes, or its socket dies", (tab) => (tab.isFrozen = true), 400],
    ["its messages come late", (tab) => (tab.delayMs = 360), 400],
    [
      "it sends nonsense",
      (tab) => tab.send({ kind: "sticks", deflection: { ...CENTRED, pitch: 2 }, isAttentive: true }),
      30,
    ],
  ])("are neutral in time, and stay so, when %s", async (_, mishap, limitMs) => {
    const { tab, hold, clock, frames } = await airborne();
    expect(frames).toEqual([]);
    await hold({ pitch: 0.5 }, 500);
    expect(frames.at(-1).pitch).toBe(50);
    const sinceMs = clock.now();
    mishap(tab);
    await clock.advance(1500);
    const neutral = frames[frames.findLastIndex(({ pitch }) => pitch !== 0) + 1];
    expect(neutral.timeMs - sinceMs).toBeLessThanOrEqual(limitMs);
  });

  test("do not steer after a lost link, or after Enter, until they have been let go", async () => {
    const { tab, hold, order, clock, frames, sim, drone } = await airborne();
    await hold({ roll: 1 }, 200);
    sim.setFaults({ outage: true });
    await clock.advance(2000);
    expect(tab.alerts()).toEqual(["No telemetry"]);
    while (drone.connected) await clock.advance(500);
    await clock.advance(100);
    expect([tab.alerts(), tab.beat.panel.stale.length]).toEqual([["Link lost"], 5]);
    expect(tab.beat.panel.readings.altitudeM).toBeCloseTo(1, 0);
    sim.setFaults({ outage: false });
    frames.length = 0;
    await clock.advance(4000);
    expect([tab.alerts(), tab.beat.panel.stale, frames]).toEqual([[], [], []]);
    await hold({}, 100);
    await hold({ gaz: 1 }, 200);
    expect(frames.at(-1).gaz).toBe(100);
    await order("land", 8000);
    expect(sim.state.flyingState).toBe("landed");
  });
});

describe("tabs", () => {
  test("a watcher cannot fly, and gets control when the first has been silent for 5 s", async () => {
    const { tab, open, clock, sent, sim } = await parrot();
    const watcher = open();
    await clock.advance(100);
    watcher.held = { gaz: 1 };
    for (const order of ["take-off", "emergency", "photo"]) watcher.order(order);
    const asWatcher = watcher.beat.sentMs;
    Object.assign(tab, { isFrozen: true, beatCount: 0 });
    await clock.advance(4900);
    expect([watcher.beat.hasControl, tab.beatCount]).toEqual([false, 4]);
    await clock.advance(400);
    expect([watcher.beat.hasControl, tab.isClosed]).toEqual([true, true]);
    watcher.send({ kind: "order", order: "land", seenMs: asWatcher });
    await clock.advance(200);
    expect([sent(), watcher.beat.notice]).toEqual([[], undefined]);
    watcher.order("take-off");
    await clock.advance(4500);
    expect(sim.state.flyingState).toBe("hovering");
  });

  test("a take-off that comes late is not sent, and the page is told", async () => {
    const { tab, order, sent } = await parrot();
    tab.delayMs = 1600;
    await order("take-off", 4000);
    expect([sent(), tab.beat.notice.text]).toEqual([[], "Not sent: it came too late, so press again."]);
  });
});

describe("a Parrot drone", () => {
  test("shows what the simulator really does, and an emergency until the next take-off", async () => {
    const { tab, hold, order, sim } = await airborne();
    await hold({ pitch: 0.5, roll: 0.5, gaz: 0.5 }, 1500);
    const { pitchDeg, rollDeg, climbMps } = tab.beat.panel.readings;
    expect([pitchDeg < 0, rollDeg > 0, climbMps > 0]).toEqual([true, true, true]);
    await hold({ yaw: -0.5, gimbal: -1 }, 1000);
    await hold({}, 4000);
    const { position, home, headingDeg, altitudeM, gimbalDeg, linkPercent } = tab.beat.panel.readings;
    const truth = sim.state;
    expect([position[0] - home[0], position[1] - home[1], headingDeg, altitudeM, gimbalDeg]).toEqual(
      [truth.northM, truth.eastM, (truth.headingDeg + 360) % 360, truth.altitudeM, truth.gimbalPitchDeg].map((value) =>
        expect.closeTo(value, 1),
      ),
    );
    expect([truth.northM > 1, truth.eastM > 1, headingDeg > 300, linkPercent]).toEqual([true, true, true, 100]);
    expect(gimbalDeg).toBeGreaterThan(-40);
    expect(gimbalDeg).toBeLessThan(-10);
    await order("emergency", 3000);
    expect([sim.state.flyingState, tab.alerts()]).toEqual(["landed", ["Emergency"]]);
    await order("take-off", 1000);
    expect(tab.alerts()).toEqual([]);
    sim.setFaults({ batteryPercent: 18 });
    await hold({}, 1200);
    expect(tab.alerts()).toContain("Low battery");
  });

  test.each(["anafi", "anafi-ai", "bebop2"])("%s tilts its camera, shoots and records", async (model) => {
    const { tab, hold, order, sim } = await parrot({ model });
    expect(tab.beat.offer).toMatchObject({ hasGimbal: true, hasCamera: true, isRecording: false });
    await hold({ gimbal: -1 }, 1000);
    await hold({}, 2000);
    expect(sim.state.gimbalPitchDeg).toBeGreaterThan(-25);
    expect(sim.state.gimbalPitchDeg).toBeLessThan(-10);
    expect(tab.beat.panel.readings.gimbalDeg).toBeCloseTo(sim.state.gimbalPitchDeg, 1);
    await order("photo", 4000);
    expect(tab.beat.notice.text).toBe("Photo saved on the drone.");
    await order("start-recording", 3000);
    expect([tab.beat.notice.text, tab.beat.offer.isRecording]).toEqual(["Recording.", true]);
    await order("stop-recording", 3000);
    expect([tab.beat.notice.text, tab.beat.offer.isRecording]).toEqual(["Video saved on the drone.", false]);
    const sent = tab.details.lines.filter(({ kind }) => kind === "sent").map(({ text }) => text);
    expect(sent.filter((text) => /photo\(|Picture|recording\(|Video/i.test(text))).toHaveLength(3);
  });

  test("a Bebop's photo counts only once it is saved, and not one that is refused or asked for meanwhile", async () => {
    const { tab, hold, order, sim } = await parrot({ model: "bebop2" });
    await order("photo");
    expect(tab.beat.notice).toBeUndefined();
    await order("photo");
    expect(tab.beat.notice.isProblem).toBe(true);
    await hold({}, 2000);
    expect(tab.beat.notice.isProblem).toBe(false);
    sim.setFaults({ nextCommand: "refuse" });
    await order("photo", 3000);
    expect(tab.beat.notice).toEqual({ isProblem: true, text: expect.stringContaining("PictureV2") });
  });

  test("behind a SkyController, the sticks go back to it when the tab has gone", async () => {
    const { tab, order, sim, clock } = await parrot({ model: "skycontroller" });
    expect(tab.alerts()).toEqual(["The controller has the sticks"]);
    await order("take-sticks");
    expect([sim.state.controller.pilotingSource, tab.alerts()]).toEqual(["Controller", []]);
    tab.close();
    await clock.advance(100);
    expect(sim.state.controller.pilotingSource).toBe("SkyController");
  });
});

describe("beside a script", () => {
  test("after a take-over the person flies, and the script does not", async () => {
    const { tab, hold, order, sim, clock, frames, flight, ended, sent, drone } = await parrot(
      { model: "anafi-ai" },
      async (drone) => {
        try {
          await drone(takeOff().then(move({ forwardM: 100 })));
        } finally {
          drone.piloting({ roll: 100 });
          void drone(Emergency());
          void drone(land());
          await drone.disconnect();
        }
      },
    );
    showInCockpit(drone, { kind: "supervisor", part: { snapshot: () => ({ name: "a", state: "b", states: ["b"] }) } });
    await hold({ gaz: 1 }, 5500);
    expect(JSON.stringify(tab.details.actions[1])).toContain("acknowledged, waiting for moveByEnd");
    expect(tab.details.exhibits).toMatchObject([{ state: "b" }]);
    await order("land");
    expect(tab.beat.notice.text).toBe("Not sent: the script is flying, so take over first.");
    await order("take-over", 5000);
    flight.crash(new Error("from a timer"));
    expect([sim.state.flyingState, frames]).toEqual(["hovering", []]);
    await hold({}, 100);
    await hold({ gaz: 1, gimbal: -1 }, 1500);
    expect([sim.state.altitudeM > 1.5, sim.state.gimbalPitchDeg < -5]).toEqual([true, true]);
    await order("photo", 3000);
    expect(tab.beat.notice.text).toBe("Photo saved on the drone.");
    await order("start-recording", 3000);
    expect(tab.beat.offer.isRecording).toBe(true);
    await order("stop-recording", 2000);
    expect(tab.beat.notice.text).toBe("Video saved on the drone.");
    expect(sent().filter((name) => /Emergency|Landing/.test(name))).toEqual([]);

    // The key is still held.
    flight.interrupt();
    expect([await clock.until(ended), sim.state.flyingState]).toEqual([{ kind: "interrupted" }, "landed"]);
  });

  test("a take-over gives a SkyController the sticks that the script had, and the keys can ask for them", async () => {
    const { tab, order, hold, sim, clock, flight, ended } = await parrot({ model: "skycontroller" }, (drone) =>
      drone(
        setPilotingSource("Controller")
          .then(takeOff())
          .then(move({ forwardM: 100 })),
      ),
    );
    await clock.advance(4500);
    await order("take-over", 500);
    expect(tab.alerts()).toEqual(["The controller has the sticks"]);
    await order("take-sticks");
    await hold({ gaz: 1 }, 1500);
    expect(sim.state.altitudeM).toBeGreaterThan(1.5);
    flight.interrupt();
    await clock.until(ended);
    expect([sim.state.flyingState, sim.state.controller.pilotingSource]).toEqual(["landed", "SkyController"]);
  });

  test("a take-over ends an abort action that is under way", async () => {
    const { order, hold, sim, said, clock } = await parrot({}, async (drone) => {
      await drone(takeOff().then(move({ upM: 6 })));
      throw new Error("a bug");
    });
    while (sim.state.flyingState !== "landing") await clock.advance(200);
    await order("take-over");
    await hold({ gaz: 1 }, 500);
    await hold({}, 6000);
    expect(sim.state.flyingState).toBe("hovering");
    expect(said.slice(1)).toEqual(["Abort action: landing.", expect.stringMatching(/^Taken over/)]);
  });

  test("a take-over while an abort action waits for the link leaves the drone to the person", async () => {
    const rig = await parrot({}, async (drone) => {
      await drone(takeOff());
      await new Promise((resolve) => drone.on("disconnected", resolve));
      throw new Error("a bug");
    });
    await rig.clock.advance(5000);
    rig.sim.setFaults({ outage: true });
    while (!rig.said.at(-1)?.includes("Waiting up to")) await rig.clock.advance(200);
    await rig.order("take-over");
    rig.sim.setFaults({ outage: false });
    await rig.hold({}, 8000);
    await rig.drone.disconnect();
    await rig.hold({ pitch: 1 }, 1000);
    expect([rig.sim.state.flyingState, rig.sim.state.speedMps > 0.5]).toEqual(["flying", true]);
    expect(rig.said.at(-1)).toMatch(/^Taken over/);
  });

  test("Esc needs no take-over, and a script that is left alone ends as under the runner", async () => {
    const cut = await parrot({}, (drone) => drone(takeOff()).catch(() => drone(takeOff())));
    await cut.clock.advance(2000);
    await cut.order("emergency", 4000);
    expect([cut.sent(), cut.sim.state.flyingState]).toEqual([["TakeOff", "Emergency"], "landed"]);
    const alone = await parrot({}, (drone) => drone(takeOff().then(land())));
    expect(await alone.clock.until(alone.ended)).toEqual({ kind: "completed" });
  });
});

async function logOf(path) {
  const clock = new VirtualClock();
  const tab = tabsOn(new Playback(await Recording.read(path), clock), clock)();
  const seek = async (positionMs) => {
    tab.send({ kind: "playback", positionMs, isPlaying: false });
    await clock.advance(400);
    return tab.beat.panel.readings;
  };
  return { tab, seek, clock };
}

describe("an AR.Drone", () => {
  test("clears an emergency, trims and takes off; its track is reckoned, also from its log", async () => {
    const { connect, clock, sim, sent, settled } = await virtualArDrone({ faults: { gpsLoss: true } });
    const record = newPath();
    const drone = await connect({ record });
    await settled(drone(ArEmergency()));
    const { tab, order, hold } = await cockpitOn(drone, clock);
    expect(tab.alerts()).toEqual(["Emergency"]);
    await order("take-off", 5000);
    expect([sim.state.flyingState, tab.alerts(), sent.some((at) => at.includes("FTRIM"))]).toEqual([
      "hovering",
      [],
      true,
    ]);
    await hold({ yaw: 0.5 }, 1000);
    await hold({ pitch: 0.5 }, 2000);
    await hold({}, 2000);
    const { northM, eastM } = sim.state;
    const near = { position: [expect.closeTo(northM, 0), expect.closeTo(eastM, 0)], isReckoned: true };
    expect(Math.min(northM, eastM)).toBeGreaterThan(1);
    expect(tab.beat.panel.readings).toMatchObject(near);
    await settled(drone.disconnect());
    expect(await (await logOf(record)).seek(1e9)).toMatchObject(near);
  });
});

describe("a Flix", () => {
  const thrustOf = ({ state }) => state.motors.reduce((sum, motor) => sum + motor) / 4;

  test("keeps its throttle while attended, descends when not, and is caught where it has got to", async () => {
    const { connect, clock, sim, settled } = await virtualFlix();
    const record = newPath();
    const flix = await connect({ record });
    const { tab, order, hold } = await cockpitOn(flix, clock);
    await hold({ gaz: 1 }, 500);
    await order("take-off", 2000);
    expect([sim.state.isArmed, tab.beat.offer.throttle]).toEqual([true, 0]);
    await hold({}, 100);
    await hold({ gaz: 1 }, 2150);
    await hold({}, 1500);
    const held = thrustOf(sim);
    expect([held > 0.5, held < 0.55, sim.state.altitudeM > 0]).toEqual([true, true, true]);
    await hold({ pitch: 0.3, roll: 0.3, yaw: 0.3 }, 600);
    const { pitchDeg, rollDeg, headingDeg } = tab.beat.panel.readings;
    expect([pitchDeg < -2, rollDeg > 2, headingDeg > 2 && headingDeg < 180]).toEqual([true, true, true]);
    tab.isAttentive = false;
    await hold({}, 500);
    tab.isAttentive = true;
    await clock.advance(500);
    expect([thrustOf(sim), tab.alerts()]).toEqual([expect.closeTo(held - 0.1, 1), ["Descending"]]);
    await order("hover", 1500);
    expect([Math.abs(thrustOf(sim) - (held - 0.1)) < 0.03, tab.alerts()]).toEqual([true, []]);
    tab.close();
    await clock.advance(5000);
    expect([sim.state.isArmed, sim.state.hasCrashed]).toEqual([false, false]);
    await settled(flix.disconnect());
    expect(await (await logOf(record)).seek(6000)).toMatchObject({ flyingState: "armed", mode: "STAB" });
  });

  test("a take-over holds the script's thrust past its Disarm, and a key cannot call off a lost Esc", async () => {
    const { connect, clock, sim, network, port } = await virtualFlix();
    const { order, hold } = await cockpitOn(await connect(), clock, async (flix) => {
      await flix.setMode("AUTO");
      flix.setAttitude({ attitude: {}, thrust: 0.52 }, "5s");
      await flix.wait("voltage", 0).catch(() => flix(Disarm()));
    });
    await clock.advance(2000);
    await order("take-over", 2000);
    expect([sim.state.isArmed, sim.state.mode, thrustOf(sim)]).toEqual([true, "STAB", expect.closeTo(0.52, 1)]);
    const lose = (_, __, to) => to === port;
    network.taps.add(lose);
    await order("emergency", 80);
    await hold({ gaz: 1 }, 100);
    network.taps.delete(lose);
    await clock.advance(300);
    expect(sim.state.isArmed).toBe(false);
  });
});

describe("a log", () => {
  test("plays, and goes back with its track, actions and messages", async () => {
    const { path } = await recordFlight(async (drone) => {
      for (const step of [takeOff(), move({ forwardM: 8 }), land()]) await drone(step);
    });
    const { tab, seek, clock } = await logOf(path);
    await clock.advance(1000);
    expect(tab.beat.playback).toMatchObject({ positionMs: expect.closeTo(1000, -2.5), isPlaying: true });
    expect(await seek(1e9)).toMatchObject({ flyingState: "landed", position: [expect.closeTo(8, 0), 0] });
    const statuses = () => tab.details.actions.map(({ status }) => status);
    const mentionsMove = () => tab.details.lines.some(({ text }) => text.includes("moveBy(dX: 8"));
    expect([statuses().length, tab.details.track.length > 10, mentionsMove()]).toEqual([3, true, true]);
    expect(await seek(2500)).toMatchObject({ flyingState: "takingoff" });
    expect([statuses(), tab.details.track.length, mentionsMove()]).toEqual([["running"], 1, false]);
  });

  test("of the first format opens, one that is cut off says so, and another file is refused", async () => {
    expect((await logOf(VERSION_1)).tab.beat.notice).toBeUndefined();
    const cut = fileOf(readFileSync(VERSION_1).subarray(0, -40));
    expect((await logOf(cut)).tab.beat.notice.text).toMatch(/cut off/);
    await expect(Recording.read(fileOf("hello"))).rejects.toMatchObject({ code: "invalid-argument" });
  });
});

test("too much tilt is an alert, readings that are no numbers are unknown, and a track is bounded", () => {
  const instruments = new Instruments(arDroneDialect);
  instruments.read("ardrone2.Attitude", { rollDeg: -70, pitchDeg: "NaN", yawDeg: -90 }, 0);
  expect(instruments.panel(0)).toMatchObject({
    readings: { pitchDeg: undefined, headingDeg: 270 },
    alerts: [{ level: "danger", title: "Too much tilt" }],
  });
  const track = new Track();
  for (let northM = 0; northM < 5000; northM++) track.add([northM, 0]);
  expect([track.points.length <= 600, track.points[0], track.points.at(-1)[0] > 4900]).toEqual([true, [0, 0], true]);
});

test("the server wants its token, its own origin and its own name", async () => {
  const source = new Playback(await Recording.read(VERSION_1));
  const server = await serveCockpit(source, { page: "<script>1</script>", warn() {} });
  const { host, port, origin, search, hostname } = new URL(server.link);
  const page = (query, headers = {}) =>
    new Promise((resolve) => get(`${origin}/${query}`, { headers }, (reply) => resolve(reply.resume().statusCode)));
  const socket = (query, headers) =>
    new Promise((resolve) => {
      const ws = new WebSocket(`ws://${host}/tab${query}`, { headers });
      ws.on("message", () => (resolve(101), ws.close())).on("error", ({ message }) =>
        resolve(Number(message.slice(-3))),
      );
    });
  try {
    expect([hostname, await page(search), await socket(search, { origin })]).toEqual(["127.0.0.1", 200, 101]);
    const rebound = { host: `rebound.test:${port}`, origin: `http://rebound.test:${port}` };
    const refusals = await Promise.all([
      ...["", "?token=", `${search}x`, `?token=${"a".repeat(32)}`].flatMap((query) => [
        page(query),
        socket(query, { origin }),
      ]),
      ...[rebound, { origin: "http://127.0.0.1:1" }, { origin: "null" }].flatMap((headers) => [
        page(search, headers),
        socket(search, headers),
      ]),
      socket(search, {}),
    ]);
    expect(new Set(refusals)).toEqual(new Set([403]));
    await expect(serveCockpit(source, { page: "", port: Number(port), warn() {} })).rejects.toThrow(/another program/);
  } finally {
    await server.close();
  }
});
