import { describe, expect, test } from "@jest/globals";
import {
  Altitude,
  Animate,
  ArDrone2,
  Attitude,
  Battery,
  CalibrateMagnetometer,
  ClearEmergency,
} from "voltige/ardrone2";
import { Emergency, Flags, FlatTrim, FlyingState, Gps, Land, Leds, Move, parseNavdata } from "voltige/ardrone2";
import { SetCamera, SetResolution, TakeOff, Velocity } from "voltige/ardrone2";
import { VideoStream } from "voltige/video";
import { Flight } from "../../src/runner/flight.js";
import { randomOf } from "../link/support.js";
import { virtualArDrone } from "./support.js";

const [LAND, FLY, TOGGLE] = [290717696, 290718208, 290717952].map((bits) => `AT*REF=#,${bits}\r`);
const isToggle = (command) => command.endsWith(",290717952");

async function connected(options = {}) {
  const rig = await virtualArDrone(options);
  return { ...rig, drone: await rig.connect() };
}

async function airborne(options = {}) {
  const rig = await connected(options);
  await rig.settled(rig.drone.takeOff());
  return rig;
}

describe("the simulator has the drone's traps", () => {
  test("a default land brings a flying drone down, and a blind clear drops it", async () => {
    const { at, sim } = await virtualArDrone();
    await at(FLY, 3000);
    await at(LAND, 30);
    expect(sim.state.flyingState).toBe("landing");
    await at(FLY, 1000);
    await at(TOGGLE, 1000);
    expect(sim.state).toMatchObject({ flyingState: "emergency", altitudeM: 0 });
    await at(LAND);
    await at(TOGGLE);
    expect(sim.state.flyingState).toBe("landed");
  });

  test("it starts in bootstrap, keeps its acknowledgement, and ignores old numbers and other ids", async () => {
    const { at, packets, vehicle, clock, sim } = await virtualArDrone();
    const latest = () => parseNavdata(packets.at(-1));
    const ceiling = () => vehicle.firmware.settings.text("control:altitude_max");
    await at(LAND);
    expect([latest().flags.bootstrap, latest().demo]).toEqual([true, undefined]);
    await at('AT*CONFIG=#,"general:navdata_demo","TRUE"\rAT*CONFIG=#,"custom:session_id","12345678"\r');
    await at('AT*CONFIG=#,"control:altitude_max","5000"\r');
    await at("AT*REF=2,290718208\rAT*REF=999,290718208\n");
    expect([latest().demo.state, latest().flags.commandAck, ceiling()]).toEqual(["landed", true, "3000"]);
    await clock.advance(200);
    expect(latest().flags.watchdog).toBe(true);
    await at("AT*COMWDG=#\rAT*CTRL=#,5,0\r", 150);
    expect(latest().flags).toMatchObject({ watchdog: false, commandAck: false });
    await clock.advance(2100);
    const count = packets.length;
    await clock.advance(500);
    expect([packets.length, sim.state.flyingState]).toEqual([count, "landed"]);
  });
});

