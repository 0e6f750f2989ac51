// Frames out of RTP packets that are in order (RFC 6184, non-interleaved).
import { splitSized } from "../h264/nal.js";
import { metadataIn } from "../metadata/extensions.js";
import type { RtpPacket } from "./packet.js";

const STAP_A = 24;
const STAP_B = 25;
const FU_A = 28;
const FU_B = 29;
const MAX_FRAME_BYTES = 8 * 1024 * 1024;
const MAX_FRAME_PIECES = 16_384;

export interface RtpFrame {
  readonly timestamp: number;
  /** Only those that came whole. */
  readonly units: Uint8Array[];
  isIncomplete: boolean;
  readonly followsLoss: boolean;
  metadataBytes?: Uint8Array | undefined;
}

export interface FrameListener {
  frame(frame: RtpFrame): void;
  malformed(): void;
}

export class Depacketiser {
  readonly #listener: FrameListener;
  #frame: RtpFrame | undefined;
  #extensions: Buffer[] = [];
  #fragments: Uint8Array[] | undefined;
  #sizeBytes = 0;
  #pieces = 0;
  #hasLost = false;

  constructor(listener: FrameListener) {
    this.#listener = listener;
  }

  /** Packets are missing at this point. */
  lose(): void {
    if (this.#frame) this.#frame.isIncomplete = true;
    this.#fragments = undefined;
    this.#hasLost = true;
  }

  push({ timestamp, payload, extension, isLast }: RtpPacket): void {
    if (payload.length === 0 && !this.#frame) return;
    if (this.#frame?.timestamp !== timestamp) this.flush();
    const frame = (this.#frame ??= { timestamp, units: [], isIncomplete: false, followsLoss: this.#hasLost });
    this.#hasLost = false;
    this.#sizeBytes += payload.length + (extension?.length ?? 0);
    const fits = this.#sizeBytes <= MAX_FRAME_BYTES && ++this.#pieces + frame.units.length <= MAX_FRAME_PIECES;
    if (fits && extension) this.#extensions.push(extension);
    if (!fits || !this.#read(payload, frame)) {
      frame.isIncomplete = true;
      this.#fragments = undefined;
      this.#listener.malformed();
    }
    if (isLast) this.flush();
  }

  /** Ends the frame under way, whose marker has not come. */
  flush(): void {
    const frame = this.#frame;
    if (!frame) return;
    frame.isIncomplete ||= this.#fragments !== undefined;
    frame.metadataBytes = metadataIn(this.#extensions);
    this.discard();
    this.#listener.frame(frame);
  }

  discard(): void {
    this.#frame = this.#fragments = undefined;
    this.#extensions = [];
    this.#sizeBytes = this.#pieces = 0;
  }

  /** Whether it could be read. */
  #read(payload: Buffer, frame: RtpFrame): boolean {
    if (payload.length === 0) return true;
    const type = payload[0]! & 0x9f;
    if (type === FU_A || type === FU_B) return this.#readFragment(payload, type === FU_A ? 2 : 4, frame);
    frame.isIncomplete ||= this.#fragments !== undefined;
    this.#fragments = undefined;
    if (type === 0 || type > STAP_B) return false;
    const units = type < STAP_A ? [payload] : splitSized(payload.subarray(type === STAP_A ? 1 : 3), 2);
    for (const unit of units ?? []) frame.units.push(unit);
    return units !== undefined;
  }

  #readFragment(payload: Buffer, headerBytes: number, frame: RtpFrame): boolean {
    if (payload.length < headerBytes) return false;
    const flags = payload[1]!;
    const isStart = (flags & 0x80) !== 0;
    if (isStart === (this.#fragments !== undefined)) frame.isIncomplete = true;
    if (isStart) this.#fragments = [Uint8Array.of((payload[0]! & 0xe0) | (flags & 0x1f))];
    this.#fragments?.push(payload.subarray(headerBytes));
    if (flags & 0x40 && this.#fragments) {
      frame.units.push(Buffer.concat(this.#fragments));
      this.#fragments = undefined;
    }
    return true;
  }
}
