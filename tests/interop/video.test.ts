// FFmpeg and x264 make the streams, and judge what we make of them.
import { execFile, spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { chmodSync, readdirSync, readFileSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { promisify } from "node:util";
import { beforeAll, expect, test } from "@jest/globals";
import jpeg from "jpeg-js";
import { land, takeOff } from "voltige/maneuvers";
import { Simulator } from "voltige/sim";
import { describeFfmpeg } from "../sim/video-support.js";
import { folderWith } from "../support/cli.js";
import { projectRoot } from "../support/shared.js";
import { afterTest, fixture, framesIn, open, openByHand, range, rtspServer, SDP, take } from "../video/support.js";

const COUNT = 60;
const REFRESH = "intra-refresh=1:keyint=12:bframes=0:scenecut=0:aud=1:ref=1";
const KINDS = {
  "High, CABAC, cropped": `-s 202x114 -pix_fmt yuv420p -x264-params ${REFRESH}:slices=3`,
  Baseline: `-s 160x96 -pix_fmt yuv420p -profile:v baseline -x264-params ${REFRESH}`,
  "scaling lists": `-s 160x90 -pix_fmt yuv420p -x264-params ${REFRESH}:cqm=jvt:sps-id=3`,
  interlaced: `-s 160x100 -pix_fmt yuv420p -x264-params ${REFRESH}:interlaced=1`,
  "4:2:2 in 10 bits": `-s 160x90 -pix_fmt yuv422p10le -x264-params ${REFRESH}`,
  "4:4:4": `-s 160x90 -pix_fmt yuv444p -x264-params ${REFRESH}`,
};
const NAMES = Object.keys(KINDS);

const folder = folderWith({});
const md5 = (bytes) => createHash("md5").update(bytes).digest("hex");
const ffmpeg = (args) => promisify(execFile)("ffmpeg", `-v warning -y ${args}`.split(" "), { cwd: folder });
const framesOf = (kind) => framesIn(readFileSync(join(folder, `${kind}.h264`)));
const hashesIn = (name) => readFileSync(join(folder, name), "utf8").match(/\w{32}$/gm);
const hashing = (name, input = 0) => `-map ${input} -fps_mode passthrough -autoscale 0 -f framemd5 ${name}`;

/** Returns whether we call each frame clean. */
async function record(name, frames) {
  const { video, sendRange, sink } = await openByHand({ frames });
  const [recording, reader] = [video.record(join(folder, name)), video.frames({ keep: 1000 })];
  const seen = await take(reader, 1);
  sendRange(1, frames.length);
  sink.end("Done.");
  await recording.stop();
  return [...seen, ...(await take(reader))].map(({ isClean }) => isClean);
}

const picturesOf = async (name, options) => take((await open(join(folder, name), { speed: Infinity })).decode(options));

describeFfmpeg("with FFmpeg", () => {
  beforeAll(async () => {
    const encode = (options, name) => `-frames:v ${COUNT} -c:v libx264 -threads 1 ${options} ${name}`;
    const outputs = Object.values(KINDS).map((options, kind) => encode(options, `${kind}.h264`));
    const usual = encode("-s 320x180 -pix_fmt yuv420p -g 25 -crf 15", "usual.mp4");
    await ffmpeg(`-f lavfi -i testsrc2=s=320x180:r=30 ${outputs.join(" ")} ${usual}`);
    const inputs = [...NAMES.map((_, kind) => `${kind}.h264`), "usual.mp4"];
    await ffmpeg(
      [...inputs.map((name) => `-i ${name}`), ...inputs.map((name, at) => hashing(`${name}.md5`, at))].join(" "),
    );
  });

  test("our MP4 of a stream with no IDR decodes without complaint: grey, and then the right pictures", async () => {
    const cleans = [];
    for (const kind of NAMES.keys()) cleans.push(await record(`${kind}.mp4`, framesOf(kind).slice(24)));
    const inputs = NAMES.map((_, kind) => `-err_detect +explode+bitstream -i ${kind}.mp4`);
    const outputs = NAMES.map(
      (_, kind) => `${hashing(`${kind}.md5`, kind)} -map ${kind} -frames:v 1 -f rawvideo ${kind}.raw`,
    );
    expect((await ffmpeg([...inputs, ...outputs].join(" "))).stderr).toBe("");
    for (const [kind, name] of NAMES.entries()) {
      const [ours, right] = [hashesIn(`${kind}.md5`).slice(1), hashesIn(`${kind}.h264.md5`).slice(24)];
      const firstClean = cleans[kind].indexOf(true);
      const values = [...new Set(readFileSync(join(folder, `${kind}.raw`)))];
      expect([name, values, firstClean > 0 && firstClean <= 12]).toEqual([name, kind === 4 ? [0, 2] : [128], true]);
      expect([name, ours[0] === right[0], ours.slice(firstClean)]).toEqual([name, false, right.slice(firstClean)]);
    }
  });

  test("a change of resolution is recorded in one file, and decoded by FFmpeg and by us", async () => {
    const cleans = await record("change.mp4", [...framesOf(0).slice(12, 40), ...framesOf(1).slice(24)]);
    const all = [...hashesIn("0.h264.md5").slice(12, 40), ...hashesIn("1.h264.md5").slice(24)];
    const right = all.filter((_, index) => cleans[index]);
    expect(right.length).toBeGreaterThan(35);
    expect((await ffmpeg(`-i change.mp4 ${hashing("change.md5")}`)).stderr).toBe("");
    expect(hashesIn("change.md5").filter((hash) => right.includes(hash))).toEqual(right);

    const pictures = await picturesOf("change.mp4", { format: "yuv" });
    expect(pictures.map(({ data }) => md5(data))).toEqual(right);
    expect(pictures.map(({ metadata }) => metadata.batteryPercent)).toEqual(range(0, 64).filter((at) => cleans[at]));
    expect([pictures[0].width, pictures.at(-1).width]).toEqual([202, 160]);
  });

  test("we play and record a stream that FFmpeg packetises, B-frames and all", async () => {
    const extradata = /avcC.{6}(.*)/s.exec(readFileSync(join(folder, "usual.mp4"), "latin1"))[1];
    const config = Buffer.from(extradata, "latin1");
    const sps = config.subarray(2, 2 + config.readUInt16BE(0));
    const pps = config.subarray(5 + sps.length).subarray(0, config.readUInt16BE(3 + sps.length));
    const sdp = `${SDP}a=fmtp:96 sprop-parameter-sets=${sps.toString("base64")},${pps.toString("base64")}\r\n`;
    const onPlay = ({ clientPort }) => {
      const output = `-rtpflags send_bye -f rtp rtp://127.0.0.1:${clientPort}?pkt_size=500&localaddr=127.0.0.1`;
      const child = spawn("ffmpeg", `-readrate 2 -i usual.mp4 -c copy ${output}`.split(" "), {
        cwd: folder,
        stdio: "ignore",
      });
      afterTest(() => child.kill());
    };
    const video = await open((await rtspServer({ sdp, onPlay })).url);
    const recording = video.record(join(folder, "received.mp4"));
    const pictures = await take(video.decode({ format: "yuv", keep: 100 }));
    expect(pictures.map(({ data }) => md5(data))).toEqual(hashesIn("usual.mp4.md5"));
    expect([(await recording.stop()).frames, video.stats.packets > 3 * COUNT]).toEqual([COUNT, true]);
    await ffmpeg(`-i received.mp4 ${hashing("received.md5")}`);
    expect(hashesIn("received.md5")).toEqual(hashesIn("usual.mp4.md5"));
  });

  test("a seek in another program's file gives the picture that is there, as RGB and as JPEG", async () => {
    await ffmpeg("-i usual.mp4 -vf select=eq(n\\,42) -frames:v 1 -pix_fmt rgb24 -f rawvideo right.rgb");
    const right = readFileSync(join(folder, "right.rgb"));
    const video = await open(join(folder, "usual.mp4"), { speed: Infinity });
    await video.seek(1410);
    const [[rgb], [compressed]] = await Promise.all(["rgb", "jpeg"].map((format) => take(video.decode({ format }), 1)));
    expect([rgb.timeMs, md5(rgb.data)]).toEqual([1400, md5(right)]);
    const { data, width } = jpeg.decode(compressed.data, { formatAsRGBA: false });
    const meanError = right.reduce((sum, value, at) => sum + Math.abs(value - data[at]), 0) / right.length;
    expect([width, meanError < 5]).toEqual([320, true]);
  });

  test("a paused seek gives its picture among B-frames, and where that is still partly grey", async () => {
    const video = await open(join(folder, "usual.mp4"), { speed: Infinity });
    await video.pause();
    const pictures = video.decode({ format: "yuv" });
    const right = hashesIn("usual.mp4.md5");
    for (const index of [12, 42]) {
      await video.seek(index * 33.34);
      expect((await take(pictures, 1)).map(({ data }) => md5(data))).toEqual([right[index]]);
    }
    await video.resume();
    expect((await take(pictures)).map(({ data }) => md5(data))).toEqual(right.slice(42));

    const grey = await open(fixture("version-1.mp4"));
    await grey.pause();
    await grey.seek(0);
    expect(await take(grey.decode(), 1)).toMatchObject([{ isClean: false, metadata: { batteryPercent: 0 } }]);
  });

  test("a trimmed file begins at its cut, one frame is a video, and a file that has lost its end fails", async () => {
    const outputs = "-map 0 -c copy trimmed.mp4 -map 1 -c copy -frames:v 1 one.mp4 -map 1 -c copy -movflags faststart";
    await ffmpeg(`-ss 1.2 -i usual.mp4 -i usual.mp4 ${outputs} cut.mp4`);
    const play = (name) => open(join(folder, name), { speed: Infinity });
    const times = (await take((await play("trimmed.mp4")).frames())).map(({ timeMs }) => timeMs);
    expect([Math.min(...times), times.length]).toEqual([0, 24]);

    const one = await play("one.mp4");
    await new Promise(setImmediate);
    const recording = one.record(join(folder, "copy.mp4"));
    await one.ended;
    expect((await recording.stop()).frames).toBe(1);

    truncateSync(join(folder, "cut.mp4"), statSync(join(folder, "cut.mp4")).size >> 1);
    const cut = await play("cut.mp4");
    cut.on("end", () => {});
    await expect(take(cut.frames())).rejects.toThrow(/cut short: it holds .* of its 2 s/);
  });

  test("when the decoder dies during a hover, the script goes on and can land", async () => {
    const program = join(folder, "noted-ffmpeg");
    writeFileSync(program, '#!/bin/sh\necho $$ > "$0.pid"\nexec ffmpeg "$@"\n');
    chmodSync(program, 0o755);
    const pid = () => Number(readFileSync(`${program}.pid`, "utf8"));
    await using sim = await Simulator.start({ speed: 8 });
    await using drone = await sim.connect();
    const video = await open(drone);
    const pictures = video.decode({ ffmpeg: program, width: 64 });
    await drone(takeOff());
    expect(await take(pictures, 1)).toMatchObject([{ height: 36, metadata: { form: "v3" } }]);
    process.kill(pid(), "SIGKILL");
    await expect(take(pictures)).rejects.toThrow("The decoder has died: FFmpeg was ended by SIGKILL");

    const again = video.decode({ ffmpeg: program });
    await Promise.all([drone(land()), take(again, 1)]);
    await video.close();
    expect(sim.state.flyingState).toBe("landed");
    expect(() => process.kill(pid(), 0)).toThrow("ESRCH");
  });

  test("scripts/video-stills.js saves a picture of each second", async () => {
    const cwd = folderWith({});
    const args = [join(projectRoot, "scripts/video-stills.js"), fixture("version-1.mp4")];
    const { stdout } = await promisify(execFile)(process.execPath, args, { cwd });
    expect([readdirSync(cwd), stdout]).toEqual([
      ["still-1273.jpg", "still-273.jpg"],
      expect.stringContaining("latitude: 45"),
    ]);
  });
});
