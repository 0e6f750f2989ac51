import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { delay } from "voltige";
import { TakeOff } from "voltige/messages/ardrone3/Piloting";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { LogFile } from "../../src/record/log-file.js";
import { McapEncoder } from "../../src/record/mcap-encoder.js";
import { eventBytes } from "../support/messages.js";
import { ScriptedDrone } from "../support/scripted-drone.js";
import { projectRoot } from "../support/shared.js";
import { event, messagesIn, newPath, recordScripted, viewsOf } from "./support.js";

const on = (path, topic) => messagesIn(path).filter((message) => message.topic === topic);
const connect = (record, settings = {}) => ScriptedDrone.connect([], { options: { record }, ...settings });

describe("a log", () => {
  test("has each message with its bytes and its time on the flight's clock, from the wall clock's", async () => {
    const before = Date.now();
    const { path } = await recordScripted(async (fake) => {
      fake.answer(TakeOff, 60_000, event("AltitudeChanged", { altitude: 1.5 }), Uint8Array.of(250, 1, 2, 3, 4));
      await fake.outcomeOf(TakeOff().noExpect().then(delay("61s")));
    });
    const [sent] = on(path, "/sent/ardrone3/Piloting/TakeOff");
    const [received] = on(path, "/received/ardrone3/PilotingState/AltitudeChanged");
    expect([...Buffer.from(sent.bytes, "base64")]).toEqual([1, 0, 1, 0]);
    expect(received.args).toEqual({ altitude: 1.5 });
    expect(received.logTime - sent.logTime).toBe(60_002_000_000n);
    expect(Number(sent.logTime / 1_000_000n)).toBeGreaterThanOrEqual(before);
    expect(on(path, "/received/unknown")).toMatchObject([{ bytes: "+gECAwQ=" }]);
    expect(on(path, "/commands").map(({ stage }) => stage)).toEqual(["requested", "acknowledged"]);
  });

  test("has each action's outcome, and recording it is not looking at it", async () => {
    const { path, result } = await recordScripted(async (fake) => {
      void fake.drone(MaxTilt(10).timeout("1s"));
      await fake.outcomeOf(delay("2s"));
      void fake.drone(delay("1h"));
      return fake.warnings;
    });
    expect(result).toEqual([expect.stringContaining("An action failed while nothing awaited it")]);
    expect(on(path, "/actions").filter(({ stage }) => stage === "ended")).toMatchObject([
      { id: 1, outcome: "timedout", code: "timeout", explanation: expect.stringContaining("no MaxTiltChanged") },
      { id: 2, outcome: "succeeded", label: "delay(2 s)" },
      { id: 3, outcome: "cancelled" },
    ]);
    expect(on(path, "/link").map(({ state }) => state)).toEqual(["connected", "closed"]);
  });

  test("has each position once more for a map, but not the marker for no fix", async () => {
    const at = (latitude, longitude) => ({ latitude, longitude, altitude: 61 });
    const { path } = await recordScripted((fake) =>
      fake.emit(
        ...[event("GpsLocationChanged", at(500, 500)), event("GpsLocationChanged", at(48.5, 2.25))],
        event("PositionChanged", at(48.5, 2.25)),
      ),
    );
    expect(on(path, "/location")).toMatchObject([at(48.5, 2.25)]);
  });

  test("keeps a NaN in the bytes, since JSON has none", async () => {
    const bytes = eventBytes(event("SpeedChanged", { speedX: 1 }));
    new DataView(bytes.buffer, bytes.byteOffset).setFloat32(8, NaN, true);
    const { path } = await recordScripted((fake) => fake.emit(bytes));
    const [message] = on(path, "/received/ardrone3/PilotingState/SpeedChanged");
    expect(message.args).toEqual({ speedX: 1, speedZ: 0 });
    expect(Buffer.from(message.bytes, "base64").readFloatLE(8)).toBeNaN();
  });
});

