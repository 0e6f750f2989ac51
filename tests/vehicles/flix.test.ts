import { describe, expect, test } from "@jest/globals";
import { Arm, Armed, AttitudeEuler, Descend, Disarm, Flix, Motors, SetMode, SetParam, Voltage } from "voltige/flix";
import { TakeOff } from "voltige/messages/ardrone3/Piloting";
import { Flight } from "../../src/runner/flight.js";
import { csvOf } from "../../src/vehicles/flix/onboard-log.js";
import { startProxy } from "../../src/vehicles/flix/proxy.js";
import { HOST, virtualFlix } from "./support.js";

const OFF = { isArmed: false, motors: [0, 0, 0, 0] };
const AUTO = { command: 176, param2: 3 };
const level = (thrust) => ({ attitude: {}, thrust });

async function connected(options = {}) {
  const rig = await virtualFlix(options);
  return { ...rig, flix: await rig.connect() };
}

/** Some 2 m up, in AUTO. */
async function airborne(options = {}) {
  const rig = await connected(options);
  await rig.settled(rig.flix(SetMode("AUTO").then(Arm())));
  await rig.during(2000, () => rig.flix.setAttitude(level(0.6)));
  await rig.during(1000, () => rig.flix.setAttitude(level(0.5)));
  expect(rig.sim.state.altitudeM).toBeGreaterThan(1.5);
  return rig;
}

describe("the simulator has the firmware's traps", () => {
  test("without sticks since boot, a setpoint holds for ever", async () => {
    const { raw, clock, sim } = await virtualFlix();
    await raw("COMMAND_LONG", AUTO);
    await raw("SET_ATTITUDE_TARGET", { q: [1, 0, 0, 0], thrust: 0.75 });
    await clock.advance(12_000);
    expect(sim.state).toMatchObject({ isArmed: true, motors: [0.75, 0.75, 0.75, 0.75] });
  });

  test("once sticks have come and stopped, arming is acknowledged and ends at once", async () => {
    const { raw, clock, sim, heard } = await virtualFlix();
    await raw("MANUAL_CONTROL", {});
    await clock.advance(1500);
    await raw("COMMAND_LONG", { command: 400, param1: 1 });
    expect(heard.find(({ name }) => name === "COMMAND_ACK").fields.result).toBe(0);
    expect(sim.state).toMatchObject({ isArmed: false, mode: "AUTO" });
  });

  test("raw motors run on through disarming, a thrust of zero and STAB", async () => {
    const { raw, sim } = await virtualFlix();
    await raw("COMMAND_LONG", AUTO);
    await raw("SET_ACTUATOR_CONTROL_TARGET", { controls: [0.25, 0.25, 0.25, 0.25] });
    await raw("COMMAND_LONG", { command: 400 });
    await raw("SET_ATTITUDE_TARGET", { q: [1, 0, 0, 0] });
    await raw("COMMAND_LONG", { command: 176, param2: 2 });
    expect(sim.state).toMatchObject({ isArmed: false, motors: [0.25, 0.25, 0.25, 0.25] });
  });

  test("it refuses by silence, and sends only heartbeats until it has heard a frame", async () => {
    const { raw, heard, clock, sim } = await virtualFlix();
    await clock.advance(1000);
    expect(new Set(heard.map(({ name }) => name))).toEqual(new Set(["HEARTBEAT"]));
    await raw("MANUAL_CONTROL", { z: 300 });
    await raw("COMMAND_LONG", { command: 400, param1: 1 });
    await raw("COMMAND_LONG", { command: 176, param2: 4 });
    await raw("PARAM_SET", { param_id: "CTL_P_P", param_value: 1 });
    expect(heard.filter(({ name }) => /ACK|PARAM/.test(name))).toEqual([]);
    await raw("MANUAL_CONTROL", { r: 1000 });
    expect(sim.state.isArmed).toBe(true);
  });
});

