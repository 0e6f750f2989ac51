import { describe, expect, test } from "@jest/globals";
import { positionOf } from "voltige/maneuvers";
import { AltitudeChanged, FlyingStateChanged, PositionChanged } from "voltige/messages/ardrone3/PilotingState";
import { alert } from "voltige/messages/battery";
import { camera_mode } from "voltige/messages/camera";
import { Command, Event } from "voltige/messages/camera2";
import { BatteryStateChanged } from "voltige/messages/common/CommonState";
import { Event as Connectivity } from "voltige/messages/connectivity";
import { Event as Manager } from "voltige/messages/devicemanager";
import { authorized_channel, scanned_item } from "voltige/messages/wifi";
import { flying, hovering } from "../support/flights.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

const battery = (percent) => BatteryStateChanged({ percent });

describe("getState", () => {
  test("is undefined before the first event, then the latest", async () => {
    const fake = await ScriptedDrone.connect();
    expect(fake.drone.getState(BatteryStateChanged)).toBeUndefined();
    await fake.emit(battery(80), battery(79));
    expect(fake.drone.getState(BatteryStateChanged)).toEqual({ percent: 79 });
    expect(() => fake.drone.getState(BatteryStateChanged())).toThrow("without calling it");
    expect(() => fake.drone.getState(BatteryStateChanged, 0)).toThrow("no key");
  });

  test("gives a list as an array, through First, Remove and Empty", async () => {
    const item = (channel, ...list_flags) => authorized_channel({ channel, list_flags });
    const fake = await ScriptedDrone.connect([item(9, "First", "Last"), item(1, "First"), item(6), item(11, "Last")]);
    const channels = () => fake.drone.getState(authorized_channel).map(({ channel }) => channel);
    expect(channels()).toEqual([1, 6, 11]);
    await fake.emit(item(6, "Remove"));
    expect(channels()).toEqual([1, 11]);
    await fake.emit(item(1, "Empty"));
    expect(channels()).toEqual([]);
  });

  test("gives keyed events as a map that later events leave alone, or one by its key", async () => {
    const fake = await ScriptedDrone.connect([camera_mode({ cam_id: 0, mode: "photo" }), camera_mode({ cam_id: 1 })]);
    const modes = fake.drone.getState(camera_mode);
    await fake.emit(camera_mode({ cam_id: 0, mode: "recording" }));
    expect([...modes.keys()]).toEqual([0, 1]);
    expect(modes.get(0).mode).toBe("photo");
    expect(fake.drone.getState(camera_mode, 0).mode).toBe("recording");
    expect(fake.drone.getState(camera_mode, 2)).toBeUndefined();
  });

  test("an item's removal does not satisfy a wait for that item", async () => {
    const fake = await ScriptedDrone.connect();
    fake.sendAfter(
      10,
      alert({ alert: "too_hot", list_flags: ["Remove"] }),
      alert({ alert: "too_hot", list_flags: ["Empty"] }),
    );
    expect(await fake.codeOf(alert({ alert: "too_hot" }).timeout(100))).toBe("timeout");
  });

  test.each([
    ["many items", 5000, 1, 4096],
    ["large items", 200, 10_000, 104],
  ])("an endless list of %s is cut off, with one warning", async (_, count, size, kept) => {
    const fake = await ScriptedDrone.connect();
    for (let index = 0; index < count; index++) fake.send(scanned_item({ ssid: String(index).padStart(size, "x") }));
    await fake.emit(hovering);
    expect(fake.drone.getState(scanned_item).size).toBe(kept);
    expect(fake.warnings).toEqual([expect.stringMatching(/wifi.scanned_item has outgrown 4096 items/)]);
    expect(fake.drone.getState(FlyingStateChanged)).toEqual({ state: "hovering" });
  });

  test("the marker for no fix stays in the raw event, and is no position", async () => {
    const fake = await ScriptedDrone.connect([
      PositionChanged({ latitude: 500, longitude: 500, altitude: 500 }),
      AltitudeChanged({ altitude: 3 }),
    ]);
    expect(fake.drone.getState(PositionChanged).latitude).toBe(500);
    expect(positionOf(fake.drone)).toBeUndefined();
    await fake.emit(PositionChanged({ latitude: 48, longitude: 2, altitude: 120 }));
    expect(positionOf(fake.drone)).toEqual({ latitude: 48, longitude: 2, altitudeM: 3 });
  });
});

