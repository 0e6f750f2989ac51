import { describe, expect, test } from "@jest/globals";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";
import * as camera from "voltige/messages/camera";
import { DroneSetting } from "../../src/peripherals/drone-setting.js";
import { ScriptedDrone } from "../support/scripted-drone.js";
import { errorOf } from "./gimbal-support.js";

const tiltIs = (current, max = 40) => MaxTiltChanged({ current, min: 0.1, max });

async function tiltSetting() {
  const fake = await ScriptedDrone.connect([tiltIs(20)]);
  const read = () => fake.drone.getState(MaxTiltChanged);
  const tilt = new DroneSetting(fake.drone, {
    name: "maxTilt",
    report: MaxTiltChanged(),
    read: () => read()?.current,
    allowed: () => ({ min: read().min, max: read().max }),
    command: (current) => MaxTilt({ current }),
  });
  const seen = [];
  tilt.onChange((value) => seen.push([value, tilt.updating]));
  return { fake, clock: fake.clock, tilt, seen };
}

describe("a setting with a range", () => {
  test("shows the new value at once, and resolves on the drone's confirmation", async () => {
    const { fake, clock, tilt, seen } = await tiltSetting();
    const change = tilt.set(10);
    await clock.advance(1000);
    expect([tilt.value, tilt.updating, change.status]).toEqual([10, true, "pending"]);
    await fake.emit(tiltIs(10));
    expect(await change).toBe(10);
    expect(seen).toEqual([
      [10, true],
      [10, false],
    ]);
  });

  test("rolls back after 5 s of silence", async () => {
    const { clock, tilt, seen } = await tiltSetting();
    const startMs = clock.now();
    expect((await errorOf(clock, tilt.set(10))).code).toBe("timeout");
    expect(clock.now() - startMs).toBe(5000);
    expect(seen.at(-1)).toEqual([20, false]);
  });

  test("another value is no confirmation, and is what it rolls back to", async () => {
    const { fake, clock, tilt } = await tiltSetting();
    fake.answer(MaxTilt, 10, tiltIs(12));
    expect((await errorOf(clock, tilt.set(10))).message).toMatch(/maxTilt as 10 within 5 s; it answered 12/);
    expect(tilt.value).toBe(12);
  });

  test("an echo without the acknowledgement is no confirmation", async () => {
    const { fake, clock, tilt } = await tiltSetting();
    fake.lost = [MaxTilt.name];
    fake.sendAfter(10, tiltIs(10));
    expect((await errorOf(clock, tilt.set(10))).code).toBe("undelivered");
  });

  test("nor is an event from the datagram that was being handled", async () => {
    const { fake, clock, tilt } = await tiltSetting();
    let change;
    fake.drone.on(MaxTiltChanged({ current: 30 }), () => void (change = tilt.set(10)));
    await fake.emit(tiltIs(30), tiltIs(10));
    expect((await errorOf(clock, change)).code).toBe("timeout");
  });

  test("takes a value, and a bound, as 32-bit floats", async () => {
    const { fake, clock, tilt } = await tiltSetting();
    fake.answer(MaxTilt, 10, tiltIs(0.1));
    expect(await clock.until(tilt.set(0.1))).toBe(Math.fround(0.1));
    await clock.until(tilt.set(0.1));
    expect(fake.sent).toEqual(["MaxTilt"]);
  });

  test.each([41, 0, NaN, "10", undefined, null, {}])("does not send %p", async (value) => {
    const { fake, clock, tilt, seen } = await tiltSetting();
    const error = await errorOf(clock, tilt.set(value));
    expect([error.code, error.message]).toEqual(["invalid-argument", expect.stringMatching(/from 0.1 to 40; got/)]);
    expect([fake.sent, seen]).toEqual([[], []]);
  });

  test("a newer change interrupts the older, whose echo does not confirm a later one", async () => {
    const { fake, clock, tilt } = await tiltSetting();
    const outcomes = [];
    for (const value of [10, 15]) {
      outcomes.push(tilt.set(value).wait());
      await clock.advance(10);
    }
    const last = tilt.set(10);
    expect((await Promise.all(outcomes)).map(({ error }) => error.code)).toEqual(["interrupted", "interrupted"]);
    await fake.emit(tiltIs(10));
    await fake.emit(tiltIs(15));
    expect([last.status, tilt.value]).toEqual(["pending", 10]);
    await fake.emit(tiltIs(10));
    expect(last.status).toBe("succeeded");
  });

  test("the former value is sent after a cancelled change, which the drone may have made", async () => {
    const { fake, clock, tilt } = await tiltSetting();
    tilt.set(10).cancel();
    expect([tilt.value, tilt.updating]).toEqual([20, false]);
    const back = tilt.set(20);
    await fake.emit(tiltIs(10));
    expect(back.status).toBe("pending");
    await fake.emit(tiltIs(20));
    await clock.until(back);
    expect(fake.received.map(({ args }) => args.current)).toEqual([10, 20]);
  });

  test("a change that was cancelled before it arrived is not sent again", async () => {
    const { fake, clock, tilt } = await tiltSetting();
    fake.lost = [MaxTilt.name];
    tilt.set(10).cancel();
    await clock.advance(10);
    fake.lost = [];
    await clock.advance(2000);
    expect(fake.sent).toEqual([]);
  });

  test("listeners hear of the drone's own changes and of new bounds, once each", async () => {
    const { fake, seen } = await tiltSetting();
    await fake.emit(tiltIs(20), tiltIs(25), tiltIs(25), tiltIs(25, 30));
    expect(seen.map(([value]) => value)).toEqual([25, 25]);
  });

  test("has no value while the link is down, and the drone's afterwards", async () => {
    const { fake, clock, tilt, seen } = await tiltSetting();
    fake.isSilent = true;
    await clock.advance(5000);
    expect((await errorOf(clock, tilt.set(10))).code).toBe("disconnected");
    expect([tilt.value, tilt.allowed, tilt.updating]).toEqual([undefined, undefined, false]);
    fake.isSilent = false;
    await clock.advance(3000);
    expect(seen.map(([value]) => value)).toEqual([10, undefined, 20]);
    expect(fake.sent).toEqual([]);
  });
});

