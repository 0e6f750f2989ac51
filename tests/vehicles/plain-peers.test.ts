// Vehicles that do less than our simulators, and share no code with them.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { ArDrone2, Battery, Leds } from "voltige/ardrone2";
import { Flix } from "voltige/flix";
import { VideoStream } from "voltige/video";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { decodeFrames, encodeFrame } from "../../src/vehicles/flix/mavlink/frame.js";
import { describeWithShared, sharedPath } from "../support/shared.js";
import { HOST, memoryNetwork } from "./support.js";

const capture = (name) => readFileSync(sharedPath(`captures/ardrone2/${name}`));

function world() {
  const clock = new VirtualClock();
  const every = (periodMs, work) => clock.after(periodMs, () => (work(), every(periodMs, work)));
  const warnings = [];
  const options = { logger: { warn: (text) => warnings.push(text) } };
  const network = memoryNetwork(clock);
  const connect = (Craft, more = {}) =>
    clock.until(Craft.through(HOST, { ...options, ...more }, network, { link: clock, flight: clock }));
  return { clock, every, warnings, network, connect };
}

test("a Flix that sends only heartbeats and acknowledgements is armed, steered and brought down", async () => {
  const { clock, every, network, connect, warnings } = world();
  const state = { type: 2, base_mode: 0, custom_mode: 2 };
  const thrusts = [];
  const send = (name, fields) =>
    socket.send(encodeFrame(name, fields, { sequence: 0, systemId: 1, componentId: 1 }), { port: 14550 });
  const socket = await network.bind({ port: 14580 }, (datagram) => {
    const [{ name, fields }] = decodeFrames(datagram);
    if (name === "SET_ATTITUDE_TARGET") thrusts.push(fields.thrust);
    if (name !== "COMMAND_LONG") return;
    if (fields.command === 400) state.base_mode = 128 * fields.param1;
    else state.custom_mode = fields.param2;
    send("COMMAND_ACK", { command: fields.command });
  });
  every(500, () => send("HEARTBEAT", state));
  const flix = await connect(Flix);
  await clock.until(flix.setMode("AUTO"));
  await clock.until(flix.setArmed(true));
  expect([flix.armed, flix.motors, flix.setAttitude({ attitude: {}, thrust: 0.25 })]).toEqual([true, undefined, true]);
  await clock.until(flix.disconnect());
  expect([state.base_mode, Math.max(...thrusts), thrusts.at(-1), warnings]).toEqual([0, 0.25, 0, []]);
});

describeWithShared("an AR.Drone that only replays recordings", () => {
  async function replaying() {
    const rig = world();
    const packet = capture("navdata.bin");
    let client;
    const socket = await rig.network.bind({ port: 5554 }, (_, from) => (client = from));
    rig.every(66, () => {
      packet.writeUInt32LE(packet.readUInt32LE(8) + 1, 8);
      const sum = packet.subarray(0, -8).reduce((total, byte) => total + byte, 0);
      packet.writeUInt32LE(sum, packet.length - 4);
      if (client) socket.send(Buffer.from(packet), client);
    });
    return rig;
  }

  test("is connected with a warning, and no setting succeeds", async () => {
    const { clock, connect, warnings } = await replaying();
    const drone = await connect(ArDrone2);
    expect([drone.getState(Battery), warnings]).toEqual([{ percent: 50 }, [expect.stringMatching(/no setting/)]]);
    await expect(clock.until(drone(Leds("red", 1, 1)))).rejects.toThrow(/Another client may be connected/);
    await expect(connect(ArDrone2, { ids: {}, timeout: "2s" })).rejects.toThrow(/is heard, but was not configured/);
  });

  test.each([
    ["pave", 3],
    ["pave-68", 0],
  ])("gives the frames of %s.bin to a VideoStream", async (name, firstIdr) => {
    const { clock, network, connect } = await replaying();
    const bytes = capture(`${name}.bin`);
    await network.listen({ port: 5555 }, (link) => {
      for (let at = 0; at < bytes.length; at += 1400)
        clock.after(at / 200, () => link.write(bytes.subarray(at, at + 1400)));
      return { closed() {} };
    });
    const video = await clock.until(VideoStream.open(await connect(ArDrone2)));
    const frames = [];
    video.on("frame", (frame) => frames.push(frame));
    await clock.advance(600);
    await clock.until(video.close());
    const wanted = JSON.parse(capture(`${name}.json`)).frames.slice(firstIdr);
    expect(frames.map(({ data }) => createHash("sha256").update(data).digest("hex"))).toEqual(
      wanted.map(({ payload_sha256 }) => payload_sha256),
    );
    expect(frames.at(-1)).toMatchObject({ width: 640, height: 360, isClean: true });
  });
});