describe("protobuf state", () => {
  const camera = (camera_id, news) => Event.State({ camera_id, ...news });

  test("partial events merge, for each camera and each radio apart", async () => {
    const fake = await ScriptedDrone.connect([
      camera(0n, { active: true, config: { camera_mode: "photo", image_contrast: 0.5 } }),
      camera(1n, { active: true }),
      camera(0n, { config: { image_contrast: 0 } }),
      camera(1n, { active: false }),
      Connectivity.State({ radio_id: 1 }),
      Connectivity.State({ radio_id: 2 }),
    ]);
    expect(fake.drone.getState(Event.State, 0)).toEqual({
      camera_id: 0n,
      active: true,
      config: { camera_mode: "photo", image_contrast: 0 },
    });
    expect(fake.drone.getState(Event.State, 1n)).toEqual({ camera_id: 1n, active: false });
    expect([...fake.drone.getState(Connectivity.State).keys()]).toEqual([1, 2]);
  });

  test("a member of a oneof displaces the others", async () => {
    const fake = await ScriptedDrone.connect([Manager.State({ idle: {} }), Manager.State({ searching: {} })]);
    expect(Object.keys(fake.drone.getState(Manager.State))).toEqual(["searching"]);
  });

  test("a wait needs an event about its fields", async () => {
    const fake = await ScriptedDrone.connect([camera(0n, { active: true })]);
    fake.sendAfter(10, camera(0n, { config: {} }));
    expect(await fake.codeOf(Event.State({ active: true }).policy("check"))).toBe("succeeded");
    expect(await fake.codeOf(Event.State({ active: true }).policy("wait").timeout(100))).toBe("timeout");
  });

  test.each([
    ["succeeded", camera(0n, { config: { camera_mode: "photo" } })],
    ["refused", camera(0n, { config: { camera_mode: "recording" } })],
    ["timeout", camera(0n, { active: true })],
    ["timeout", camera(0n, { config: { image_sharpness: 1 } })],
    ["timeout", camera(1n, { config: { camera_mode: "photo", image_contrast: 1 } })],
  ])("on_success and on_failure: Configure has %s after %s", async (code, answer) => {
    const fake = await ScriptedDrone.connect([camera(0n, { config: { camera_mode: "recording", image_contrast: 1 } })]);
    fake.answer(Command.Configure, 10, answer);
    expect(await fake.codeOf(Command.Configure({ config: { camera_mode: "photo", image_contrast: 1 } }))).toBe(code);
  });
});

describe("listeners", () => {
  test("three events make three calls, and a pattern picks among them", async () => {
    const fake = await ScriptedDrone.connect();
    const [everything, low] = [[], []];
    fake.drone.on(BatteryStateChanged, ({ percent }) => everything.push(percent));
    fake.drone.on(
      battery((percent) => percent < 20),
      ({ percent }) => low.push(percent),
    );
    await fake.emit(battery(21), battery(21), battery(19));
    expect([everything, low]).toEqual([[21, 21, 19], [19]]);
  });

  test("subscribe, stop, subscribe, stop, stop leaves none, and stops no other", async () => {
    const fake = await ScriptedDrone.connect();
    let calls = 0;
    const listener = () => calls++;
    fake.drone.on(BatteryStateChanged, listener)();
    const stop = fake.drone.on(BatteryStateChanged, listener);
    const stopOther = fake.drone.on(BatteryStateChanged, listener);
    stop();
    stop();
    await fake.emit(battery(1));
    stopOther();
    expect([calls, fake.engine.listeners.count]).toEqual([1, 0]);
  });

  test("one that throws or rejects is a warning, and the next is still called", async () => {
    const fake = await ScriptedDrone.connect();
    let calls = 0;
    fake.drone.on(BatteryStateChanged, (args) => (args.percent = 100));
    fake.drone.on(BatteryStateChanged, () => Promise.reject(new Error("later")));
    fake.drone.on(BatteryStateChanged, () => calls++);
    await fake.emit(battery(1));
    expect([calls, fake.drone.getState(BatteryStateChanged).percent]).toEqual([1, 1]);
    expect(fake.warnings).toEqual([expect.stringMatching(/read only/), expect.stringMatching(/later/)]);
    expect(() => fake.drone.on("disconected", () => {})).toThrow('Did you mean "disconnected"?');
  });
});

describe("events()", () => {
  test("a reader that keeps up gets every event of a burst, and leaving the loop unsubscribes", async () => {
    const fake = await ScriptedDrone.connect();
    fake.sendAfter(10, battery(3), battery(2), battery(1));
    const read = async (seen = []) => {
      for await (const { percent } of fake.drone.events(BatteryStateChanged)) if (seen.push(percent) === 3) break;
      return seen;
    };
    expect(await fake.clock.until(read())).toEqual([3, 2, 1]);
    expect(fake.engine.listeners.count).toBe(0);
  });

  test("a slow reader gets the latest, the rest are counted, and disconnecting ends it", async () => {
    const fake = await ScriptedDrone.connect();
    const events = fake.drone.events(BatteryStateChanged, { keep: 2 });
    await fake.emit(battery(5), battery(4), flying("landed"), battery(3), battery(2));
    await fake.drone.disconnect();
    const seen = [];
    for await (const { percent } of events) seen.push(percent);
    expect([seen, events.dropped]).toEqual([[3, 2], 2]);
  });

  test("it throws when the link is lost for good", async () => {
    const fake = await ScriptedDrone.connect([], { options: { reconnect: false } });
    fake.isSilent = true;
    await expect(fake.clock.until(fake.drone.events(BatteryStateChanged).next())).rejects.toMatchObject({
      code: "disconnected",
    });
  });
});