describe("connecting", () => {
  test("resolves with every reading, and sends nothing but heartbeats", async () => {
    const { flix, sent, settled, clock, sim } = await connected();
    expect([flix.connected, flix.mode, flix.armed, flix.landed, flix.voltage]).toEqual([
      true,
      "STAB",
      false,
      true,
      4.2,
    ]);
    expect([flix.attitude, flix.attitudeEuler]).toEqual([
      { w: 1, x: 0, y: 0, z: 0 },
      { roll: 0, pitch: 0, yaw: 0 },
    ]);
    expect([flix.acc, flix.gyro, flix.rates]).toEqual([
      { x: 0, y: 0, z: 9.80665 },
      ...Array(2).fill({ x: 0, y: 0, z: 0 }),
    ]);
    expect([flix.motors, flix.channels, flix.messages.HEARTBEAT.fields.type]).toEqual([[0, 0, 0, 0], undefined, 2]);
    await settled(flix.disconnect());
    expect(new Set(sent.map(({ name }) => name))).toEqual(new Set(["HEARTBEAT"]));
    await sim.stop();
    await clock.advance(10);
    expect(clock.pendingTimers).toBe(0);
  });

  test("can return at once, and follows the link as it comes and goes", async () => {
    const { connect, sim, settled, failureOf } = await virtualFlix({ faults: { outage: true } });
    const flix = await connect({ wait: false });
    expect([flix.connected, flix.mode]).toEqual([false, undefined]);
    expect((await failureOf(flix(Arm()))).code).toBe("disconnected");
    await expect(settled(flix.wait("connected", undefined, "1s"))).rejects.toMatchObject({ code: "timeout" });
    sim.setFaults({ outage: false });
    await settled(flix.wait("connected"));
    const pending = flix.wait("armed", true);
    sim.setFaults({ outage: true });
    await settled(flix.wait("disconnected"));
    expect([(await failureOf(pending)).code, flix.armed, flix.messages]).toEqual(["disconnected", undefined, {}]);
  });

  test("says why it has failed", async () => {
    const { connect, network, clocks, settled } = await virtualFlix();
    await expect(connect({ systemId: 2, timeout: "1s" })).rejects.toThrow(/within 1 s. One with system id 1 is there/);
    await expect(connect({ systemID: 2 })).rejects.toThrow(/Did you mean "systemId"/);
    const serial = Flix.through("/dev/ttyUSB0", {}, network, clocks);
    await expect(settled(serial)).rejects.toMatchObject({ code: "unsupported" });
  });

  test("learns the vehicle's port, and falls back to a proxy, which a ground station shares", async () => {
    const { network, clocks, settled, port, sim, logger, sent } = await virtualFlix();
    const direct = await settled(Flix.through(HOST, { logger }, network, clocks));
    expect(await settled(direct.getParam("mav_sys_id"))).toBe(1);
    // What holds the port is no proxy, and must hear nothing that it could take for a vehicle.
    network.taps.add((_, from) => void expect(from).not.toBe(14555));
    const second = Flix.through(HOST, { timeout: "2s" }, network, clocks);
    await expect(settled(second)).rejects.toThrow(/Another program has port 14550/);
    network.taps.delete([...network.taps].at(-1));
    await settled(direct.disconnect());

    const options = { host: HOST, port, localPort: 14550, clientPorts: [14555, 14560], onChange() {} };
    await startProxy(options, network, clocks.link);
    const flix = await settled(Flix.through(HOST, { logger }, network, clocks));
    const station = await settled(Flix.through(`${HOST}:14550`, { localPort: 14560 }, network, clocks));
    await settled(Promise.all([flix(SetMode("ACRO")), station.wait("mode", "ACRO")]));
    expect([sim.state.mode, station.mode, sent.findLast(({ id }) => id === 76).systemId]).toEqual([
      "ACRO",
      "ACRO",
      254,
    ]);
    await settled(station.setParam("CTL_ATT_R_P", 5));
    const stranger = await network.bind({ port: 0 }, () => {});
    const countBefore = sent.length;
    stranger.send(Buffer.from("fd090000000101000000020000000200500303dbcb", "hex"), { port: 14550 });
    await clocks.link.advance(3);
    expect(sent.slice(countBefore).filter(({ systemId }) => systemId === 1)).toHaveLength(1);
  });
});

