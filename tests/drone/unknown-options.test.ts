// Each object that the public API takes, with one key too many.
import { describe, expect, test } from "@jest/globals";
import { Drone } from "voltige";
import { goTo, move, pointGimbal, takeOff } from "voltige/maneuvers";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import * as parts from "voltige/peripherals";
import { generate } from "../../codegen/index.js";
import * as autonomy from "../../src/autonomy/index.js";
import * as sim from "../../src/entries/sim.js";
import { connectBridge, Fleet, Session, SkyController } from "../../src/fleet/index.js";
import { replay } from "../../src/replay/index.js";
import { ArDrone2, Move } from "../../src/vehicles/ardrone2/index.js";
import { Flix } from "../../src/vehicles/flix/index.js";
import { VideoStream } from "../../src/video/index.js";
import { placeAt } from "../peripherals/piloting-support.js";
import { virtualFlight } from "../support/flights.js";

const odd = (known = {}) => ({ ...known, oddOne: 1 });
const NOBODY = "127.0.0.1:1";
const PLACE = placeAt(5, 0, 5);
const PLAN = new parts.FlightPlan([{ type: "takeOff" }]);
const environment = { outputs: [], actions: [], start() {} };
const service = autonomy.defineService("service", {});
const states = { states: { idle: {} }, initial: "idle", transitions: [] };
const nameOf = (call) =>
  String(call)
    .replace(/\s+/g, " ")
    .replace(/^.*?=> /, "");
const named = (calls) => calls.map((call) => [nameOf(call), call]);

test.each(
  named([
    () => Drone.connect(NOBODY, odd()),
    () => Drone.connect(NOBODY, { record: odd({ path: "a.mcap" }) }),
    () => Flix.connect(NOBODY, odd()),
    () => ArDrone2.connect(NOBODY, odd()),
    () => connectBridge(`mqtt://${NOBODY}/a`, odd()),
    () => Session.open(odd({ hosts: [] })),
    () => replay("a.mcap", odd()),
    () => generate(odd({ inputs: ["a.xml"], out: "out" })),
    () => VideoStream.open("a.mp4", odd()),
    () => sim.Simulator.start(odd()),
    () => sim.Simulator.start(odd({ model: "flix" })),
    () => sim.Simulator.start(odd({ model: "ardrone2" })),
    () => sim.Simulator.start({ faults: odd() }),
    () => sim.FirmwareServer.start(odd()),
    () => new sim.PanTiltHead(odd()),
    () => sim.rehearse("a.ts", odd()),
    () => MaxTilt(odd({ current: 5 })),
    () => FlyingStateChanged(odd()),
    () => move(odd()),
    () => move({}, odd()),
    () => goTo(odd(PLACE)),
    () => goTo(PLACE, odd()),
    () => pointGimbal(odd({ pitch: 0 })),
    () => Move(odd(), "1s"),
    () => new parts.FlightPlan([odd({ type: "takeOff" })]),
    () => new parts.FlightPlan(PLAN.items, odd()),
    () => parts.FlightPlan.parse(String(PLAN), odd()),
    () => parts.Missions.open("a.tar.gz", odd()),
    () => parts.Axis.of(new sim.PanTiltHead().pan, odd()),
    () => new autonomy.Geo(odd(PLACE)),
    () => new autonomy.Ned(odd()),
    () => autonomy.defineService("service", odd()),
    () => new autonomy.MessageCenter().internal(service, odd()),
    () => new autonomy.Pipeline(odd({ environment })),
    () => new autonomy.Pipeline({ environment, controllers: { one: { listen() {} } } }).run(odd()),
    () => new autonomy.Robot(environment, odd()),
    () => new autonomy.Robot(environment).control("one", [], () => {}, odd()),
    () => autonomy.keyController({}, odd()),
    () => autonomy.videoEnvironment("a.mp4", odd()),
    () => autonomy.gymEnvironment({ reset() {}, step() {} }, odd()),
  ]),
)("%s", async (_, call) => {
  await expect((async () => void (await call()))()).rejects.toThrow("oddOne");
});

