import { soon } from "../base/clock.js";
import type { Engine } from "../expect/engine.js";
import type { Command } from "../expect/vehicle.js";
import type { Activity, FlightRules } from "./activity.js";
import { Failsafe } from "./failsafe.js";
import { Ledger } from "./ledger.js";
import { Request } from "./request.js";

const MAX_STOPS = 3;

/** Compares what was last asked of the vehicle with what it is seen to do, and acts until they agree. */
export class Comparison {
  readonly ledger: Ledger;
  readonly failsafe: Failsafe | undefined;
  /** The state is loaded, and is that of the vehicle itself. */
  isInTouch = false;
  /** It only takes note, since a script behind a bridge makes a comparison of its own. */
  isWatching = false;
  /** When a motion was last told to stop. */
  stoppedMs = -Infinity;
  readonly #engine: Engine;
  readonly #rules: FlightRules;
  readonly #waiters = new Set<() => void>();
  #isDue = false;

  /** @param giveWay Hears that the vehicle has begun something by its own decision. */
  constructor(engine: Engine, rules: FlightRules, giveWay: (doing: string) => void) {
    const { homing } = rules;
    this.#engine = engine;
    this.#rules = rules;
    this.ledger = new Ledger(engine.clock, rules, () => this.#compare());
    this.failsafe =
      homing &&
      new Failsafe(homing, {
        ledger: this.ledger,
        nowMs: () => engine.clock.now(),
        giveWay,
        send: (command) => this.send(homing.activity, false, command),
        warn: (text) => engine.logger.warn?.(text),
      });
  }

  /** Nobody wants it, and nothing newer is going to end it. */
  isOwed(request: Request): boolean {
    const { activity, isStop, wish } = request;
    if (isStop || wish !== "dropped" || !activity.stop) return false;
    const takesItsPlace = (later: Request) =>
      later.activity === activity ||
      (activity.kind === "motion" && later.activity.endsMotions && later.wish !== "dropped");
    return !this.ledger.after(request).some((later) => !later.isStop && takesItsPlace(later));
  }

  /** Nobody wants it any more. The vehicle's own return is never dropped. */
  drop(request: Request, message?: string, by?: object): void {
    if (request === this.failsafe?.request) return;
    request.wish = "dropped";
    this.soon();
    if (message) request.asker?.interrupt(message, by);
  }

  /** In a microtask: a stop that left in the middle of a cancellation would push out a command about to be withdrawn. */
  soon(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    soon(() => this.flush());
  }

  /** Sends the stops that are due, so that they leave before a newer command. */
  flush(): void {
    if (this.#isDue) this.#compare();
  }

  /** Calls `look` after each comparison, and ten times a second. Gives the function that unsubscribes. */
  onReview(look: () => void): () => void {
    this.#waiters.add(look);
    this.listenIfNeeded();
    return () => void (this.#waiters.delete(look) && this.listenIfNeeded());
  }

  tellWaiters(): void {
    for (const look of [...this.#waiters]) if (this.#waiters.has(look)) look();
  }

  /** One request that is awaited, with none before it, needs no clock: that is how most of a flight goes. */
  listenIfNeeded(): void {
    const { open } = this.ledger;
    const isOpenEnded = (request: Request) =>
      request.withheld.length > 0 ||
      (request.isHeard ? this.isOwed(request) && !this.isWatching : request.wish !== "awaited" || open.length > 1);
    const isNeeded = this.#waiters.size > 0 || this.failsafe?.isRestoring === true || open.some(isOpenEnded);
    this.ledger.listen(this.isInTouch && isNeeded);
  }

  /** Sends a command of the authority's own. */
  send(activity: Activity, isStop: boolean, command: Command): Request {
    const request = new Request(activity, isStop, command);
    this.ledger.add(request);
    request.outgoing = this.#rules.sendOwn?.(command, {
      sent: () => request.noteSent(this.#engine.ownCommandLeft()),
      acknowledged: () => request.noteAcknowledged(),
      givenUp: () => (request.hasLeftLink = true),
    });
    if (!request.outgoing) this.ledger.close(request);
    return request;
  }

  #compare(): void {
    this.#isDue = false;
    if (this.isInTouch) {
      // The return comes first, since it takes the place of the move that would otherwise be stopped.
      this.#restoreReturn();
      for (const request of this.ledger.open.toReversed()) {
        if (this.#isSpent(request)) this.ledger.close(request);
        else if (this.isOwed(request)) this.#undo(request);
      }
      this.#restoreReturn();
      this.listenIfNeeded();
    }
    this.tellWaiters();
  }

  #restoreReturn(): void {
    const isReturning = () => this.#rules.homing!.activity.isShown(this.#engine.state);
    this.failsafe?.restore(!this.isWatching, isReturning);
  }

  #isOn(request: Request): boolean {
    const { activity, keepsPlace } = request;
    const { state } = this.#engine;
    return activity.isShown(state, request) || (!keepsPlace && activity.isPaused?.(state) === true);
  }

  /** Nothing more can come of it, and nothing has to be done about it. */
  #isSpent(request: Request): boolean {
    const { activity, wish, isStop, isHeard } = request;
    if (wish === "awaited" || !isHeard) return false;
    const isOvertaken = this.ledger
      .after(request)
      .some((later) => later.activity === activity && !later.isStop && later.isHeard);
    if (isStop) return !activity.isAnonymous || isOvertaken || !this.#isOn(request);
    // The end of a move that the vehicle has acknowledged is still to come, however late.
    if (isOvertaken) return !activity.isAnonymous || !request.isAcknowledged;
    return !activity.stop || (wish === "left" && !this.#isOn(request));
  }

  #undo(request: Request): void {
    const { activity, stop: earlier } = request;
    const { failsafe } = this;
    const isOn = this.#isOn(request) && !(failsafe?.doing && failsafe.isEndedByStopOf(activity));
    const command = this.isWatching ? undefined : activity.stop!(this.#engine.state, request);
    // The state lags, so the first stop does not wait for it.
    const isUnseen = !earlier && request.stage === "sent" && !request.needsProof && !failsafe?.doing;
    if (!command || !(isOn || isUnseen)) {
      const isCertain = request.isHeard && (request.stage === "begun" || (earlier?.isHeard ?? true));
      if (!isOn && isCertain) this.ledger.close(request);
    } else if (earlier && !earlier.isHeard && earlier.command?.name === command.name) {
      return;
    } else if (request.stopCount++ < MAX_STOPS) {
      if (activity.kind === "motion") this.stoppedMs = this.#engine.clock.now();
      this.send(activity, true, command);
    } else {
      this.#engine.logger.warn?.(
        `The drone has not stopped ${activity.name}, though it was told to ${MAX_STOPS} times. It may still be moving.`,
      );
      for (const spent of this.ledger.of(activity)) this.ledger.close(spent);
    }
  }
}
