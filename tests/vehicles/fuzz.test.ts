import { expect, test } from "@jest/globals";
import { parseNavdata } from "voltige/ardrone2";
import { PaveReader } from "../../src/vehicles/ardrone2/pave.js";
import { decodeFrames, frameOf } from "../../src/vehicles/flix/mavlink/frame.js";
import { TABLE } from "../../src/vehicles/flix/mavlink/table.js";
import { FUZZ_INPUTS, fuzzer } from "../support/fuzzer.js";
import { virtualArDrone, virtualFlix } from "./support.js";

const INPUTS = FUZZ_INPUTS / 4;

test(`a Flix takes ${INPUTS} damaged datagrams, and frames of any content`, async () => {
  const { connect, network, heard, port, clock, warnings } = await virtualFlix();
  const samples = [];
  network.taps.add((datagram, from) => void (from === port && samples.length < 100 && samples.push(datagram)));
  let deliver;
  const { bind } = network;
  network.bind = (at, receive) => bind(at, (deliver = receive));
  const flix = await connect();
  flix.on("message", () => {});
  const { next, below } = fuzzer(1, samples);
  const kinds = Object.values(TABLE);
  let decoded = 0;
  for (let count = 0; count < INPUTS; count++) {
    const [id, crcExtra] = kinds[below(kinds.length)];
    const payload = Uint8Array.from({ length: below(120) }, () => (below(3) ? below(256) : 255));
    const datagram = count % 2 ? next() : frameOf(id, crcExtra, payload, { sequence: 0, systemId: 1, componentId: 1 });
    decoded += decodeFrames(datagram).length;
    deliver(datagram, { host: "127.0.0.1", port });
  }
  expect(decoded).toBeGreaterThan(INPUTS / 2);
  heard.length = 0;
  await clock.advance(600);
  expect([flix.mode, flix.armed, warnings]).toEqual(["STAB", false, []]);
});

test(`navdata and PaVE take ${INPUTS} damaged inputs each`, async () => {
  const { at, packets } = await virtualArDrone();
  await at('AT*CONFIG=#,"general:navdata_demo","TRUE"\r', 200);
  await at('AT*CONFIG=#,"general:navdata_demo","FALSE"\r', 60);
  const header = Buffer.alloc(64);
  header.write("PaVE\x02\x04\x40\x00\x05", "latin1");
  const [navdata, pave] = [fuzzer(2, packets), fuzzer(3, [Buffer.concat([header, Buffer.from("12345")])])];
  const seen = { parsed: 0, refused: 0, frames: 0 };
  let reader;
  for (let count = 0; count < INPUTS; count++) {
    const packet = navdata.next();
    // Half get a checksum that fits, so that their options are read.
    if (count % 2 && packet.length > 24)
      packet.writeUInt32LE(
        packet.subarray(0, -8).reduce((sum, byte) => sum + byte, 0),
        packet.length - 4,
      );
    try {
      seen.parsed += Number(parseNavdata(packet).sequence >= 0);
    } catch (problem) {
      if (problem.code !== "invalid-argument") throw problem;
      seen.refused++;
    }
    if (count % 10 === 0) reader = new PaveReader();
    seen.frames += reader.push(pave.next()).length;
  }
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(INPUTS / 10);
});
