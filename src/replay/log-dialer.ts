import type { Clock, Timer } from "../base/clock.js";
import { VoltigeError } from "../base/errors.js";
import { isOneOf } from "../base/unknowns.js";
import type { Channel, ChannelListener, Dialer, DialOptions, LinkStats } from "../link/channel.js";
import type { Outgoing, SendListener } from "../link/channel.js";
import { PROTOCOL_VERSIONS } from "../link/handshake.js";
import type { LoggedVehicle } from "../record/format.js";
import { toBase64 } from "../record/json.js";
import type { CommandMatcher } from "./command-matcher.js";
import { settle } from "./log-clock.js";

/** A log holds messages, and nothing of the frames that carried them. */
const NO_STATS: LinkStats = {
  roundTripMs: undefined,
  ...{ framesSent: 0, framesReceived: 0, retries: 0, framesLost: 0, duplicates: 0, malformedFrames: 0 },
  quality: { txPercent: undefined, rxPercent: undefined, usefulPercent: undefined },
};

/** Longer timers on the link's clock are deadlines. Shorter ones wait for replies that a device may not give. */
const MAX_OPTIONAL_WAIT_MS = 1000;

/**
 * A link with a log at its other end, and the clock of that link. Connecting took real time, which a sped-up log does
 * not show, so its deadlines never pass and its waits end when the log says that they did.
 */
export class LogDialer implements Dialer, Clock {
  /** No host can have this name, so nothing that reads `drone.info.address` can reach the drone that was recorded. */
  readonly address = "a flight log";
  readonly #commands: CommandMatcher;
  readonly #clock: Clock;
  readonly #onHangUp: () => void;
  readonly #waits = new Set<{ callback: () => void }>();
  #caller: ((vehicle: LoggedVehicle) => void) | undefined;
  #listener: ChannelListener | undefined;
  /** While connecting, the questions whose acknowledgements are held back, so that it ends no sooner than it did. */
  #questions: Set<{ readonly bytes: string; readonly listener: SendListener; hasLeft: boolean }> | undefined;

  /** @param onHangUp Called when the drone's side gives the link up. */
  constructor(commands: CommandMatcher, clock: Clock, onHangUp: () => void) {
    this.#commands = commands;
    this.#clock = clock;
    this.#onHangUp = onHangUp;
  }

  get isLinked(): boolean {
    return this.#listener !== undefined;
  }

  now(): number {
    return this.#clock.now();
  }

  after(delayMs: number, callback: () => void): Timer {
    const wait = { callback };
    if (delayMs <= MAX_OPTIONAL_WAIT_MS) this.#waits.add(wait);
    return { cancel: () => this.#waits.delete(wait) };
  }

  async endWaits(): Promise<void> {
    for (const wait of this.#waits) {
      this.#waits.delete(wait);
      wait.callback();
      await settle();
    }
  }

  dial(listener: ChannelListener, { signal }: DialOptions): Promise<Channel> {
    return new Promise((resolve, reject) => {
      const abort = () => {
        this.#caller = undefined;
        reject(new VoltigeError("connect-failed", "The replay has ended."));
        this.#onHangUp();
      };
      signal.addEventListener("abort", abort);
      this.#caller = (vehicle) => {
        signal.removeEventListener("abort", abort);
        resolve(this.#openChannel(listener, vehicle));
      };
    });
  }

  /** Lets the dial that is waiting through, and the drone ask its first questions. */
  async answer(vehicle: LoggedVehicle): Promise<void> {
    // After an attempt that failed, the drone pauses before it dials again.
    await this.endWaits();
    this.#caller?.(vehicle);
    this.#caller = undefined;
    await settle();
  }

  /** The log shows that connecting went on to this question, so those that left before it have been acknowledged. */
  async noteQuestion(bytes: string): Promise<void> {
    if (!this.#questions) return;
    for (const question of this.#questions) {
      if (question.hasLeft && this.#questions.delete(question)) question.listener.acknowledged();
    }
    await settle();
    for (const question of this.#questions) question.hasLeft ||= question.bytes === bytes;
  }

  async noteConnected(): Promise<void> {
    const questions = this.#questions ?? [];
    this.#questions = undefined;
    for (const { listener } of questions) listener.acknowledged();
    await settle();
    await this.endWaits();
  }

  deliver(bytes: Uint8Array): void {
    this.#listener?.message(bytes);
  }

  drop(reason: string): void {
    const listener = this.#listener;
    this.#listener = undefined;
    listener?.down(reason);
  }

  /** A question while connecting, the sticks, the stop of a move. No action's success rests on these. */
  #sendOwn(bytes: Uint8Array, listener: SendListener | undefined): Outgoing {
    listener?.sent();
    if (listener && this.#questions) this.#questions.add({ bytes: toBase64(bytes), listener, hasLeft: false });
    else listener?.acknowledged();
    return { tries: 1, withdraw() {} };
  }

  #openChannel(listener: ChannelListener, { protocolVersion = 1, modelId, serial, name }: LoggedVehicle): Channel {
    this.#listener = listener;
    this.#questions = new Set();
    return {
      peer: {
        protocolVersion: isOneOf(protocolVersion, PROTOCOL_VERSIONS) ? protocolVersion : 3,
        modelId,
        serial,
        name,
      },
      localPort: undefined,
      stats: NO_STATS,
      send: (bytes, _, listener) => this.#commands.send(bytes, listener) ?? this.#sendOwn(bytes, listener),
      close: () => {
        if (this.#listener === listener) this.#listener = undefined;
        this.#onHangUp();
        return Promise.resolve();
      },
    };
  }
}
