import { describe, expect, test } from "@jest/globals";
import { Device } from "../../src/link/device.js";
import { memoryDialer } from "../../src/link/memory-dialer.js";
import { modelOf } from "../../src/models/models.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { ACK, bytes, catchWarnings, filled, hex, NON_ACK } from "./support.js";

const identity = { modelId: 0x0914, serial: "PI0", name: "ANAFI-test" };

/** A device that echoes every message. */
function world(options = {}) {
  const clock = new VirtualClock();
  const air = { isCut: false, isReachable: true };
  const sessions = [];
  const device = new Device({
    clock,
    identity,
    maxVersion: 3,
    isReachable: () => air.isReachable,
    carry: (_direction, datagram, deliver) => air.isCut || deliver(datagram),
    accept(channel) {
      const session = { channel, messages: [], downs: [] };
      sessions.push(session);
      return {
        message: (message) => (session.messages.push(hex(message)), channel.send(message, ACK)),
        down: (reason) => session.downs.push(reason),
      };
    },
    ...options,
  });
  async function connect({ timeoutMs = 10_000, maxVersion = undefined } = {}) {
    const [messages, downs] = [[], []];
    const listener = { message: (message) => messages.push(hex(message)), down: (reason) => downs.push(reason) };
    const abort = new AbortController();
    const timer = clock.after(timeoutMs, () => abort.abort(`${timeoutMs} ms passed`));
    const dialling = memoryDialer(device, { maxVersion }).dial(listener, { clock, signal: abort.signal });
    return { channel: await clock.until(dialling.finally(() => timer.cancel())), messages, downs };
  }
  return { clock, air, device, sessions, connect };
}

test.each([
  [1, 3, 1],
  [3, 2, 2],
  [3, 3, 3],
])("a device of version %i and a controller of %i talk in %i", async (maxVersion, offered, protocolVersion) => {
  const { clock, connect, sessions } = world({ maxVersion, handshakeReply: () => ({ http_port: 81, rtsp_port: 555 }) });
  const { channel, messages } = await connect({ maxVersion: offered });
  expect(channel.peer).toEqual({ ...identity, protocolVersion, httpPort: 81, rtspPort: 555 });
  expect(channel.localPort).toBeUndefined();
  channel.send(filled(1200), ACK);
  expect(sessions[0].messages).toEqual([]);
  await clock.advance(20);
  expect(messages).toEqual([hex(filled(1200))]);
});

test("what a device sends as it accepts reaches the listener", async () => {
  const accept = (channel) => (channel.send(bytes("aa"), NON_ACK), { message() {}, down() {} });
  expect((await world({ accept }).connect()).messages).toEqual(["aa"]);
});

test("an idle link stays up for a minute", async () => {
  const { clock, connect, sessions } = world();
  const { channel, downs } = await connect();
  await clock.advance(60_000);
  expect([downs, sessions[0].downs, channel.stats.roundTripMs]).toEqual([[], [], 2]);
});

test("carry sees each direction by its name, and may damage its copy", async () => {
  const seen = [];
  const carry = (direction, datagram, deliver) => {
    if (seen.push(`${direction} ${datagram[2]}`) === 3) datagram.fill(0);
    deliver(datagram);
  };
  const { clock, connect } = world({ carry });
  const { channel, messages } = await connect();
  channel.send(bytes("aa"), ACK);
  await clock.advance(200);
  expect([seen, messages]).toEqual([["up 11", "down 139", "down 126", "down 126", "up 254"], ["aa"]]);
});

