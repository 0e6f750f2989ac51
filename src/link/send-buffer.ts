import { soon, type Timer } from "../base/clock.js";
import { tell } from "./callbacks.js";
import type { Outgoing, SendListener, SendOptions } from "./channel.js";
import { BufferId, sequenceMaskOf } from "./frame.js";
import { MAX_SEQUENCE_ADVANCE } from "./limits.js";
import { type Pack, Pending, SendQueue } from "./send-queue.js";
import type { Wire } from "./wire.js";

const RESEND_INTERVAL_MS = 150;
const VERSION_1_MAX_TRIES = 6;
/** How long a buffer that is stuck waits for the acknowledgement of a frame that it has dropped. */
const LATE_ACK_WAIT_MS = 900;
const SPLIT_WITHDRAWN =
  "a large message was withdrawn when part of it had been sent, which only a new connection undoes";

/**
 * The sending end of an acknowledged buffer, with one frame in flight.
 *
 * Parrot's receivers acknowledge a frame that they discard as old. So only the newest frame is ever sent or believed
 * to be acknowledged, and its number stays close enough to a confirmed one that it cannot look old.
 */
export class SendBuffer {
  readonly #wire: Wire;
  readonly #id: number;
  readonly #queue: SendQueue;
  /** An emergency does not wait for the frame in flight: it takes its place. */
  readonly #overtakes: boolean;
  #flight: Pack | undefined;
  #tries = 0;
  /** Frame numbers here do not wrap; only their low bits are sent. */
  #newest = -1;
  #confirmed = -1;
  /** The dropped last part of a split message. Unless it arrived, the peer would take the next frame for it. */
  #mustConfirm = -1;
  #sentAtMs = 0;
  #dueAtMs = 0;
  #timer: Timer | undefined;
  #isSendScheduled = false;
  #isStopped = false;

  constructor(wire: Wire, id: number) {
    this.#wire = wire;
    this.#id = id;
    this.#queue = new SendQueue(wire.version, id);
    this.#overtakes = id === BufferId.emergency;
  }