describe("connecting", () => {
  test("loads the state, feeds the watchdog, and leaves no timer", async () => {
    const { drone, clock, sim, settled, sent } = await connected();
    await clock.advance(3000);
    const state = [FlyingState, Battery, Altitude].map((event) => drone.getState(event));
    expect(state).toEqual([{ state: "landed" }, { percent: 100 }, { altitudeM: 0 }]);
    expect([drone.navdata.flags.watchdog, drone.getState(Gps).satellites]).toEqual([false, 9]);
    const numbers = sent.map((command) => Number(/=(\d+)/.exec(command)[1]));
    const counted = numbers.filter((number) => number !== 1);
    expect([numbers[0], numbers.lastIndexOf(1) < 20, counted]).toEqual([1, true, counted.map((_, index) => index + 2)]);
    await settled(drone.disconnect());
    await sim.stop();
    await clock.advance(10);
    expect(clock.pendingTimers).toBe(0);
  });

  test.each([100, 5000])("to a drone that another client left flying %i ms ago does not land it", async (pauseMs) => {
    const { at, clock, connect, sim, sent, settled } = await virtualArDrone();
    await at(`${FLY}AT*CONFIG=#,"general:navdata_demo","TRUE"\r`, 4000);
    await clock.advance(pauseMs);
    sim.setFaults({ loss: 0.3 });
    const drone = await connect();
    await clock.advance(3000);
    expect([drone.getState(FlyingState).state, sim.state.flyingState]).toEqual(["hovering", "hovering"]);
    expect(sent.filter((command) => /290717/.test(command))).toEqual([]);
    await settled(drone.land());
  });

  test("after an outage it is configured again, and an old take-off does not happen", async () => {
    const { drone, sim, failureOf, clock, settled } = await connected();
    sim.setFaults({ outage: true });
    expect((await failureOf(drone(TakeOff()))).code).toBe("disconnected");
    await clock.advance(2000);
    sim.setFaults({ outage: false });
    await settled(new Promise((resolve) => drone.on("connected", resolve)));
    await settled(drone(SetResolution("720p")));
    expect(sim.state.flyingState).toBe("landed");
  });

  test("says why it has failed, and can ask for every option", async () => {
    const { connect, network, clocks, settled } = await virtualArDrone();
    const nobody = ArDrone2.through("127.0.0.1:7000", { timeout: "1s" }, network, clocks);
    await expect(settled(nobody)).rejects.toThrow(/No AR.Drone at 127.0.0.1:7000 sent navdata within 1 s/);
    await expect(connect({ ids: { session: "xyz" } })).rejects.toThrow(/eight lower-case hex digits/);
    expect(Object.keys((await connect({ navdata: "full" })).navdata)).toHaveLength(4 + 28);
  });
});

