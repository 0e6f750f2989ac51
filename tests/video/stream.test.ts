import { once } from "node:events";
import { existsSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, jest, test } from "@jest/globals";
import { takeOff } from "voltige/maneuvers";
import { VideoStream } from "voltige/video";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { MediaTime } from "../../src/video/rtp/media-time.js";
import { RtspSource } from "../../src/video/rtsp/rtsp-source.js";
import { folderWith } from "../support/cli.js";
import { virtualFlight } from "../support/flights.js";
import { afterTest, bye, fixture, FRAMES, open, openByHand, packetsOf, range, rtspServer, SDP } from "./support.js";
import { take, typesIn, unitsIn, until } from "./support.js";

const numbersOf = (frames) => frames.map(({ metadata }) => metadata?.batteryPercent);
const failure = (code, text) => ({ code, message: expect.stringContaining(text) });

/** On a clock of the test's, so that no deadline depends on the machine. */
async function openRtsp(serverOptions?, options?) {
  const server = await rtspServer(serverOptions);
  const clock = new VirtualClock();
  const endpoint = { host: "127.0.0.1", port: Number(new URL(server.url).port) };
  const source = new RtspSource({ url: server.url, endpoint, clock, time: new MediaTime(clock) });
  const from = { [Symbol.for("voltige.videoSource")]: () => Object.assign(source, { logger: {} }) };
  const video = await open(from, { timeout: "1h", ...options });
  // Its deadlines pass only when the test says so.
  afterTest(() => server.socket.destroy());
  const frames = video.frames({ keep: 100 });
  await clock.advance(0);
  const send = async (packets) => {
    const total = video.stats.packets + packets.flat().length;
    server.send(packets);
    await until(() => video.stats.packets >= total);
  };
  /** In small steps, between which the sockets have their turn. */
  const advanceUntil = async (isSo) => {
    while (!isSo()) await Promise.all([clock.advance(10), new Promise(setImmediate)]);
  };
  let hasEnded = false;
  video.on("end", () => (hasEnded = true));
  return { server, clock, video, frames, send, advanceUntil, hasEnded: () => hasEnded };
}

