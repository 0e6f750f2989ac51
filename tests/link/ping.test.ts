import { describe, expect, test } from "@jest/globals";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { ACK, bytes, dataFrame, frame, lone, VERSIONS } from "./support.js";

describe.each(VERSIONS)("version %i", (version) => {
  test("a ping comes back as a pong, even when repeated", () => {
    const { link, sent } = lone(version);
    for (let count = 0; count < 2; count++) link.receive(frame(version, 2, 0, 7, [1, 2, 3]));
    expect(sent).toEqual(Array(2).fill(frame(version, 2, 1, 7, [1, 2, 3])));
  });

  test("a silent peer is pinged every 2 s, and is lost 8 s after its last frame", async () => {
    const { link, clock, numbers, downs } = lone(version);
    await clock.advance(300);
    link.receive(dataFrame(version, 2, 127, 0, "aa"));
    await clock.advance(7999);
    expect([numbers(0), downs]).toEqual([[0, 1, 2], []]);
    await clock.advance(1);
    expect([downs, clock.pendingTimers]).toEqual([["nothing was heard for 8 s"], 0]);
  });

  test("a pong gives the round trip, unless it answers no ping of ours", async () => {
    const { link, clock, frames } = lone(version);
    await clock.advance(2030);
    link.receive(frame(version, 2, 1, 0, Array(8).fill(9)));
    expect(link.stats.roundTripMs).toBeUndefined();
    link.receive(frame(version, 2, 1, 99, frames(0)[0].payload));
    expect(link.stats.roundTripMs).toBe(30);
  });
});

test("on a busy link a device sends no ping, and sets no timer for a datagram", async () => {
  const clock = new VirtualClock();
  let timersSet = 0;
  const counting = {
    now: () => clock.now(),
    after: (delayMs, callback) => (timersSet++, clock.after(delayMs, callback)),
  };
  const { link, sent } = lone(3, "device", counting);
  for (let sequence = 0; sequence < 100; sequence++) {
    link.receive(dataFrame(3, 2, 127, sequence, "aa"));
    await clock.advance(100);
  }
  expect([sent, timersSet]).toEqual([[], 6]);
});

test.each([
  ["only listens pings twice a second", false, 19],
  ["sends anyway does not", true, 0],
])("a controller that %s", async (_, sends, pings) => {
  const { link, clock, numbers } = lone(3);
  for (let sequence = 0; sequence < 100; sequence++) {
    if (sends) link.send(bytes("bb"), { buffer: "NON_ACK" });
    link.receive(dataFrame(3, 2, 127, sequence, "aa"));
    await clock.advance(100);
  }
  expect(numbers(0)).toHaveLength(pings);
});

test("a minute of blocked event loop counts as one tick", async () => {
  const clock = new VirtualClock();
  let blockedMs = 0;
  const blocked = { now: () => clock.now() + blockedMs, after: (delayMs, callback) => clock.after(delayMs, callback) };
  const { link, downs } = lone(3, "controller", blocked);
  link.receive(dataFrame(3, 2, 127, 0, "aa"));
  blockedMs = 60_000;
  await clock.advance(7999);
  expect(downs).toEqual([]);
});

test("malformed datagrams do not keep a link alive", async () => {
  const { link, clock, downs } = lone(3);
  for (let second = 0; second < 8; second++) {
    link.receive(bytes("ffff"));
    await clock.advance(1001);
  }
  expect(downs).toHaveLength(1);
});

describe("a probe", () => {
  test("ends with the pong of any of its pings", async () => {
    const { link, clock, frames } = lone(3);
    const probe = link.probe(1000);
    await clock.advance(250);
    link.receive(frame(3, 2, 1, 0, frames(0)[0].payload));
    expect([await probe, frames(0).length, clock.pendingTimers]).toEqual([true, 3, 1]);
  });

  test.each([
    [10, false],
    [700, true],
  ])("takes other traffic at %i ms for life: %s", async (atMs, isAlive) => {
    const { link, clock } = lone(3);
    clock.after(atMs, () => link.receive(dataFrame(3, 2, 127, 0, "aa")));
    expect([await clock.until(link.probe(1000)), clock.now()]).toEqual([isAlive, 1000]);
  });
});

test("quality covers the last five seconds, and the counts the whole connection", async () => {
  const { link, clock, ack } = lone(3);
  const unknown = { txPercent: undefined, rxPercent: undefined, usefulPercent: undefined };
  link.receive(frame(3, 2, 0, 0, [1]));
  expect(link.stats.quality).toEqual(unknown);

  link.send(bytes("aa"), ACK);
  await clock.advance(460);
  await ack(11, 0);
  for (const sequence of [0, 0, 5]) link.receive(dataFrame(3, 2, 127, sequence, "bb"));
  expect(link.stats.roundTripMs).toBeUndefined();
  expect(link.stats.quality).toEqual({ txPercent: 25, rxPercent: 50, usefulPercent: 75 });

  await clock.advance(5000);
  expect(link.stats.quality).toEqual(unknown);
  link.send(bytes("aa"), ACK);
  await clock.advance(12);
  await ack(11, 1);
  expect(link.stats).toEqual({
    roundTripMs: 12,
    framesSent: 8,
    framesReceived: 6,
    retries: 3,
    framesLost: 4,
    duplicates: 1,
    malformedFrames: 0,
    quality: { txPercent: 100, rxPercent: 100, usefulPercent: 100 },
  });
});
