import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { parseNavdata } from "voltige/ardrone2";
import { quaternionOf } from "../../src/base/angles.js";
import { floatBits, formatAt, pcmd, ref } from "../../src/vehicles/ardrone2/at.js";
import { OPTIONS } from "../../src/vehicles/ardrone2/navdata/options.js";
import { PaveReader } from "../../src/vehicles/ardrone2/pave.js";
import { eulerOf, mirror } from "../../src/vehicles/flix/axes.js";
import { decodeFrames, encodeFrame } from "../../src/vehicles/flix/mavlink/frame.js";
import { randomOf } from "../link/support.js";
import { describeWithShared, readJsonLines, sharedPath } from "../support/shared.js";

const capture = (name) => readFileSync(sharedPath(`captures/ardrone2/${name}`));
const sha256 = (bytes) => createHash("sha256").update(bytes).digest("hex");
const SENDER = { sequence: 0, systemId: 1, componentId: 1 };

describeWithShared("against bytes that others wrote", () => {
  test("every MAVLink frame of pymavlink's round-trips", () => {
    const vectors = readJsonLines("vectors/mavlink.jsonl");
    const revived = (name, value) =>
      Array.isArray(value)
        ? value.map((item) => revived(name, item))
        : value === "NaN"
          ? NaN
          : /^(time_usec|capabilities|uid)$/.test(name)
            ? BigInt(value)
            : value;
    expect(vectors).toHaveLength(100);
    for (const { name, hex, seq, sysid, compid, msgid, ...vector } of vectors) {
      const fields = Object.fromEntries(
        Object.entries(vector.fields).map(([key, value]) => [key, revived(key, value)]),
      );
      const sender = { sequence: seq, systemId: sysid, componentId: compid };
      expect(decodeFrames(Buffer.from(hex, "hex"))).toEqual([{ name, id: msgid, ...sender, fields }]);
      expect(encodeFrame(name, fields, sender).toString("hex")).toBe(hex);
    }
  });

  test.each(["navdata", "navdata-original"])("%s.bin decodes to its JSON", (name) => {
    const { layout, decoded } = JSON.parse(capture(`${name}.json`).toString());
    const { stateWord, flags, sequence, visionFlag, demo, timeMs, hdvideoStream, wifi, ...others } = parseNavdata(
      capture(`${name}.bin`),
    );
    expect([stateWord, sequence, visionFlag, timeMs]).toEqual([layout.state, decoded.sequenceNumber, 1, decoded.time]);
    expect(Object.values(flags)).toEqual(Object.values(decoded.droneState).map(Boolean));
    const { rotation, velocity, detection, drone } = decoded.demo;
    const { type, ...pose } = detection.camera;
    expect(demo).toEqual({
      ...{ state: "landed", minorState: 0, batteryPercent: 50, altitudeM: decoded.demo.altitude, frameIndex: 0 },
      ...{ pitchDeg: rotation.pitch, rollDeg: rotation.roll, yawDeg: rotation.yaw, camera: drone.camera },
      velocityMps: { x: velocity.x / 1000, y: velocity.y / 1000, z: velocity.z / 1000 },
      detection: { ...pose, type, tagIndex: detection.tagIndex },
    });
    const { usbkeyRemainingTime: remainingTime, ...hd } = hdvideoStream;
    expect({ ...hd, usbkey: { ...hd.usbkey, remainingTime } }).toEqual(decoded.hdvideoStream);
    expect(1 - wifi.linkQuality).toBe(decoded.wifi.linkQuality);
    // The JSON has further names for the same values.
    expect(decoded).toMatchObject(others);
    expect("gps" in others).toBe("gps" in decoded);
    expect(Object.keys(others)).toHaveLength("gps" in decoded ? 24 : 23);
  });

  test("each layout reads every byte of its option", () => {
    const { options } = JSON.parse(capture("navdata.json").toString()).layout;
    const sizes = Object.values(OPTIONS).map(({ sizeBytes }) => sizeBytes + 4);
    // The JSON has no name for the last two bytes of the raw measures.
    expect(sizes).toEqual(options.slice(0, -1).map(({ tag, size }) => (tag === 2 ? size - 2 : size)));
  });

  test.each(["pave", "pave-68"])("%s.bin gives its frames, however it is split", (name) => {
    const [bytes, json] = [capture(`${name}.bin`), JSON.parse(capture(`${name}.json`).toString())];
    const wanted = json.frames.map((frame) => ({
      ...{ codec: "h264", width: frame.display_width, height: frame.display_height, isIdr: frame.frame_type === 1 },
      ...{ frameNumber: frame.frame_number, timeMs: frame.timestamp, payload: frame.payload_sha256 },
    }));
    const random = randomOf(7);
    for (const most of [1, 3, 70, 1500, 50_000, Infinity]) {
      const reader = new PaveReader();
      const frames = [];
      for (let at = 0; at < bytes.length;)
        frames.push(...reader.push(bytes.subarray(at, (at += Math.ceil(random() * most)))));
      expect(frames.map((frame) => ({ ...frame, payload: sha256(frame.payload) }))).toEqual(wanted);
      expect(reader.resyncs).toBe(0);
    }
    const reader = new PaveReader();
    const afterJunk = [Buffer.from("junk PaVE".repeat(9)), bytes.subarray(0, 2), bytes.subarray(2)];
    expect(afterJunk.flatMap((chunk) => reader.push(chunk))).toHaveLength(wanted.length);
  });
});