describe("the file", () => {
  test("is not overwritten unasked, nor by a connection that fails", async () => {
    const path = newPath();
    writeFileSync(path, "precious".repeat(10_000));
    await expect(connect(path)).rejects.toThrow(/it exists already.*--overwrite/);
    await expect(connect({ path, overwrite: true }, { isSilent: true })).rejects.toThrow("Nobody answers");
    expect(readFileSync(path, "utf8")).toBe("precious".repeat(10_000));
    await (await connect({ path, overwrite: true })).drone.disconnect();
    expect((await viewsOf(path)).summary.condition).toBe("whole");
  });

  test("is not left by a connection that fails, and serves one drone at a time", async () => {
    const path = newPath();
    await expect(connect(path, { answers: [] })).rejects.toMatchObject({ code: "connect-failed" });
    expect(existsSync(path)).toBe(false);
    const { drone } = await connect(path);
    await expect(connect({ path, overwrite: true })).rejects.toThrow("another drone is recording to it");
    await drone.disconnect();
  });

  test("is checked before connecting", async () => {
    const path = newPath();
    await expect(connect(join(path, "deeper.mcap"))).rejects.toThrow("its folder does not exist");
    await expect(connect(dirname(path))).rejects.toThrow("it is a folder");
    await expect(connect(true)).rejects.toThrow("record must be a file's path");
    await expect(connect({ path, overwite: true })).rejects.toThrow('Did you mean "overwrite"');
  });

  test("ends with a warning when the queue is full, and takes no more", async () => {
    const warnings = [];
    const file = new LogFile(newPath(), false, new McapEncoder("arsdk"), { warn: (text) => warnings.push(text) });
    let encoded = 0;
    file.open();
    for (let count = 0; count < 40; count++) file.enqueue(2 ** 20, () => encoded++);
    await file.close();
    expect(warnings).toEqual([expect.stringContaining("the disk does not keep up")]);
    expect(encoded).toBe(0);
  });
});

describe("a process", () => {
  /** Runs a flight script in the simulator. `limits` are commands for the shell that starts it. */
  async function fly(body, limits = "true") {
    const path = newPath();
    const program = `
      import { delay } from "voltige";
      import { land, takeOff } from "voltige/maneuvers";
      import { Simulator } from "voltige/sim";
      const sim = await Simulator.start({ speed: 20 });
      const drone = await sim.connect({ record: process.argv[1] });
      ${body}`;
    const command = [process.execPath, "--input-type=module", "-e", program, path];
    const child = spawn("sh", ["-c", `${limits} && exec "$@"`, "sh", ...command], { cwd: projectRoot });
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    const [code, signal] = await once(child, "close");
    return { code, signal, output, summary: (await viewsOf(path)).summary };
  }

  test.concurrent("that is killed leaves what came a second before", async () => {
    const { signal, summary } = await fly(`
      await drone(takeOff());
      drone(delay("1h"));
      setTimeout(() => process.kill(process.pid, "SIGKILL"), 1000);`);
    expect(signal).toBe("SIGKILL");
    expect(summary).toMatchObject({ condition: "cut", actions: [{ outcome: "succeeded" }, { outcome: "pending" }] });
  });

  test.concurrent("that crashes leaves all of it", async () => {
    const { code, summary } = await fly(`await drone(takeOff()); throw new Error("A bug");`);
    expect(code).toBe(1);
    expect(summary).toMatchObject({ condition: "whole", actions: [{ outcome: "succeeded" }] });
  });

  test.concurrent("that runs out of room warns once, and flies on", async () => {
    const { code, output, summary } = await fly(
      `await drone(takeOff().then(delay("10s")).then(land()));
      console.log(sim.state.flyingState);
      await drone.disconnect();
      await sim.stop();`,
      "ulimit -f 200",
    );
    expect(output).toMatch(/^voltige warning: Recording to .* has stopped: the file has reached .*\nlanded\n$/);
    expect([code, summary.condition]).toEqual([0, "cut"]);
  });
});
