import { readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { describe, expect, test } from "@jest/globals";
import { McapWriter, TempBuffer } from "@mcap/core";
import fc from "fast-check";
import { messageTopic } from "../../src/record/format.js";
import { thin } from "../../src/record/samples.js";
import { craftedLog, fileOf, newPath, replayed, VERSION_1, viewsOf } from "./support.js";

const fixture = readFileSync(VERSION_1);
const GPS = "ardrone3.PilotingState.GpsLocationChanged";
const ALTITUDE = "ardrone3.PilotingState.AltitudeChanged";

test("a version 1 log is summarised", async () => {
  expect((await viewsOf(VERSION_1)).summary).toMatchObject({
    ...{ format: 1, condition: "whole", durationS: 16.026, linkLosses: 1, messages: { received: 38, sent: 8 } },
    ...{ maxAltitudeM: 1, maxSpeedMps: 2, maxDistanceM: 5, firstBatteryPercent: 90, lastBatteryPercent: 87 },
    vehicle: { model: "ANAFI 4K", serial: "FIXTURE1" },
    actions: ["succeeded", "succeeded", "timedout", "succeeded"].map((outcome) => ({ outcome })),
  });
});

test("what a later release may add is passed over", async () => {
  const later = { topic: "/pipeline/frames", schemaName: "Frame", schema: { type: "object" }, kind: "pipeline" };
  const rows = [
    [0, "link", { state: "connected", vehicle: { model: "Flix", rotors: 4 } }],
    [1, later, { anything: [1] }],
    [2, "action", { id: 1, stage: "started", label: "arm()", cause: 7 }],
    [3, "action", { id: 1, stage: "paused", label: "arm()" }],
    [4, "action", { id: 1, stage: "ended", label: "arm()", outcome: "novel" }],
  ];
  const path = craftedLog(rows, "mavlink");
  const { summary } = await viewsOf(path, "text", "html");
  expect(summary).toMatchObject({ condition: "whole", actions: [{ startS: 2, endS: 4, outcome: "failed" }] });
  await expect(replayed(path)).rejects.toThrow('plays no "mavlink" vehicle');
});

test("a Flix, which knows only whether it is armed, is given no time in the air", async () => {
  const armed = (timeMs, value) => [timeMs, messageTopic("received", "flix.Armed"), { args: { value }, bytes: "" }];
  const { summary } = await viewsOf(craftedLog([armed(0, true), armed(5, false)], "flix"));
  expect([summary.lastFlyingState, summary.airborneS]).toEqual(["disarmed", undefined]);
});

describe("a bad file", () => {
  async function otherMcap(metadata) {
    const buffer = new TempBuffer();
    const writer = new McapWriter({ writable: buffer });
    await writer.start({ profile: "", library: "other" });
    if (metadata) await writer.addMetadata({ name: "voltige", metadata: new Map(Object.entries(metadata)) });
    const channelId = await writer.registerChannel({
      schemaId: 0,
      topic: "/a",
      messageEncoding: "cdr",
      metadata: new Map(),
    });
    await writer.addMessage({ channelId, sequence: 0, logTime: 0n, publishTime: 0n, data: new Uint8Array(1) });
    await writer.end();
    return fileOf(buffer.get());
  }

  test.each([
    ["there is no such file", () => newPath()],
    ["it is a folder", () => dirname(newPath())],
    ["it is empty", () => fileOf("")],
    ["it is no MCAP file", () => fileOf("time,altitude\n")],
    ["it ends before its first record", () => fileOf(fixture.subarray(0, 100))],
    ["no flight log of Voltige's", () => otherMcap(undefined)],
    ["of format 2, and this Voltige reads up to format 1. Upgrade", () => otherMcap({ format: "2" })],
  ])("is named: %s", async (message, make) => {
    await expect(viewsOf(await make())).rejects.toThrow(message);
  });

  test("is never taken for a whole one with other contents, wherever it is cut or changed", async () => {
    const whole = await viewsOf(VERSION_1, "csv");
    const path = newPath();
    const place = fc.noBias(fc.nat(fixture.length - 1));
    const check = async (at, flip, isCut) => {
      const bytes = Buffer.from(isCut ? fixture.subarray(0, at) : fixture);
      if (!isCut) bytes[at] ^= flip;
      writeFileSync(path, bytes);
      const read = await viewsOf(path, "csv").catch((error) => ({ error }));
      if (read.error) expect(read.error.name).toBe("VoltigeError");
      else if (isCut) expect(read.summary.condition).toBe("cut");
      else if (read.summary.condition === "whole") expect(read.csv).toBe(whole.csv);
    };
    await fc.assert(fc.asyncProperty(place, fc.integer({ min: 1, max: 255 }), fc.boolean(), check), {
      seed: 7,
      numRuns: 120,
    });
  });

  test("with a record of the wrong shape is read up to there", async () => {
    const path = craftedLog([
      [0, ALTITUDE, { altitude: 3 }],
      [1, "action", { id: 1, stage: "started", label: 5 }],
    ]);
    expect((await viewsOf(path, "text")).summary).toMatchObject({ condition: "damaged", maxAltitudeM: 3 });
  });
});

describe("text from a log", () => {
  test("is no formula in a CSV, where numbers stay numbers", async () => {
    const states = ["=1+1", " +1", "-1", "@SUM(A1)", "\t=1", 'a;=1,"b"\n=2'];
    const rows = states.map((state, at) => [at + 1, "ardrone3.PilotingState.FlyingStateChanged", { state }]);
    const { csv } = await viewsOf(craftedLog([[0, ALTITUDE, { altitude: -1.5 }], ...rows]), "csv");
    expect(
      csv
        .split("\r\n")
        .slice(2, -1)
        .map((line) => line.split("-1.50,,,")[1]),
    ).toEqual(["'=1+1", "' +1", "'-1", "'@SUM(A1)", "' =1", `"a;'=1,""b"" =2"`].map((cell) => `${cell},`));
  });

  test("cannot drive a terminal", async () => {
    const { text } = await viewsOf(
      craftedLog([[0, "link", { state: "connected", vehicle: { name: "\x1b[2J\x9b" } }]]),
      "text",
    );
    expect(text).toContain(String.raw`"\u001b[2J\u009b"`);
  });
});

test("a GPX track breaks where there is no fix, and keeps within its schema's ranges", async () => {
  const places = [
    [1e-9, 179.9999],
    [500, 500],
    [0, 180],
    [0, -179.9999],
  ];
  const rows = places.map(([latitude, longitude], at) => [at, GPS, { latitude, longitude, altitude: 500 }]);
  const { gpx, summary } = await viewsOf(craftedLog(rows), "gpx");
  expect(gpx.match(/<trkseg>|lat=".*?" lon=".*?"|<ele>/g)).toEqual([
    ...["<trkseg>", 'lat="0.0000000" lon="179.9999000"'],
    ...["<trkseg>", 'lat="0.0000000" lon="-180.0000000"', 'lat="0.0000000" lon="-179.9999000"'],
  ]);
  expect(summary.maxDistanceM).toBeCloseTo(22.24, 1);
});

test("thinning keeps a lone peak, a lone gap and both ends", () => {
  const samples = Array.from({ length: 20_000 }, (_, at) => ({ timeS: at, altitudeM: Math.sin(at), speedMps: at % 7 }));
  const [peak, gap] = [(samples[777] = { timeS: 777, altitudeM: 99 }), (samples[9001] = { timeS: 9001 })];
  const kept = thin(samples, 400);
  expect(kept.length).toBeLessThanOrEqual(400);
  expect(kept).toEqual(expect.arrayContaining([samples[0], peak, gap, samples.at(-1)]));
});
