import { describe, expect, test } from "@jest/globals";
import { Emergency, Landing, moveBy, PCMD, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { moveByEnd } from "voltige/messages/ardrone3/PilotingEvent";
import { MaxAltitude, MaxDistance, MaxTilt, NoFlyOverMaxDistance } from "voltige/messages/ardrone3/PilotingSettings";
import * as State from "voltige/messages/ardrone3/PilotingState";
import { extended_move_by } from "voltige/messages/move";
import { Rig } from "./rig.js";

const flyingStates = (rig) => rig.all(State.FlyingStateChanged).map(({ state }) => state);
const sticks = ({ roll = 0, pitch = 0, yaw = 0, gaz = 0, flag = 1 }) => PCMD(flag, roll, pitch, yaw, gaz, 0);

describe("taking off and landing", () => {
  test.each(["anafi", "anafi-ai", "bebop2"])("%s goes through every state, and takes its time", async (model) => {
    const rig = await Rig.connected({ model });
    rig.send(Uint8Array.of(1, 0, 1, 0));
    const tookMs = await rig.until(() => flyingStates(rig).includes("hovering"));
    expect(tookMs).toBeGreaterThan(2500);
    expect(tookMs).toBeLessThan(5000);
    expect(rig.state.altitudeM).toBeCloseTo(1, 1);

    rig.send(Uint8Array.of(1, 0, 3, 0));
    await rig.until(() => flyingStates(rig).length === 6);
    expect(flyingStates(rig)).toEqual(["landed", "motor_ramping", "takingoff", "hovering", "landing", "landed"]);
    expect(rig.deeds).toEqual(["began-take-off", "took-off", "began-landing", "landed"]);
    expect(rig.state).toMatchObject({ altitudeM: 0, speedMps: 0, hasCrashed: false });
  });

  test("a deed names the command that was received for it", async () => {
    const rig = await Rig.connected();
    rig.forget();
    rig.send(TakeOff());
    await rig.pass(5000);
    expect(rig.observed[0]).toMatchObject({ kind: "received", command: { name: "ardrone3.Piloting.TakeOff" } });
    expect(rig.observed.find(({ kind }) => kind === "took-off").command).toBe(rig.observed[0].command);
  });

  test("TakeOff in the air and Landing on the ground get no answer", async () => {
    const [airborne, landed] = [await Rig.hovering(), await Rig.connected()];
    landed.forget();
    await airborne.ask(TakeOff());
    await landed.ask(Landing());
    expect([...flyingStates(airborne), ...flyingStates(landed)]).toEqual([]);
  });

  test("Landing while the motors start keeps it on the ground", async () => {
    const rig = await Rig.connected();
    rig.send(TakeOff(), Landing());
    await rig.pass(5000);
    expect(flyingStates(rig)).toEqual(["landed", "motor_ramping", "landing", "landed"]);
  });

  test("upward stick cancels a landing", async () => {
    const rig = await Rig.hovering();
    await rig.ask(Landing());
    await rig.repeat(sticks({ gaz: 30 }), 300);
    await rig.pass(5000);
    expect(flyingStates(rig)).toEqual(["landing", "flying", "hovering"]);
  });

  test.each([
    [0, false],
    [20, true],
  ])("Emergency %i m above a hover drops it; crashed: %s", async (upM, hasCrashed) => {
    const rig = await Rig.hovering();
    rig.send(moveBy(0, 0, -upM, 0));
    await rig.until(() => rig.last(moveByEnd));
    await rig.ask(Emergency());
    expect(flyingStates(rig).at(-1)).toBe("emergency");
    expect(rig.last(State.AlertStateChanged)).toEqual({ state: "user" });
    await rig.pass(4000);
    expect(rig.state).toMatchObject({ flyingState: "landed", altitudeM: 0, hasCrashed });
    expect(rig.deeds).not.toContain("landed");
    await rig.ask(TakeOff());
    expect(rig.state.flyingState).toBe(hasCrashed ? "landed" : "motor_ramping");
  });
});

describe("sticks", () => {
  test("pitch 50 with a maximum tilt of 20° tilts it 10°, nose down, and it flies north", async () => {
    const rig = await Rig.hovering();
    await rig.repeat(sticks({ pitch: 50 }), 2000);
    expect(rig.state.tiltDeg).toBeCloseTo(10, 3);
    expect(rig.last(State.AttitudeChanged).pitch).toBeCloseTo(-0.17453, 4);
    expect(rig.last(State.SpeedChanged).speedX).toBeGreaterThan(2);
    expect(rig.state).toMatchObject({ flyingState: "flying", eastM: 0 });
  });

  test("positive is right, clockwise and up", async () => {
    const rig = await Rig.hovering();
    await rig.repeat(sticks({ roll: 50, yaw: 10, gaz: 50 }), 2000);
    expect(rig.state.eastM).toBeGreaterThan(2);
    expect(rig.state.headingDeg).toBeCloseTo(14, 0);
    expect(rig.last(State.SpeedChanged).speedZ).toBeCloseTo(-1);
  });

  test("roll and pitch count only with the flag", async () => {
    const rig = await Rig.hovering();
    await rig.repeat(sticks({ pitch: 100, flag: 0 }), 1000);
    expect(rig.state).toMatchObject({ flyingState: "hovering", northM: 0 });
  });

  test("they expire when the frames stop", async () => {
    const rig = await Rig.hovering();
    await rig.repeat(sticks({ pitch: 50 }), 1000);
    await rig.pass(3000);
    expect(flyingStates(rig)).toEqual(["flying", "hovering"]);
    expect(rig.state.speedMps).toBeLessThan(0.05);
  });

  test("they interrupt a move, unless they are neutral", async () => {
    const rig = await Rig.hovering();
    rig.send(moveBy(30, 0, 0, 0));
    await rig.repeat(sticks({}), 1000);
    expect(rig.all(moveByEnd)).toEqual([]);
    await rig.repeat(sticks({ yaw: 1 }), 250);
    expect(rig.all(moveByEnd)).toMatchObject([{ error: "interrupted" }]);
  });

  test("they stop at the ceiling and at the geofence, and can come back", async () => {
    const rig = await Rig.hovering();
    rig.send(MaxTilt(40), MaxAltitude(10), MaxDistance(50), NoFlyOverMaxDistance(1));
    await rig.repeat(sticks({ pitch: 100, gaz: 100 }), 15_000);
    expect(rig.state.altitudeM).toBeCloseTo(10, 1);
    expect(rig.state.northM).toBeCloseTo(50, 0);
    await rig.repeat(sticks({ pitch: -50 }), 3000);
    expect(rig.state.northM).toBeLessThan(45);
  });
});

describe("telemetry", () => {
  test("comes five times a second", async () => {
    const rig = await Rig.hovering();
    await rig.pass(10_000);
    for (const event of [State.PositionChanged, State.AltitudeChanged, State.SpeedChanged, State.AttitudeChanged]) {
      expect(rig.all(event)).toHaveLength(50);
    }
  });

  test("gives the position on WGS 84, with the altitude above the sea", async () => {
    const rig = await Rig.hovering();
    rig.send(extended_move_by(100, 100, 0, 0, 15, 1, 30));
    await rig.until(() => rig.last(moveByEnd));
    await rig.pass(1000);
    // At 48.88° north, a degree of latitude is 111,207 m and one of longitude 73,349 m.
    const { latitude, longitude, altitude } = rig.last(State.GpsLocationChanged);
    expect((latitude - 48.8789) * 111_207).toBeCloseTo(100, 1);
    expect((longitude - 2.3678) * 73_349).toBeCloseTo(100, 1);
    expect(altitude).toBeCloseTo(61, 1);
  });
});
