import { expect, test } from "@jest/globals";
import { Fleet, SkyController } from "voltige/fleet";
import { land, move, takeOff, takePhoto } from "voltige/maneuvers";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";
import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { connect, connection_state } from "voltige/messages/drone_manager";
import { Camera, Camera1, Camera2, Gimbal, Manual, Missions } from "voltige/peripherals";
import flyThroughController from "../../scripts/fly-through-controller.js";
import { runAbortAction, takeControl } from "../../src/runner/abort.js";
import { hovering, virtualFlight } from "../support/flights.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

async function throughController(options = {}) {
  const flight = await virtualFlight({ model: "skycontroller", ...options });
  const [first, second] = flight.sim.state.controller.drones;
  const controller = SkyController.of(flight.drone);
  const changes = [];
  controller.onDroneChange((drone) => changes.push(drone?.serial));
  const until = (action) => flight.clock.until(action);
  const errorOf = async (action) => (await until(action.wait())).error;
  const switchDrones = () => until(controller.connect(second.serial, { password: second.password }));
  return { ...flight, controller, first, second, changes, until, errorOf, switchDrones };
}

test("it starts with its drone, flies it over a lossy radio, and leaves no timer", async () => {
  const { drone, sim, run, controller, first, warnings, clock } = await throughController({ faults: { loss: 0.2 } });
  expect(drone.info).toMatchObject({ model: "SkyController 3", isController: true, firmware: "1.8.1" });
  expect(controller.drone).toMatchObject({ model: "ANAFI 4K", serial: first.serial, firmware: "1.8.2" });
  expect(controller.batteryPercent).toBe(100);
  await run(
    takeOff()
      .then(move({ forwardM: 3 }))
      .then(land()),
  );
  expect(sim.state).toMatchObject({ flyingState: "landed", northM: expect.closeTo(3, 0) });
  expect(warnings).toEqual([]);
  await clock.until(drone.disconnect());
  await sim.stop();
  await clock.advance(10);
  expect(clock.pendingTimers).toBe(0);
});

test("sticks get one warning and do nothing until the program has the piloting source", async () => {
  const { drone, sim, run, controller, until, clock, warnings, connect } = await throughController();
  await run(takeOff());
  drone.piloting({ pitch: 50 }, "1s");
  await clock.advance(1500);
  expect(sim.state.northM).toBeCloseTo(0, 1);
  expect(warnings).toEqual([expect.stringContaining("the SkyController has the piloting source")]);

  expect(await until(controller.setPilotingSource("Controller"))).toBe("Controller");
  drone.piloting({ pitch: 50 }, "2s");
  await clock.advance(2000);
  expect(sim.state.northM).toBeGreaterThan(1);
  expect(warnings).toHaveLength(1);

  await until(drone.disconnect());
  expect(SkyController.of(await connect()).pilotingSource.value).toBe("SkyController");
});

test("a lost drone fails its actions and takes its state along, and is loaded again when it is back", async () => {
  const { drone, sim, run, controller, until, errorOf, clock, changes, first } = await throughController();
  const gimbal = Gimbal.of(drone);
  await run(takeOff());
  const moving = drone(move({ forwardM: 100 }));
  sim.setFaults({ outage: true });
  expect((await errorOf(moving)).code).toBe("disconnected");
  expect([drone.connected, controller.drone, drone.getState(FlyingStateChanged)]).toEqual([true, undefined, undefined]);
  expect(await until(controller.findDrones())).toEqual([]);
  await until(controller.setPilotingSource("Controller"));

  sim.setFaults({ outage: false });
  await clock.advance(4000);
  expect(changes).toEqual([undefined, first.serial]);
  expect(drone.getState(MaxTiltChanged)).toBeDefined();
  expect(Gimbal.of(drone)).toBe(gimbal);
});

test("it finds, connects to and forgets drones, and tells a wrong password without showing it", async () => {
  const flight = await throughController();
  const { first, second, until, errorOf, clock, sim } = flight;
  await until(flight.drone.disconnect());
  const said = [];
  const say = (text) => said.push(text);
  const drone = await flight.connect({ logger: { debug: say, info: say, warn: say } });
  const controller = SkyController.of(drone);
  expect(await until(controller.findDrones())).toMatchObject([
    { serial: first.serial, password: "none", isPaired: true, model: "ANAFI 4K" },
    { serial: second.serial, password: "needed", isPaired: false },
  ]);

  const wrong = await errorOf(controller.connect(second.serial, { password: "hunter-two" }));
  expect(wrong).toMatchObject({ code: "refused", cause: "bad-password" });
  expect(wrong.message).toMatch(/^Wrong password/);
  expect((await errorOf(controller.connect(second.serial))).message).toContain("needs a password");
  const raw = await errorOf(drone(connect(second.serial, "hunter-two")));
  expect(() => controller.connect(second.serial, "hunter-two")).toThrow(
    /^connect\(\) takes a password as \{ password \}.$/,
  );

  await until(controller.connect(second.serial, { password: second.password }));
  expect([sim.state.serial, controller.drone.name]).toEqual([second.serial, second.name]);
  expect(controller.pairedDrones.map(({ password }) => password)).toEqual(["saved", "none"]);
  expect(said.join()).toMatch(/→ \S*connect\(serial: "\w+", key: "\*\*\*"\)/);
  expect([...said, wrong.stack, raw.stack].join()).not.toMatch(/hunter-two|open-sesame|another drone/);

  await until(controller.forget(second.serial));
  expect(controller.pairedDrones).toMatchObject([{ serial: first.serial }]);
  expect((await errorOf(controller.forget(second.serial))).code).toBe("invalid-argument");
  await clock.advance(3000);
  expect(controller.drone.serial).toBe(first.serial);
  expect((await errorOf(controller.connect("nobody", { timeout: "5s" }))).message).toMatch(/5 s.*is searching/s);
});

