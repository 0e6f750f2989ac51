import { soon } from "../../base/clock.js";
import { VoltigeError } from "../../base/errors.js";
import { tell } from "../../link/callbacks.js";
import type { Outgoing, SendListener, SendOptions } from "../../link/channel.js";
import { MAX_PENDING_BYTES, MAX_PENDING_MESSAGES } from "../../link/limits.js";
import { toBase64 } from "../../record/json.js";
import type { Item, Order } from "./wire.js";

interface Letter extends Outgoing {
  tries: number;
  readonly id: number;
  readonly bytes: Uint8Array;
  readonly options: SendOptions;
  readonly listener: SendListener | undefined;
}

/**
 * A script's commands, until the bridge says what the drone made of them. As on the radio link, those that need an
 * acknowledgement wait for the ones before. They wait here, where withdrawing one takes no time.
 */
export class Outbox {
  readonly #publish: (order: Order) => void;
  readonly #waiting = new Set<Letter>();
  readonly #underWay = new Map<number, Letter>();
  #blockers = 0;
  #pendingBytes = 0;
  #lastId = 0;
  #isStopped = false;

  constructor(publish: (order: Order) => void) {
    this.#publish = publish;
  }

  send(bytes: Uint8Array, options: SendOptions, listener: SendListener | undefined): Outgoing {
    const isFull =
      this.#waiting.size + this.#underWay.size >= MAX_PENDING_MESSAGES ||
      this.#pendingBytes + bytes.length > MAX_PENDING_BYTES;
    if (isFull && options.buffer !== "HIGH_PRIO") {
      const limits = `${MAX_PENDING_MESSAGES} messages or ${MAX_PENDING_BYTES} bytes`;
      throw new VoltigeError("limit", `The send queue is full: at most ${limits} can await the bridge.`);
    }
    const withdraw = () => this.#withdraw(letter);
    const letter: Letter = { id: ++this.#lastId, tries: 0, bytes, options, listener, withdraw };
    if (this.#isStopped) return letter;
    this.#pendingBytes += bytes.length;
    if (options.buffer === "ACK" && (this.#blockers > 0 || this.#waiting.size > 0)) this.#waiting.add(letter);
    else this.#post(letter);
    return letter;
  }

  hear({ id = 0, outcome, tries }: Item): void {
    const letter = this.#underWay.get(id);
    if (!letter) return;
    letter.tries = Math.max(letter.tries, tries ?? 0);
    if (outcome === undefined) return;
    this.#forget(letter);
    tell(letter.listener, outcome === "acknowledged" ? "acknowledged" : "givenUp");
  }

  /** Nothing is sent or reported from now on. */
  stop(): void {
    this.#isStopped = true;
    this.#waiting.clear();
    this.#underWay.clear();
  }

  #post(letter: Letter): void {
    const { id, bytes, options, listener } = letter;
    this.#underWay.set(id, letter);
    if (options.buffer === "ACK") this.#blockers++;
    letter.tries = 1;
    this.#publish({ kind: "command", id, bytes: toBase64(bytes), ...options });
    // From here on it may reach the drone, so giving it up must not pass for never having sent it.
    tell(listener, "sent");
  }

  #withdraw(letter: Letter): void {
    if (this.#underWay.has(letter.id)) this.#publish({ kind: "withdraw", id: letter.id });
    else if (!this.#waiting.has(letter)) return;
    this.#forget(letter);
  }

  #forget(letter: Letter): void {
    this.#pendingBytes -= letter.bytes.length;
    if (this.#underWay.delete(letter.id) && letter.options.buffer === "ACK") this.#blockers--;
    this.#waiting.delete(letter);
    // What ended this one may be about to withdraw the next too.
    if (this.#waiting.size > 0) soon(this.#postNext);
  }

  /** One that must travel alone, or all up to the next such. */
  readonly #postNext = (): void => {
    if (this.#blockers > 0) return;
    for (const letter of this.#waiting) {
      if (letter.listener?.isOverdue?.()) continue;
      if (letter.options.alone && this.#blockers > 0) return;
      this.#waiting.delete(letter);
      this.#post(letter);
      if (letter.options.alone) return;
    }
  };
}
