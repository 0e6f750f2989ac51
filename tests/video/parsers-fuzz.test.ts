import { describe, expect, test } from "@jest/globals";
import { parseFrameMetadata } from "voltige/video";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { Feed } from "../../src/video/feed.js";
import { metadataIn } from "../../src/video/metadata/extensions.js";
import { MediaTime } from "../../src/video/rtp/media-time.js";
import { Receiver } from "../../src/video/rtp/receiver.js";
import { chooseTrack, readDescription } from "../../src/video/rtsp/description.js";
import { MessageReader, readRange } from "../../src/video/rtsp/message.js";
import { Muxer } from "../../src/video/mp4/muxer.js";
import { Viewer } from "../../src/video/viewer.js";
import { readFileSync } from "node:fs";
import { randomOf } from "../link/support.js";
import { describeWithShared, readJsonLines, sharedPath } from "../support/shared.js";
import { expectedFixed, expectedProtobuf } from "./metadata-support.js";
import { bye, FRAMES, metadataWith, packetsOf, range, SDP } from "./support.js";

const INPUTS = Number(process.env.FUZZ_INPUTS ?? 2000);

/** Gives a copy of the bytes, with a few of them changed or its end cut off. */
function damager(seed) {
  const random = randomOf(seed);
  const below = (count) => Math.floor(random() * count);
  return (sample) => {
    const bytes = Buffer.from(sample);
    for (let edits = below(4); edits > 0; edits--) bytes[below(bytes.length)] = [0, 0xff, below(256)][below(3)];
    return random() < 0.15 ? bytes.subarray(0, below(bytes.length)) : bytes;
  };
}

/** How each input ended. Anything but a result or a `VoltigeError` shows by its name. */
function outcomesOf(count, attempt) {
  const outcomes = new Set();
  // Stacks would take most of the time.
  const { stackTraceLimit } = Error;
  Error.stackTraceLimit = 0;
  for (let index = 0; index < count; index++) {
    try {
      attempt(index);
      outcomes.add("read");
    } catch (problem) {
      outcomes.add(problem.name === "VoltigeError" ? "refused" : problem.stack);
    }
  }
  Error.stackTraceLimit = stackTraceLimit;
  return [...outcomes].sort();
}

describeWithShared("bytes written by Parrot's libraries", () => {
  const samples = readJsonLines("captures/parrot-services/frame-metadata.jsonl");
  const blobs = samples.map(({ hex }) => Buffer.from(hex, "hex"));

  test.each(samples.map(({ form, values }, index) => [index, form, values]))(
    "metadata %i, in form %s, decodes exactly",
    (index, form, values) => {
      const expected = (form === "protobuf" ? expectedProtobuf : expectedFixed)(form, values);
      expect(parseFrameMetadata(blobs[index])).toEqual(expected);
    },
  );

  test("a long message is joined from its pieces, and is left out when one is lost", () => {
    const message = blobs.at(-1);
    const pieces = [0, 300].map((offset, index) => {
      const part = message.subarray(offset, offset + 300);
      const words = Math.ceil(part.length / 4);
      const head = [0x50, 0x62, 0, 1 + words, 2, index * 4 + 4 * words - part.length, offset >> 8, offset];
      return Buffer.concat([Buffer.from(head), part], 8 + 4 * words);
    });
    expect(metadataIn(pieces)).toEqual(message);
    expect(pieces.map((piece) => metadataIn([piece]))).toEqual([undefined, undefined]);
    expect(() => parseFrameMetadata(pieces[0])).toThrow("only a piece");
  });

  test(`the metadata parser takes ${INPUTS} damaged inputs`, () => {
    const damage = damager(1);
    const parse = (index) => parseFrameMetadata(damage(blobs[index % blobs.length]));
    expect(outcomesOf(INPUTS, parse)).toEqual(["read", "refused"]);
  });

  test("an SDP with two cameras", () => {
    const text = readFileSync(sharedPath("captures/parrot-services/libsdp-two-cameras.sdp"), "utf8");
    const description = readDescription(text);
    expect(description).toMatchObject({ control: "rtsp://192.168.43.1/video", durationMs: 754_567 });
    expect(chooseTrack(description, "vertical camera", "it").control).toBe("stream=1");
    expect(() => chooseTrack(description, "rear", "it")).toThrow('It has "Front camera", "Vertical camera".');
  });
});