describe("a group", () => {
  const balanceIs = (mode, temperature, cam_id = 0) => camera.white_balance({ cam_id, mode, temperature });

  async function balanceSetting() {
    const fake = await ScriptedDrone.connect([balanceIs("automatic", "t_1500")]);
    const balance = new DroneSetting(fake.drone, {
      name: "whiteBalance",
      report: camera.white_balance({ cam_id: 0 }),
      read() {
        const { mode, temperature } = fake.drone.getState(camera.white_balance, 0);
        return { mode, temperature };
      },
      allowed: () => ({ mode: ["automatic", "custom"], temperature: ["t_1500", "t_5000"] }),
      command: (wanted) => camera.set_white_balance({ cam_id: 0, ...wanted }),
    });
    return { fake, clock: fake.clock, balance };
  }

  test("is sent whole, with an unconfirmed change in it, and rolled back as one", async () => {
    const { fake, clock, balance } = await balanceSetting();
    void balance.set({ mode: "custom" }).wait();
    const second = balance.set({ temperature: "t_5000", mode: undefined });
    fake.sendAfter(100, balanceIs("custom", "t_5000", 1));
    expect((await errorOf(clock, second)).code).toBe("timeout");
    expect(fake.received.at(-1).args).toEqual({ cam_id: 0, mode: "custom", temperature: "t_5000" });
    expect(balance.value).toEqual({ mode: "automatic", temperature: "t_1500" });
  });

  test("names a misspelt member or value", async () => {
    const { clock, balance } = await balanceSetting();
    expect((await errorOf(clock, balance.set({ mod: "custom" }))).message).toMatch(/Did you mean "mode"/);
    expect((await errorOf(clock, balance.set({ mode: "custon" }))).message).toMatch(/mode must be one of.*"custom"\?/);
  });
});