describe("one controller at a time", () => {
  test("a second is refused, and the first carries on", async () => {
    const { clock, connect, sessions } = world();
    const first = await connect();
    await expect(connect()).rejects.toThrow(/status -1\. Another controller may be connected/);
    first.channel.send(bytes("aa"), ACK);
    await clock.advance(5000);
    expect([first.messages, first.downs, sessions.length]).toEqual([["aa"], [], 1]);
  });

  test("of two that dial together, one gets in", async () => {
    const { clock, device } = world();
    const options = { clock, signal: new AbortController().signal };
    const dials = [1, 2].map(() => memoryDialer(device).dial({ message() {}, down() {} }, options));
    const results = await clock.until(Promise.allSettled(dials));
    expect(results.map(({ status }) => status)).toEqual(["fulfilled", "rejected"]);
  });

  test("one that has left can return at once", async () => {
    const { clock, connect, sessions } = world();
    for (let count = 0; count < 3; count++) await (await connect()).channel.close();
    expect(clock.now()).toBeLessThan(30);
    expect(sessions.map(({ downs }) => downs.length)).toEqual([1, 1, 0]);
  });

  test("one that has left is missed in a second, has its last word heard, and leaves no timer", async () => {
    const { clock, connect, sessions } = world();
    const { channel, downs } = await connect();
    channel.send(bytes("aa"), NON_ACK);
    await channel.close();
    await channel.close();
    await clock.advance(1010);
    expect(sessions[0]).toMatchObject({ messages: ["aa"], downs: ["the controller disconnected"] });
    expect([downs, clock.pendingTimers]).toEqual([[], 0]);
  });

  test("one that answers no ping gives way to the next", async () => {
    const { air, connect, sessions } = world();
    await connect();
    air.isCut = true;
    await connect({ timeoutMs: 600 });
    expect(sessions.map(({ downs }) => downs.length)).toEqual([1, 0]);
  });

  test("a late datagram of an earlier session does not reach the next", async () => {
    const held = [];
    const { connect, sessions } = world({ carry: (_, datagram, deliver) => held.push(() => deliver(datagram)) });
    const { channel } = await connect();
    channel.send(bytes("aa"), ACK);
    await channel.close();
    await connect();
    held.splice(0).forEach((deliver) => deliver());
    expect(sessions.map(({ messages }) => messages)).toEqual([[], []]);
  });
});

test("an outage brings both ends down in 8 s", async () => {
  const { clock, air, connect, sessions } = world();
  const { downs } = await connect();
  air.isCut = true;
  await clock.advance(7900);
  expect(downs).toEqual([]);
  await clock.advance(200);
  expect([downs, sessions[0].downs]).toEqual(Array(2).fill(["nothing was heard for 8 s"]));
  expect(clock.pendingTimers).toBe(0);
});

test("a reboot is noticed in a second", async () => {
  const { clock, device, connect, sessions } = world();
  const { downs } = await connect();
  device.drop("rebooting");
  await clock.advance(1010);
  expect([downs, sessions[0].downs]).toEqual([[expect.stringContaining("does not answer pings")], ["rebooting"]]);
  expect(clock.pendingTimers).toBe(0);
});

test("an unreachable device says nothing, and answers a caller that has waited once it is back", async () => {
  const { clock, air, connect, sessions } = world();
  air.isReachable = false;
  await expect(connect({ timeoutMs: 700 })).rejects.toThrow("700 ms passed while waiting for the handshake reply");
  await clock.advance(5);
  expect([sessions, clock.pendingTimers]).toEqual([[], 0]);
  clock.after(3000, () => (air.isReachable = true));
  expect((await connect()).channel.peer.modelId).toBe(0x0914);
});

test("an announcement that does not come costs under 300 ms, and the link stays up", async () => {
  const { clock, air, connect, sessions } = world({ handshakeReply: () => ((air.isReachable = false), {}) });
  const { channel, downs } = await connect();
  expect(channel.peer).toEqual({ protocolVersion: 3 });
  expect(clock.now()).toBeLessThan(300);
  await clock.advance(10_000);
  expect([downs, sessions[0].downs]).toEqual([[], []]);
});

test.each([0, 1, 2, 3, 4])("an abort after %i ms leaves nothing behind", async (timeoutMs) => {
  const { clock, connect } = world();
  await expect(connect({ timeoutMs })).rejects.toMatchObject({ code: "connect-failed" });
  await clock.advance(8100);
  expect(clock.pendingTimers).toBe(0);
});

test.each(["accept", "handshakeReply"])("a bug in %s is reported, and the next caller is served", async (hook) => {
  const warnings = catchWarnings();
  let calls = 0;
  const faulty = () => {
    if (calls++ === 0) throw new Error("bug");
    return {};
  };
  const { connect } = world({ [hook]: faulty });
  await Promise.allSettled([connect()]);
  expect((await connect()).channel.peer.protocolVersion).toBe(3);
  expect(warnings).toHaveBeenCalledTimes(1);
  warnings.mockRestore();
});

test("models are known by their ids", () => {
  expect(modelOf(0x0914)).toEqual({ id: 0x0914, name: "ANAFI 4K", isController: false, speaksOnlyMux: false });
  expect(modelOf(0x0918)).toMatchObject({ name: "SkyController 3", isController: true, speaksOnlyMux: false });
  expect(modelOf(0x091d)).toMatchObject({ name: "SkyController 4", isController: true, speaksOnlyMux: true });
  expect(modelOf(0x0912)).toBeUndefined();
});
