import { readdirSync } from "node:fs";
import { expect, test } from "@jest/globals";
import { readAnnouncement, readReply, readRequest } from "../../src/link/handshake.js";
import { JsonReader } from "../../src/link/json-reader.js";
import { describeWithShared, readJsonLines, sharedPath } from "../support/shared.js";
import { ACK, bytes, hex, lone, NON_ACK, parse, VERSIONS } from "./support.js";

const ENDS = [
  { role: "device", inward: "c2d", outward: "d2c" },
  { role: "controller", inward: "d2c", outward: "c2d" },
] as const;

const capture = (name) => readJsonLines(`captures/arsdk/${name}.jsonl`);
const datagrams = (lines, dir) => lines.filter((line) => line.kind === "udp" && line.dir === dir);
const arrived = (lines, dir) => datagrams(lines, dir).filter((line) => line.relay !== "dropped");
/** What the sender wrote, in its order, before the relay repeated or delayed it. */
const written = (version, lines, dir) =>
  datagrams(lines, dir)
    .filter((line) => line.relay !== "duplicate")
    .sort((a, b) => (a.sent_t ?? a.t) - (b.sent_t ?? b.t))
    .flatMap((line) => parse(version, bytes(line.hex)));

/** A modular window cannot follow the numbers across a gap in a capture, so each side is replayed on its own. */
function stretches(lines) {
  const gap = lines.findIndex((line) => line.kind === "gap");
  return gap < 0 ? [lines] : [lines.slice(0, gap), lines.slice(gap)];
}

describeWithShared("traffic between Parrot's C libraries", () => {
  const names = readdirSync(sharedPath("captures/arsdk"))
    .filter((file) => /^v\d.*\.jsonl$/.test(file))
    .map((file) => file.replace(".jsonl", ""));
  const cases = names.flatMap((name) => ENDS.map((end) => ({ name, ...end })));

  test("is all there", () => expect(names).toHaveLength(28));

  test.each(cases)("$name gives the $role the same messages", ({ name, role, inward }) => {
    const lines = capture(name);
    let count = 0;
    for (const stretch of stretches(lines)) {
      const { link, messages, downs } = lone(lines[0].proto, role);
      for (const line of arrived(stretch, inward)) {
        link.receive(bytes(line.hex));
        // The C receiver delivers a frame a second time once it is 11 behind. We do not.
        const isRepeat = name.endsWith("stale") && line.relay === "duplicate";
        expect(messages.splice(0)).toEqual(isRepeat ? [] : line.delivered.map((message) => message.hex));
        count += line.delivered.length;
      }
      expect(link.stats.malformedFrames).toBe(0);
      expect(downs).toEqual([]);
    }
    expect(count).toBe(lines.at(-1).delivered[inward]);
  });

  test.each(cases)("$name has the $role give the same acks and pongs", ({ name, role, inward, outward }) => {
    const lines = capture(name);
    const version = lines[0].proto;
    stretches(lines).forEach((stretch, index) => {
      const { link, sent } = lone(version, role);
      for (const line of arrived(stretch, inward)) link.receive(bytes(line.hex));
      const ours = sent.flatMap((datagram) => parse(version, datagram));
      const theirs = written(version, stretch, outward).filter(({ type, buffer }) => type === 1 || buffer === 1);
      // After a gap, the counter in an ack's own header is not known.
      const show = ({ whole, buffer, payload }) => (index === 0 ? hex(whole) : `${buffer} ${hex(payload)}`);
      expect(ours.map(show)).toEqual(theirs.map(show));
    });
  });

  /** Sends the messages of a capture's frames, and compares ours with them byte for byte. */
  async function expectSameFrames(name, { role, outward }, buffer) {
    const lines = stretches(capture(name))[0];
    const version = lines[0].proto;
    const theirs = arrived(lines, outward).filter(
      (line) => line.delivered.length > 0 && parse(version, bytes(line.hex))[0].buffer === buffer,
    );
    const { link, frames, ack } = lone(version, role);
    for (const [index, line] of theirs.entries()) {
      for (const message of line.delivered) link.send(bytes(message.hex), [11, 126].includes(buffer) ? ACK : NON_ACK);
      // The frame before is acknowledged only now, so that all of this one's messages are queued when it leaves.
      if (index > 0) await ack(buffer, index - 1);
    }
    expect(theirs.length).toBeGreaterThan(2);
    expect(frames(buffer).map(({ whole }) => hex(whole))).toEqual(theirs.map((line) => line.hex));
  }
  const [toDevice, toController] = ENDS;

  test.each(VERSIONS)("we send the frames of the version %i flight", async (version) => {
    await expectSameFrames(`v${version}-flight`, toController, 11);
    await expectSameFrames(`v${version}-flight`, toController, 10);
    await expectSameFrames(`v${version}-flight`, toDevice, 126);
  });

  test("we wrap version 1's numbers alike", async () => {
    await expectSameFrames("v1-wrap", toController, 11);
  });

  test.each([1, 2])("we pack a burst of version %i alike", async (version) => {
    const lines = capture(`v${version}-packed`);
    const theirs = arrived(lines, "c2d").filter((line) => line.delivered.length > 0);
    const { link, frames, ack } = lone(version);
    // The last command is not part of the burst.
    const burst = theirs.slice(0, -1);
    for (const message of burst.flatMap((line) => line.delivered)) link.send(bytes(message.hex), ACK);
    for (const index of burst.keys()) await ack(11, index);
    expect(frames(11).map(({ whole }) => hex(whole))).toEqual(burst.map((line) => line.hex));
  });

  test.each(ENDS)("we split messages alike as the $role", async ({ role, outward }) => {
    const buffer = role === "device" ? 126 : 11;
    const theirs = arrived(capture("v3-split"), outward).filter((line) => bytes(line.hex)[2] === buffer);
    const { link, frames, ack } = lone(3, role);
    for (const message of theirs.flatMap((line) => line.delivered).slice(0, 3)) link.send(bytes(message.hex), ACK);
    for (let sequence = 0; sequence < 7; sequence++) await ack(buffer, sequence);
    const ours = frames(buffer);
    expect(ours.slice(0, 6).map(({ whole }) => hex(whole))).toEqual(theirs.slice(0, 6).map((line) => line.hex));
    // Their last part has another message after it.
    expect(hex(ours[6].payload)).toBe(hex(parse(3, bytes(theirs[6].hex))[0].payload.subarray(0, -21)));
  });

  const said = (name, dir, port) => {
    const line = capture(name).find((line) => line.kind === "tcp" && line.dir === dir && line.port === port);
    return new JsonReader().read(bytes(line.hex)).value;
  };

  test.each(names)("the handshake of %s is read", (name) => {
    const version = capture(name)[0].proto;
    expect(readRequest(said(name, "c2d", 44444), version)).toMatchObject({ port: 9988, version });
    expect(readReply(said(name, "d2c", 44444), 3).value).toMatchObject({ port: 2233, version });
  });

  test("the announcement, the refusal and the old controller are read", () => {
    expect(readAnnouncement(said("discovery-tcp", "d2c", 44445))).toEqual({
      modelId: 0x0914,
      serial: "PI040416AA0A000000",
      name: "ANAFI-0000000",
      port: 44444,
    });
    expect(readReply(said("handshake-refused", "d2c", 44444), 3)).toEqual({ value: { status: -1 } });
    expect(readRequest(said("handshake-no-common-version", "c2d", 44444), 3).version).toBe(1);
  });
});
