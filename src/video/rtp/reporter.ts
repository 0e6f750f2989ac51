import type { Clock } from "../../base/clock.js";
import type { RtpPacket } from "./packet.js";
import { type SenderNews, writeReport } from "./rtcp.js";

export const TICKS_PER_MS = 90;

/** Keeps the figures that a receiver report states, by which a drone may choose its bitrate. */
export class Reporter {
  readonly #clock: Clock;
  readonly #ssrc = Math.floor(Math.random() * 2 ** 32);
  #lost = 0;
  #recent = { received: 0, lost: 0 };
  #jitterTicks = 0;
  #transitTicks: number | undefined;
  #senderReport: { time: number; atMs: number } | undefined;
  #senderClock: { theirsUs: Buffer; receivedMs: number } | undefined;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  arrived({ timestamp }: RtpPacket): void {
    const transitTicks = this.#clock.now() * TICKS_PER_MS - timestamp;
    const change = Math.abs((transitTicks - (this.#transitTicks ?? transitTicks)) | 0);
    this.#jitterTicks += (change - this.#jitterTicks) / 16;
    this.#transitTicks = transitTicks;
  }

  passed(lost: number): void {
    this.#recent.received++;
    this.#recent.lost += lost;
    this.#lost += lost;
  }

  heard({ reportTime, clockUs }: SenderNews): void {
    if (reportTime !== undefined) this.#senderReport = { time: reportTime, atMs: this.#clock.now() };
    if (clockUs) this.#senderClock = { theirsUs: clockUs, receivedMs: this.#clock.now() };
  }

  /** Each clock that the sender has sent is answered once. */
  write(ssrc: number | undefined, highestSequence: number): Buffer {
    const nowMs = this.#clock.now();
    const { received, lost } = this.#recent;
    const { time: reportTime = 0, atMs = nowMs } = this.#senderReport ?? {};
    const clock = this.#senderClock && { ...this.#senderClock, nowMs };
    this.#recent = { received: 0, lost: 0 };
    this.#senderClock = undefined;
    if (ssrc === undefined) return writeReport(this.#ssrc, undefined, clock);
    const loss = { lost: this.#lost, lostShare: lost / (received + lost || 1) };
    const timing = { jitterTicks: this.#jitterTicks, reportTime, sinceReportMs: nowMs - atMs };
    return writeReport(this.#ssrc, { ssrc, highestSequence, ...loss, ...timing }, clock);
  }
}
