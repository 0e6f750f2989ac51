import { createSocket } from "node:dgram";
import { once } from "node:events";
import { createServer } from "node:net";
import { afterEach, describe, expect, test } from "@jest/globals";
import { Drone } from "voltige";
import { takeOff } from "voltige/maneuvers";
import { moveBy, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { Event as Camera } from "voltige/messages/camera2";
import { connection_state } from "voltige/messages/drone_manager";
import { ProductVersionChanged } from "voltige/messages/skyctrl/SettingsState";
import { Simulator } from "voltige/sim";
import { formatLocalTime } from "../../src/drone/loading.js";
import { hovering, virtualFlight } from "../support/flights.js";
import { bytesOf } from "../support/messages.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

const cleanUps = [];
afterEach(() => Promise.all(cleanUps.splice(0).map((cleanUp) => cleanUp())));

async function listen(onSocket) {
  const server = createServer((socket) => onSocket(socket.on("error", () => {}).resume()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  cleanUps.push(() => server.close());
  return server.address().port;
}

const replying = (reply) => listen((socket) => socket.once("data", () => socket.write(JSON.stringify(reply))));

describe("over real sockets", () => {
  test("a peer that accepts TCP and stays silent", async () => {
    const port = await listen(() => {});
    await expect(Drone.connect(`127.0.0.1:${port}`, { timeout: 200 })).rejects.toMatchObject({
      code: "connect-failed",
      message: expect.stringMatching(new RegExp(`127.0.0.1:${port}.*200 ms.*handshake`)),
    });
  });

  test("a handshake, and no UDP after it", async () => {
    const deaf = createSocket("udp4");
    await once(deaf.bind(0, "127.0.0.1"), "listening");
    cleanUps.push(() => deaf.close());
    const heard = once(deaf, "message");
    const port = await replying({
      status: 0,
      c2d_port: deaf.address().port,
      discovery_port: await listen((socket) => socket.end()),
    });
    const error = await Drone.connect(`127.0.0.1:${port}`, { timeout: 1000 }).catch((thrown) => thrown);
    const [, sender] = await heard;
    expect(error.code).toBe("connect-failed");
    expect(error.message).toMatch(new RegExp(`local UDP port ${sender.port}.*firewall`));
  });

  test("a refusal", async () => {
    const port = await replying({ status: -1, c2d_port: 0 });
    await expect(Drone.connect(`127.0.0.1:${port}`)).rejects.toThrow(/another controller may be connected/i);
  });

  test("a signal", async () => {
    const controller = new AbortController();
    const port = await listen(() => controller.abort());
    await expect(Drone.connect(`127.0.0.1:${port}`, { signal: controller.signal })).rejects.toMatchObject({
      code: "cancelled",
    });
  });

  test("two drones in one process leave each other alone", async () => {
    await using first = await Simulator.start({ speed: 20 });
    await using second = await Simulator.start({ speed: 20, seed: 2, model: "bebop2" });
    await using one = await Drone.connect(first.address);
    await using other = await Drone.connect(second.address);
    await one(takeOff());
    await other(MaxTilt(10));
    expect([first.state.flyingState, second.state.flyingState]).toEqual(["hovering", "landed"]);
    expect(one.info).toMatchObject({ model: "ANAFI 4K", protocolVersion: 3, isController: false });
    expect(other.info).toMatchObject({ model: "Bebop 2", protocolVersion: 1, firmware: expect.stringMatching(/^\d/) });
    expect(other.stats).toMatchObject({ roundTripMs: expect.any(Number), malformedMessages: 0 });
  });

  test("a listener that throws, and an event loop blocked for 2 s, leave the link working", async () => {
    await using sim = await Simulator.start();
    const warnings = [];
    await using drone = await Drone.connect(sim.address, { logger: { warn: (text) => warnings.push(text) } });
    drone.on("message", () => {
      throw new Error("a bug");
    });
    await drone(MaxTilt(10));
    const pending = drone(MaxTilt(11).timeout("1s"));
    await Promise.resolve();
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 2000);
    // Its deadline has passed, but what was on its way by then is read first.
    await pending;
    expect(await drone(MaxTilt(12))).toMatchObject({ current: 12 });
    expect(drone.stats.reconnections).toBe(0);
    expect(warnings[0]).toMatch(/listener for message threw.*a bug/);
  });

  test.each([
    [[], /address/],
    [["127.0.0.1:1", { timeOut: 1 }], /Did you mean "timeout"/],
    [["127.0.0.1:1", { catalogs: [{}] }], /catalogs must be/],
    [["127.0.0.1:1", { reconnect: "no" }], /true or false/],
  ])("connect(%j) is a mistake", async (args, message) => {
    await expect(Drone.connect(...args)).rejects.toMatchObject({
      code: "invalid-argument",
      message: expect.stringMatching(message),
    });
  });
});

describe("the steps after the handshake", () => {
  const [STATES, SETTINGS] = ["common.Common.AllStates", "common.Settings.AllSettings"];
  const relayed = connection_state({ state: "connected", serial: "PI04", model: 0x0914, name: "Mine" });

  test.each([undefined, 0x0914, 0x090c, 0x091e])(
    "model %p is asked for its states and settings, and no more",
    async (modelId) => {
      const fake = await ScriptedDrone.connect([], { peer: { modelId } });
      expect(fake.history).toEqual([STATES, SETTINGS]);
      expect(fake.drone.info.modelId).toBe(modelId);
    },
  );

  test("a drone that is not on loopback is told the time first", async () => {
    const fake = await ScriptedDrone.connect([], { address: "drone.test:44444" });
    expect(fake.history).toEqual(["common.Common.CurrentDateTime", STATES, SETTINGS]);
    const text = formatLocalTime(new Date(1706712300_000));
    const iso = text.replace(/^(\d{4})(\d\d)(\d\d)T(\d\d)(\d\d)(\d\d)([+-]\d\d)(\d\d)$/, "$1-$2-$3T$4:$5:$6$7:$8");
    expect(Date.parse(iso)).toBe(1706712300_000);
  });

  test("an ANAFI Ai's optional replies get 500 ms in all, and a late one still counts", async () => {
    const fake = await ScriptedDrone.connect([], { peer: { modelId: 0x091a } });
    expect(fake.clock.now()).toBeLessThan(550);
    expect(fake.history).toEqual(expect.arrayContaining(["network.Command.GetState", "camera2.Command.ListCameras"]));
    await fake.emit(Camera.CameraList({ cameras: { 3: "main" } }));
    expect(fake.received.at(-1)).toMatchObject({ name: "camera2.Command.GetState", args: { camera_id: 3n } });
    await fake.clock.advance(11_000);
    expect(fake.warnings).toEqual([]);
  });

  test.each([
    ["announced", 0x0918, ["skyctrl", "common"], "SkyController 3"],
    ["unannounced", undefined, ["skyctrl"], undefined],
  ])("an %s SkyController is found to be one", async (_, modelId, answers, model) => {
    const state = [ProductVersionChanged({ software: "1.8.1" }), ...(modelId ? [relayed] : [])];
    const fake = await ScriptedDrone.connect(state, { peer: { modelId }, answers });
    expect(fake.drone.info).toMatchObject({ model, isController: true, firmware: "1.8.1" });
    expect(fake.drone.info.drone?.model).toBe(modelId && "ANAFI 4K");
    if (modelId)
      expect(fake.history).toEqual(["skyctrl.Common.AllStates", "skyctrl.Settings.AllSettings", STATES, SETTINGS]);
  });

  test("a SkyController's drone comes and goes", async () => {
    const fake = await ScriptedDrone.connect([], { peer: { modelId: 0x0918 }, answers: ["skyctrl", "common"] });
    expect(await fake.codeOf(TakeOff().noExpect())).toBe("disconnected");
    fake.state = [hovering];
    await fake.emit(relayed);
    expect(fake.drone.getState(FlyingStateChanged)).toEqual({ state: "hovering" });

    fake.sendAfter(100, connection_state({ state: "searching" }));
    const holding = fake.drone(hovering.holdFor("1s")).wait();
    expect(await fake.codeOf(moveBy(1, 0, 0, 0))).toBe("disconnected");
    expect([(await holding).error.code, await fake.codeOf(MaxTilt(9).noExpect())]).toEqual([
      "disconnected",
      "disconnected",
    ]);
    expect(fake.drone.getState(FlyingStateChanged)).toBeUndefined();
    expect(fake.drone.getState(connection_state)).toMatchObject({ state: "searching" });
    expect(fake.sent).toEqual(["moveBy"]);
  });

  test("a drone that never ends its states", async () => {
    await expect(ScriptedDrone.connect([], { answers: [], peer: { modelId: 0x0914 } })).rejects.toThrow(
      /AllStates.*10 s passed/,
    );
  });

  test("a drone that is already hovering gets no flight command", async () => {
    const { drone, run, connect, observed } = await virtualFlight();
    await run(takeOff());
    await drone.disconnect();
    observed.length = 0;
    expect((await connect()).getState(FlyingStateChanged)).toEqual({ state: "hovering" });
    expect(observed.flatMap(({ command }) => command?.name ?? [])).toEqual([
      "common.Common.CurrentDateTime",
      STATES,
      SETTINGS,
    ]);
  });
});

test("what cannot be decoded is counted and shown as bytes, and the next event is delivered", async () => {
  const fake = await ScriptedDrone.connect();
  const heard = [];
  fake.drone.on("message", (message) => heard.push(message));
  const [unknown, cut, newer] = ["fe000100", "01040100 02", "01040100 63000000"].map(bytesOf);
  await fake.emit(unknown, cut, newer, hovering);
  expect(heard).toEqual([
    { bytes: unknown },
    { bytes: cut },
    { name: FlyingStateChanged.name, args: { state: 99 }, bytes: newer },
    { name: FlyingStateChanged.name, args: { state: "hovering" }, bytes: bytesOf("01040100 02000000") },
  ]);
  expect(fake.drone.stats).toMatchObject({ unknownMessages: 1, malformedMessages: 1 });
});

test("a logger hears every message in both directions", async () => {
  const lines = [];
  const fake = await ScriptedDrone.connect([hovering], { options: { logger: { debug: (text) => lines.push(text) } } });
  await fake.outcomeOf(MaxTilt(10).noExpect());
  expect(lines).toEqual(
    expect.arrayContaining([
      "→ MaxTilt(current: 10)",
      expect.stringMatching(/^← .*FlyingStateChanged\(state: "hovering"\)/),
    ]),
  );
});
