import { describe, expect, test } from "@jest/globals";
import { Link } from "../../src/link/link.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { ackFrame, filled, hex, parse, randomOf, VERSIONS } from "./support.js";

const SEEDS = Array.from({ length: Number(process.env.LOSSY_SEEDS ?? 8) }, (_, seed) => seed);

/** Receives as Parrot's C library is described to: it acknowledges everything, and discards the last eleven numbers. */
function parrotReceiver({ version, transmit, listener }) {
  const last = {};
  return {
    close() {},
    receive(datagram) {
      const [{ type, buffer, sequence, payload }] = parse(version, datagram);
      if (buffer === 0) return transmit(datagram.map((byte, at) => (at === (version === 1 ? 1 : 2) ? 1 : byte)));
      if (type === 4) transmit(ackFrame(version, buffer, sequence));
      const difference = sequence - (last[buffer] ?? (version === 1 ? 255 : 65_535));
      if (difference >= -10 && difference <= 0) return;
      last[buffer] = sequence;
      // Its messages are 4 bytes long.
      const prefix = { 1: 0, 2: 2, 3: 1 }[version];
      for (let at = prefix; at < payload.length; at += prefix + 4) listener.message(payload.subarray(at, at + 4));
    },
  };
}

/** Sends numbered messages over a link that loses 30 %, repeats and reorders, and goes silent now and then. */
async function fly({ seed, version, receiverOf, sizeOf, withdrawal }) {
  const random = randomOf(seed);
  const clock = new VirtualClock();
  let silentUntilMs = 0;
  const carry = (to) => (datagram) => {
    if (random() < 0.005) silentUntilMs = clock.now() + random() * 1500;
    if (clock.now() < silentUntilMs || random() < 0.3) return;
    for (let copies = random() < 0.2 ? 2 : 1; copies > 0; copies--) {
      clock.after(1 + random() * (random() < 0.2 ? 400 : 10), () => to().receive(Buffer.from(datagram)));
    }
  };
  const delivered: string[] = [];
  const downs: string[] = [];
  const listener = { message: (bytes) => delivered.push(hex(bytes)), down: (reason) => downs.push(reason) };
  const sender = new Link({ role: "controller", version, clock, transmit: carry(() => receiver), listener });
  const receiver = receiverOf({ role: "device", version, clock, transmit: carry(() => sender), listener });

  const messages = [];
  while (messages.length < 150 && sender.isOpen) {
    const bytes = filled(sizeOf(random));
    bytes.writeUInt32BE(messages.length);
    const message = { text: hex(bytes), news: [], wasThere: false, neverLeft: false, outgoing: undefined };
    messages.push(message);
    message.outgoing = sender.send(
      bytes,
      { buffer: "ACK", alone: random() < 0.7 },
      {
        sent: () => message.news.push("sent"),
        givenUp: () => message.news.push("givenUp"),
        acknowledged() {
          message.news.push("acknowledged");
          message.wasThere = delivered.includes(message.text);
        },
      },
    );
    if (random() < withdrawal) {
      clock.after(random() * 300, () => {
        message.neverLeft = message.outgoing.tries === 0;
        message.outgoing.withdraw();
        if (message.news.length < 2) message.news.push("withdrawn");
      });
    }
    if (random() < 0.5) await clock.advance(random() * 500);
  }
  const hasEnded = ({ news }) => news.length > 0 && news.at(-1) !== "sent";
  while (sender.isOpen && !messages.every(hasEnded) && clock.now() < 600_000) await clock.advance(500);
  await clock.advance(1000);
  sender.close();
  receiver.close();

  for (const { text, news, wasThere, neverLeft } of messages) {
    if (downs.length === 0) expect(news.join()).toMatch(/^(withdrawn|sent,(acknowledged|givenUp|withdrawn))$/);
    if (news.includes("acknowledged")) expect(wasThere).toBe(true);
    if (neverLeft) expect(delivered).not.toContain(text);
  }
  return { messages, delivered, downs };
}

describe.each(VERSIONS)("version %i on a bad link", (version) => {
  const mixedSizes = (random) => (version === 3 && random() < 0.05 ? 3000 : 4 + Math.floor(random() ** 4 * 900));
  const receiverOf = (options) => new Link(options);

  test.each([0, 0.3])("delivers whole, in order and at most once, with a share of %d withdrawn", async (withdrawal) => {
    let acknowledged = 0;
    for (const seed of SEEDS) {
      const { messages, delivered, downs } = await fly({ seed, version, receiverOf, sizeOf: mixedSizes, withdrawal });
      const arrived = new Set(delivered);
      expect(delivered).toEqual(messages.map(({ text }) => text).filter((text) => arrived.has(text)));
      if (withdrawal === 0 && version > 1 && downs.length === 0) expect(delivered).toHaveLength(150);
      acknowledged += messages.filter(({ wasThere }) => wasThere).length;
    }
    expect(acknowledged).toBeGreaterThan(SEEDS.length * 50);
  });

  test("reports no wrong success against a receiver with the C window", async () => {
    for (const seed of SEEDS) {
      const { delivered } = await fly({ seed, version, receiverOf: parrotReceiver, sizeOf: () => 4, withdrawal: 0.5 });
      expect(delivered.length).toBeGreaterThan(0);
    }
  });
});
