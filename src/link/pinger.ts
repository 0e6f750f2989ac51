import type { Timer } from "../base/clock.js";
import { BufferId, FrameType, newFrame } from "./frame.js";
import type { Wire } from "./wire.js";

const PING_INTERVAL_MS = 2000;
const SILENT_TICKS_UNTIL_LOST = 4;
const KEEP_ALIVE_MS = 500;
const PING_PAYLOAD_BYTES = 8;
const PINGS_PER_PROBE = 10;

interface Probe {
  readonly firstPingUs: number;
  readonly settle: (isAlive: boolean) => void;
  timer?: Timer;
}

/**
 * Pings a silent peer, and brings the link down when it stays silent. Silence is counted in ticks and not by the
 * clock: after a blocked event loop, timers run before the datagrams that came meanwhile are read.
 */
export class Pinger {
  readonly #wire: Wire;
  readonly #probes = new Set<Probe>();
  #timer: Timer;
  #heardAtMs = -Infinity;
  #hasHeardSinceTick = false;
  #silentTicks = 0;
  #sequence = 0;
  #keepAliveAtMs: number;
  #framesSentByThen = 0;
  #firstPingUs = Infinity;
  #lastPingUs = -Infinity;

  constructor(wire: Wire) {
    this.#wire = wire;
    this.#keepAliveAtMs = wire.clock.now() + KEEP_ALIVE_MS;
    this.#timer = wire.clock.after(PING_INTERVAL_MS, this.#tick);
  }

  heard(nowMs: number): void {
    this.#heardAtMs = nowMs;
    this.#hasHeardSinceTick = true;
  }

  /**
   * Pings if nothing has been sent lately. A controller that hears telemetry has no other reason to speak, and a drone
   * that hears only the answers to its own three pings soon takes a lossy link for a dead one.
   */
  keepAlive(nowMs: number): void {
    if (nowMs < this.#keepAliveAtMs) return;
    const { meter } = this.#wire;
    if (meter.framesSent === this.#framesSentByThen) this.ping();
    this.#framesSentByThen = meter.framesSent;
    this.#keepAliveAtMs = nowMs + KEEP_ALIVE_MS;
  }

  receivePing(type: number, sequence: number, payload: Uint8Array): void {
    const frame = newFrame(this.#wire.version, type, BufferId.pong, sequence, payload.length);
    frame.set(payload, frame.length - payload.length);
    this.#wire.transmit(frame);
  }

  /** Our pings hold the time at which they left, so none has to be remembered. */
  receivePong(payload: Uint8Array, nowMs: number): void {
    if (payload.length !== PING_PAYLOAD_BYTES) return;
    const pingUs = Number(new DataView(payload.buffer, payload.byteOffset).getBigInt64(0, true));
    if (pingUs < this.#firstPingUs || pingUs > this.#lastPingUs) return;
    this.#wire.meter.roundTripMs = nowMs - pingUs / 1000;
    for (const probe of this.#probes) if (pingUs >= probe.firstPingUs) this.#settle(probe, true);
  }

  probe(durationMs: number): Promise<boolean> {
    const { clock } = this.#wire;
    // What comes early on may have left before the peer went, so only a pong counts then.
    const trustedFromMs = clock.now() + durationMs / 2;
    return new Promise((settle) => {
      const probe: Probe = { firstPingUs: this.#nowUs(), settle };
      const step = (pingsLeft: number) => {
        if (pingsLeft === 0) return this.#settle(probe, this.#heardAtMs >= trustedFromMs);
        probe.timer = clock.after(durationMs / PINGS_PER_PROBE, () => step(pingsLeft - 1));
        this.ping();
      };
      this.#probes.add(probe);
      step(PINGS_PER_PROBE);
    });
  }

  stop(): void {
    this.#timer.cancel();
    for (const probe of this.#probes) this.#settle(probe, false);
  }

  readonly #tick = () => {
    const { clock } = this.#wire;
    if (this.#hasHeardSinceTick) {
      this.#hasHeardSinceTick = false;
      this.#silentTicks = 0;
      const untilPingMs = this.#heardAtMs + PING_INTERVAL_MS - clock.now();
      if (untilPingMs > 0) return void (this.#timer = clock.after(untilPingMs, this.#tick));
    }
    if (++this.#silentTicks === SILENT_TICKS_UNTIL_LOST) {
      return this.#wire.fail(`nothing was heard for ${(SILENT_TICKS_UNTIL_LOST * PING_INTERVAL_MS) / 1000} s`);
    }
    this.#timer = clock.after(PING_INTERVAL_MS, this.#tick);
    this.ping();
  };

  #nowUs(): number {
    return Math.floor(this.#wire.clock.now() * 1000);
  }

  ping(): void {
    this.#lastPingUs = this.#nowUs();
    this.#firstPingUs = Math.min(this.#firstPingUs, this.#lastPingUs);
    const frame = newFrame(this.#wire.version, FrameType.data, BufferId.ping, this.#sequence++, PING_PAYLOAD_BYTES);
    const payload = new DataView(frame.buffer, frame.byteOffset + frame.length - PING_PAYLOAD_BYTES);
    payload.setBigInt64(0, BigInt(this.#lastPingUs), true);
    this.#wire.transmit(frame);
  }

  #settle(probe: Probe, isAlive: boolean): void {
    probe.timer?.cancel();
    this.#probes.delete(probe);
    probe.settle(isAlive);
  }
}
