import { BufferId, sequenceMaskOf } from "./frame.js";
import { MAX_SEQUENCE_ADVANCE, MAX_SPLIT_MESSAGE_BYTES } from "./limits.js";
import { Unpacker } from "./unpacker.js";
import type { Wire } from "./wire.js";

/** Only these may hold a split message, which bounds the memory that a peer can claim. */
const SPLITTING_BUFFERS: readonly number[] = [
  BufferId.commands,
  BufferId.emergency,
  BufferId.lowPriorityEvents,
  BufferId.events,
];
/** One for each bit of an integer. */
const REMEMBERED_FRAMES = 32;
/** A sender that repeats a frame this often is waiting for it, and not a late echo. */
const MAX_REFUSALS = 6;
/** Parrot's receivers never deliver a frame that is this close behind. */
const REORDERING_FRAMES = 10;
const RESYNCHRONISE_AFTER_MS = 1000;

/** The receiving end of one buffer: delivers each frame at most once, and none after a later one. */
export class ReceiveBuffer {
  readonly #wire: Wire;
  readonly #id: number;
  readonly #acknowledge: (bufferId: number, sequence: number) => void;
  readonly #mask: number;
  readonly #unpacker: Unpacker;
  #last: number;
  #lastAtMs = 0;
  /** Bit n is set if the frame numbered n before `#last` was delivered. */
  #delivered = 0;
  #refusedSequence = -1;
  #refusals = 0;

  /** Counting begins at the first frame, whatever its number: some clients start at 1. */
  constructor(wire: Wire, id: number, first: number, acknowledge: (bufferId: number, sequence: number) => void) {
    this.#wire = wire;
    this.#id = id;
    this.#acknowledge = acknowledge;
    this.#mask = sequenceMaskOf(wire.version);
    this.#last = (first - 1) & this.#mask;
    this.#unpacker = new Unpacker(wire, SPLITTING_BUFFERS.includes(id) ? MAX_SPLIT_MESSAGE_BYTES : 0);
  }

  receiveWithAck(sequence: number, datagram: Uint8Array, start: number, end: number): void {
    const advance = (sequence - this.#last) & this.#mask;
    if (advance === 0 || advance > MAX_SEQUENCE_ADVANCE[this.#wire.version]) return this.#answerOld(sequence);
    this.#accept(sequence, advance);
    this.#acknowledge(this.#id, sequence);
    this.#unpacker.unpack(datagram, start, end, true);
  }

  receiveWithoutAck(sequence: number, datagram: Uint8Array, start: number, end: number, nowMs: number): void {
    const advance = (sequence - this.#last) & this.#mask;
    const behind = -advance & this.#mask;
    if (advance < behind) this.#accept(sequence, advance);
    // Nothing holds this sender back, so in an outage its numbers can run so far ahead that they look old.
    else if (behind > REORDERING_FRAMES && nowMs - this.#lastAtMs > RESYNCHRONISE_AFTER_MS) this.#accept(sequence, 1);
    else return void this.#wire.meter.duplicates++;
    this.#lastAtMs = nowMs;
    this.#unpacker.unpack(datagram, start, end, false);
  }

  #accept(sequence: number, advance: number): void {
    this.#last = sequence;
    this.#delivered = advance < REMEMBERED_FRAMES ? (this.#delivered << advance) | 1 : 1;
    this.#refusals = 0;
    this.#wire.meter.newFrames++;
    if (advance === 1) return;
    this.#wire.meter.framesLost += advance - 1;
    this.#unpacker.abandonSplit();
  }

  /** Parrot's receivers acknowledge every frame that they discard. We do only if we delivered it before. */
  #answerOld(sequence: number): void {
    this.#wire.meter.duplicates++;
    const behind = (this.#last - sequence) & this.#mask;
    if (behind < REMEMBERED_FRAMES && (this.#delivered >>> behind) & 1) return this.#acknowledge(this.#id, sequence);
    this.#refusals = sequence === this.#refusedSequence ? this.#refusals + 1 : 1;
    this.#refusedSequence = sequence;
    if (this.#refusals === MAX_REFUSALS)
      this.#wire.fail(`the peer's frame numbers on buffer ${this.#id} are out of step`);
  }
}
