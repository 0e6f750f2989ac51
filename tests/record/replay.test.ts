import { readFileSync } from "node:fs";
import { setTimeout as realDelay } from "node:timers/promises";
import { describe, expect, test } from "@jest/globals";
import { delay } from "voltige";
import { land, move, takeOff } from "voltige/maneuvers";
import { Landing, moveBy, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { AltitudeChanged, FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { MaxVerticalSpeed } from "voltige/messages/ardrone3/SpeedSettings";
import { ScriptedDrone } from "../support/scripted-drone.js";
import { event, fileOf, newPath, recordFlight, recordScripted, replayed, VERSION_1 } from "./support.js";

const hovering = FlyingStateChanged({ state: "hovering" });

/** Notes all that it hears and how each action ends. It goes on after failures, and waits out a lost link. */
async function witness(drone) {
  const heard = [];
  const attempt = async (expression) => {
    if (!drone.connected) await new Promise((resolve) => drone.on("connected", resolve));
    const { value, error } = await drone(expression).wait();
    heard.push(error?.code ?? value);
  };
  const stops = [
    drone.on("message", ({ bytes }) => heard.push(Buffer.from(bytes).toString("hex"))),
    drone.on("disconnected", ({ reason }) => heard.push(reason)),
    drone.on("connected", () => heard.push("connected")),
  ];
  heard.push({ ...drone.info, address: "" }, drone.getState(FlyingStateChanged));
  await attempt(takeOff());
  await attempt(MaxTilt(15).and(MaxVerticalSpeed(1)).then(delay(1013)));
  await attempt(MaxTilt(1).timeout(1007));
  await attempt(move({ forwardM: 50 }).timeout(2011));
  await attempt(move({ rightM: 30 }));
  await attempt(land());
  for (const stop of stops) stop();
  return heard;
}

describe("the script that flew hears the same again", () => {
  test.each([
    ["in fair weather", { model: "anafi-ai" }, "timeout"],
    ["on a bad link", { model: "bebop2", seed: 3, faults: { loss: 0.3, reordering: 0.2, delayMs: 30 } }, "timeout"],
    ["through an outage", { timedFaults: [{ atMs: 12_000, durationMs: 20_000, outage: true }] }, "connected"],
  ])("%s", async (_, options, sign) => {
    const { path, result } = await recordFlight(witness, options);
    expect(result).toContain(sign);
    const { drone } = await replayed(path);
    expect(await witness(drone)).toEqual(result);
    expect(await drone.ended).toEqual({ reason: "finished", message: expect.stringContaining("The log has ended") });
  });

  test("from the same first line, when a late acknowledgement held connecting up", async () => {
    const altitudes = [1, 2].map((altitude) => event("AltitudeChanged", { altitude }));
    const fake = new ScriptedDrone();
    const path = newPath();
    const lose = () => {
      // Only the request for the settings goes unacknowledged, until the first altitude has been sent.
      fake.dropsAcks = fake.history.at(-1)?.endsWith("AllStates") ?? false;
      if (fake.history.at(-1)?.endsWith("AllSettings")) fake.send(altitudes[0]);
      else fake.clock.after(1, lose);
    };
    lose();
    await fake.connect({ record: path });
    expect(fake.drone.getState(AltitudeChanged)).toEqual({ altitude: 1 });
    await fake.emit(altitudes[1]);
    await fake.drone.disconnect();
    const { drone } = await replayed(path);
    expect(drone.getState(AltitudeChanged)).toEqual({ altitude: 1 });
    await drone.ended;
  });

  test("behind a controller that did not announce itself", async () => {
    const { path } = await recordScripted((fake) => fake.clock.advance(100), { answers: ["skyctrl"] });
    const { drone } = await replayed(path);
    expect(drone.info.isController).toBe(true);
    await drone.disconnect();
  });
});

describe("a command", () => {
  test("that the flight lacks fails at once, and no fallback hides it", async () => {
    const { drone } = await replayed(VERSION_1);
    await drone(TakeOff().then(hovering));
    const { error } = await drone(moveBy(6, 0, 0, 0).orElse(delay(1))).wait();
    expect(error.code).toBe("unsupported");
    const why = "departs from the log: the flight's next command was moveBy(dX: 5, dY: 0, dZ: 0, dPsi: 0) at 0:02.0";
    expect(error.message).toContain(why);
    expect((await drone.ended).departure).toContain(why);
  });

  test("fails where it skips one, comes too late or comes much too early", async () => {
    const { drone, warnings } = await replayed(VERSION_1);
    await expect(drone(Landing())).rejects.toThrow("next command was TakeOff()");
    await drone(TakeOff().then(delay("3s")));
    expect(warnings).toEqual([expect.stringMatching(/had moveBy.* which the script has not asked for/)]);
    await expect(drone(moveBy(5, 0, 0, 0))).rejects.toThrow("which is past");
    await drone(delay("3s"));
    await expect(drone(Landing())).rejects.toThrow("departs from the log");
    await drone.disconnect();
  });

  test("that was never acknowledged does not succeed, even when its reply came", async () => {
    const { path, result } = await recordScripted((fake) => {
      fake.dropsAcks = true;
      fake.answer(Landing, 10, event("FlyingStateChanged", { state: "landing" }));
      return fake.codeOf(Landing().timeout("2s"));
    });
    expect(result).toBe("undelivered");
    for (const expression of [Landing().timeout("2s"), Landing().noExpect()]) {
      const { drone } = await replayed(path);
      await expect(drone(expression)).rejects.toMatchObject({ code: "undelivered" });
      await drone.ended;
    }
  });

  test("is not answered by an event from the datagram that prompted it", async () => {
    const expression = hovering.policy("wait").then(Landing().timeout("1s"));
    const { path, result } = await recordScripted((fake) => {
      fake.sendAfter(10, ...["hovering", "landing"].map((state) => event("FlyingStateChanged", { state })));
      return fake.codeOf(expression);
    });
    expect(result).toBe("timeout");
    const { drone } = await replayed(path);
    await expect(drone(expression)).rejects.toMatchObject({ code: "timeout" });
    await drone.ended;
  });

  test("is waited for while the script is busy in real time", async () => {
    const { drone } = await replayed(VERSION_1);
    await drone(TakeOff().then(hovering));
    await realDelay(10);
    await expect(drone(moveBy(5, 0, 0, 0))).resolves.toMatchObject({ error: "ok" });
    await drone.disconnect();
  });
});

test("a log in which the first release stopped its moves with CancelMoveBy replays", async () => {
  const { drone, warnings } = await replayed(VERSION_1.replace(".mcap", "-cancel-move-by.mcap"));
  const cutShort = () => expect(drone(move({ forwardM: 50 }).timeout("1s"))).rejects.toMatchObject({ code: "timeout" });
  await drone(takeOff());
  await cutShort();
  await drone(delay("2s"));
  await cutShort();
  await drone(move({ forwardM: 1 }).then(land()));
  expect([(await drone.ended).departure, warnings]).toEqual([undefined, []]);
});

describe("the log's clock and its end", () => {
  test("deadlines and delays follow the log at a finite speed too", async () => {
    const { drone } = await replayed(VERSION_1, { speed: 50 });
    await expect(drone(hovering.timeout(1990))).rejects.toMatchObject({ code: "timeout" });
    await drone(hovering.timeout(100));
    expect(drone.logTimeMs).toBe(2016);
    await drone(delay("4s"));
    expect(drone.logTimeMs).toBe(6016);
    await drone.disconnect();
  });

  test("what still waits is told that the log has ended, and streams end", async () => {
    const { drone } = await replayed(VERSION_1);
    const reasons = [];
    drone.on("disconnected", ({ reason }) => reasons.push(reason));
    const altitudes = [];
    for await (const { altitude } of drone.events(AltitudeChanged)) {
      if (altitudes.push(altitude) === 6)
        void drone(delay("1h")).catch(({ message }) => reasons.push(message.split("\n")[0]));
    }
    await drone.ended;
    expect(altitudes).toEqual([0, 1, 1, 1, 1, 0]);
    expect(reasons).toEqual([
      "nothing was heard for 8 s",
      "The log has ended, at 0:16.0",
      "The log has ended, at 0:16.0",
    ]);
    const { error } = await drone(TakeOff()).wait("1s");
    expect(error).toMatchObject({ code: "disconnected", message: expect.stringContaining("The log has ended") });
  });

  test("a cut log says so", async () => {
    const { drone } = await replayed(fileOf(readFileSync(VERSION_1).subarray(0, -40)));
    expect(await drone.ended).toMatchObject({ reason: "cut", message: expect.stringContaining("cut off at 0:16.0") });
  });

  test("disconnect() stops it, even as the link is lost, or at a crawl", async () => {
    const { drone } = await replayed(VERSION_1);
    drone.on("disconnected", () => drone.disconnect());
    expect(await drone.ended).toEqual({ reason: "stopped", message: "The replay was stopped at 0:13.0." });
    const slow = (await replayed(VERSION_1, { speed: 1e-6 })).drone;
    await slow.disconnect();
    expect((await slow.ended).reason).toBe("stopped");
  });

  test.each([0, -1, NaN, "max"])("the speed %p is refused", async (speed) => {
    await expect(replayed(VERSION_1, { speed })).rejects.toThrow("speed must be a number above 0");
  });
});
