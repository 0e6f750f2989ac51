import { VoltigeError } from "../base/errors.js";
import type { Outgoing, ProtocolVersion, SendListener, SendOptions } from "./channel.js";
import { FrameType, newFrame, prefixBytes, writePrefix } from "./frame.js";
import { MAX_PAYLOAD_BYTES, MAX_PENDING_BYTES, MAX_PENDING_MESSAGES } from "./limits.js";

/** A message on its way to being acknowledged. */
export class Pending implements Outgoing {
  tries = 0;
  /** It was acknowledged, given up or withdrawn. */
  hasEnded = false;
  /** How much of a split message has been put into frames. Stays 0 for one that travels whole. */
  splitBytes = 0;

  constructor(
    readonly bytes: Uint8Array,
    readonly options: SendOptions,
    readonly listener: SendListener | undefined,
    private readonly owner: { withdraw(message: Pending): void },
  ) {}

  /** Parts of it have left, and others have not. */
  get isHalfSent(): boolean {
    return this.splitBytes > 0 && this.splitBytes < this.bytes.length;
  }

  get isOverdue(): boolean {
    return this.listener?.isOverdue?.() ?? false;
  }

  withdraw(): void {
    this.owner.withdraw(this);
  }
}

export interface Pack {
  readonly frame: Uint8Array;
  readonly messages: Pending[];
}

/** The messages of one acknowledged buffer that have yet to leave, and how they are packed into frames. */
export class SendQueue {
  readonly #version: ProtocolVersion;
  readonly #bufferId: number;
  readonly #waiting = new Set<Pending>();
  /** These two count the messages in flight as well. */
  #pendingMessages = 0;
  #pendingBytes = 0;

  constructor(version: ProtocolVersion, bufferId: number) {
    this.#version = version;
    this.#bufferId = bufferId;
  }

  get length(): number {
    return this.#waiting.size;
  }

  add(message: Pending): void {
    if (this.#pendingMessages >= MAX_PENDING_MESSAGES) throw queueFull(`${MAX_PENDING_MESSAGES} messages`);
    if (this.#pendingBytes + message.bytes.length > MAX_PENDING_BYTES) throw queueFull(`${MAX_PENDING_BYTES} bytes`);
    this.#pendingMessages++;
    this.#pendingBytes += message.bytes.length;
    this.#waiting.add(message);
  }

  /** Frees the room of a message, whether it has left or not. Returns false if it had ended already. */
  end(message: Pending): boolean {
    if (message.hasEnded) return false;
    message.hasEnded = true;
    this.#pendingMessages--;
    this.#pendingBytes -= message.bytes.length;
    this.#waiting.delete(message);
    return true;
  }

  /** Takes out what is out of time and has not begun to leave. Its owner's timer is about to fire, and says so. */
  dropOverdue(): void {
    for (const message of this.#waiting) if (message.splitBytes === 0 && message.isOverdue) this.end(message);
  }

  clear(): void {
    this.#waiting.clear();
  }

  /**
   * Makes the next frame of a queue that is not empty. A split message cannot be withdrawn without losing the link,
   * so only one that fits no frame is split, and it shares none of its frames.
   */
  takePack(sequence: number, mayShare: boolean): Pack {
    const version = this.#version;
    const messages: Pending[] = [];
    let payloadBytes = 0;
    for (const message of this.#waiting) {
      const packedBytes = prefixBytes(version, message.bytes.length) + message.bytes.length;
      const fits = payloadBytes + packedBytes <= MAX_PAYLOAD_BYTES[version];
      const isAlone = !mayShare || version === 1 || message.options.alone;
      if (messages.length > 0 && (isAlone || !fits)) break;
      if (!fits) return this.#takePart(sequence, message);
      messages.push(message);
      payloadBytes += packedBytes;
      if (isAlone) break;
    }

    const frame = newFrame(version, FrameType.dataWithAck, this.#bufferId, sequence, payloadBytes);
    let offset = frame.length - payloadBytes;
    for (const message of messages) {
      offset = writePrefix(version, frame, offset, message.bytes.length);
      frame.set(message.bytes, offset);
      offset += message.bytes.length;
      this.#waiting.delete(message);
    }
    return { frame, messages };
  }

  #takePart(sequence: number, message: Pending): Pack {
    const { bytes, splitBytes } = message;
    const version = this.#version;
    const prefix = splitBytes === 0 ? prefixBytes(version, bytes.length) : 0;
    const part = bytes.subarray(splitBytes, splitBytes + MAX_PAYLOAD_BYTES[version] - prefix);
    const frame = newFrame(version, FrameType.dataWithAck, this.#bufferId, sequence, prefix + part.length);
    if (prefix > 0) writePrefix(version, frame, frame.length - part.length - prefix, bytes.length);
    frame.set(part, frame.length - part.length);
    message.splitBytes += part.length;
    if (!message.isHalfSent) this.#waiting.delete(message);
    return { frame, messages: [message] };
  }
}

function queueFull(limit: string): VoltigeError {
  return new VoltigeError("limit", `The send queue is full: at most ${limit} can await an acknowledgement.`);
}