describe.each([
  [
    "anafi",
    [
      ({ drone }) => drone(takeOff(), odd()),
      ({ drone }) => drone.events(FlyingStateChanged, odd()),
      ({ drone }) => drone.piloting(odd()),
      ({ sim }) => sim.connect(odd()),
      ({ sim }) => sim.setFaults(odd()),
      ({ sim }) => sim.setFaults({ wind: odd({ speedMps: 1 }) }),
      ({ sim }) => sim.setMarker(odd()),
      ({ drone }) => Fleet.of([drone]).run(takeOff(), odd()),
      ({ drone }) => parts.Manual.of(drone).pilot(odd()),
      ({ drone }) => parts.Guided.of(drone).moveBy({}, odd()),
      ({ drone }) => parts.Guided.of(drone).moveTo(PLACE, odd()),
      ({ drone }) => parts.PointOfInterest.of(drone).activate(PLACE, odd()),
      ({ drone }) => parts.PointOfInterest.of(drone).pilot(odd()),
      ({ drone }) => parts.ReturnHome.of(drone).customLocation.set(odd(PLACE)),
      ({ drone }) => parts.TargetTracker.of(drone).sendPosition(odd()),
      ({ drone }) => parts.TargetTracker.of(drone).sendBarometer(odd()),
      ({ drone }) => parts.TargetTracker.of(drone).sendDetection(odd()),
      ({ drone }) => parts.TargetTracker.of(drone).framing.set(odd()),
      ({ drone }) => parts.FlightPlan.of(drone).fly(PLAN, odd()),
      ({ drone }) => parts.Gimbal.of(drone).control(odd({ mode: "position", pitch: 0 })),
      ({ drone }) => parts.Gimbal.of(drone).maxSpeedDegPerS.set(odd()),
      ({ drone }) => parts.Camera.of(drone).photo.set(odd()),
      ({ drone }) => parts.Camera.of(drone).style.set(odd()),
      ({ drone }) => parts.Camera.of(drone).alignment.set(odd()),
      ({ drone }) => parts.Camera.of(drone).exposureLock.set(odd({ mode: "full_lock" })),
      ({ drone }) => parts.Media.of(drone).download("1", "folder", odd()),
      ({ drone }) => parts.Updater.of(drone, odd({ manifestUrl: `http://${NOBODY}` })),
      ({ drone }) => parts.Updater.of(drone, { manifestUrl: `http://${NOBODY}` }).checkForUpdates(odd()),
      ({ drone }) => parts.Updater.of(drone, { manifestUrl: `http://${NOBODY}` }).downloadAllFirmwares(odd()),
      ({ drone }) => parts.Updater.of(drone, { manifestUrl: `http://${NOBODY}` }).updateToNextFirmware(odd()),
      ({ drone }) => autonomy.Guidance.of(drone).setMode("manual", odd()),
      ({ drone }) => (autonomy.Guidance.of(drone).geofence = odd()),
      ({ drone }) => autonomy.Guidance.of(drone).grid.fill(odd(PLACE)),
      ({ drone }) => autonomy.droneEnvironment(drone, odd()),
      ({ drone }) => new autonomy.Supervisor(drone, odd(states)),
      ({ drone }) => new autonomy.Supervisor(drone, { ...states, states: { idle: odd() } }),
      ({ drone }) => new autonomy.Supervisor(drone, states).run(odd()),
    ],
  ],
  [
    "anafi-ai",
    [
      ({ drone }) => parts.Camera.of(drone).edit(odd()),
      ({ drone }) => parts.Camera.of(drone).config.set(odd()),
      ({ drone }) => parts.Camera.of(drone).mediaMetadata.set(odd()),
    ],
  ],
  ["skycontroller", [({ drone }) => SkyController.of(drone).connect("serial", odd())]],
])("with an %s", (model, calls) => {
  let flying;
  test.each(named(calls))("%s", async (_, call) => {
    const flight = await (flying ??= virtualFlight({ model }));
    await flight.clock.advance(500);
    const before = flight.sent().length;
    await expect(flight.clock.until((async () => void (await call(flight)))())).rejects.toThrow("oddOne");
    expect(flight.sent().slice(before)).toEqual([]);
  });
});
