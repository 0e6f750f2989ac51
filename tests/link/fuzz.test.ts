import { expect, test } from "@jest/globals";
import { readAnnouncement, readReply, readRequest } from "../../src/link/handshake.js";
import { JsonReader } from "../../src/link/json-reader.js";
import { FUZZ_INPUTS as INPUTS, fuzzer } from "../support/fuzzer.js";
import { ACK, ackFrame, catchWarnings, dataFrame, filled, frame, lone, varint, VERSIONS } from "./support.js";

const INPUTS_PER_LINK = 200;

test.each(VERSIONS)(`the frame parser of version %i takes ${INPUTS} damaged datagrams`, (version) => {
  const warnings = catchWarnings();
  const { next } = fuzzer(version, [
    ...[0, 1, 2, 3].map((sequence) => dataFrame(version, 4, 126, sequence, "01020304", "0506070809")),
    dataFrame(version, 2, 127, 0, "01020304"),
    dataFrame(version, 3, 125, 0, "01020304"),
    ackFrame(version, 11, 0),
    frame(version, 2, 0, 0, filled(8)),
    frame(version, 2, 1, 0, filled(8)),
    frame(version, 4, 125, 1, [...varint(20), ...filled(12)]),
    frame(version, 4, 125, 2, [...varint(2 ** 34), ...filled(12)]),
  ]);
  const seen = { delivered: 0, malformed: 0, survivors: 0 };

  for (let done = 0; done < INPUTS;) {
    const { link, messages, downs } = lone(version);
    link.send(filled(4), ACK);
    // A damaged frame that still parses may move its buffer's numbers, so the good one gets a buffer of its own.
    const touched = new Set<number>();
    for (let count = 0; count < INPUTS_PER_LINK && link.isOpen; count++, done++) {
      const input = next();
      input.forEach((byte, at) => input[at - 1] <= 4 && touched.add(byte));
      link.receive(input);
    }
    seen.delivered += messages.length;
    seen.malformed += link.stats.malformedFrames;
    if (link.isOpen) {
      let buffer = 10;
      while (touched.has(buffer)) buffer++;
      link.receive(dataFrame(version, 4, buffer, 0, "c0ffee00"));
      expect(messages.at(-1)).toBe("c0ffee00");
      seen.survivors++;
    } else expect(downs).toEqual([expect.stringContaining("out of step")]);
    link.close();
  }

  expect(warnings).not.toHaveBeenCalled();
  expect(Math.min(...Object.values(seen))).toBeGreaterThan(INPUTS / INPUTS_PER_LINK / 2);
  warnings.mockRestore();
});

test(`the handshake and announcement readers take ${INPUTS} damaged objects, cut anywhere`, () => {
  const { next, below } = fuzzer(
    4,
    [
      '{ "status": 0, "c2d_port": 2233, "proto_v": 3, "http_port": 80 }',
      '{"status":-1,"c2d_port":0}\0',
      '{"d2c_port":"43210","controller_name":"a \\"}\\\\","proto_v_min":1,"proto_v_max":3}',
      '{"model.id":"0x0914","serial":"PI0","port":44444,"name":"é{"}\0',
      '{"status":{"a":[{}]},"d2c_port":[1],"port":null,"model.id":7}',
    ].map((text) => Buffer.from(text)),
  );
  let accepted = 0;
  const wrong = [];
  for (let count = 0; count < INPUTS; count++) {
    const input = next();
    const cut = below(input.length);
    const reader = new JsonReader();
    const reading = reader.read(input.subarray(0, cut)) ?? reader.read(input.subarray(cut));
    if (JSON.stringify(reading) !== JSON.stringify(new JsonReader().read(input))) wrong.push(input);
    if (!reading?.value) continue;
    const json = reading.value;
    for (const found of [readReply(json, 3).value, readRequest(json, 3), readAnnouncement(json)]) {
      if (!found || "status" in found) continue;
      accepted++;
      const isPort = Number.isInteger(found.port) && found.port >= 1 && found.port <= 65_535;
      if (!isPort || !VERSIONS.includes(found.version ?? 1) || Number.isNaN(found.modelId)) wrong.push(input);
    }
  }
  expect(wrong.map(String)).toEqual([]);
  expect(accepted).toBeGreaterThan(INPUTS / 10);
});