describe("events", () => {
  test("come by name, as expressions and as raw messages", async () => {
    const { flix, vehicle, settled, sim, failureOf } = await connected();
    const heard = new Map();
    const names = ["mode", "armed", "landed", "voltage", "attitude", "attitudeEuler", "rates", "motors", "acc", "gyro"];
    for (const name of [...names, "channels", "status", "value", "mavlink.SCALED_IMU"])
      flix.on(name, (value) => heard.set(name, value));
    vehicle.firmware.transmitter = { roll: 1, pitch: 0, yaw: 0, throttle: 0 };
    vehicle.mavlink.send("STATUSTEXT", { text: "hello", severity: 4 });
    vehicle.mavlink.send("DEBUG_VECT", { name: "wind", x: 1, y: 2, z: 3 });
    vehicle.mavlink.send("NAMED_VALUE_INT", { name: "__proto__", value: 7 });
    expect(await settled(flix.wait("value.wind"))).toEqual([1, 2, 3]);
    sim.setFaults({ batteryPercent: 25 });
    expect(await settled(flix.wait("voltage", (volts) => volts < 4))).toBe(3.6);
    await settled(
      flix(
        Voltage({ value: 3.6 })
          .policy("wait")
          .and(Motors({ value: [0, 0, 0, 0] })),
      ),
    );
    expect([...names, "channels"].map((name) => heard.get(name))).toEqual(
      [...names, "channels"].map((name) => flix[name]),
    );
    expect([heard.get("status"), flix.channels[0], heard.get("mavlink.SCALED_IMU").fields.zacc]).toEqual([
      "hello",
      1812,
      -1000,
    ]);
    expect(Object.entries(flix.values)).toEqual([
      ["wind", [1, 2, 3]],
      ["__proto__", 7],
    ]);
    expect((await failureOf(flix.wait("mode", "AUTO", "1s"))).message).toMatch(/last seen "STAB"/);
    expect(() => flix.wait("amred")).toThrow(/Did you mean "armed"/);
    flix.sendMavlink("COMMAND_LONG", { command: 512, param1: 148 });
    expect((await settled(flix.wait("mavlink.AUTOPILOT_VERSION"))).fields.capabilities).toBe(8194n);
    expect((await failureOf(flix(TakeOff()))).code).toBe("unsupported");
    expect(() => flix.setPosition([0, 0, 1])).toThrow(expect.objectContaining({ code: "unsupported" }));
  });
});