describe("parseFrameMetadata", () => {
  test("reads a view into a larger buffer, and skips a block that it does not know", () => {
    const bytes = Buffer.concat([Buffer.of(9), metadataWith(42), Buffer.from("4599000100000000", "hex")]).subarray(1);
    bytes[3] += 2;
    expect(parseFrameMetadata(bytes)).toMatchObject({
      position: { latitude: 45, longitude: -90, altitudeAmslM: -10.5, satellites: 9 },
      batteryPercent: 42,
    });
  });

  test.each([
    [metadataWith(1).subarray(0, 40), "it states 56 bytes where 40 are left"],
    [Buffer.of(), "no known form"],
    [Buffer.from("50310000", "hex"), "v1"],
    [Buffer.from("0a05", "hex"), "cut short"],
    ["5032", "takes a Uint8Array"],
  ])("refuses %p", (bytes, reason) => expect(() => parseFrameMetadata(bytes)).toThrow(reason));
});

test(`the RTSP and SDP parsers take ${INPUTS} damaged inputs`, () => {
  const damage = damager(2);
  const sdp = `${SDP}a=range:npt=0-1:02.5\r\na=fmtp:96 sprop-parameter-sets=Z0I=,aA==\r\na=X-com-parrot-default-media:1\r\n`;
  const reply = `RTSP/1.0 200 OK\r\nCSeq: 1\r\nRange: npt=1.5-\r\nContent-Length: ${sdp.length}\r\n\r\n${sdp}`;
  const parse = (index) => {
    const [reader, bytes] = [new MessageReader(), damage(`${reply}TEARDOWN /live RTSP/1.0\r\nCSeq: 1\r\n\r\n`)];
    for (const { headers, body } of [
      ...reader.push(bytes.subarray(0, index % 200)),
      ...reader.push(bytes.subarray(index % 200)),
    ]) {
      readRange(headers.get("range"));
      if (body) chooseTrack(readDescription(body), undefined, "it");
    }
  };
  expect(outcomesOf(INPUTS, parse)).toEqual(["read", "refused"]);
  expect(() => new MessageReader().push(Buffer.alloc(20_000, "A"))).toThrow("more than 16384 bytes");
});

test(`RTP and RTCP take ${INPUTS} damaged packets, all the way to an MP4`, async () => {
  const damage = damager(3);
  const packets = packetsOf(FRAMES.slice(0, 12)).flat();
  const senderReport = Buffer.concat([Buffer.of(0x80, 200, 0, 6)], 28);
  const clockReport = Buffer.concat([Buffer.of(0x81, 204, 0, 8, 0, 0, 0, 7), Buffer.from("ARST")], 36);
  const control = Buffer.concat([senderReport, clockReport]);
  const seen = { frames: 0, malformed: 0, written: 0 };
  for (const round of range(0, Math.ceil(INPUTS / packets.length))) {
    const clock = new VirtualClock();
    const feed = new Feed({ clock }, 1000);
    const [viewer, muxer] = [new Viewer(true), new Muxer()];
    // A grey frame of a size that the damage has made up can be large, which is slow and no fault.
    feed.hub.push = (picture) =>
      picture.sps.macroblocks < 999 && viewer.see(picture).forEach((view) => muxer.add(view));
    const ports = { stream: { close() {} }, control: { send() {}, close() {} } };
    const receiver = new Receiver({
      ports,
      clock,
      sink: feed,
      time: new MediaTime(clock),
      payloadType: 96,
      onBye() {},
    });
    receiver.senderControlPort = 1;
    packets.forEach((packet, index) => {
      ports.stream.receive(index === 0 && round % 2 ? packet : damage(packet));
      ports.control.receive(damage(index === 40 ? bye("photo trigger") : control));
    });
    await clock.advance(400);
    await receiver.close();
    expect(clock.pendingTimers).toBe(0);
    seen.written += muxer.take(false)?.video.length ?? 0;
    seen.frames += feed.counts.frames;
    seen.malformed += feed.counts.malformed;
  }
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(INPUTS / 100);
});
