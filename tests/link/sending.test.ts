import { describe, expect, test } from "@jest/globals";
import {
  ACK,
  ackFrame,
  ALONE,
  bytes,
  catchWarnings,
  dataFrame,
  filled,
  hex,
  HIGH_PRIO,
  lone,
  microtasks,
  NON_ACK,
  VERSIONS,
} from "./support.js";

const [A, B, C] = ["aa", "bb", "cc"].map(bytes);
const limit = (text) => expect.objectContaining({ code: "limit", message: expect.stringContaining(text) });

test.each([
  [1, "04 0b 05 0b000000 01000100", "01 8b 05 08000000 05"],
  [2, "0c 04 0b 0500 06 0400 01000100", "0c 01 8b 0500 02 0500"],
  [3, "0d 04 0b 0500 05 04 01000100", "0d 01 8b 0500 02 0500"],
])(
  "the sixth take-off of version %i, and its ack, have the bytes worked out on paper",
  async (version, command, ack) => {
    const controller = lone(version);
    const device = lone(version, "device");
    for (let count = 0; count < 6; count++) {
      controller.link.send(bytes("01000100"), ACK);
      device.link.receive(controller.sent[count]);
      controller.link.receive(device.sent[count]);
    }
    expect(controller.sent[5]).toEqual(bytes(command));
    expect(device.sent[5]).toEqual(bytes(ack));
  },
);