describe("parameters, console and log", () => {
  test.each([0, 0.25])("work at a loss of %d", async (loss) => {
    const { flix, settled, failureOf, sim, vehicle } = await connected();
    sim.setFaults({ loss, duplication: loss });
    expect(await settled(flix.getParam("ctl_att_r_p"))).toBe(6);
    await settled(flix(SetParam("CTL_RATE_R_P", 0.07)));
    expect(vehicle.firmware.parameters.get("CTL_RATE_R_P")).toBe(Math.fround(0.07));
    expect(Object.keys(await settled(flix.getParams()))).toHaveLength(96);
    for (const action of [flix.getParam("CTL_P_P"), flix.setParam("CTL_P_P", 1)])
      expect(await failureOf(action)).toMatchObject({
        code: "refused",
        message: expect.stringMatching(/no parameter/),
      });
    expect((await failureOf(flix.setParam("MOT_PWM_RES", 10.5))).message).toMatch(/stored 10 in MOT_PWM_RES/);
    expect(await settled(flix.cli("p CTL_ATT_Y"))).toBe("CTL_ATT_Y_P = 3");
  });

  test("a reply is whole or an error, and a command that does something is sent once", async () => {
    const { flix, settled, failureOf, network, port, sent, vehicle } = await connected();
    const printed = [];
    flix.on("print", (text) => printed.push(text));
    const [listing, angles] = await settled(Promise.all([flix.cli("p"), flix.cli("st")]));
    expect([listing.split("\n").length, angles]).toEqual([96, "roll: 0.0°\npitch: 0.0°\nyaw: 0.0°"]);
    vehicle.mavlink.print(`${"x".repeat(69)}°`);
    expect(await settled(flix.wait("print"))).toBe(`${"x".repeat(69)}°`);
    await settled(flix.cli("sta home secret123"));
    expect(printed.at(-1)).toMatch(/^> sta home <blanked>\n/);
    expect((await failureOf(flix.cli("fly"))).code).toBe("refused");
    expect(await settled(flix.cli("acro", { wait: false }))).toBe("");
    expect(() => flix.cli("arm\nreboot")).toThrow(/one line/);

    network.taps.add((datagram, from) => from === port && /RC_ZERO_3|> raw/.test(`${datagram}`));
    expect((await failureOf(flix.cli("p"))).message).toMatch(/part of its reply was lost/);
    sent.length = 0;
    expect((await failureOf(flix.cli("raw"))).code).toBe("undelivered");
    expect(sent.filter(({ name }) => name === "SERIAL_CONTROL")).toHaveLength(1);
  });

  test("a chunk is no duplicate once the sequence number has come round", async () => {
    const { flix, vehicle, clock } = await connected();
    const printed = [];
    flix.on("print", (text) => printed.push(text));
    for (let count = 0; count < 9; count++) {
      vehicle.mavlink.print("same");
      for (let frames = 1; frames < 64; frames++) vehicle.mavlink.send("MISSION_COUNT", {});
    }
    await clock.advance(5);
    expect(printed).toHaveLength(9);
  });

  test("the log's lost rows are asked for again, and counted if they never come", async () => {
    const { flix, settled, sim, network, port } = await airborne();
    await settled(flix.descend());
    const whole = await settled(flix.downloadLog());
    const times = whole.rows.map(([timeS]) => timeS);
    expect([whole.columns.length, whole.lostRows, times.toSorted((a, b) => a - b)]).toEqual([14, 0, times]);
    expect(Math.max(...whole.rows.map((row) => row.at(-1)))).toBeCloseTo(0.6);
    sim.setFaults({ loss: 0.1 });
    expect(await settled(flix.downloadLog())).toEqual(whole);
    sim.setFaults({ loss: 0 });
    network.taps.add((datagram, from) => from === port && datagram[7] === 120 && datagram.readUInt32LE(10) % 500 === 7);
    expect((await settled(flix.downloadLog())).lostRows).toBe(2);
    expect(csvOf({ columns: ["t", "=cmd|x"], rows: [[1.5, NaN]] })).toBe("t,_cmd_x\n1.5,\n");
  });
});