describe("RTSP", () => {
  test("a URL is used unchanged, the default camera is chosen, and closing tears down once", async () => {
    const server = await rtspServer({
      sdp: `${SDP}m=video 0 RTP/AVP 96\r\na=rtpmap:96 H264/90000\r\na=control:b\r\na=X-com-parrot-default-media:1\r\n`,
    });
    const url = `${server.url}/../A%2fb?x=1`;
    const video = await open(url);
    expect(video.format).toEqual({ width: 120, height: 90, codec: "avc1.64000a" });
    await expect(video.pause()).rejects.toMatchObject(failure("unsupported", "live"));
    await Promise.all([video.close(), video.close()]);
    expect(server.heard.map((text) => text.split(" RTSP")[0])).toEqual([
      `OPTIONS ${url}`,
      `DESCRIBE ${url}`,
      `SETUP ${url}/b`,
      `PLAY ${url}/`,
      `TEARDOWN ${url}/`,
    ]);
    expect(server.heard[3]).toMatch(/Session: abc\r\nRange: npt=now-/);
    expect([server.clientPort % 2, await take(video.frames())]).toEqual([0, []]);
  });

  test.each([
    [{ replies: { DESCRIBE: "404 Not Found" } }, "refused", "no such stream"],
    [{ replies: { SETUP: "461 Unsupported Transport" } }, "refused", "UDP only"],
    [{ replies: { SETUP: "200 OK\r\nSession: a\r\nTransport: RTP/AVP/TCP;interleaved=0-1" } }, "refused", "over TCP"],
    [{ replies: { OPTIONS: "200 OK\r\nContent-Length: 99999999" } }, "connect-failed", "length"],
    [{ sdp: "v=0\r\n" }, "refused", "no video to play"],
    [{ sdp: SDP.replace("H264", "H265") }, "unsupported", "not H.264"],
    [{ onPlay: ({ socket }) => socket.destroy() }, "disconnected", "closed the connection"],
  ])("a start that fails says why, and hangs up: %j", async (options, code, text) => {
    const server = await rtspServer(options);
    await expect(VideoStream.open(server.url)).rejects.toMatchObject(failure(code, text));
    await until(() => server.socket.destroyed);
  });

  test("a plain server needs no OPTIONS, control name, CSeq or `now`, and may hang up after its goodbye", async () => {
    const PLAY = (text) => (text.includes("npt=now") ? "457 Invalid Range" : "200 OK");
    const plain = { sdp: SDP.replace(/a=control.*/s, ""), replies: { OPTIONS: "501 No", PLAY }, numbersReplies: false };
    const { server, video, frames, advanceUntil, hasEnded } = await openRtsp(plain);
    expect(server.heard[2]).toContain(`SETUP ${server.url}/ RTSP`);
    const clockReport = Buffer.from(`81cc00080000000741525354${"00".repeat(24)}`, "hex");
    server.sendControl(Buffer.concat([clockReport, bye("")]));
    // The answer to its clock shows that the goodbye has come, and the rest of the grace has not passed.
    await advanceUntil(() => server.reports.some((report) => report.includes("ARST")));
    await once(server.socket.end(), "close");
    await advanceUntil(hasEnded);
    expect([numbersOf(await take(frames)), (await video.ended).reason]).toEqual([[0], "finished"]);
  });

  test.each([{ GET_PARAMETER: "400 Bad Request" }, { OPTIONS: "200 OK\r\nPublic: PLAY", GET_PARAMETER: null }])(
    "a server that does not know GET_PARAMETER is kept alive by OPTIONS: %j",
    async (replies) => {
      const { server, advanceUntil, hasEnded } = await openRtsp({ replies });
      const isKept = () => server.heard.some((text) => /^OPTIONS.*Session: abc/s.test(text));
      await advanceUntil(() => isKept() || hasEnded());
      expect(isKept()).toBe(true);
    },
  );

  test.each([
    ["a goodbye", (server) => server.sendControl(bye("user disconnection"))],
    ["a TEARDOWN", ({ socket }) => socket.write("TEARDOWN /live RTSP/1.0\r\nCSeq: 1\r\n\r\n")],
  ])("a replay that %s ends half-way has failed", async (_, end) => {
    const { server, frames, advanceUntil, hasEnded } = await openRtsp({ sdp: `${SDP}a=range:npt=0-60\r\n` });
    end(server);
    await advanceUntil(hasEnded);
    await expect(take(frames)).rejects.toMatchObject(failure("interrupted", "stopped at 0 ms of "));
  });

  test("an opening can be cancelled, or time out", async () => {
    const server = await rtspServer({ replies: { OPTIONS: null } });
    const cancelling = new AbortController();
    const opening = VideoStream.open(server.url, { signal: cancelling.signal });
    await until(() => server.heard.length === 1);
    cancelling.abort();
    await expect(opening).rejects.toMatchObject({ code: "cancelled" });
    await expect(VideoStream.open(server.url, { timeout: 20 })).rejects.toMatchObject(
      failure("timeout", "not answered"),
    );
  });

  test("keep-alives go at 40 % of the timeout, and three failures end the session", async () => {
    const { server, clock, frames } = await openRtsp({ replies: { GET_PARAMETER: null } });
    const count = () => server.heard.filter((text) => /^GET_PARAMETER.*Session: abc/s.test(text)).length;
    await clock.advance(3900);
    expect(count()).toBe(0);
    await clock.advance(200);
    await until(() => count() === 1);
    await clock.advance(20_000);
    await expect(take(frames)).rejects.toMatchObject(failure("disconnected", "did not answer GET_PARAMETER"));
    await until(() => count() === 3);
  });

  test("the server's own requests are answered, and its TEARDOWN ends the stream", async () => {
    const { server, video, frames } = await openRtsp();
    const announce = (path, sdp) =>
      `ANNOUNCE ${path} RTSP/1.0\r\nCSeq: 1\r\nContent-Length: ${sdp.length}\r\n\r\n${sdp}`;
    server.socket.write(`${announce("/live", SDP)}${announce("/other", "v=0")}RECORD * RTSP/1.0\r\nCSeq: 2\r\n\r\n`);
    server.socket.write("TEARDOWN /live/front RTSP/1.0\r\nCSeq: 3\r\nSession: abc\r\n\r\n");
    expect([numbersOf(await take(frames)), (await video.ended).reason]).toEqual([[0], "finished"]);
    await until(() => server.heard.length === 8);
    const answers = server.heard.slice(4).map((text) => /(\d+) .*CSeq: (\d)/s.exec(text.slice(9)).slice(1).join());
    expect(answers).toEqual(["200,1", "200,1", "501,2", "200,3"]);

    const gone = await openRtsp();
    gone.server.socket.write(announce("/live", "o=- 1 2 IN IP4 127.0.0.1\r\n"));
    await expect(take(gone.frames)).rejects.toMatchObject(failure("interrupted", "no longer offers"));
  });
});

