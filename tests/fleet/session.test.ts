import { describe, expect, test } from "@jest/globals";
import { Fleet, Session, SkyController } from "voltige/fleet";
import { land, move, takeOff } from "voltige/maneuvers";
import { TakeOff } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { connect } from "voltige/messages/drone_manager";
import { Camera, Gimbal, Manual, ReturnHome } from "voltige/peripherals";
import { servicesOf } from "../../src/drone/services.js";
import { chooseConnector } from "../../src/fleet/session/state.js";
import { historyOf, virtualWorld } from "./session-support.js";

async function oneDrone(worldOptions = {}, simOptions = {}) {
  const world = await virtualWorld(worldOptions);
  const a = await world.simulator(simOptions);
  a.show();
  return { ...world, a, device: world.session.drones.get(a.uid) };
}

describe("lists", () => {
  test("are live and filterable, and tell of a removal once", async () => {
    const { clock, session, simulator, a, device, until } = await oneDrone();
    const bebop = await simulator({ model: "bebop2", seed: 2 });
    const [all, connected, removed] = [[], [], []];
    session.drones.observe((devices) => all.push(devices.map(({ model }) => model).join()));
    session.drones.filter(({ link }) => link).observe((devices) => connected.push(devices.length));
    const waiting = session.drones.waitFor({ uid: bebop.uid });
    await clock.advance(0);
    bebop.show();
    const found = await until(waiting);
    expect(session.drones.get(bebop.uid, (uid) => removed.push(uid))).toBe(found);
    await until(device.connect());
    for (const step of [bebop.hide, bebop.show, bebop.hide]) {
      step();
      await clock.advance(0);
    }
    expect(removed).toEqual([bebop.uid]);
    expect([all[0], all[1], all.at(-1), connected]).toEqual(["ANAFI 4K", "ANAFI 4K,Bebop 2", "ANAFI 4K", [0, 1]]);
    await expect(found.connect()).rejects.toThrow(/has left the list/);
    expect([[...session.drones], session.remoteControls.all]).toEqual([[device], []]);

    await until(device.disconnect());
    a.hide();
    expect(device.state).toMatchObject({ isKnown: true, canConnect: false, canForget: true, connectors: [] });
    await expect(device.connect()).rejects.toThrow(/not in reach/);
    await expect(until(session.drones.waitFor())).rejects.toThrow(/a drone to come in reach after 10 s/);
    await until(device.forget());
    expect(session.drones.all).toEqual([]);
  });

  test("suspended observers hear the latest value once, and none hears anything after close", async () => {
    const { clock, session, open, a, device, until, warnings, failureOf } = await oneDrone();
    const other = await open();
    const [states, others, removals] = [historyOf(device), historyOf(other.drones.get(a.uid)), []];
    let calls = 0;
    session.drones.observe(() => calls++);
    session.drones.filter(({ link }) => !link).get(a.uid, () => removals.push("gone"));
    session.drones.filter(() => JSON.parse("")).observe(() => {});
    session.remoteControls.observe(() => JSON.parse(""));
    await clock.advance(0);
    expect(warnings).toEqual([expect.stringMatching(/filter .* threw/), expect.stringMatching(/listener .* threw/)]);
    session.suspend();
    await until(device.connect());
    expect([calls, states, removals]).toEqual([1, ["disconnected/none"], []]);
    session.resume();
    await clock.advance(100);
    expect([calls, states, removals]).toEqual([2, ["disconnected/none", "connected/user-requested"], ["gone"]]);

    const waiting = failureOf(session.drones.waitFor({ uid: "other" }));
    await session.close();
    expect((await waiting).code).toBe("cancelled");
    await until(other.drones.get(a.uid).disconnect());
    expect(calls).toBe(2);
    expect(others.map((state) => state.split("/")[0])).toEqual([
      "disconnected",
      "connecting",
      "connected",
      "disconnecting",
      "disconnected",
    ]);
    await expect(device.connect()).rejects.toThrow(/session is closed/);
  });
});

test("discovery and connections last from the first session to the last, through retain and restore", async () => {
  const { clock, session, open, finder, a, device, until } = await oneDrone();
  const drone = await until(device.connect());
  await (await open()).close();
  session.retain("app");
  await session.close();
  expect([finder.isRunning, drone.connected, session.drones.all]).toEqual([true, true, []]);
  const restored = Session.restore("app");
  expect([Session.restore("app"), restored.drones.get(a.uid).link]).toEqual([undefined, drone]);
  await until(restored.close());
  await a.sim.stop();
  await clock.advance(10);
  expect([finder.isRunning, drone.connected, clock.pendingTimers]).toEqual([false, false, 0]);
});

