import type { Clock } from "../base/clock.js";
import type { Engine } from "../expect/engine.js";
import type { VoltigeError } from "../base/errors.js";
import type { Expression } from "../expect/expression.js";
import type { Args } from "../expect/vehicle.js";
import { waitAtMost } from "../base/waiting.js";
import type { Recorder, RecordOption } from "../record/recorder.js";
import type { Dialect } from "../telemetry/dialect.js";
import type { Escort, Way } from "./escort.js";
import type { Rescue, Say } from "./rescue.js";
import { type Authority, CLOSE_REASON } from "./authority.js";

export interface Clocks {
  /** For the link's own timers, and for connecting. */
  readonly link: Clock;
  /** For deadlines and sticks. A simulator that runs fast speeds this one up. */
  readonly flight: Clock;
  /** For silences, where that cannot be the link's, as in a replay. */
  readonly hearing?: Clock;
}

const LINK_WAIT_MS = 30_000;

/** What the connection to any vehicle has, whatever its protocol. */
export abstract class Connection {
  abstract readonly engine: Engine;
  abstract readonly authority: Authority;
  /** What a flight log calls it, such as `arsdk`. */
  abstract readonly protocol: string;
  abstract readonly info: { readonly model: string | undefined; readonly address: string };
  abstract readonly way: Way;
  /** A Parrot drone has none. */
  readonly dialect: Dialect | undefined = undefined;
  readonly linkClock: Clock;
  readonly hearingClock: Clock;
  recorder: Recorder | undefined;
  /** Hears each command as it first leaves, also those that are no part of an action. */
  onSent: ((name: string, args: Args) => void) | undefined;
  /** Set while a guardian watches over the flight. */
  escort: Escort | undefined;
  /** The gate of every datagram and handshake. */
  readonly maySend = (): boolean => this.escort?.maySend() ?? true;
  protected readonly closing = new AbortController();
  /** What the engine's listeners hear when `isInTouch` may have turned true. */
  protected readonly touchTopics: readonly string[] = ["connected"];
  #closed: Promise<void> | undefined;

  constructor(clocks: Clocks) {
    this.linkClock = clocks.link;
    this.hearingClock = clocks.hearing ?? clocks.link;
  }

  /** Linked, with its state loaded. */
  get isConnected(): boolean {
    return this.authority.outage === undefined;
  }

  /** Connected, and so is the drone behind a controller if there was one. */
  get isInTouch(): boolean {
    return this.isConnected;
  }

  /** Whether it can still become connected. */
  get isAlive(): boolean {
    return !this.closing.signal.aborted;
  }

  /** A Parrot drone has none here, since its rescue needs maneuvers and is the runner's. */
  get rescue(): Rescue | undefined {
    return undefined;
  }

  /** Connects and loads the state, or throws. */
  abstract open(signal: AbortSignal | undefined): Promise<void>;

  /** Ends all steering that goes on by itself, outside any action. */
  abstract letGo(): void;

  /** Loses the link for good, and sends nothing on the way. */
  abstract cutOff(reason: string): void;

  /** Starts the log first, so that it holds the state that the vehicle starts with. Leaves nothing open if it throws. */
  async start(options: { readonly record?: RecordOption; readonly signal?: AbortSignal }): Promise<void> {
    if (options.record !== undefined) {
      const { startRecording } = await import("../record/recorder.js");
      this.recorder = await startRecording(options.record, this.engine, this.protocol, this.dialect);
    }
    try {
      await this.open(options.signal);
    } catch (problem) {
      await this.close();
      throw problem;
    }
  }

  async waitForLink(say: Say): Promise<boolean> {
    if (this.isInTouch || !this.isAlive) return this.isInTouch;
    say("The link is down. Waiting up to 30 s for it.");
    let unsubscribes: (() => void)[] = [];
    const back = new Promise<void>((resolve) => {
      unsubscribes = this.touchTopics.map((topic) =>
        this.engine.listeners.add(topic, () => this.isInTouch && resolve()),
      );
    });
    await waitAtMost(back, LINK_WAIT_MS, this.linkClock, this.closing.signal);
    for (const unsubscribe of unsubscribes) unsubscribe();
    return this.isInTouch;
  }

  /** Resolves once `isDone`, or the link is lost, or the time on the link's clock is up. Gives `isDone`. */
  async reviewUntil(isDone: () => boolean, limitMs: number, signal?: AbortSignal): Promise<boolean> {
    const { course } = this.authority;
    course.comparison.flush();
    const isOver = () => !course.isInTouch || isDone();
    let unsubscribe = () => {};
    if (!isOver()) {
      const over = new Promise<void>(
        (resolve) => (unsubscribe = course.comparison.onReview(() => isOver() && resolve())),
      );
      await waitAtMost(over, limitMs, this.hearingClock, signal);
    }
    unsubscribe();
    return isDone();
  }

  /** For the abort action: it runs while the user is locked out, and gives the failure instead of throwing it. */
  async attempt(expression: Expression): Promise<VoltigeError | undefined> {
    return (await this.engine.start(expression.plan, { isPrivileged: true }).wait()).error;
  }

  close(): Promise<void> {
    return (this.#closed ??= this.shutDown().then(() => this.recorder?.close()));
  }

  /** The user is done with it. That closes it, unless it is on loan. */
  release(): Promise<void> {
    if (!this.authority.noteReturned()) return this.close();
    // Otherwise what is pending is the abort action's.
    if (!this.authority.isScriptOut) this.endUsersWork();
    return Promise.resolve();
  }

  protected abstract shutDown(): Promise<void>;

  protected endUsersWork(): void {
    this.authority.cancelActions(`The action was cancelled: ${CLOSE_REASON}`);
    this.engine.endStreams();
    this.letGo();
  }
}