describe("RTP", () => {
  const packets = packetsOf(FRAMES);

  test("packets out of order and repeated give the very frames, across both wraps", async () => {
    const { frames, send, video } = await openRtsp();
    const rest = packets.slice(1, 10).flat();
    await send(
      range(0, Math.ceil(rest.length / 7)).flatMap((at) => [...rest.slice(7 * at, 7 * at + 7).reverse(), rest[7 * at]]),
    );
    const got = await take(frames, 10);
    expect(got.map(({ data }) => unitsIn(data))).toEqual(FRAMES.slice(0, 10));
    expect(got.map(({ timeMs }) => timeMs * 90)).toEqual(range(0, 10).map((index) => expect.closeTo(3000 * index)));
    expect(got.map(({ isClean }) => isClean)).toEqual(range(0, 10).map((index) => index >= 6));
    expect([numbersOf(got), video.stats.packetsLost]).toEqual([range(0, 10), 0]);
  });

  test("a loss is waited for, counted, reported, and shows until the picture is renewed", async () => {
    const { frames, send, video, clock, server } = await openRtsp();
    await send([...packets.slice(1, 10), packets[10].toSpliced(1, 1), packets[11], ...packets.slice(13, 25)]);
    expect(video.stats.frames).toBe(10);
    await clock.advance(350);
    const got = await take(frames, 24);
    expect(numbersOf(got.filter(({ isClean }) => isClean))).toEqual([6, 7, 8, 9, 22, 23, 24]);
    expect([got[10].isComplete, unitsIn(got[10].data)]).toEqual([false, FRAMES[10].slice(1)]);
    expect(video.stats).toMatchObject({ packetsLost: 5, framesIncomplete: 1 });
    await until(() => server.reports.length >= 3);
    const report = server.reports[2];
    const highest = 65_530 + packets.slice(0, 25).flat().length - 1;
    expect([report[1], report.readUInt32BE(8), report.readUIntBE(13, 3), report.readUInt32BE(16), report[33]]).toEqual([
      201,
      7,
      5,
      highest,
      202,
    ]);
  });

  test("a pause keeps the session, a sender may start again, and any other goodbye ends it", async () => {
    const { frames, send, video, clock, server, advanceUntil, hasEnded } = await openRtsp({}, { timeout: "3s" });
    const clockReport = Buffer.from(`81cc00080000000741525354${"00".repeat(16)}0102030405060708`, "hex");
    const stalled = jest.fn();
    video.on("stalled", stalled);
    server.sendControl(Buffer.concat([clockReport, bye("configuration change")]));
    while (!server.reports.some((report) => report.includes("4152535401020304", "hex"))) await clock.advance(100);
    await clock.advance(3500);
    await send(packetsOf(FRAMES, { sequence: 9, timestamp: 5, ssrc: 8 }).slice(6, 10));
    const got = await take(frames, 3);
    expect([numbersOf(got), stalled.mock.calls.length]).toEqual([[0, 8, 9], 1]);
    expect(got[1].timeMs).toBeGreaterThan(3500);
    server.sendControl(bye("user disconnection"));
    await advanceUntil(hasEnded);
    expect(await take(frames)).toEqual([]);
    expect((await video.ended).message).toContain("user disconnection");
  });

  test("silence is a timeout, which names packets of another kind", async () => {
    const { frames, clock, send } = await openRtsp({}, { timeout: "3s" });
    await send([Buffer.from(packets[1][0]).fill(97, 1, 2)]);
    await clock.advance(3300);
    await expect(take(frames)).rejects.toMatchObject(failure("timeout", "for 3 s. Packets come with payload type 97"));
  });
});

