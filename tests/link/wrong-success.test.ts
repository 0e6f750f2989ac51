import { describe, expect, test } from "@jest/globals";
import { ACK, bytes, dataFrame, filled, hex, HIGH_PRIO, lone, microtasks, VERSIONS } from "./support.js";

const A = bytes("aa");

describe("a run of frames that were never acknowledged", () => {
  test.each([
    [1, 64],
    [3, 16_384],
  ])("brings a version %i link down after %i, before a number can look old", async (version, maxRun) => {
    const { link, clock, sent, downs, news, track } = lone(version);
    for (let count = 0; count < maxRun + 300; count++) link.send(A, ACK).withdraw();
    link.send(A, ACK, track("next"));
    await clock.advance(901);
    expect(sent).toHaveLength(maxRun);
    expect([news, downs]).toEqual([[], [`${maxRun} frames in a row were not acknowledged`]]);
    expect(clock.pendingTimers).toBe(0);
  });

  test("counts the frames given up while telemetry keeps the link alive", async () => {
    const { link, clock, downs, numbers } = lone(1);
    for (let count = 0; count < 300; count++) link.send(A, ACK);
    for (let second = 0; second < 60; second++) {
      link.receive(dataFrame(1, 2, 127, second, "bb"));
      await clock.advance(1000);
    }
    expect(new Set(numbers(11)).size).toBe(64);
    expect(downs).toHaveLength(1);
  });

  test("is forgiven when a late ack shows that the peer kept up", async () => {
    const { link, clock, ack, downs, news, track } = lone(1);
    for (let count = 0; count < 64; count++) link.send(A, ACK).withdraw();
    link.send(A, ACK, track("next"));
    await ack(11, 63);
    await ack(11, 64);
    await clock.advance(2000);
    expect([news, downs]).toEqual([["next sent", "next acknowledged"], []]);
  });

  test("ends on a number that our own receiver still takes", () => {
    const sender = lone(1);
    const receiver = lone(1, "device");
    sender.link.send(A, ACK);
    receiver.link.receive(sender.sent[0]);
    sender.link.receive(receiver.sent[0]);
    for (let count = 0; count < 63; count++) sender.link.send(A, ACK).withdraw();
    sender.link.send(bytes("bb"), ACK);
    receiver.link.receive(sender.sent.at(-1));
    expect(receiver.messages).toEqual(["aa", "bb"]);
  });

  test("of emergencies keeps the last one going, and the link up", async () => {
    const { link, clock, ack, numbers, downs, news, track } = lone(1);
    for (let count = 0; count < 70; count++) link.send(A, HIGH_PRIO, track(count));
    await clock.advance(1501);
    expect(numbers(12).slice(63)).toEqual(Array(11).fill(63));
    await ack(12, 63);
    await clock.advance(1);
    await ack(12, 69);
    expect(news.filter((line) => line.endsWith("acknowledged"))).toHaveLength(70);
    expect(downs).toEqual([]);
  });
});

describe.each(VERSIONS)("a receiver of version %i", (version) => {
  test("neither delivers nor acknowledges a frame that was overtaken", () => {
    const { link, messages, frames } = lone(version, "device");
    for (const sequence of [0, 2, 1, 0, 2]) link.receive(dataFrame(version, 4, 11, sequence, `a${sequence}`));
    expect(messages).toEqual(["a0", "a2"]);
    expect(frames(139).map(({ payload }) => payload[0])).toEqual([0, 2, 0, 2]);
  });

  test("brings the link down when the peer insists on a frame that it cannot take", () => {
    const { link, sent, downs } = lone(version);
    link.receive(dataFrame(version, 4, 126, 57, "aa"));
    for (let count = 0; count < 6; count++) link.receive(dataFrame(version, 4, 126, 0, "bb"));
    expect(sent).toHaveLength(1);
    expect(downs).toEqual(["the peer's frame numbers on buffer 126 are out of step"]);
  });
});

test("version 1 does not run a command again when its copy comes 191 frames late", () => {
  const { link, messages, downs } = lone(1, "device");
  for (let sequence = 0; sequence <= 191; sequence++) link.receive(dataFrame(1, 4, 11, sequence, "aa"));
  for (let sequence = 0; sequence <= 191; sequence++) link.receive(dataFrame(1, 4, 11, sequence, "aa"));
  expect([messages.length, downs]).toEqual([192, []]);
});

describe("a split message", () => {
  test("is acknowledged with its last part, and holds back what follows", async () => {
    const { link, ack, frames, news, track } = lone(3);
    const outgoing = link.send(filled(2500), ACK, track("large"));
    await ack(11, 0);
    link.send(A, ACK, track("small"));
    await ack(11, 1);
    expect(news).toEqual(["large sent"]);
    await ack(11, 2);
    expect([news, outgoing.tries]).toEqual([["large sent", "large acknowledged", "small sent"], 1]);
    const payloads = frames(11).map(({ payload }) => hex(payload));
    expect(payloads.map(({ length }) => length / 2)).toEqual([1000, 1000, 502, 2]);
    expect(payloads.join("")).toBe(`c413${hex(filled(2500))}01aa`);
  });

  test("can be withdrawn freely before it leaves", async () => {
    const { link, ack, sent, downs } = lone(3);
    link.send(A, ACK);
    link.send(filled(2500), ACK).withdraw();
    await ack(11, 0);
    expect([sent.length, downs]).toEqual([1, []]);
  });

  test("withdrawn half sent ends the link, with nothing more on its buffer, though an emergency gets out", async () => {
    const { link, ack, numbers, downs } = lone(3);
    const outgoing = link.send(filled(2500), ACK);
    await ack(11, 0);
    outgoing.withdraw();
    link.send(A, ACK);
    link.send(A, HIGH_PRIO);
    expect(downs).toEqual([]);
    await microtasks();
    expect([numbers(11), numbers(12)]).toEqual([[0, 1], [0]]);
    expect(downs).toEqual([expect.stringContaining("withdrawn when part of it had been sent")]);
  });

  test.each([true, false])("withdrawn in its last part spares the link only if that arrived: %s", async (arrived) => {
    const { link, clock, ack, numbers, downs } = lone(3);
    const outgoing = link.send(filled(1500), ACK);
    await ack(11, 0);
    outgoing.withdraw();
    link.send(A, ACK);
    await clock.advance(800);
    expect(numbers(11)).toEqual([0, 1]);
    if (arrived) await ack(11, 1);
    await clock.advance(101);
    expect([numbers(11), downs.length]).toEqual(arrived ? [[0, 1, 2], 0] : [[0, 1], 1]);
  });
});
