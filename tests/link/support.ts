import { jest } from "@jest/globals";
import { Link } from "../../src/link/link.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";

export const VERSIONS = [1, 2, 3] as const;
export const ACK = { buffer: "ACK" } as const;
export const ALONE = { buffer: "ACK", alone: true } as const;
export const NON_ACK = { buffer: "NON_ACK" } as const;
export const HIGH_PRIO = { buffer: "HIGH_PRIO" } as const;

export const bytes = (text: string) => Buffer.from(text.replaceAll(" ", ""), "hex");
export const hex = (data: Uint8Array) => Buffer.from(data).toString("hex");
export const filled = (length: number) => Buffer.from(Array.from({ length }, (_, index) => (index * 7 + length) % 251));
export const microtasks = async () => void (await Promise.resolve().then().then());

// The frames below are built and read without the code under test.

const littleEndian = (value: number, size: number) => Array.from({ length: size }, (_, n) => (value >>> (8 * n)) & 255);

export const varint = (value: number): number[] =>
  value < 128 ? [value] : [(value % 128) + 128, ...varint(Math.floor(value / 128))];

export function frame(version, type, buffer, sequence, payload: Iterable<number>) {
  const body = [...payload];
  return Buffer.from(
    version === 1
      ? [type, buffer, sequence & 255, ...littleEndian(7 + body.length, 4), ...body]
      : [10 + version, type, buffer, ...littleEndian(sequence, 2), ...varint(body.length), ...body],
  );
}

export function dataFrame(version, type, buffer, sequence, ...messages: string[]) {
  const prefix = (length) => (version === 1 ? [] : version === 2 ? littleEndian(length, 2) : varint(length));
  const payload = messages.map(bytes).flatMap((message) => [...prefix(message.length), ...message]);
  return frame(version, type, buffer, sequence, payload);
}

export const ackFrame = (version, buffer, sequence) =>
  frame(version, 1, (buffer + 128) % 256, 0, littleEndian(sequence, version === 1 ? 1 : 2));

export function parse(version, datagram: Uint8Array) {
  const frames: { type: number; buffer: number; sequence: number; payload: Buffer; whole: Buffer }[] = [];
  for (let rest = Buffer.from(datagram); rest.length > 0;) {
    const start = version === 1 || rest[5] >= 128 ? 7 : 6;
    const end = version === 1 ? rest.readUInt32LE(3) : start + (start === 6 ? rest[5] : rest[5] - 128 + rest[6] * 128);
    const [type, buffer] = rest.subarray(version === 1 ? 0 : 1);
    const sequence = version === 1 ? rest[2] : rest.readUInt16LE(3);
    frames.push({ type, buffer, sequence, payload: rest.subarray(start, end), whole: rest.subarray(0, end) });
    rest = rest.subarray(end);
  }
  return frames;
}

/** A link whose other end is the test. */
export function lone(version, role: "controller" | "device" = "controller", clock = new VirtualClock()) {
  const sent: Buffer[] = [];
  const messages: string[] = [];
  const downs: string[] = [];
  const news: string[] = [];
  const listener = {
    message: (message) => void messages.push(hex(message)),
    down: (reason) => void downs.push(reason),
  };
  const link = new Link({ role, version, clock, transmit: (datagram) => sent.push(Buffer.from(datagram)), listener });
  const frames = (buffer) => sent.flatMap((datagram) => parse(version, datagram)).filter((f) => f.buffer === buffer);
  /** Writes what becomes of a message into `news`, then calls the hook of that name. */
  const track = (name, hooks = {}) => {
    const note = (what) => () => {
      news.push(`${name} ${what}`);
      hooks[what]?.();
    };
    return { sent: note("sent"), acknowledged: note("acknowledged"), givenUp: note("givenUp") };
  };
  const ack = async (buffer, sequence) => {
    link.receive(ackFrame(version, buffer, sequence));
    await microtasks();
  };
  const numbers = (buffer) => frames(buffer).map(({ sequence }) => sequence);
  return { link, clock, listener, sent, messages, downs, news, frames, numbers, track, ack };
}

export const catchWarnings = () => jest.spyOn(process, "emitWarning").mockImplementation(() => {});

/** Seeded numbers from 0 up to 1. */
export function randomOf(seed: number) {
  let state = Math.imul(seed + 1, 0x9e3779b9) || 1;
  return () => {
    state ^= state << 13;
    state ^= state >>> 17;
    state ^= state << 5;
    return (state >>> 0) / 2 ** 32;
  };
}