describe("readers", () => {
  test("a slow one drops frames, counted, and another misses none", async () => {
    const { video, sendRange, sink } = await openByHand();
    const [slow, other] = [video.frames({ keep: 2 }), video.frames({ keep: 50 })];
    await take(other, 1);
    sendRange(1, 20);
    sink.end("Done.");
    const got = await take(slow);
    expect([numbersOf(got), slow.dropped, video.stats.framesDropped]).toEqual([[18, 19], 18, 18]);
    expect([got[1].isClean, typesIn(got[0].data)]).toEqual([false, [7, 8, 1, 1]]);
    expect(numbersOf(await take(other))).toEqual(range(1, 20));
  });

  test("a decodable one starts with a grey key frame, and again after a drop", async () => {
    const { video, sendRange } = await openByHand();
    const frames = video.frames({ decodable: true, keep: 3 });
    const first = await take(frames, 2);
    sendRange(1, 6);
    const kinds = [...first, ...(await take(frames, 3))].map((frame) => [frame.isKey, frame.isHidden, frame.timeMs]);
    const grey = [true, true, expect.any(Number)];
    expect(kinds).toEqual([grey, [false, false, 0], grey, [false, false, 160], [false, false, 200]]);
    expect(typesIn(first[0].data)).toEqual([7, 8, 8, 6, 5]);
  });

  test("a listener gets one frame in a turn of the event loop, and its exception is a warning", async () => {
    const { video, sendRange, warnings } = await openByHand();
    const order = [];
    video.on("frame", () => {
      order.push("frame");
      setImmediate(() => order.push("turn"));
      throw new Error("oops");
    });
    sendRange(1, 3);
    await until(() => order.length === 6);
    expect(order.join(" ")).toBe("frame turn frame turn frame turn");
    expect(warnings).toEqual(range(0, 3).map(() => expect.stringContaining("oops")));
  });

  test("a missing FFmpeg is explained to its own reader alone", async () => {
    const { video, send } = await openByHand();
    const frames = video.frames();
    const pictures = video.decode({ ffmpeg: join(folderWith({}), "ffmpeg") });
    await expect(pictures.next()).rejects.toMatchObject(failure("unsupported", "was not found. Install it"));
    send(1);
    expect(numbersOf(await take(frames, 2))).toEqual([0, 1]);
  });

  test("wrong arguments are named", async () => {
    const { video } = await openByHand();
    expect(() => video.decode({ format: "jpg" })).toThrow('"jpeg"');
    expect(() => video.frames({ kep: 1 })).toThrow('has no "kep"');
    expect(() => video.on("frames", () => {})).toThrow("must be one of");
    await expect(VideoStream.open(undefined)).rejects.toThrow("takes a drone");
    await expect(VideoStream.open("http://127.0.0.1:1/live")).rejects.toThrow("not over http://");
  });
});