test("it does not leave a drone that is in the air", async () => {
  const { run, controller, errorOf, first, second, sim } = await throughController();
  await run(takeOff());
  for (const action of [
    controller.connect(second.serial, { password: second.password }),
    controller.forget(first.serial),
  ])
    expect(await errorOf(action)).toMatchObject({ code: "refused", message: expect.stringContaining("Land it first") });
  expect(sim.state).toMatchObject({ serial: first.serial, controller: { hasDrone: true } });
});

test("a change of mind is no success while the controller is about to leave", async () => {
  const { controller, until, clock, first, second, sim } = await throughController();
  void controller.connect(second.serial, { password: second.password }).wait();
  await until(controller.connect(first.serial));
  await clock.advance(3000);
  expect([sim.state.serial, controller.drone.serial]).toEqual([first.serial, first.serial]);
});

test("landAll waits for the controller's drone, and neither it nor an abort takes another for it", async () => {
  const { drone, sim, run, controller, until, switchDrones, warnings, clock } = await throughController();
  const fleet = Fleet.of([drone]);
  const lose = () => (sim.setFaults({ outage: true }), until(new Promise((gone) => controller.onDroneChange(gone))));
  await run(takeOff());
  await lose();
  const landing = fleet.landAll();
  sim.setFaults({ outage: false });
  await until(landing);
  expect(sim.state.flyingState).toBe("landed");

  await lose();
  void fleet.landAll();
  const said = [];
  const aborting = runAbortAction(drone, "land", (line) => said.push(line));
  clock.after(100, () => sim.setFaults({ outage: false }));
  await switchDrones();
  await until(aborting);
  expect(said.at(-1)).toMatch("another drone, which is left alone");
  expect(warnings).toEqual([expect.stringMatching(/Nothing awaited a landing.*has another drone/s)]);
});

test("an aborted script gives the sticks back, for a pilot to take over", async () => {
  const { drone, sim, controller, until, clock } = await throughController();
  await until(controller.setPilotingSource("Controller"));
  takeControl(drone, "Aborted");
  await clock.advance(100);
  expect(sim.state.controller.pilotingSource).toBe("SkyController");
});

test("nothing of one drone is taken for the next one's", async () => {
  const { drone, run, errorOf, switchDrones, sent } = await throughController({ otherModel: "anafi-ai" });
  await run(MaxTilt(7));
  const [camera, gimbal, manual] = [Camera.of(drone), Gimbal.of(drone), Manual.of(drone)];
  expect(camera).toBeInstanceOf(Camera1);
  await switchDrones();
  expect(drone.getState(MaxTiltChanged).current).toBe(20);
  expect(await run(takePhoto())).toMatchObject({ mediaId: expect.any(String) });
  expect(Camera.of(drone)).toBeInstanceOf(Camera2);
  expect(Gimbal.of(drone)).not.toBe(gimbal);

  const sentBefore = sent().length;
  expect(gimbal.maxSpeedDegPerS.value).toBeUndefined();
  for (const action of [camera.takePhoto(), gimbal.maxSpeedDegPerS.set({ pitch: 10 }), manual.pilot({ gaz: 9 })])
    expect(await errorOf(action)).toMatchObject({ code: "disconnected", message: expect.stringContaining("has left") });
  expect(sent()).toHaveLength(sentBefore);

  const next = await throughController({ otherModel: "bebop2" });
  Gimbal.of(next.drone);
  await next.switchDrones();
  expect(() => Gimbal.of(next.drone)).toThrow("Bebop 2 has no gimbal");
});

test("missions are installed and listed through it", async () => {
  const { drone, switchDrones, until } = await throughController({ otherModel: "anafi-ai" });
  await switchDrones();
  const winch = await Missions.open(new URL("../../scripts/winch/winch.tar.gz", import.meta.url));
  const missions = Missions.of(drone);
  // The archive is unpacked in real time, so virtual time stands still for it.
  await missions.install(winch);
  await until(missions.reboot());
  await until(missions.activate(winch));
  expect(await until(missions.list())).toContainEqual(expect.objectContaining({ name: "Winch", state: "active" }));
});

test("the script for the sticks moves the drone, and gives them back", async () => {
  const { drone, sim, until, warnings } = await throughController();
  await until(flyThroughController(drone));
  expect(sim.state).toMatchObject({ flyingState: "landed", controller: { pilotingSource: "SkyController" } });
  expect([sim.state.northM > 0.5, warnings]).toEqual([true, []]);
});

test("a controller that changes drones by itself, with no state in between, ends what was pending and warns", async () => {
  const has = (serial) => connection_state({ state: "connected", serial, model: 0x0914, name: "A" });
  const fake = await ScriptedDrone.connect([has("one"), hovering], {
    peer: { modelId: 0x0918 },
    answers: ["skyctrl", "common"],
  });
  fake.state = [];
  fake.sendAfter(100, has("two"));
  expect(await fake.codeOf(hovering.holdFor("1s"))).toBe("disconnected");
  expect(fake.drone.getState(FlyingStateChanged)).toBeUndefined();
  expect(fake.warnings).toEqual([expect.stringContaining('another drone, "two" and not "one"')]);
});

test("a drone is no SkyController", async () => {
  const { drone } = await ScriptedDrone.connect();
  expect(() => SkyController.of(drone)).toThrow(expect.objectContaining({ code: "unsupported" }));
});