describe.each(VERSIONS)("version %i", (version) => {
  test("a message leaves inside send, and the next on its ack with no time passing", async () => {
    const { link, news, track, ack, numbers } = lone(version);
    link.send(A, ACK, track("a"));
    link.send(B, ACK, track("b"));
    expect(news).toEqual(["a sent"]);
    await ack(11, 0);
    expect(news).toEqual(["a sent", "a acknowledged", "b sent"]);
    expect(numbers(11)).toEqual([0, 1]);
  });

  test("a message without ack is sent and acknowledged at once, past a frame in flight", () => {
    const { link, news, track, sent } = lone(version);
    link.send(A, ACK);
    expect(link.send(B, NON_ACK, track("b")).tries).toBe(1);
    expect(news).toEqual(["b sent", "b acknowledged"]);
    expect(sent[1]).toEqual(dataFrame(version, 2, 10, 0, "bb"));
  });

  test("a frame is resent unchanged every 150 ms until an ack names it", async () => {
    const { link, clock, sent, ack, news, track } = lone(version);
    const outgoing = link.send(A, ACK, track("a"));
    await clock.advance(149);
    expect(outgoing.tries).toBe(1);
    await ack(11, 1);
    await ack(11, 255);
    await ack(12, 0);
    await clock.advance(152);
    expect(news).toEqual(["a sent"]);
    await ack(11, 0);
    await ack(11, 0);
    await clock.advance(1000);
    expect(sent).toEqual(Array(3).fill(dataFrame(version, 4, 11, 0, "aa")));
    expect([outgoing.tries, link.stats.retries, news]).toEqual([3, 2, ["a sent", "a acknowledged"]]);
  });

  test("a frame gets its full 150 ms although the timer of the one before is running", async () => {
    const { link, clock, ack, numbers } = lone(version);
    link.send(A, ACK);
    await clock.advance(100);
    await ack(11, 0);
    link.send(B, ACK);
    await clock.advance(149);
    expect(numbers(11)).toEqual([0, 1]);
    await clock.advance(2);
    expect(numbers(11)).toEqual([0, 1, 1]);
  });

  test("a device never gives up", async () => {
    const { link, clock } = lone(version, "device");
    const outgoing = link.send(A, ACK);
    await clock.advance(3001);
    expect(outgoing.tries).toBe(21);
  });

  test("a withdrawn frame is not resent, its number is not reused, and its ack confirms nothing", async () => {
    const { link, clock, ack, numbers, news, track } = lone(version);
    link.send(A, ACK, track("a")).withdraw();
    await clock.advance(1000);
    link.send(B, ACK, track("b"));
    await ack(11, 0);
    expect(numbers(11)).toEqual([0, 1]);
    expect(news).toEqual(["a sent", "b sent"]);
  });

  test("messages withdrawn in one step do not leave, whichever goes first", async () => {
    const { link, sent } = lone(version);
    const [first, second] = [link.send(A, ALONE), link.send(B, ALONE)];
    first.withdraw();
    link.send(C, ALONE);
    second.withdraw();
    await microtasks();
    expect(sent).toEqual([dataFrame(version, 4, 11, 0, "aa"), dataFrame(version, 4, 11, 1, "cc")]);
  });

  test("what an ack's callback withdraws does not leave, even if it sends first", async () => {
    const { link, sent, ack, track } = lone(version);
    const acknowledged = () => {
      link.send(C, ACK);
      second.withdraw();
    };
    link.send(A, ACK, track("a", { acknowledged }));
    const second = link.send(B, ACK);
    await ack(11, 0);
    expect(sent.slice(1)).toEqual([dataFrame(version, 4, 11, 1, "cc")]);
  });

  test("a message sent from an ack's callback finds the buffer free", () => {
    const { link, news, track } = lone(version);
    link.send(A, ACK, track("a", { acknowledged: () => link.send(B, ACK, track("b")) }));
    link.receive(ackFrame(version, 11, 0));
    expect(news).toEqual(["a sent", "a acknowledged", "b sent"]);
  });

  test("a queued message is not affected by its sender reusing the bytes", async () => {
    const { link, sent, ack } = lone(version);
    const scratch = bytes("bb");
    link.send(A, ACK);
    link.send(scratch, ACK);
    scratch.fill(0);
    await ack(11, 0);
    expect(sent[1]).toEqual(dataFrame(version, 4, 11, 1, "bb"));
  });

  test("an emergency passes the queue and the frame in flight, and is resent until withdrawn", async () => {
    const { link, clock, sent, numbers } = lone(version);
    link.send(A, ACK);
    link.send(B, ACK);
    const emergency = link.send(bytes("01000400"), HIGH_PRIO);
    expect(sent[1]).toEqual(dataFrame(version, 4, 12, 0, "01000400"));
    await clock.advance(1501);
    emergency.withdraw();
    await clock.advance(1000);
    expect(numbers(12)).toEqual(Array(11).fill(0));
  });

  test("a second emergency leaves at once, and its frame stands for both", async () => {
    const { link, clock, ack, numbers, news, track } = lone(version);
    link.send(A, HIGH_PRIO, track("first"));
    link.send(A, HIGH_PRIO, track("second"));
    expect(numbers(12)).toEqual([0, 1]);
    await clock.advance(151);
    await ack(12, 1);
    expect(numbers(12)).toEqual([0, 1, 1]);
    expect(news).toEqual(["first sent", "second sent", "first acknowledged", "second acknowledged"]);
  });

  test("the first emergency is still resent when the second is withdrawn", async () => {
    const { link, clock, numbers } = lone(version);
    link.send(A, HIGH_PRIO);
    link.send(A, HIGH_PRIO).withdraw();
    await clock.advance(151);
    expect(numbers(12)).toEqual([0, 1, 1]);
  });

  test("an urgent message overtaken by a different one is given up, since its ack would prove nothing", async () => {
    const { link, ack, news, track } = lone(version);
    link.send(A, HIGH_PRIO, track("a"));
    link.send(B, HIGH_PRIO, track("b"));
    await ack(12, 1);
    await ack(12, 0);
    expect(news).toEqual(["a sent", "b sent", "a givenUp", "b acknowledged"]);
  });

  test("closing from a callback ends all sending, reporting and timers", async () => {
    const { link, clock, ack, sent, news, track, downs } = lone(version);
    link.send(A, ACK);
    link.send(B, ACK, track("b", { sent: () => link.close() }));
    link.send(C, ACK, track("c"));
    await ack(11, 0);
    await ack(11, 1);
    expect(link.send(A, NON_ACK, track("late")).tries).toBe(0);
    expect([sent.length, news, downs, clock.pendingTimers]).toEqual([2, ["b sent"], [], 0]);
  });

  test("callbacks that throw are reported, and the queue goes on", async () => {
    const warnings = catchWarnings();
    const { link, ack, news, track } = lone(version);
    const fail = () => {
      throw new Error("bug in a script");
    };
    link.send(A, ACK, track("a", { sent: fail, acknowledged: fail }));
    link.send(B, ACK, track("b"));
    await ack(11, 0);
    expect(news).toEqual(["a sent", "a acknowledged", "b sent"]);
    expect(warnings.mock.calls.map(([, { detail }]) => detail)).toEqual(
      Array(2).fill(expect.stringMatching(/bug in a/)),
    );
    warnings.mockRestore();
  });
});