describe("recording and playing a file", () => {
  const stored = fixture("version-1.mp4");

  test("a recording plays back with its times, its metadata and its losses", async () => {
    const path = join(folderWith({}), "é flight.mp4");
    const { video, send, sendRange, sink } = await openByHand();
    const recording = video.record(path);
    await take(video.frames(), 1);
    sendRange(1, 12);
    send(12, { isIncomplete: true });
    sendRange(13, 40);
    sink.end("Done.");
    expect(await recording.stop()).toMatchObject({ frames: 40, dropped: 0, sizeBytes: readFileSync(path).length });

    const played = await open(path, { speed: Infinity });
    const got = await take(played.frames({ keep: 1 }));
    expect(numbersOf(got)).toEqual(range(0, 40));
    expect(got.map(({ timeMs }) => Math.round(timeMs - got[0].timeMs))).toEqual(range(0, 40).map((at) => 40 * at));
    expect(numbersOf(got.filter(({ isClean }) => isClean))).toEqual([...range(6, 12), ...range(22, 40)]);
    expect(played.durationMs).toBeCloseTo(1633.3, 0);
  });

  test("a file of version 1 pauses, seeks and resumes", async () => {
    const video = await open(stored, { speed: 50 });
    const [plain, decodable] = [video.frames({ keep: 50 }), video.frames({ decodable: true })];
    await video.pause();
    await video.seek("1s");
    expect(numbersOf(await take(plain, 1))).toEqual([24]);
    const leadIn = await take(decodable, 10);
    expect(leadIn.map(({ isHidden }) => isHidden)).toEqual([...Array(9).fill(true), false]);
    expect([leadIn[0].isKey, leadIn[9].isClean, video.isPaused, video.positionMs | 0]).toEqual([true, true, true, 993]);
    await expect(video.seek("1min")).rejects.toThrow("lasts 1.6 s");
    await video.resume();
    expect(numbersOf(await take(plain))).toEqual(range(25, 40));
    await expect(video.seek(0)).rejects.toThrow("has ended");
  });

  test("at full speed, a file waits between one reader and the next", async () => {
    const video = await open(stored, { speed: Infinity });
    const first = video.frames({ keep: 1 });
    await take(first, 2);
    await first.return();
    for (let turn = 0; turn < 20; turn++) await new Promise(setImmediate);
    expect((await take(video.frames())).length).toBeGreaterThan(35);
  });

  test("files cut short by a crash play as far as they go", async () => {
    const lines = readFileSync(fixture("version-1.metadata.jsonl"), "utf8").slice(0, -50);
    const asSaved = Buffer.from(`\ufeff${lines.replaceAll("\n", "\r\n\r\n")}`, "utf16le");
    const folder = folderWith({ "a.mp4": readFileSync(stored).subarray(0, -300), "a.metadata.jsonl": asSaved });
    const video = await open(join(folder, "a.mp4"), { speed: Infinity });
    const got = await take(video.frames());
    expect(numbersOf(got)).toEqual(range(0, Math.max(20, got.length)));
    expect(video.durationMs).toBeCloseTo(got.at(-1).timeMs + 40, 0);
  });

  test.each([
    ["missing.mp4", "there is no such file"],
    ["empty.mp4", "it is empty"],
    ["text.mp4", "not an MP4 file"],
    [".", "it is a folder"],
  ])("%s cannot be played", async (name, reason) => {
    const path = join(folderWith({ "empty.mp4": "", "text.mp4": "Hello, this is no video." }), name);
    await expect(VideoStream.open(path)).rejects.toMatchObject(failure("invalid-argument", reason));
  });

  test("nothing is replaced by accident, and a stop before the first frame is quiet", async () => {
    const folder = folderWith({ "old.mp4": readFileSync(stored), "b.metadata.jsonl": "mine" });
    const at = (name) => join(folder, name);
    const playing = await open(at("old.mp4"));
    expect(() => playing.record(at("old.mp4"), { overwrite: true })).toThrow("being played");
    const { video } = await openByHand();
    expect(() => video.record(at("old.mp4"))).toThrow("exists already");
    expect(() => video.record(at("b.mp4"))).toThrow("b.metadata.jsonl: it exists already");
    expect(() => video.record(at("no/c.mp4"))).toThrow("folder does not exist");
    const early = video.record(at("old.mp4"), { overwrite: true });
    expect([(await early.stop()).frames, (await early.stop()).frames]).toEqual([0, 0]);
    expect([readdirSync(folder), readFileSync(at("old.mp4"))]).toEqual([
      ["b.metadata.jsonl", "old.mp4"],
      readFileSync(stored),
    ]);
  });

  (existsSync("/dev/full") ? test : test.skip)("a full disk fails the recording and not the stream", async () => {
    const path = join(folderWith({}), "a.mp4");
    symlinkSync("/dev/full", path);
    const { video, send, warnings } = await openByHand();
    const [recording, frames] = [video.record(path, { overwrite: true }), video.frames()];
    await take(frames, 1);
    await expect(recording.stop()).rejects.toMatchObject(failure("limit", "the disk is full"));
    send(1);
    expect([numbersOf(await take(frames, 1)), warnings]).toEqual([[1], [expect.stringContaining("disk is full")]]);
  });
});

test("a drone in memory gives grey frames, outlives an outage, writes no file, and ends with its connection", async () => {
  const { clock, drone, run, sim } = await virtualFlight();
  const path = join(folderWith({}), "real.mp4");
  writeFileSync(path, "a real flight");
  const video = await clock.until(VideoStream.open(drone));
  const recording = video.record(path, { overwrite: true });
  const pictures = video.decode({ width: 32, ffmpeg: join(path, "none") });
  await run(takeOff());
  sim.setFaults({ outage: true });
  await clock.advance(20_000);
  const before = video.stats.frames;
  sim.setFaults({ outage: false });
  await clock.advance(5000);
  expect(video.stats.frames).toBeGreaterThan(before);
  const [{ data, metadata }] = await clock.until(take(pictures, 1));
  expect([data, metadata.flyingState]).toEqual([Buffer.alloc(32 * 18 * 3, 128), "hovering"]);
  await clock.until(drone.disconnect());
  expect((await video.ended).reason).toBe("finished");
  expect((await recording.stop()).frames).toBeGreaterThan(50);
  await sim.stop();
  await clock.advance(10);
  expect([readFileSync(path, "utf8"), clock.pendingTimers]).toEqual(["a real flight", 0]);
  await expect(VideoStream.open(drone)).rejects.toMatchObject({ code: "disconnected" });
});
