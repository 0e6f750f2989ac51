// FFmpeg judges the simulator's encoder, its RTSP server, its ARStream2 sender and its media files.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { statSync } from "node:fs";
import { connect } from "node:net";
import { join } from "node:path";
import { expect, test } from "@jest/globals";
import { delay } from "voltige";
import { move, takeOff } from "voltige/maneuvers";
import { set_zoom_target, zoom_level } from "voltige/messages/camera";
import { attitude, set_target } from "voltige/messages/gimbal";
import { Camera, Media } from "voltige/peripherals";
import { Simulator } from "voltige/sim";
import { parseFrameMetadata } from "voltige/video";
import { seededRandom } from "../../src/sim/random.js";
import { annexB, Encoder } from "../../src/sim/video/h264/encoder.js";
import { Picture } from "../../src/sim/video/picture.js";
import { Scene } from "../../src/sim/video/scene/scene.js";
import { describeFfmpeg, ffmpegFrames, markerIn, markerSeenFrom, udpPort } from "../sim/video-support.js";
import { folderWith, voltige } from "../support/cli.js";

const VIEW = { northM: -5, eastM: 1, altitudeM: 4, pitchRad: -0.2, zoom: 1, markerNorthM: 10, markerEastM: 0 };

/** Each frame, and what FFmpeg complained of. */
function decode(units, { width, height }) {
  const args = "-v warning -f h264 -i - -fps_mode passthrough -f rawvideo -pix_fmt yuv420p -".split(" ");
  const { stdout, stderr } = spawnSync("ffmpeg", args, { input: annexB(units), maxBuffer: 1e9 });
  const frameBytes = width * height * 1.5;
  const frames = Array.from({ length: stdout.length / frameBytes }, (_, index) =>
    stdout.subarray(index * frameBytes, (index + 1) * frameBytes),
  );
  return { frames, complaints: String(stderr) };
}

function visibleBytesOf({ width, height, codedWidth, y, cb, cr }) {
  const crop = (plane, scale) =>
    Array.from({ length: height / scale }, (_, row) =>
      plane.subarray((row * codedWidth) / scale).subarray(0, width / scale),
    );
  return Buffer.concat([...crop(y, 1), ...crop(cb, 2), ...crop(cr, 2)]);
}

function psnrDb(a, b) {
  let squares = 0;
  for (let at = 0; at < a.length; at++) squares += (a[at] - b[at]) ** 2;
  return 10 * Math.log10((255 ** 2 * a.length) / squares);
}

function expectMarker(frame, state, size = { width: 640, height: 360 }) {
  const [seen, expected] = [markerIn(frame, size.width), markerSeenFrom(state, size)];
  expect(Math.hypot(seen.x - expected.x, seen.y - expected.y, seen.diameter - expected.diameter)).toBeLessThan(4);
}