describe.each([2, 3])("packs of version %i", (version) => {
  test("take what is queued, except messages that travel alone", async () => {
    const { link, sent, ack } = lone(version);
    for (const [text, options] of Object.entries({ a0: ACK, a1: ACK, a2: ACK, a3: ALONE, a4: ACK, a5: ACK })) {
      link.send(bytes(text), options);
    }
    for (const sequence of [0, 1, 2]) await ack(11, sequence);
    const packs = [["a0"], ["a1", "a2"], ["a3"], ["a4", "a5"]];
    expect(sent).toEqual(packs.map((pack, sequence) => dataFrame(version, 4, 11, sequence, ...pack)));
  });

  test("are resent for as long as one of their messages is wanted", async () => {
    const { link, clock, ack, numbers, news, track } = lone(version);
    link.send(A, ACK);
    const second = link.send(B, ACK, track("b"));
    link.send(C, ACK, track("c"));
    await ack(11, 0);
    second.withdraw();
    await clock.advance(1501);
    await ack(11, 1);
    expect(numbers(11)).toEqual([0, ...Array(11).fill(1)]);
    expect(news).toEqual(["b sent", "c sent", "c acknowledged"]);
  });
});

test("version 1 gives a command up at 900 ms, after six transmissions, unless it is persistent", async () => {
  const { link, clock, numbers, news, track, downs } = lone(1);
  link.send(A, ACK, track("a"));
  link.send(B, { ...ACK, persistent: true }, track("b"));
  await clock.advance(899);
  expect(news).toEqual(["a sent"]);
  await clock.advance(1502);
  expect(news).toEqual(["a sent", "a givenUp", "b sent"]);
  expect(numbers(11)).toEqual([...Array(6).fill(0), ...Array(11).fill(1)]);
  expect(downs).toEqual([]);
});

describe("limits", () => {
  test.each([
    [1, ACK, 65_500],
    [1, NON_ACK, 65_500],
    [2, ACK, 1398],
    [2, NON_ACK, 1398],
    [3, ACK, 1_048_576],
    [3, NON_ACK, 998],
    [3, HIGH_PRIO, 998],
  ])("version %i with %j takes %i bytes and no more", (version, options, maxBytes) => {
    const { link, sent } = lone(version);
    expect(() => link.send(new Uint8Array(maxBytes + 1), options)).toThrow(limit(`at most ${maxBytes}`));
    link.send(new Uint8Array(maxBytes), options);
    expect(sent.map(({ length }) => length)).toEqual([{ 1: 65_507, 2: 1407, 3: 1007 }[version]]);
  });

  test("an empty message is refused", () => {
    expect(() => lone(3).link.send(new Uint8Array(), ACK)).toThrow("cannot be empty");
  });

  test("a full queue refuses more until there is room, and does not hold back an emergency", () => {
    const { link, frames } = lone(3);
    const queued = Array.from({ length: 4096 }, () => link.send(A, ACK));
    expect(() => link.send(A, ACK)).toThrow(limit("4096 messages"));
    link.send(B, HIGH_PRIO);
    expect(frames(12).map(({ payload }) => hex(payload))).toEqual(["01bb"]);
    queued[9].withdraw();
    queued[9].withdraw();
    link.send(A, ACK);
    expect(() => link.send(A, ACK)).toThrow(limit("4096 messages"));
  });

  test("a queue holds 4 MiB", () => {
    const { link } = lone(3);
    for (let count = 0; count < 4; count++) link.send(new Uint8Array(1_048_576), ACK);
    expect(() => link.send(filled(1), ACK)).toThrow(limit("4194304 bytes"));
  });
});