test("a frame of the firmware's, with junk after its name, reads right", () => {
  const hex = "fd19000011010116000000000040600055004d41565f524154455f534c4f57004d410963c5";
  const [{ fields }] = decodeFrames(Buffer.from(hex, "hex"));
  expect(fields).toMatchObject({ param_id: "MAV_RATE_SLOW", param_value: 2, param_index: 85 });
});

test("a damaged or cut MAVLink frame is dropped, and hides no other in its datagram", () => {
  const frame = encodeFrame("HEARTBEAT", { type: 2, custom_mode: 3 }, SENDER);
  const damaged = Buffer.from(frame).fill(9, 10, 11);
  expect(decodeFrames(Buffer.concat([damaged, frame.subarray(0, 12), frame, frame]))).toHaveLength(2);
  expect(() => encodeFrame("COMMAND_LONG", { parm1: 1 }, SENDER)).toThrow(/no "parm1".*"param1"/);
  expect(() => encodeFrame("MANUAL_CONTROL", { x: 40_000 }, SENDER)).toThrow(/x must be a whole number/);
});

test("the axes turn without a negative zero, and Euler angles go yaw, pitch, roll", () => {
  expect(mirror({ x: 1, y: 0, z: 2 })).toEqual({ x: 1, y: 0, z: -2 });
  // A quarter turn to the left, and then one about the nose.
  const { w, x, y, z } = quaternionOf({ roll: Math.PI / 2, pitch: 0, yaw: Math.PI / 2 });
  for (const part of [w, x, y, z]) expect(part).toBeCloseTo(0.5);
  const back = eulerOf(quaternionOf({ roll: 0.3, pitch: -0.7, yaw: 2.5 }));
  expect(back).toEqual({ roll: expect.closeTo(0.3), pitch: expect.closeTo(-0.7), yaw: expect.closeTo(2.5) });
});

test("AT commands are written as Parrot's guide has them", () => {
  expect([0, -0, 0.05, 0.5, 1, -0.8].map(floatBits)).toEqual([0, 0, 1028443341, 1056964608, 1065353216, -1085485875]);
  const refs = [ref(false, false), ref(true, false), ref(false, true)];
  expect(refs.map(([, bits]) => bits)).toEqual([290717696, 290718208, 290717952]);
  expect(formatAt(pcmd({ roll: 50, pitch: 80, gaz: 100, yaw: 5 }), 7)).toBe(
    "AT*PCMD=7,1,1056964608,-1085485875,1065353216,1028443341\r",
  );
  expect(formatAt(pcmd({ roll: 0, pitch: 0, gaz: 50, yaw: 0 }), 8)).toBe("AT*PCMD=8,0,0,0,1056964608,0\r");
});

test("a real bootstrap packet has no options, and a wrong checksum is named", () => {
  const packet = Buffer.from("88776655100c804f0100000000000000ffff0800a6020000", "hex");
  expect(parseNavdata(packet)).toEqual({
    ...{ stateWord: 0x4f800c10, sequence: 1, visionFlag: 0 },
    flags: expect.objectContaining({ bootstrap: true, watchdog: true, flying: false }),
  });
  expect(() => parseNavdata(Buffer.from(packet).fill(2, 8, 9))).toThrow(/checksum is wrong/);
  expect(() => parseNavdata(packet.subarray(0, 20))).toThrow(/claims 8 bytes/);
});