describeFfmpeg("FFmpeg", () => {
  test("decodes noise of every strength, and crops both edges", () => {
    const size = { width: 154, height: 90 };
    const [encoder, picture] = [new Encoder({ ...size, refresh: "idr", periodFrames: 7 }), new Picture(size)];
    const random = seededRandom(1, "noise");
    const [units, sources] = [[encoder.sps, encoder.pps], []];
    for (const strength of [0, 3, 6, 9, 12, 16, 20, 25, 32, 48, 64, 128, 255, 255, 255, 255]) {
      const spanBytes = 1 + Math.floor(random() * 40);
      for (let at = 0; at < picture.bytes.length; at += spanBytes) {
        const isEdge = sources.length >= 14;
        const value = isEdge ? 255 * Math.round(random()) : 128 + (random() - 0.5) * strength;
        picture.bytes.fill(value, at, at + spanBytes);
      }
      if (sources.length < 13)
        picture.bytes.set(picture.bytes.map((value) => (value + 128 + (random() - 0.5) * strength) / 2));
      sources.push(visibleBytesOf(picture));
      units.push(...encoder.encode(picture).units);
    }
    const { frames, complaints } = decode(units, size);
    expect([complaints, frames.length]).toEqual(["", sources.length]);
    for (const [index, frame] of frames.entries()) expect(psnrDb(frame, sources[index])).toBeGreaterThan(36);
  });

  test("gets the very same pictures whichever refresh it joins at, with no IDR frame", () => {
    const size = { width: 320, height: 180 };
    const [scene, encoder] = [new Scene(size), new Encoder({ ...size, refresh: "rows", periodFrames: 5 })];
    const sources = [];
    // The camera turns and stops by turns, and the frame number wraps.
    const encoded = Array.from({ length: 60 }, (_, index) => {
      const picture = scene.draw({ ...VIEW, headingRad: Math.floor(index / 8) / 20 }, index * 33);
      sources.push(visibleBytesOf(picture));
      return encoder.encode(picture).units;
    });
    expect(new Set(encoded.flat().map((unit) => unit[0] & 0x1f))).toEqual(new Set([1, 6]));
    const [early, late] = [0, 25].map(
      (from) => decode([encoder.sps, encoder.pps, ...encoded.slice(from).flat()], size).frames,
    );
    expect(late.length).toBeGreaterThanOrEqual(30);
    for (let back = 1; back <= late.length; back++) {
      expect(late.at(-back).equals(early.at(-back))).toBe(true);
      expect(psnrDb(late.at(-back), sources.at(-back))).toBeGreaterThan(38);
    }
  });

  test.concurrent.each(["anafi", "anafi-ai"])(
    "plays the live stream of %s, with the marker where it belongs",
    async (model) => {
      await using sim = await Simulator.start({ model, speed: 10 });
      await using drone = await sim.connect();
      await drone(takeOff().then(move({ forwardM: -2, rightM: 1, upM: 4, turnDeg: 8 })));
      const down = set_target(0, "position", "none", 0, "absolute", -15, "none", 0).noExpect();
      await drone(down.then(attitude({ pitch_absolute: -15 })));
      if (model === "anafi")
        await drone(
          set_zoom_target(0, "level", 1.5)
            .noExpect()
            .then(zoom_level({ level: 1.5 })),
        );

      const frames = await ffmpegFrames(["-i", `rtsp://127.0.0.1:${sim.rtspPort}/live`, "-frames:v", "10"]);
      expect(frames).toHaveLength(10);
      for (const frame of frames) expectMarker(frame, sim.state);
      expect(frames[0].equals(frames[9])).toBe(false);
    },
    60_000,
  );

  test("plays a Bebop 2's ARStream2, whose metadata is v2", async () => {
    await using sim = await Simulator.start({ model: "bebop2", marker: { northM: 6, eastM: 2 } });
    const [stream, control] = [await udpPort(), await udpPort()];
    const request = {
      d2c_port: control.port,
      arstream2_client_stream_port: stream.port,
      arstream2_client_control_port: control.port,
    };
    const call = connect(Number(sim.address.split(":")[1]), "127.0.0.1").end(JSON.stringify(request));
    const reply = JSON.parse(String((await once(call, "data"))[0]).replace("\0", ""));
    // ardrone3.MediaStreaming.VideoEnable(1), in a frame that asks for an acknowledgement.
    control.socket.send(Buffer.from("040b010c0000000115000001", "hex"), reply.c2d_port, "127.0.0.1");
    const [first, sender] = await once(stream.socket, "message");
    expect(sender.port).toBe(reply.arstream2_server_stream_port);
    const extension = first.subarray(12, 16 + 4 * first.readUInt16BE(14));
    expect(parseFrameMetadata(extension)).toMatchObject({
      form: "v2",
      batteryPercent: 100,
      position: { altitudeAmslM: 60 },
    });

    // The drone's pings are answered, so that it keeps the link, and FFmpeg takes over the stream's port.
    control.socket.on(
      "message",
      (ping) => ping[0] === 2 && ping[1] === 0 && control.socket.send(ping.fill(1, 1, 2), reply.c2d_port, "127.0.0.1"),
    );
    await stream.close();
    const sdp = join(
      folderWith({ "bebop.sdp": `c=IN IP4 127.0.0.1\nm=video ${stream.port} RTP/AVP 96\na=rtpmap:96 H264/90000\n` }),
      "bebop.sdp",
    );
    const frames = await ffmpegFrames([
      "-protocol_whitelist",
      "file,udp,rtp",
      "-localaddr",
      "127.0.0.1",
      "-i",
      sdp,
      "-frames:v",
      "2",
    ]).finally(control.close);
    expectMarker(frames[1], sim.state);
  }, 60_000);

  test("reads the photo and the video that `voltige media pull` fetched, and replays the video", async () => {
    await using sim = await Simulator.start({ speed: 10 });
    const drone = await sim.connect();
    const camera = Camera.of(drone);
    await drone(takeOff());
    await camera.startRecording();
    const before = sim.state;
    await drone(
      delay("500ms")
        .then(move({ turnDeg: 20 }))
        .then(delay("500ms")),
    );
    await camera.stopRecording();
    await camera.takePhoto();
    const [video] = await Media.of(drone).list();
    const after = sim.state;
    await drone.disconnect();

    // It takes real time, and little else.
    const replaying = ffmpegFrames(["-i", video.replayUrl]);
    replaying.catch(() => {});
    const cwd = folderWith({});
    const media = (...args) => voltige(["media", ...args, "--host", sim.address], { cwd });
    expect((await media("list")).stdout).toMatch(
      /^ID .*\n10000001 +video +2024-06-01T12:\S+ +0:0\d.\d +1 .*\n10000002 +photo .* 5.0 MB\n$/,
    );
    const { code, stdout } = await media("pull", "--out", "new");
    const [videoPath, photoPath] = stdout.trim().split("\n");
    expect([code, statSync(videoPath).size]).toEqual([0, video.sizeBytes]);
    expect(await media("pull", "--out", "new", "10000002")).toMatchObject({
      code: 0,
      stderr: "Files downloaded: 0. There already: 1.\n",
    });
    expect(await media("pull", "--out", "new", "7")).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('no media "7"'),
    });

    const decoding = [videoPath, photoPath].map((path) => ffmpegFrames(["-xerror", "-i", path]));
    const [replayed, saved, photo] = await Promise.all([replaying, ...decoding]);
    expect(saved).toHaveLength(Math.round(video.durationMs * 0.03));
    for (const frames of [saved, replayed]) {
      expectMarker(frames[0], before);
      expectMarker(frames.at(-1), after);
    }
    expectMarker(Buffer.concat(photo), after, { width: 1024, height: 768 });
  }, 100_000);
});
