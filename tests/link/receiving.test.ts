import { describe, expect, test } from "@jest/globals";
import { ACK, bytes, catchWarnings, dataFrame, filled, frame, hex, lone, varint, VERSIONS } from "./support.js";

describe.each(VERSIONS)("version %i", (version) => {
  const last = version === 1 ? 255 : 65_535;

  test.each([2, 4])("frames of type %i are delivered once across the wrap", (type) => {
    const { link, messages } = lone(version);
    const numbers = [last - 1, last, last, 0, last, 2, 1];
    numbers.forEach((sequence, index) => link.receive(dataFrame(version, type, 126, sequence, `a${index}`)));
    expect(messages).toEqual(["a0", "a1", "a3", "a5"]);
    expect(link.stats).toMatchObject({ framesReceived: 7, duplicates: 3, framesLost: 1 });
  });

  test("the ack leaves before the message is delivered", () => {
    const { link, listener, sent } = lone(version);
    let acksAtDelivery;
    listener.message = () => void (acksAtDelivery = sent.length);
    link.receive(dataFrame(version, 4, 126, 0, "aa"));
    expect(acksAtDelivery).toBe(1);
  });

  test("a cut frame costs only the rest of its datagram", () => {
    const { link, messages } = lone(version);
    const good = (sequence) => dataFrame(version, 2, 127, sequence, "aabbccdd");
    for (let size = 1; size < good(0).length; size++)
      link.receive(Buffer.concat([good(size), good(0).subarray(0, size)]));
    expect(messages).toEqual(Array(good(0).length - 1).fill("aabbccdd"));
    expect(link.stats.malformedFrames).toBe(good(0).length - 1);
  });

  test("reserved buffers, unknown types, empty messages and short acks deliver nothing", () => {
    const { link, messages, news, track } = lone(version);
    link.send(bytes("aa"), ACK, track("a"));
    link.receive(dataFrame(version, 2, 5, 0, "aa"));
    link.receive(dataFrame(version, 7, 127, 0, "aa"));
    link.receive(dataFrame(version, 2, 127, 0, ""));
    link.receive(frame(version, 1, 139, 0, []));
    expect([messages, news, link.stats.malformedFrames]).toEqual([[], ["a sent"], 3]);
  });

  test("frames of another version's form are dropped", () => {
    const { link, messages } = lone(version);
    link.receive(dataFrame(version === 1 ? 3 : 1, 2, 127, 0, "aabbccdd"));
    expect([messages, link.stats.malformedFrames]).toEqual([[], 1]);
  });

  test("a listener that throws, whatever it throws, misses no later message", () => {
    const warnings = catchWarnings();
    const { link, listener } = lone(version);
    const thrown = [new Error("bug"), Object.create(null), undefined];
    listener.message = () => {
      throw thrown.shift();
    };
    link.receive(Buffer.concat([0, 1, 2].map((sequence) => dataFrame(version, 4, 126, sequence, "aa"))));
    expect([thrown, warnings.mock.calls.length, link.isOpen]).toEqual([[], 3, true]);
    warnings.mockRestore();
  });

  test("a listener that closes the link gets nothing more", () => {
    const { link, listener, messages, sent } = lone(version);
    listener.message = (message) => {
      messages.push(hex(message));
      link.close();
    };
    const pack = version === 1 ? ["aa"] : ["aa", "bb"];
    link.receive(Buffer.concat([dataFrame(version, 4, 126, 0, ...pack), dataFrame(version, 4, 126, 1, "cc")]));
    expect([messages, sent.length]).toEqual([["aa"], 1]);
  });
});

test("sticks work at once after an outage in which version 1's numbers ran far ahead", async () => {
  const { link, clock, messages } = lone(1, "device");
  link.receive(dataFrame(1, 2, 10, 0, "aa"));
  await clock.advance(5000);
  link.receive(dataFrame(1, 2, 10, 0, "aa"));
  link.receive(dataFrame(1, 2, 10, 200, "bb"));
  link.receive(dataFrame(1, 2, 10, 201, "cc"));
  expect(messages).toEqual(["aa", "bb", "cc"]);
});

test("a Bebop's video is not taken for messages, though other low-latency frames are", () => {
  const { link, messages, sent } = lone(1);
  link.receive(dataFrame(1, 3, 125, 0, "aa"));
  link.receive(dataFrame(1, 3, 12, 0, "bb"));
  link.receive(dataFrame(1, 4, 125, 0, "cc"));
  expect([messages, sent.length]).toEqual([["bb", "cc"], 1]);
});

test("a version 2 pack that is cut short delivers what is whole, and carries nothing over", () => {
  const { link, messages } = lone(2);
  link.receive(frame(2, 4, 126, 0, bytes("0100 aa 0500 bb")));
  link.receive(frame(2, 4, 126, 1, bytes("0100 cc 01")));
  expect([messages, link.stats.malformedFrames]).toEqual([["aa", "cc"], 2]);
});

describe("split messages", () => {
  function receiver() {
    const end = lone(3);
    const next = {};
    const feed = (payload, buffer = 126) => {
      next[buffer] = (next[buffer] ?? -1) + 1;
      end.link.receive(frame(3, 4, buffer, next[buffer], payload));
    };
    const feedWhole = (message) => {
      const stream = Buffer.concat([Buffer.from(varint(message.length)), message, bytes("01 aa")]);
      for (let at = 0; at < stream.length; at += 1000) feed(stream.subarray(at, at + 1000));
    };
    return { ...end, feed, feedWhole };
  }

  test("are put together per buffer, from parts of any size", () => {
    const { feed, messages } = receiver();
    feed(bytes("03"));
    feed(bytes("02 b1"), 125);
    feed(bytes("a1"));
    feed(bytes("b2"), 125);
    feed(bytes("a2 a3 01 cc"));
    expect(messages).toEqual(["b1b2", "a1a2a3", "cc"]);
  });

  test("arrive up to 1 MiB, and a larger one is skipped without being taken for others", () => {
    const { link, feedWhole, messages } = receiver();
    const largest = filled(1_048_576);
    feedWhole(largest);
    feedWhole(Buffer.alloc(1_048_577, 1));
    expect(messages.slice(1)).toEqual(["aa", "aa"]);
    expect(messages[0] === hex(largest)).toBe(true);
    expect(link.stats.malformedFrames).toBe(1);
  });

  test("that announce 30 GB and stop do not swallow the next message", () => {
    const { link, feed, messages } = receiver();
    feed([...varint(30e9), 1, 2, 3]);
    feed(bytes("01 aa"));
    expect([messages, link.stats.malformedFrames]).toEqual([["aa"], 1]);
  });

  test("are not completed across a missing frame", () => {
    const { link, feed, messages } = receiver();
    feed(bytes("03 a1"));
    link.receive(dataFrame(3, 4, 126, 2, "bb"));
    expect(messages).toEqual(["bb"]);
  });

  test("get no memory on a buffer that the protocol does not use", () => {
    const { feed, messages } = receiver();
    feed(bytes("02 a1"), 50);
    feed(bytes("a2 01 bb"), 50);
    expect(messages).toEqual(["bb"]);
  });
});