test("a connector is a remote control, or else USB, or else Wi-Fi, and never one of two", () => {
  const [rc1, rc2] = ["1", "2"].map((uid) => ({ kind: "controller", technology: "wifi", uid }));
  const [usb, wifi1, wifi2] = ["usb", "wifi", "wifi"].map((technology, i) => ({
    kind: "direct",
    technology,
    address: `h:${i}`,
  }));
  expect(chooseConnector("It", [wifi1, wifi2, usb, rc1])).toBe(rc1);
  expect(chooseConnector("It", [wifi1, wifi2, usb])).toBe(usb);
  expect(chooseConnector("It", [wifi1, rc1, rc2], { ...wifi1 })).toBe(wifi1);
  expect(() => chooseConnector("It", [usb, rc1, rc2])).toThrow(/by the controller "1" and by the controller "2"/);
  expect(() => chooseConnector("It", [wifi1, wifi2])).toThrow(/by h:1 and by h:2/);
  expect(() => chooseConnector("It", [wifi1], rc1)).toThrow(/not in reach by the connector/);
});

describe("connecting", () => {
  test("is shared, and disconnect or a signal cancels it", async () => {
    const { clock, a, device, until, failureOf } = await oneDrone();
    a.sim.setFaults({ loss: 1 });
    const tries = [device.connect(), device.connect()].map((attempt) => attempt.catch(({ code }) => code));
    await clock.advance(3000);
    expect(device.state).toMatchObject({ connection: "connecting", canDisconnect: true, canConnect: false });
    await until(device.disconnect());
    expect(await Promise.all(tries)).toEqual(["cancelled", "cancelled"]);
    const stop = new AbortController();
    clock.after(50, () => stop.abort());
    expect((await failureOf(device.connect({ signal: stop.signal }))).code).toBe("cancelled");
    a.sim.setFaults({ loss: 0 });
    await clock.advance(6000);
    expect(device.state).toMatchObject({ connection: "disconnected", cause: "user-requested", isKnown: false });
    const [one, two] = await until(Promise.all([device.connect(), device.connect()]));
    expect([two, device.link, await device.connect()]).toEqual([one, one, one]);
    expect((await Fleet.connect([device])).drones.get(0)).toBe(one);
  });

  test("says whether it stalled or was refused", async () => {
    const { clock, a, device, until, failureOf } = await oneDrone();
    const rival = await until(a.sim.connect());
    await failureOf(device.connect());
    expect(device.state).toMatchObject({ connection: "disconnected", cause: "refused", canConnect: true });
    await until(rival.disconnect());
    a.sim.setFaults({ loss: 1 });
    expect((await failureOf(device.connect({ timeout: "2s" }))).code).toBe("connect-failed");
    await clock.advance(0);
    expect(device.state).toMatchObject({ connection: "disconnected", cause: "failure" });
  });

  test("a lost link comes back by itself, even at another address, until it is disconnected", async () => {
    const { clock, a, device, until } = await oneDrone();
    const drone = await until(device.connect());
    const history = historyOf(device);
    a.sim.setFaults({ loss: 1 });
    await clock.advance(10_000);
    a.hide();
    await clock.advance(100);
    expect(device.link).toBeUndefined();
    a.show("elsewhere:1");
    await clock.advance(10_000);
    a.sim.setFaults({ loss: 0 });
    expect(await until(device.connect())).toBe(drone);
    expect(device.state.activeConnector.address).toBe("elsewhere:1");
    expect(history.slice(1)).toEqual([
      "connecting/connection-lost",
      "disconnected/connection-lost",
      "connecting/connection-lost",
      "connected/none",
    ]);

    a.sim.setFaults({ loss: 1 });
    await clock.advance(10_000);
    await until(drone.disconnect());
    a.sim.setFaults({ loss: 0 });
    await clock.advance(3000);
    expect(device.state).toMatchObject({ connection: "disconnected", cause: "user-requested" });
  });

  test("another drone at the same address is never taken for it", async () => {
    const { clock, session, simulator, a, device, until, failureOf } = await oneDrone();
    const b = await simulator({ seed: 2 });
    const { address } = device.state.connectors[0];
    await device.presets.set("manual.maxTiltDeg", 11);
    b.moveTo(address);
    expect((await failureOf(device.connect())).message).toContain(`is now "${b.uid}"`);
    a.moveTo(address);
    const drone = await until(device.connect());
    await a.sim.stop();
    b.moveTo(address);
    await clock.advance(10_000);
    expect([drone.connected, device.link, b.received]).toEqual([false, undefined, []]);
    // Nor does the search for it stand in the other's way.
    b.show(address);
    expect((await until(session.drones.get(b.uid).connect())).info.serial).toBe(b.uid);
    expect(device.state).toMatchObject({ connection: "disconnected", cause: "connection-lost" });
  });

  test("automatically takes one drone, a known one first, and leaves alone what was disconnected", async () => {
    const { clock, session, simulator, a, device, until } = await oneDrone();
    const b = await simulator({ seed: 2 });
    b.show();
    const known = session.drones.get(b.uid);
    await known.presets.set("manual.bankedTurn", true);
    const connected = () => session.drones.filter(({ link }) => link).all.map(({ uid }) => uid);
    await clock.advance(1000);
    expect(connected()).toEqual([]);
    session.autoConnection.start();
    await clock.advance(1000);
    expect(connected()).toEqual([b.uid]);
    a.sim.setFaults({ loss: 1 });
    await until(known.disconnect());
    await until(session.drones.filter(({ state }) => state.cause === "failure").waitFor({ timeout: "30s" }));
    a.sim.setFaults({ loss: 0 });
    await clock.advance(7000);
    expect(connected()).toEqual([a.uid]);
    session.autoConnection.stop();
    expect([session.autoConnection.isOn, device.link.connected]).toEqual([false, true]);
  });
});

