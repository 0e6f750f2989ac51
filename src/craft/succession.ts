import type { Timer } from "../base/clock.js";
import type { Engine } from "../expect/engine.js";
import type { Activity } from "./activity.js";
import type { Comparison } from "./comparison.js";
import { CONTRARIES, type Request } from "./request.js";

/** How long a new move waits for the end of the one that it replaces. */
const END_WAIT_MS = 1000;

interface Held {
  readonly request: Request;
  readonly timer: Timer;
  readonly transmit: () => void;
  readonly unsubscribe: () => void;
}

/** How a new request takes the place of the earlier ones, and when it may leave. */
export class Succession {
  /** Nothing on this link has shown yet whether a relative move from before it is under way. */
  mayHaveInherited = false;
  readonly #engine: Engine;
  readonly #comparison: Comparison;
  #held: Held | undefined;

  constructor(engine: Engine, comparison: Comparison) {
    this.#engine = engine;
    this.#comparison = comparison;
  }

  /** The move that is waiting for its turn. */
  get held(): Request | undefined {
    return this.#held?.request;
  }

  /** @param isUrgent It waits for no other motion's end. */
  begin(request: Request, transmit: () => void, isUrgent: boolean): void {
    const comparison = this.#comparison;
    const { activity, isStop, isMotionStart } = request;
    if (this.held && (isStop ? activity.kind === "motion" : activity.endsMotions)) this.#replace(this.held, request);
    for (const earlier of isMotionStart ? comparison.ledger.open : []) {
      // One that nobody awaits is replaced in flight, unless its end could pass for that of the new one.
      if (earlier.isMotionStart && (earlier.wish === "awaited" || earlier.activity.isAnonymous))
        this.#replace(earlier, request);
    }
    if (activity.kind !== "cut") comparison.flush();
    // What was interrupted may have ended this one too.
    if (request.wish !== "awaited") return;

    const { clock } = this.#engine;
    const waitMs = isMotionStart && !isUrgent && this.#awaitsEnd ? comparison.stoppedMs + END_WAIT_MS - clock.now() : 0;
    if (waitMs <= 0) return this.launch(request, transmit);
    const unsubscribe = comparison.onReview(() => this.#awaitsEnd || this.#release());
    this.#held = { request, transmit, unsubscribe, timer: clock.after(waitMs, () => this.#release()) };
  }

  /** Enters it in the ledger, has it sent, and drops what it replaces. */
  launch(request: Request, transmit: () => void): void {
    const { ledger } = this.#comparison;
    const { activity, isStop } = request;
    if (!isStop && ledger.of(activity).length === 0) request.inherited = this.#noteInherited(activity);
    const earlier = isStop ? [] : ledger.open.filter((one) => !one.isStop);
    ledger.add(request);
    transmit();
    for (const one of earlier) {
      const { kind } = one.activity;
      const isContrary = CONTRARIES[kind] === activity.kind && one.asker?.action !== request.asker?.action;
      if (activity.kind === "cut") {
        // Its actions are interrupted with the rest. With the motors off there is nothing to stop, unless it shows.
        one.needsProof = true;
        if (one.wish === "left") this.#comparison.drop(one);
      } else if (isContrary || (kind === "motion" && activity.endsMotions)) {
        this.#replace(one, request);
      }
    }
    if (ledger.open.length > 1) this.#comparison.listenIfNeeded();
  }

  /** Its part has ended, so it must not leave. */
  withdraw(request: Request): void {
    if (this.held === request) this.#take();
    // It has not left, so somebody else's move is still theirs.
    if (request.inherited && request.epoch === Infinity) request.inherited.wish = "left";
  }

  /** The end of something that the vehicle was doing before could pass for an answer to the first request of its kind. */
  #noteInherited(activity: Activity): Request | undefined {
    const { state } = this.#engine;
    const isInherited = activity.isAnonymous && this.mayHaveInherited && activity.isShown(state);
    const args = isInherited ? {} : activity.shownArgs?.(state);
    return args && this.#comparison.ledger.addFound(activity, undefined, args);
  }

  #replace(earlier: Request, { command, asker }: Request): void {
    this.#comparison.drop(earlier, `${earlier.name} was replaced by ${String(command)}`, asker?.action);
  }

  get #awaitsEnd(): boolean {
    return this.#comparison.ledger.open.some(
      ({ isMotionStart, wish, stop }) => isMotionStart && wish === "dropped" && stop,
    );
  }

  #take(): Held {
    const held = this.#held!;
    this.#held = undefined;
    held.timer.cancel();
    held.unsubscribe();
    return held;
  }

  #release(): void {
    // Without a link its action is about to fail.
    if (!this.#comparison.isInTouch && this.#engine.vehicle.authority.outage) return;
    const { request, transmit } = this.#take();
    this.#comparison.flush();
    this.launch(request, transmit);
  }
}
