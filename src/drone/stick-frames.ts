import { builtInCommand } from "../catalog/built-in.js";
import { formatCall } from "../base/format.js";
import type { MessageCommand } from "../messages/message-class.js";
import type { StickPosition } from "../craft/sticks.js";

/** As much of a command as it takes to send and record it. */
export type Sendable = Pick<MessageCommand, "schema" | "shortName" | "args" | "bytes" | "toString">;

const STAMP_BYTES = 4;

/** A PCMD like another but for its stamp, which is its last argument. */
class Restamped implements Sendable {
  readonly schema;
  readonly shortName;
  readonly bytes: Uint8Array;
  readonly #original: MessageCommand;
  readonly #stamp: number;

  constructor(original: MessageCommand, stamp: number) {
    this.schema = original.schema;
    this.shortName = original.shortName;
    this.#original = original;
    this.#stamp = stamp;
    const bytes = Buffer.from(original.bytes);
    bytes.writeUInt32LE(stamp, bytes.length - STAMP_BYTES);
    this.bytes = bytes;
  }

  get args(): MessageCommand["args"] {
    return { ...this.#original.args, timestampAndSeqNum: this.#stamp };
  }

  toString(): string {
    return formatCall(this.shortName, this.args);
  }
}

/** A position is repeated 40 times a second, but checked and encoded only once. */
export class StickFrames {
  #count = 0;
  #command: MessageCommand | undefined;

  next({ roll, pitch, yaw, gaz }: StickPosition, nowMs: number): Sendable {
    const last = this.#command?.args;
    if (!this.#command || last?.roll !== roll || last.pitch !== pitch || last.yaw !== yaw || last.gaz !== gaz) {
      const flag = roll !== 0 || pitch !== 0 ? 1 : 0;
      this.#command = builtInCommand("ardrone3.Piloting.PCMD", { flag, roll, pitch, yaw, gaz, timestampAndSeqNum: 0 });
    }
    // The low 24 bits are milliseconds, and the high 8 count the frames.
    return new Restamped(this.#command, (this.#count++ % 256) * 2 ** 24 + (Math.floor(nowMs) % 2 ** 24));
  }
}