  send(bytes: Uint8Array, options: SendOptions, listener: SendListener | undefined): Outgoing {
    const message = new Pending(Buffer.from(bytes), options, listener, this);
    this.#queue.add(message);
    // Whatever is ahead of it has its own turn coming, and may yet be withdrawn in this step.
    if (this.#queue.length === 1) this.#sendNext();
    return message;
  }

  withdraw(message: Pending): void {
    if (this.#isStopped || !this.#queue.end(message)) return;
    if (message.isHalfSent) {
      // Any further byte on this buffer would become part of it. The link falls once the caller has finished its step.
      this.stop();
      soon(() => this.#wire.fail(SPLIT_WITHDRAWN));
    } else if (message.tries > 0 && this.#flight?.messages.every(hasEnded)) {
      if (message.splitBytes > 0) this.#mustConfirm = this.#newest;
      this.#dropFlight();
    }
  }

  receiveAck(sequence: number, nowMs: number): void {
    const { meter, version } = this.#wire;
    const number = this.#newest - ((this.#newest - sequence) & sequenceMaskOf(version));
    if (number <= this.#confirmed) return void meter.strayAcks++;
    this.#confirmed = number;
    meter.framesAcknowledged++;

    const flight = this.#flight;
    if (flight && number === this.#newest) {
      this.#flight = undefined;
      if (this.#tries === 1) meter.roundTripMs = nowMs - this.#sentAtMs;
      for (const message of flight.messages) if (!message.isHalfSent) this.#finish(message, "acknowledged");
    }
    this.#scheduleSend();
  }

  /** Nothing is sent or reported from now on. */
  stop(): void {
    this.#isStopped = true;
    this.#flight = undefined;
    this.#queue.clear();
    this.#timer?.cancel();
  }

  /** Why no further frame may leave until a late acknowledgement comes. */
  get #obstacle(): string | undefined {
    if (this.#confirmed < this.#mustConfirm) return SPLIT_WITHDRAWN;
    const unconfirmed = this.#newest - this.#confirmed;
    if (unconfirmed < MAX_SEQUENCE_ADVANCE[this.#wire.version]) return undefined;
    return `${unconfirmed} frames in a row were not acknowledged`;
  }

  /** Waits for a microtask, because what ended the last frame may be about to withdraw queued messages too. */
  #scheduleSend(): void {
    if (this.#isSendScheduled || this.#queue.length === 0) return;
    this.#isSendScheduled = true;
    soon(this.#sendScheduled);
  }

  readonly #sendScheduled = () => {
    this.#isSendScheduled = false;
    this.#queue.dropOverdue();
    if (this.#queue.length > 0) this.#sendNext();
  };

  #sendNext(): void {
    const overtaken = this.#flight;
    if (this.#isStopped || (overtaken && !this.#overtakes) || this.#obstacle) return;
    const flight = this.#queue.takePack(++this.#newest, !this.#overtakes);
    const leaving = flight.messages.filter(hasNotLeft);
    const outdated = overtaken && carryOver(overtaken, flight);
    for (const message of leaving) message.tries = 1;
    this.#flight = flight;
    this.#tries = 0;
    this.#transmit(flight);

    for (const message of leaving) if (!message.hasEnded && !this.#isStopped) tell(message.listener, "sent");
    outdated?.forEach((message) => this.#finish(message, "givenUp"));
    if (this.#overtakes) this.#scheduleSend();
  }

  #transmit(flight: Pack): void {
    this.#tries++;
    this.#sentAtMs = this.#wire.clock.now();
    this.#dueAtMs = this.#sentAtMs + RESEND_INTERVAL_MS;
    this.#arm(RESEND_INTERVAL_MS);
    this.#wire.transmit(flight.frame);
  }

  /** A running timer is left to run: on a good link that is one timer for many frames. */
  #arm(delayMs: number): void {
    this.#timer ??= this.#wire.clock.after(Math.min(delayMs, RESEND_INTERVAL_MS), this.#onTimer);
  }

  readonly #onTimer = () => {
    this.#timer = undefined;
    const flight = this.#flight;
    const obstacle = this.#obstacle;
    if (!flight && !obstacle) return;
    const nowMs = this.#wire.clock.now();
    if (nowMs < this.#dueAtMs) this.#arm(this.#dueAtMs - nowMs);
    else if (flight) this.#resendOrGiveUp(flight, nowMs);
    else if (obstacle) this.#wire.fail(obstacle);
  };

  #resendOrGiveUp(flight: Pack, nowMs: number): void {
    const { meter, version } = this.#wire;
    const first = flight.messages[0]!;
    const mayGiveUp = version === 1 && this.#id === BufferId.commands && !first.options.persistent;
    if (mayGiveUp && this.#tries === VERSION_1_MAX_TRIES) {
      this.#dropFlight();
      return this.#finish(first, "givenUp");
    }
    if (flight.messages.every(({ hasEnded, isOverdue }) => hasEnded || isOverdue)) return this.#arm(RESEND_INTERVAL_MS);
    meter.advanceTo(nowMs);
    meter.retries++;
    for (const message of flight.messages) message.tries++;
    this.#transmit(flight);
  }

  #dropFlight(): void {
    this.#flight = undefined;
    this.#dueAtMs = this.#wire.clock.now() + LATE_ACK_WAIT_MS;
    this.#arm(LATE_ACK_WAIT_MS);
    this.#scheduleSend();
  }

  #finish(message: Pending, news: "acknowledged" | "givenUp"): void {
    if (!this.#isStopped && this.#queue.end(message)) tell(message.listener, news);
  }
}

const hasEnded = (message: Pending) => message.hasEnded;
const hasNotLeft = (message: Pending) => message.tries === 0;

/**
 * The acknowledgement of an overtaken frame proves nothing. Those of its messages that the new frame repeats, as one
 * emergency does another, go on with the new frame. Returns the others.
 */
function carryOver(overtaken: Pack, flight: Pack): Pending[] {
  const messages = overtaken.messages.filter((message) => !message.hasEnded);
  if (Buffer.compare(overtaken.messages[0]!.bytes, flight.messages[0]!.bytes) !== 0) return messages;
  for (const message of messages) message.tries++;
  flight.messages.unshift(...messages);
  return [];
}