describe("flying", () => {
  test.each([0, 0.3])("takes off, moves each way and lands, at a loss of %d", async (loss) => {
    const { drone, sim, settled } = await connected({ faults: { loss, reordering: loss / 3 } });
    await settled(drone(FlatTrim().then(TakeOff())));
    expect(sim.state.altitudeM).toBeGreaterThan(0.7);
    await settled(drone(Move({ pitch: 50, roll: 25, gaz: 50 }, "2s")));
    const [velocity, attitude] = [drone.getState(Velocity), drone.getState(Attitude)];
    expect([velocity.forwardMps > 0.8, velocity.rightMps > 0.4, attitude.pitchDeg < -5]).toEqual([true, true, true]);
    await settled(
      drone(
        Move({ yaw: 50 }, "1s")
          .then(FlyingState({ state: "hovering" }))
          .then(Land()),
      ),
    );
    const { northM, eastM, headingDeg, flyingState } = sim.state;
    expect([northM > 1, eastM > 0.5, headingDeg > 35 && headingDeg < 65, flyingState]).toEqual([
      true,
      true,
      true,
      "landed",
    ]);
  });

  test("keeps its deadlines at 50 times the speed", async () => {
    const { drone, sim, settled } = await connected({ speed: 50 });
    await settled(drone(TakeOff().then(Land()).then(TakeOff()).then(SetCamera("bottom")).then(Emergency())));
    expect(sim.state.flyingState).toBe("emergency");
  });

  test("sticks expire, and a move that is cut short is no success", async () => {
    const { drone, vehicle, clock, failureOf, sim } = await airborne();
    drone.piloting({ pitch: 20 });
    await clock.advance(300);
    expect(vehicle.firmware.flight.movement.leans).toBe(true);
    await clock.advance(200);
    expect(vehicle.firmware.flight.movement).toEqual({ leans: false, roll: 0, pitch: 0, gaz: 0, yaw: 0 });
    const first = drone(Move({ roll: 10 }, "5s"));
    const second = drone(Move({ roll: -10 }, "5s"));
    await clock.advance(500);
    expect([(await failureOf(first)).code, vehicle.firmware.flight.movement.roll < 0]).toEqual(["interrupted", true]);
    sim.setFaults({ batteryPercent: 2 });
    expect((await failureOf(second)).message).toMatch(/the drone is "landing"/);
  });

  test("what the drone would ignore or get wrong is refused", async () => {
    const { drone, failureOf, settled, sim, sent, clock } = await connected();
    for (const expression of [Move({ pitch: 10 }, "1s"), Animate("flipLeft"), CalibrateMagnetometer()])
      expect((await failureOf(drone(expression))).code).toBe("refused");
    sim.setFaults({ batteryPercent: 10 });
    expect((await failureOf(drone(TakeOff().timeout("3s")))).message).toMatch(/The battery is too low/);
    await clock.advance(100);
    sim.setFaults({ batteryPercent: 100 });
    await clock.advance(3000);
    expect(sim.state.flyingState).toBe("landed");
    await settled(drone(TakeOff()));
    expect((await failureOf(drone(FlatTrim()))).code).toBe("refused");
    expect(sent.filter((command) => /FTRIM|CALIB|flight_anim/.test(command))).toEqual([]);
  });

  test("old navdata confirms neither a landing nor a take-off", async () => {
    const { drone, sim, settled, failureOf, clock } = await connected({ faults: { delayMs: 100 } });
    const takeOff = drone(TakeOff());
    await clock.advance(60);
    await settled(drone(Land()));
    await clock.advance(300);
    expect([(await failureOf(takeOff)).code, sim.state.flyingState]).toEqual(["interrupted", "landed"]);
    await settled(drone(TakeOff()));
    void drone(Land()).wait();
    await clock.advance(150);
    await settled(drone(TakeOff()));
    await clock.advance(3000);
    expect(sim.state.flyingState).toBe("hovering");
  });

  test.each([40, 100, 130, 250])(
    "a take-off that is cancelled unseen stays off, with %i ms of delay",
    async (delayMs) => {
      const { drone, sim, clock, sent } = await connected({ faults: { delayMs } });
      const takeOff = drone(TakeOff());
      await clock.advance(70);
      takeOff.cancel();
      await clock.advance(40);
      sent.length = 0;
      await clock.advance(2000);
      expect([sim.state.flyingState, sent.filter((command) => /290718208/.test(command))]).toEqual(["landed", []]);
    },
  );

  test("ClearEmergency leaves a landing alone, and a flip that has waited for its turn is not flown in one", async () => {
    const { drone, vehicle, settled, failureOf, sent } = await airborne();
    const flip = (void drone.getConfig(), drone(Animate("flipLeft")));
    await settled(Promise.all([drone(Land()), drone(ClearEmergency()), flip.wait()]));
    expect([(await failureOf(flip)).code, vehicle.firmware.flight.phase]).toEqual(["refused", "landed"]);
    expect(sent.filter((command) => /flight_anim/.test(command))).toEqual([]);
  });

  test("a flip is flown once, even if its acknowledgement is lost", async () => {
    const { drone, vehicle, settled, failureOf, network, port } = await airborne();
    await settled(drone(Animate("flipAhead").and(Leds("fire", 2, 3))));
    expect(vehicle.firmware.played).toEqual({ animations: 1, leds: "5,1073741824,3" });
    network.taps.add(
      (datagram, from) => from === port - 2 && (datagram[4] & 64) !== 0 && vehicle.firmware.played.animations > 1,
    );
    expect((await failureOf(drone(Animate("flipAhead").retry(3)))).code).toBe("undelivered");
    expect(vehicle.firmware.played.animations).toBe(2);
  });

  test("a script that throws is landed", async () => {
    const { drone, sim, settled } = await airborne();
    const script = () => (void drone(Move({ pitch: 50 }, "20s")), Promise.reject(new Error("oops")));
    await settled(new Flight(drone, () => {}).fly(script, "auto"));
    expect(sim.state).toMatchObject({ flyingState: "landed", northM: expect.closeTo(0, 0) });
  });
});