describe("presets", () => {
  test("set while the drone is away are in force when it is connected, and sent only where they differ", async () => {
    const { a, device, until, warnings } = await oneDrone();
    const presets = {
      "manual.maxTiltDeg": 12.3,
      "returnHome.minAltitudeM": 45,
      "gimbal.maxSpeedDegPerS": { pitch: 20 },
      "camera.photo": { mode: "burst" },
      "camera.mode": "photo",
      "camera.recording": { framerate: "fps_25" },
    };
    for (const [name, value] of Object.entries(presets)) expect(await device.presets.set(name, value)).toBe("stored");
    const drone = await until(device.connect());
    expect(Manual.of(drone).maxTiltDeg.value).toBeCloseTo(12.3);
    expect(ReturnHome.of(drone).minAltitudeM.value).toBe(45);
    expect(Gimbal.of(drone).maxSpeedDegPerS.value.pitch).toBe(20);
    // The camera starts in recording mode.
    const toCamera = a.received.filter((name) => name.endsWith("_mode"));
    expect(toCamera).toEqual(["set_photo_mode", "set_camera_mode", "set_recording_mode"]);
    expect([warnings, device.presets.values]).toEqual([[], presets]);

    await until(device.disconnect());
    a.received.length = 0;
    await until(device.connect());
    expect(a.received).toEqual(["CurrentDateTime", "AllStates", "AllSettings"]);
  });

  test("are checked by what the drone last allowed, and one that fails is named", async () => {
    const { device, until, warnings, failureOf } = await oneDrone({}, { model: "bebop2" });
    await expect(device.presets.set("manual.maxTilt", 9)).rejects.toThrow(/Did you mean "manual.maxTiltDeg"/);
    await expect(device.presets.set("manual.maxTiltDeg", "9")).rejects.toThrow(/must be a number/);
    await device.presets.set("manual.maxTiltDeg", 99);
    await device.presets.set("camera.hdr", true);
    await device.presets.set("manual.maxVerticalSpeedMps", 1.5);
    const drone = await until(device.connect());
    const failures = () => [...device.presets.failures].map(([name, { code }]) => `${name} ${code}`);
    expect(failures()).toEqual(["manual.maxTiltDeg invalid-argument", "camera.hdr unsupported"]);
    expect([warnings.length, Manual.of(drone).maxVerticalSpeedMps.value]).toEqual([2, 1.5]);

    expect(await until(device.presets.set("manual.maxTiltDeg", 9))).toBe("confirmed");
    await failureOf(device.presets.set("manual.maxTiltDeg", 98));
    await device.presets.delete("camera.hdr");
    expect([failures(), device.presets.values["manual.maxTiltDeg"]]).toEqual([[], 9]);
    await until(device.disconnect());
    await expect(device.presets.set("manual.maxTiltDeg", 97)).rejects.toThrow(/from 5 to 40/);
  });

  test.each([false, true])("follow confirmed changes, with offlineSettings %s", async (keepsEverySetting) => {
    const { clock, a, device, until, failureOf } = await oneDrone({ keepsEverySetting });
    await device.presets.set("manual.maxTiltDeg", 10);
    const manual = Manual.of(await until(device.connect()));
    await until(manual.maxTiltDeg.set(15));
    await until(manual.maxVerticalSpeedMps.set(1.5));
    a.sim.setFaults({ loss: 1 });
    await failureOf(manual.maxTiltDeg.set(30));
    await clock.advance(0);
    const more = keepsEverySetting ? { "manual.maxVerticalSpeedMps": 1.5 } : {};
    expect(device.presets.values).toEqual({ "manual.maxTiltDeg": 15, ...more });
  });

  test("after a gap in mid-flight, only those that were changed meanwhile are sent", async () => {
    const { clock, a, device, until } = await oneDrone();
    await device.presets.set("manual.maxTiltDeg", 10);
    const drone = await until(device.connect());
    await until(drone(takeOff().then(MaxTilt(25))));
    a.sim.setFaults({ loss: 1 });
    await clock.advance(10_000);
    expect(await until(device.presets.set("manual.maxVerticalSpeedMps", 2.5))).toBe("stored");
    a.sim.setFaults({ loss: 0 });
    await until(device.connect());
    expect([Manual.of(drone).maxTiltDeg.value, Manual.of(drone).maxVerticalSpeedMps.value]).toEqual([25, 2.5]);
  });

  test.each(["anafi", "anafi-ai"])("captured from the camera of an %s are taken back by it", async (model) => {
    const { clock, device, until, warnings } = await oneDrone({ keepsEverySetting: true }, { model });
    let drone = await until(device.connect());
    const settingOf = (camera) => camera.config ?? camera.whiteBalance;
    const [wanted, other] = ["cloudy", "sunny"].map((mode) =>
      model === "anafi" ? { mode } : { white_balance_mode: mode },
    );
    await until(settingOf(Camera.of(drone)).set(wanted));
    await clock.advance(0);
    const [[name, captured]] = Object.entries(device.presets.values);
    await until(settingOf(Camera.of(drone)).set(other));
    await until(device.disconnect());
    await device.presets.set(name, captured);
    drone = await until(device.connect());
    expect([warnings, settingOf(Camera.of(drone)).value]).toEqual([[], expect.objectContaining(wanted)]);
  });
});