describe("flying", () => {
  test("attitude, rates and sticks have the documented signs", async () => {
    const { flix, during, sim, sent, settled } = await airborne();
    await during(800, () => flix.setAttitude({ attitude: { pitch: 0.2, roll: 0.1 }, thrust: 0.55, rates: { z: 0 } }));
    expect(flix.attitudeEuler).toMatchObject({ pitch: expect.closeTo(0.2, 1), roll: expect.closeTo(0.1, 1) });
    expect([sim.state.northM > 0.1, sim.state.eastM > 0.05]).toEqual([true, true]);
    // Nose down is a negative turn about the wire's right axis.
    expect(sent.findLast(({ id }) => id === 82).fields.q[2]).toBeLessThan(0);
    await during(500, () => flix.setRates({ rates: { z: 1 }, thrust: 0.55 }));
    expect([flix.rates.z, flix.gyro.z]).toEqual([expect.closeTo(1, 1), expect.closeTo(1, 1)]);
    expect(sent.findLast(({ id }) => id === 82).fields).toMatchObject({ type_mask: 128, body_yaw_rate: -1 });
    await settled(flix(SetMode("STAB")));
    expect(sim.state.motors[0]).toBeGreaterThan(0.4);
    await during(800, () => flix.setControls({ pitch: 0.5, throttle: 0.55 }));
    await settled(flix(AttitudeEuler({ pitch: 0.26 }).tolerance(0.03).policy("check")));
  });

  test.each([
    ["an attitude", (flix) => flix.setAttitude({ attitude: { roll: 0.3 }, thrust: 0.5 })],
    ["rates", (flix) => flix.setRates({ rates: { x: 1 }, thrust: 0.5 })],
    ["raw motors", (flix) => flix.setMotors([0.502, 0.5, 0.5, 0.502])],
    ["sticks", (flix) => flix.setControls({ roll: 0.6, throttle: 0.5 })],
  ])("%s: expires into a level descent, and comes down if the process dies", async (_, steer) => {
    for (const dies of [false, true]) {
      const { flix, clock, sim, cutUplink, warnings } = await airborne();
      expect(steer(flix)).toBe(true);
      await clock.advance(350);
      expect(sim.state.attitude.roll).toBeGreaterThan(0.01);
      if (dies) cutUplink();
      await clock.advance(dies ? 1800 : 900);
      expect(Math.abs(sim.state.attitude.roll)).toBeLessThan(0.04);
      expect(sim.state.motors[0]).toBeGreaterThan(0.3);
      await clock.advance(5000);
      expect([sim.state, warnings]).toEqual([expect.objectContaining({ ...OFF, altitudeM: 0, hasCrashed: false }), []]);
    }
  });

  test("sticks that expire in ACRO level it too", async () => {
    const { flix, clock, sim, settled, during } = await airborne();
    await settled(flix(SetMode("ACRO")));
    await during(100, () => flix.setControls({ roll: 0.1, throttle: 0.5 }));
    await clock.advance(1500);
    expect(sim.state).toMatchObject({ mode: "STAB", attitude: { roll: expect.closeTo(0, 1) } });
  });

  test("raw motors stop if the process dies with the first of them", async () => {
    const { flix, clock, sim, settled, network, port } = await connected();
    await settled(flix(SetMode("AUTO")));
    let isDead = false;
    network.taps.add((datagram, _, to) => to === port && (isDead || void (isDead = datagram[7] === 139)));
    flix.setMotors([0.2, 0.2, 0.2, 0.2]);
    await clock.advance(3500);
    expect([isDead, sim.state]).toEqual([true, expect.objectContaining(OFF)]);
  });

  test("one motor on the bench stops without the others turning", async () => {
    const { flix, clock, sim, settled } = await connected();
    await settled(flix(SetMode("AUTO")));
    flix.setMotors([0.75, 0, 0, 0], "1s");
    const seen = new Set();
    for (let count = 0; count < 400; count++) seen.add((await clock.advance(5), sim.state.motors.join()));
    expect([...seen]).toEqual(["0.75,0,0,0", "0,0,0,0"]);
  });

  test("Disarm stops raw motors, another program's too, and no running timer arms it again", async () => {
    const { flix, sim, settled, raw, clock, warnings, failureOf } = await connected();
    await raw("COMMAND_LONG", AUTO);
    await raw("SET_ACTUATOR_CONTROL_TARGET", { controls: [0.25, 0.25, 0.25, 0.25] });
    await raw("COMMAND_LONG", { command: 176, param2: 2 });
    await clock.advance(600);
    await settled(flix(Disarm()));
    expect(sim.state).toMatchObject(OFF);

    await settled(flix(SetMode("AUTO").then(Arm())));
    flix.setMotors([0.3, 0.3, 0.3, 0.3], "5s");
    const flight = flix(Armed({ value: false }).policy("wait").then(Arm()));
    flight.catch(() => {});
    await clock.advance(100);
    await settled(flix.setArmed(false));
    expect([flix.setMotors([0.3, 0.3, 0.3, 0.3]), (await failureOf(flight)).code]).toEqual([false, "interrupted"]);
    await clock.advance(500);
    expect([sim.state, warnings]).toEqual([
      expect.objectContaining(OFF),
      [expect.stringMatching(/until the next Arm/)],
    ]);
  });

  test("Arm works after an earlier client's sticks, and takes up no old thrust", async () => {
    const { flix, sim, settled, raw, clock } = await connected();
    await raw("MANUAL_CONTROL", {});
    await raw("COMMAND_LONG", AUTO);
    await raw("SET_ATTITUDE_TARGET", { q: [1, 0, 0, 0], thrust: 0.4 });
    await raw("COMMAND_LONG", { command: 400 });
    await clock.advance(1500);
    await settled(flix(Arm()));
    await clock.advance(3000);
    expect(sim.state).toMatchObject({ isArmed: true, motors: [0.1, 0.1, 0.1, 0.1] });
  });

  test("what cannot work is refused, and full yaw at rest does not arm", async () => {
    const { flix, sim, failureOf, during, warnings } = await connected();
    await during(300, () => flix.setControls({ yaw: 1 }));
    expect([sim.state.isArmed, flix.setAttitude(level(0.6)), warnings]).toEqual([
      false,
      false,
      [expect.stringMatching(/AUTO/)],
    ]);
    flix.setControls({ throttle: 0.3 });
    expect((await failureOf(flix(Arm()))).message).toMatch(/refused: the throttle is above 5 %/);
    await during(1000, () => flix.setControls({}));
    sim.setFaults({ nextCommand: "ignore" });
    expect((await failureOf(flix(Arm()))).message).toMatch(/acknowledged, then flix.Armed\(value: false\)/);
    expect(() => flix.setAttitude({ attitude: { roll: 30 }, thrust: 0.5 })).toThrow(/in radians/);
    expect(() => flix.setAttitude({ attitude: {}, thrust: 50 })).toThrow(/from 0 to 1/);
    expect(() => flix.setMotors([1, 1, 1, 1], "6s")).toThrow(/at most 5 s/);
  });

  test("sticks that hardly move take over from a setpoint, which would otherwise hold for ever", async () => {
    const { flix, sim, during } = await airborne();
    await during(200, () => flix.setControls({ throttle: 0.04 }));
    expect(sim.state).toMatchObject({ mode: "STAB", motors: [0.1, 0.1, 0.1, 0.1] });
  });

  test.each([
    ["no thrust", (flix) => flix.setAttitude(level(0))],
    ["idle sticks", (flix) => flix.setControls({})],
  ])("raw motors do not run on through %s", async (_, steer) => {
    const { flix, sim, settled, during } = await connected();
    await settled(flix(SetMode("AUTO")));
    await during(200, () => flix.setMotors([0.3, 0.3, 0.3, 0.3]));
    await during(1500, () => steer(flix));
    expect(sim.state).toMatchObject(OFF);
  });

  test.each([
    ["Disarm", (flix) => flix(Disarm())],
    ["the console's disarm", (flix) => flix.cli("disarm", { wait: false })],
  ])("%s is repeated while sticks keep coming", async (_, disarm) => {
    const { flix, sim, settled, during, cutUplink, network } = await connected();
    await settled(flix(Arm()));
    cutUplink();
    const action = disarm(flix);
    await during(200, () => flix.setControls({ throttle: 0.4 }));
    network.taps.delete([...network.taps].at(-1));
    await during(800, () => flix.setControls({ throttle: 0.4 }));
    await settled(action);
    expect(sim.state).toMatchObject(OFF);
  });

  test("sticks that an earlier client left neither end AUTO nor cut a descent's thrust", async () => {
    const { flix, sim, settled, raw, clock } = await connected();
    await raw("MANUAL_CONTROL", { y: 500 });
    await settled(flix(SetMode("AUTO").then(Arm())));
    expect(sim.state.mode).toBe("AUTO");
    await settled(flix(Disarm()));
    await raw("MANUAL_CONTROL", { z: 500 });
    await raw("COMMAND_LONG", AUTO);
    await raw("SET_ATTITUDE_TARGET", { q: [1, 0, 0, 0], thrust: 0.5 });
    await clock.advance(600);
    void flix(Descend()).wait();
    await clock.advance(15);
    expect(sim.state.motors[0]).toBeGreaterThan(0.45);
  });

  test("raw sticks are not fought, and a raw setpoint holds until the process dies", async () => {
    const { flix, sim, settled, clock, cutUplink } = await connected();
    await settled(flix(Arm()));
    flix.sendMavlink("MANUAL_CONTROL", { z: 200 });
    await clock.advance(100);
    expect(sim.state.motors[0]).toBeCloseTo(0.2);
    await settled(flix(Disarm().then(SetMode("AUTO"))));
    flix.sendMavlink("SET_ATTITUDE_TARGET", { q: [1, 0, 0, 0], thrust: 0.125 });
    await clock.advance(2000);
    expect(sim.state.motors[0]).toBe(0.125);
    cutUplink();
    await clock.advance(2500);
    expect(sim.state).toMatchObject(OFF);
  });

  test("our sticks end once it is off, and once a pilot moves theirs", async () => {
    const { flix, vehicle, settled, clock, sent } = await connected();
    const sendsSticks = async () => {
      sent.length = 0;
      await clock.advance(100);
      return sent.some(({ name }) => name === "MANUAL_CONTROL");
    };
    await settled(flix(Arm().then(Disarm())));
    expect(await sendsSticks()).toBe(false);
    await settled(flix(Arm()));
    vehicle.firmware.transmitter = { roll: 0, pitch: 0, yaw: 0, throttle: 0 };
    await clock.advance(300);
    expect(await sendsSticks()).toBe(true);
    vehicle.firmware.transmitter = { roll: 0, pitch: 0, yaw: 0, throttle: 0.3 };
    await clock.advance(2000);
    expect([await sendsSticks(), flix.setControls({})]).toEqual([false, false]);
  });

  test("a pilot with a transmitter is not fought, and keeps the vehicle once they move a stick", async () => {
    const { vehicle, connect, settled, during, sent, sim, clock, failureOf } = await virtualFlix();
    vehicle.firmware.transmitter = { roll: 0, pitch: 0, yaw: 0, throttle: 0 };
    const flix = await connect();
    await settled(flix(SetMode("AUTO").then(Arm())));
    await during(1000, () => flix.setAttitude(level(0.6)));
    expect([sim.state.mode, flix.setControls({ throttle: 1 })]).toEqual(["AUTO", false]);
    vehicle.firmware.transmitter = { roll: 0, pitch: 0, yaw: 0, throttle: 0.5 };
    await clock.advance(7000);
    expect((await failureOf(flix(Descend()))).message).toMatch(/a pilot is flying it/);
    await settled(flix.disconnect());
    expect([sim.state.isArmed, sent.some(({ name }) => name === "MANUAL_CONTROL")]).toEqual([true, false]);
  });

  test("a descent from a thrust that is not known is refused, since it would be a fall", async () => {
    const { vehicle, raw, connect, failureOf, sim } = await virtualFlix();
    vehicle.firmware.parameters.set("MAV_RATE_MOT", 0);
    await raw("COMMAND_LONG", AUTO);
    await raw("SET_ATTITUDE_TARGET", { q: [1, 0, 0, 0], thrust: 0.6 });
    const flix = await connect();
    expect([(await failureOf(flix(Descend()))).code, sim.state.isArmed]).toEqual(["refused", true]);
  });

  test("a lost link leaves it to its failsafe, and nothing is taken up afterwards", async () => {
    const { flix, sim, network, port, during } = await airborne();
    const deafness = (_, from) => from === port;
    network.taps.add(deafness);
    await during(10_000, () => flix.setAttitude(level(0.5)));
    expect(sim.state).toMatchObject(OFF);
    network.taps.delete(deafness);
    await during(2000, () => flix.setAttitude(level(0.5)));
    expect([flix.connected, sim.state]).toEqual([true, expect.objectContaining(OFF)]);
  });

  test.each([
    ["disconnect()", (flix) => flix.disconnect()],
    ["a script's end", (flix) => new Flight(flix, () => {}).fly(() => flix.setAttitude(level(0.5), "5s"), "auto")],
    [
      "a script's exception",
      (flix) => new Flight(flix, () => {}).fly(() => Promise.reject(new Error("oops")), "hover"),
    ],
  ])("%s returns only once the motors are off", async (_, end) => {
    const { flix, sim, settled } = await airborne({ faults: { loss: 0.2 } });
    await settled(end(flix));
    expect(sim.state).toMatchObject({ ...OFF, hasCrashed: false });
  });
});