describe("the emergency toggle", () => {
  test("is not touched to clear an emergency that there is not", async () => {
    const { drone, sim, settled, sent } = await airborne();
    await settled(drone(ClearEmergency().then(FlyingState({ state: "hovering" }))));
    expect([sim.state.flyingState, sent.some(isToggle)]).toEqual(["hovering", false]);
  });

  test("cuts the motors, interrupts the flight, and is cleared once however often that is asked", async () => {
    const { drone, sim, settled, failureOf, clock } = await airborne();
    const move = drone(Move({ pitch: 10 }, "9s"));
    await settled(drone(Emergency().and(Emergency()).then(Emergency())));
    expect([(await failureOf(move)).code, sim.state.flyingState]).toEqual(["interrupted", "emergency"]);
    expect(drone.getState(Flags).flags).toContain("userEmergency");
    expect((await failureOf(drone(TakeOff()))).message).toMatch(/ClearEmergency\(\) ends it.*ordered by a user/);
    await settled(drone(ClearEmergency().and(ClearEmergency()).then(ClearEmergency())));
    await clock.advance(3000);
    expect(sim.state.flyingState).toBe("landed");
    await settled(drone(TakeOff()));
  });

  test("a bit that has been held for long is in doubt from when it last left", async () => {
    const { drone, sim, vehicle, clock, settled, network } = await connected({ faults: { delayMs: 200 } });
    vehicle.firmware.flight.cutMotors("cut-out");
    await clock.advance(500);
    // Only the bit is lost, so that the link stays up.
    const deafness = (datagram) => /290717952/.test(`${datagram}`);
    network.taps.add(deafness);
    const keepAlive = (left) =>
      left && clock.after(30, () => (vehicle.firmware.receive(Buffer.from("AT*COMWDG=1\r")), keepAlive(left - 1)));
    keepAlive(70);
    const first = drone(ClearEmergency());
    await clock.advance(2100);
    network.taps.delete(deafness);
    await clock.advance(30);
    first.cancel();
    await clock.advance(30);
    await settled(drone(ClearEmergency()));
    await clock.advance(1000);
    expect(sim.state.flyingState).toBe("landed");
  });

  test("clearing never causes one, whatever is lost, late or cancelled", async () => {
    for (let seed = 1; seed <= 8; seed++) {
      const { drone, sim, vehicle, clock, settled } = await connected({ seed });
      const { flight } = vehicle.firmware;
      const random = randomOf(seed);
      flight.cutMotors("cut-out");
      sim.setFaults({ loss: 0.3, duplication: 0.2, reordering: 0.2, delayMs: seed * 40 });
      for (let round = 0; round < 12; round++) {
        const action = drone(ClearEmergency());
        for (let steps = random() * 25; steps > 0; steps--) {
          await clock.advance(20);
          expect(flight.emergency).not.toBe("user");
        }
        action.cancel();
      }
      await settled(drone(ClearEmergency()));
      await clock.advance(1000);
      expect(sim.state.flyingState).toBe("landed");
    }
  });
});

describe("configuration and video", () => {
  test.each([0, 0.25])("writes take turns and are read back, at a loss of %d", async (loss) => {
    const { drone, settled, failureOf } = await connected({ faults: { loss } });
    const writes = { "control:euler_angle_max": 0.25, "control:outdoor": true, "general:ardrone_name": "a = b, c" };
    await settled(
      Promise.all([...Object.entries(writes).map((write) => drone.setConfig(...write)), drone(SetCamera("bottom"))]),
    );
    expect(await settled(drone.getConfig())).toMatchObject({
      ...{ "control:euler_angle_max": "2.5000000e-1", "control:outdoor": "TRUE", "general:ardrone_name": "a = b, c" },
      ...{ "video:video_channel": "1", "custom:session_id": "701719e5" },
    });
    expect((await failureOf(drone.setConfig("control:altitude_max", 1))).message).toMatch(/is "500" after the write/);
    expect((await failureOf(drone.setConfig("control:altitude_mx", 1))).message).toMatch(/has no setting/);
    expect(() => drone.setConfig("general:ardrone_name", 'x"\rAT*REF=1,290718208')).toThrow(/no quote or line break/);
  });

  test("VideoStream waits for as long as the link is down", async () => {
    const { drone, settled, sim, clock } = await connected();
    await import("../../src/sim/vehicles/ardrone2/camera.js");
    const video = await settled(VideoStream.open(drone));
    sim.setFaults({ outage: true });
    await clock.advance(12_000);
    const frames = [];
    video.on("frame", (frame) => frames.push(frame));
    await clock.advance(100);
    frames.length = 0;
    sim.setFaults({ outage: false });
    await clock.advance(2000);
    await settled(video.close());
    expect(frames.length).toBeGreaterThan(0);
  });

  test("VideoStream begins with an IDR frame, and follows a change of resolution", async () => {
    const { drone, settled } = await connected();
    await import("../../src/sim/vehicles/ardrone2/camera.js");
    const video = await settled(VideoStream.open(drone));
    const frames = [];
    video.on("frame", (frame) => frames.push(frame));
    await settled(drone(SetResolution("720p")));
    await settled(video.close());
    expect(
      frames.map(({ width, height }) => `${width}x${height}`).filter((size, at, all) => size !== all[at - 1]),
    ).toEqual(["640x360", "1280x720"]);
    expect(frames.every(({ isClean }) => isClean)).toBe(true);
  });
});