describe("through a remote control", () => {
  async function throughController(worldOptions = {}) {
    const world = await virtualWorld(worldOptions);
    const { session, until } = world;
    const { sim, uid, show } = await world.simulator({ model: "skycontroller" });
    show("192.168.53.1:44444");
    const remote = session.remoteControls.get(uid);
    const link = await until(remote.connect());
    const [first, second] = sim.state.controller.drones;
    const a = await until(session.drones.filter(({ link }) => link).waitFor({ uid: first.serial }));
    const findB = () => until(SkyController.of(link).findDrones()).then(() => session.drones.get(second.serial));
    return { ...world, sim, remote, link, a, findB, password: second.password };
  }

  test("its drone is connected with it, flies, and cannot be disconnected alone", async () => {
    const { clock, sim, remote, a, until, failureOf, warnings, session } = await throughController();
    expect(remote.state.activeConnector.technology).toBe("usb");
    const connector = { kind: "controller", technology: "wifi", uid: remote.uid };
    expect(a.state).toMatchObject({ connectors: [connector], activeConnector: connector, canDisconnect: false });
    expect([a.model, a.firmware, (await failureOf(a.disconnect())).code]).toEqual(["ANAFI 4K", "1.8.2", "unsupported"]);
    await until(
      a.link(
        takeOff()
          .then(move({ forwardM: 3 }))
          .then(land()),
      ),
    );
    expect(sim.state).toMatchObject({ flyingState: "landed", northM: expect.closeTo(3, 0) });

    await until(remote.presets.set("controller.pilotingSource", "Controller"));
    await until(remote.disconnect());
    expect(a.state).toMatchObject({ connection: "disconnected", cause: "user-requested", connectors: [] });
    expect(SkyController.of(await until(remote.connect())).pilotingSource.value).toBe("Controller");
    await clock.advance(1000);
    expect([a.state.connection, warnings]).toEqual(["connected", []]);
    await until(session.close());
    await sim.stop();
    await clock.advance(10);
    expect(clock.pendingTimers).toBe(0);
  });

  test("the sticks go back when the drone's link is disconnected, and taking them makes no preset", async () => {
    const { sim, remote, link, a, until } = await throughController({ keepsEverySetting: true });
    await until(SkyController.of(a.link).setPilotingSource("Controller"));
    await until(a.link.disconnect());
    expect(sim.state.controller.pilotingSource).toBe("SkyController");
    await until(SkyController.of(link).setPilotingSource("Controller"));
    await until(remote.disconnect());
    expect(remote.presets.values).toEqual({});
  });

  test("a move is stopped when the controller is disconnected under it", async () => {
    const { clock, sim, link, a, until } = await throughController();
    await until(a.link(takeOff()));
    const moving = a.link(move({ forwardM: 100 }));
    await clock.advance(2000);
    await until(link.disconnect());
    await clock.advance(3000);
    expect([moving.status, sim.state.speedMps < 0.2]).toEqual(["cancelled", true]);
  });

  test("a wrong password is the cause, and keeps the connector for another try", async () => {
    const { clock, findB, password, until, failureOf, store } = await throughController();
    const b = await findB();
    expect((await failureOf(b.connect({ password: "wrong" }))).message).toMatch(/Wrong password/);
    await clock.advance(0);
    expect(b.state).toMatchObject({ connection: "disconnected", cause: "bad-password", canConnect: true });
    expect((await until(b.connect({ password }))).info.drone.serial).toBe(b.uid);
    expect([b.state.isKnown, JSON.stringify([...store.devices]).includes(password)]).toEqual([true, false]);
  });

  test("the link of one drone never reaches the next, and works again when its own is back", async () => {
    const { clock, sim, link, a, findB, password, until, failureOf } = await throughController();
    const [b, droneA] = [await findB(), a.link];
    await until(a.presets.set("manual.maxTiltDeg", 11));
    // Behind the session's back, as the controller's own buttons can.
    await until(link(connect(b.uid, password)));
    expect([a.link, droneA.connected]).toEqual([undefined, false]);
    await clock.advance(3000);
    expect((await failureOf(droneA(TakeOff()))).code).toBe("disconnected");
    await clock.advance(3000);
    expect([sim.state.flyingState, b.link.info.drone.serial]).toEqual(["landed", b.uid]);
    expect(Manual.of(b.link).maxTiltDeg.value).not.toBe(11);
    expect(() => servicesOf(droneA, "Media")).toThrow(/Media cannot be reached/);
    expect(servicesOf(b.link, "Media").ports).toEqual(servicesOf(link, "Media").ports);
    expect(a.state).toMatchObject({ connection: "disconnected", cause: "connection-lost", canConnect: true });
    expect(await until(a.connect())).toBe(droneA);
    expect([droneA.info.drone.serial, b.link]).toEqual([a.uid, undefined]);
  });

  test("a drone that may be flying is not let go of, and one on the ground can be forgotten", async () => {
    const { clock, session, link, a, findB, password, until, failureOf } = await throughController();
    const b = await findB();
    const rising = a.link(takeOff());
    const leavings = [a.forget(), b.connect({ password }), SkyController.of(link).connect(b.uid, { password })];
    expect((await failureOf(Promise.any(leavings))).errors).toMatchObject(Array(3).fill({ code: "refused" }));
    await until(rising.then(() => a.link(land())));
    await until(a.forget());
    await clock.advance(5000);
    expect(SkyController.of(link).pairedDrones.map(({ serial }) => serial)).not.toContain(a.uid);
    expect(session.drones.filter(({ state }) => state.canForget || state.connection !== "disconnected").all).toEqual(
      [],
    );
  });

  test("a drone that the controller loses comes back with it, and is never dropped from the list meanwhile", async () => {
    const { clock, sim, session, a, findB } = await throughController();
    const [drone, b, removed] = [a.link, await findB(), []];
    const history = historyOf(a);
    for (const { uid } of [a, b]) session.drones.get(uid, () => removed.push(uid));
    sim.setFaults({ outage: true });
    await clock.advance(10_000);
    expect(history.at(-1)).toBe("disconnected/connection-lost");
    sim.setFaults({ outage: false });
    await clock.advance(10_000);
    expect([history.at(-1), a.link, removed]).toEqual(["connected/none", drone, []]);
  });

  test("a connection that is cancelled stays so, though the controller goes on", async () => {
    const { clock, findB, password, until } = await throughController();
    const b = await findB();
    const connecting = b.connect({ password }).catch(({ code }) => code);
    await clock.advance(20);
    await until(b.disconnect());
    await clock.advance(5000);
    expect([await connecting, b.state.connection, b.state.cause]).toEqual([
      "cancelled",
      "disconnected",
      "user-requested",
    ]);
  });

  test("automatic connection takes the controller, and not a drone that is in reach too", async () => {
    const { clock, session, simulator } = await oneDrone();
    (await simulator({ model: "skycontroller", seed: 5 })).show();
    session.autoConnection.start();
    await clock.advance(3000);
    const kinds = session.drones.all.map(({ state }) => state.activeConnector?.kind);
    expect([session.remoteControls.all[0].state.connection, kinds]).toEqual(["connected", [undefined, "controller"]]);
  });
});
