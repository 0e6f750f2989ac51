import type { Clock } from "../base/clock.js";
import type { ProtocolVersion } from "./channel.js";
import type { Meter } from "./meter.js";

/** What the parts of one link share. None of its functions throws, and each does nothing once the link has ended. */
export interface Wire {
  readonly version: ProtocolVersion;
  readonly clock: Clock;
  readonly meter: Meter;
  transmit(frame: Uint8Array): void;
  deliver(message: Uint8Array): void;
  /** Brings the link down. */
  fail(reason: string): void;
}
