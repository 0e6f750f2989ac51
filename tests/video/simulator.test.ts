// Video keeps real time, so these wait for few frames.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { Camera, Media } from "voltige/peripherals";
import { Simulator } from "voltige/sim";
import { VideoStream } from "voltige/video";
import { folderWith, voltige } from "../support/cli.js";
import { readUntil, take, until } from "./support.js";

async function withVideo(options, body) {
  await using sim = await Simulator.start(options);
  await using drone = await sim.connect({ logger: {} });
  await using video = await VideoStream.open(drone, { timeout: "60s" });
  await body({ sim, drone, video, frames: video.frames({ keep: 1000 }) });
}

test.each([
  ["anafi", "v3"],
  ["anafi-ai", "protobuf"],
  ["bebop2", "v2"],
])("the video of a simulated %s has metadata in form %s, and ends with the connection", (model, form) =>
  withVideo({ model }, async ({ sim, drone, video, frames }) => {
    const frame = await readUntil(frames, ({ isClean }) => isClean);
    const { latitude, longitude } = sim.state;
    const position = { latitude: expect.closeTo(latitude, 5), longitude: expect.closeTo(longitude, 5) };
    expect(frame).toMatchObject({ width: 640, isKey: false, metadata: { form, position, flyingState: "landed" } });
    if (model === "bebop2") await expect(VideoStream.open(drone)).rejects.toThrow("one is in use");
    await drone.disconnect();
    expect((await video.ended).reason).toBe("finished");
  }),
);

test("loss shows, and heals", () =>
  withVideo({ seed: 1 }, async ({ sim, video, frames }) => {
    sim.setFaults({ loss: 0.2, reordering: 0.2, duplication: 0.2 });
    expect((await readUntil(frames, ({ isComplete }) => !isComplete)).isClean).toBe(false);
    sim.setFaults({ loss: 0, reordering: 0 });
    await readUntil(frames, ({ isClean }) => isClean);
    expect([video.stats.packetsLost > 0, video.stats.malformed]).toEqual([true, 0]);
  }));

test("a change of resolution is followed, and the drone's media pauses, seeks and ends", () =>
  withVideo({ speed: 20 }, async ({ drone, video, frames }) => {
    const camera = Camera.of(drone);
    const widths = [];
    video.on("format", ({ width }) => widths.push(width));
    await camera.startRecording();
    await take(frames, 15);
    const { mediaId } = await camera.stopRecording();
    await camera.takePhoto();
    await readUntil(frames, ({ width }) => width === 480);
    expect(widths).toEqual([480]);
    await video.close();

    const { replayUrl } = (await Media.of(drone).list()).find((item) => item.mediaId === mediaId);
    await using replay = await VideoStream.open(replayUrl);
    const played = replay.frames({ keep: 1000 });
    expect(await take(played, 1)).toMatchObject([{ isKey: true, timeMs: 0 }]);
    await replay.pause();
    await replay.seek("2s");
    expect(await take(played, 1)).toMatchObject([{ isClean: true, timeMs: expect.closeTo(2000, -2) }]);
    await replay.resume();
    expect((await take(played, 3))[2].timeMs).toBeCloseTo(2100, -2);
    await replay.seek(replay.durationMs - 200);
    const last = (await take(played)).map(({ timeMs }) => replay.durationMs - timeMs);
    expect([last.length > 2, Math.max(...last) < 250, (await replay.ended).reason]).toEqual([true, true, "finished"]);
  }));

async function framesIn(path) {
  await using video = await VideoStream.open(path, { speed: Infinity });
  return await take(video.frames());
}

test("voltige video records for a duration, also from an AR.Drone", async () => {
  const cwd = folderWith({});
  const { code, stdout } = await voltige("video --sim ardrone2 --out a.mp4 --duration 300ms --json".split(" "), {
    cwd,
  });
  expect([code, readdirSync(cwd)]).toEqual([0, ["a.metadata.jsonl", "a.mp4"]]);
  expect(await framesIn(join(cwd, "a.mp4"))).toHaveLength(JSON.parse(stdout).frames);
});

test("what voltige video has written plays after kill -9, with its metadata", async () => {
  const path = join(folderWith({}), "a.mp4");
  const command = voltige(["video", "--sim", "--out", path]);
  await command.printed(/Recording/);
  await until(() => statSync(path).size > 0);
  command.child.kill("SIGKILL");
  await command;
  const frames = await framesIn(path);
  expect([frames.length > 0, frames.every(({ metadata }) => metadata.form === "v3")]).toEqual([true, true]);
  expect(readFileSync(path).includes("mehd")).toBe(false);
});

test.each([
  ["--sim --duration 10", /^error: --duration takes a time with its unit.*\n$/],
  ["--sim flix", /^error: A Flix has no camera.*\n$/],
])("voltige video %s is a mistake", async (flags, message) => {
  const { code, stderr } = await voltige(`video --out a.mp4 ${flags}`.split(" "), { cwd: folderWith({}) });
  expect([code, stderr]).toEqual([2, expect.stringMatching(message)]);
});
