import { soon, type Timer } from "../base/clock.js";
import { VoltigeError } from "../base/errors.js";
import type { Engine } from "../expect/engine.js";
import type { Command, Ending, Occurrence } from "../expect/vehicle.js";
import type { Activity, FlightRules, Report } from "./activity.js";
import { Failsafe } from "./failsafe.js";
import { Ledger } from "./ledger.js";
import { type Asker, Request } from "./request.js";

/** How long a new move waits for the end of the one that it replaces. */
const END_WAIT_MS = 1000;
const MAX_STOPS = 3;

export interface Dropping {
  /** The failure of an action that still waits for it. Without one, that is left to the caller. */
  readonly message?: string;
  /** A flight plan is paused, and not ended. */
  readonly keepsPlace?: boolean;
  /** Also if it was not this client that began it. */
  readonly isWhoevers?: boolean;
}

const isStart = ({ isStop }: Request) => !isStop;
const isMotionStart = ({ activity, isStop }: Request) => activity.kind === "motion" && !isStop;

/** Compares what was last asked of the vehicle with what it is seen to do, and acts until they agree. */
export class Course {
  /** The action that last asked for a flight. A maneuver that has been waiting gives way to a newer one. */
  latestAction: object | undefined;
  /** A pilot's sticks have broken off the last motion, and nothing has been asked since. */
  isPilotFlying = false;
  /** It only takes note, since a script behind a bridge keeps a course of its own. */
  isWatching = false;
  readonly #engine: Engine;
  readonly #rules: FlightRules;
  readonly #ledger: Ledger;
  readonly #failsafe: Failsafe | undefined;
  readonly #waiters = new Set<() => void>();
  #held: { readonly request: Request; readonly timer: Timer; readonly transmit: () => void } | undefined;
  #brokenOffMs = -Infinity;
  #stoppedMs = -Infinity;
  #isInTouch = false;
  #isDue = false;
  /** Nothing on this link has shown whether a move from before it is under way. */
  #mayHaveInherited = false;
  #unconfirmed: readonly Request[] = [];

  constructor(engine: Engine, rules: FlightRules) {
    this.#engine = engine;
    this.#rules = rules;
    this.#ledger = new Ledger(engine.clock, rules, () => this.#compare());
    const { homing } = rules;
    this.#failsafe =
      homing &&
      new Failsafe(homing, {
        ledger: this.#ledger,
        nowMs: () => engine.clock.now(),
        giveWay: (doing) => this.#giveWay(doing),
        send: (command) => this.#send(homing.activity, false, command),
        warn: (text) => engine.logger.warn?.(text),
      });
  }

  /** What the vehicle is doing by its own decision, if anything: words that follow "the drone". */
  get failsafe(): string | undefined {
    return this.#failsafe?.doing;
  }

  /** Something that nobody wants any more may still be going on. */
  get owesStop(): boolean {
    return this.#ledger.open.some((request) => this.#isOwed(request)) || this.#failsafe?.isRestoring === true;
  }

  /** The state is loaded, and is that of the vehicle itself. */
  get isInTouch(): boolean {
    return this.#isInTouch;
  }

  /** Since the vehicle last broke off a motion that nobody here had stopped. */
  get sinceBrokenOffMs(): number {
    return this.#engine.clock.now() - this.#brokenOffMs;
  }

  get isListening(): boolean {
    return this.#ledger.isListening;
  }

  isHoming(activity: Activity): boolean {
    return activity === this.#rules.homing?.activity;
  }

  /** The latest start that the vehicle has not yet shown, and still may. */
  inDoubt(activity: Activity): Request | undefined {
    return this.#ledger.of(activity).findLast(({ isInDoubt }) => isInDoubt);
  }

  /** The latest start of ours that is not known to be over, whether it is still wanted or not. */
  underWay(activity: Activity): Request | undefined {
    return this.#held?.request.activity === activity ? this.#held.request : this.#ledger.of(activity).findLast(isStart);
  }

  /** There is something to stop: it is shown, or may be about to be. */
  isEngaged(activity: Activity): boolean {
    const isHeld = this.#held?.request.activity === activity;
    return isHeld || activity.isShown(this.#engine.state) || this.inDoubt(activity) !== undefined;
  }

  /** It has been told to stop since its last start, and the state may not show that yet. */
  isStopping(activity: Activity): boolean {
    const latest = this.#ledger.of(activity).at(-1);
    return (
      latest !== undefined &&
      (latest.isStop ? !latest.isHeard || this.#hasDropped(activity) : latest.wish === "dropped" && !latest.keepsPlace)
    );
  }

  /** Calls `look` after each comparison, and ten times a second. Gives the function that unsubscribes. */
  onReview(look: () => void): () => void {
    this.#waiters.add(look);
    this.#ledger.listen(this.#isInTouch);
    return () => void (this.#waiters.delete(look) && this.#listenIfNeeded());
  }

  /** Throws for a start that would take the flight from the vehicle's failsafe. A landing or a return does not. */
  checkMayAsk(activity: Activity, notSent: string): void {
    const isFlight = activity.kind === "motion" || activity.kind === "mode";
    if (this.failsafe && isFlight && !this.isHoming(activity))
      throw new VoltigeError("interrupted", `${notSent} ${this.failsafe}`);
  }

  /** Takes in an action's command, and has `transmit` called when it may leave. */
  ask(request: Request, transmit: () => void): void {
    const { activity, isStop, command, asker } = request;
    const isReturn = this.isHoming(activity);
    if (isStop && isReturn) this.#failsafe?.overrule();
    if (activity.kind !== "cut") this.flush();
    if (!isStop) this.isPilotFlying = false;

    const replace = (earlier: Request) =>
      this.#drop(
        earlier,
        `${earlier.command?.shortName ?? earlier.activity.name} was replaced by ${command!.toString()}`,
        asker?.action,
      );
    if (this.#held && (isStop ? activity.kind === "motion" : activity.endsMotions)) replace(this.#held.request);
    if (isMotionStart(request)) {
      // One that nobody awaits is replaced in flight, unless its end could pass for that of the new one.
      for (const earlier of this.#ledger.open.filter(isMotionStart))
        if (earlier.wish === "awaited" || earlier.activity.isAnonymous) replace(earlier);
      this.flush();
    }
    if (request.wish !== "awaited") return;
    // A return home is urgent, and no other motion's end can be taken for its own.
    const waitMs =
      isMotionStart(request) && !isReturn && this.#awaitsEnd
        ? this.#stoppedMs + END_WAIT_MS - this.#engine.clock.now()
        : 0;
    if (waitMs > 0) this.#held = { request, transmit, timer: this.#engine.clock.after(waitMs, () => this.#release()) };
    else this.#launch(request, transmit);
  }

  /** Takes note of a command that someone else answers for. */
  note(request: Request): void {
    this.#launch(request, () => {});
    this.#compareSoon();
  }

  /** The vehicle is doing it, and has not been told to stop. */
  mayAdopt(activity: Activity): boolean {
    return (
      activity.isShown(this.#engine.state) &&
      !this.#ledger.of(activity).some(({ isStop, isHeard }) => isStop && !isHeard)
    );
  }

  /** Makes what the vehicle is doing ours to stop, with no command. Without an asker it is left running. */
  adopt(activity: Activity, asker?: Asker): Request {
    const own = this.#ledger.of(activity);
    for (const earlier of own) this.#ledger.close(earlier);
    const request = this.#found(activity, asker);
    for (const { asker: earlier } of own)
      earlier?.interrupt(`The wait for ${activity.name} was replaced by a newer one`, asker?.action);
    return request;
  }

  /** Its part has ended. `refused` is the vehicle's own word. */
  end(request: Request, how: Ending): void {
    request.asker = undefined;
    request.hasLeftLink = true;
    if (this.#held?.request === request) {
      this.#held.timer.cancel();
      this.#held = undefined;
    }
    if (request.stage === "unsent") this.#ledger.close(request);
    if (request.wish === "awaited") request.wish = how === "succeeded" || request.isAlteration ? "left" : "dropped";
    request.needsProof ||= how === "refused";
    this.#compareSoon();
  }

  /** It has succeeded, but what it was a part of has not. */
  disown(request: Request): void {
    if (request.isStanding && !request.isAlteration) this.#drop(request);
  }

  /** Has the vehicle stop an activity. What its failsafe has begun is left alone. */
  drop(activity: Activity, { message, keepsPlace = false, isWhoevers = false }: Dropping = {}): void {
    const { state } = this.#engine;
    const isOn = activity.isShown(state) || (!keepsPlace && activity.isPaused?.(state));
    if (isWhoevers && isOn && !this.#ledger.of(activity).some(isStart)) this.#found(activity);
    for (const request of this.#ledger.of(activity).filter(isStart)) {
      if (request.wish !== "dropped" || !keepsPlace) request.keepsPlace = keepsPlace;
      this.#drop(request, message);
    }
  }

  /** As `drop`, for every activity of ours that passes the test. */
  dropAll(message: string, isAffected: (activity: Activity) => boolean): void {
    for (const activity of new Set(this.#ledger.open.map((request) => request.activity)))
      if (activity.stop && isAffected(activity)) this.drop(activity, { message });
  }

  /** Ends any return, the vehicle's own included. */
  overruleReturn(command: Command, message: string): void {
    const { activity } = this.#rules.homing!;
    this.#failsafe?.overrule();
    this.drop(activity, { message });
    this.#send(activity, true, command);
    this.#compareSoon();
  }

  /** What was left running is no longer ours to stop. */
  abandon(activity: Activity): void {
    for (const request of this.#ledger.of(activity)) if (request.isStanding) this.#ledger.close(request);
  }

  /** Interrupts the moves that are awaited, as the vehicle can no longer make them. */
  interruptMoves(why: string): void {
    for (const request of [...this.#ledger.open, ...(this.#held ? [this.#held.request] : [])]) {
      if (isMotionStart(request) && !this.isHoming(request.activity))
        this.#drop(request, `${request.command?.shortName} was interrupted: ${why}`);
    }
  }

  /** The sticks are off centre, until that time of the flight's clock. */
  noteSticks(untilMs: number): void {
    this.#failsafe?.noteSticks(untilMs);
  }

  /** See {@link Ledger.noteBacklog}. */
  noteBacklog(spentMs: number): void {
    this.#ledger.noteBacklog(spentMs);
  }

  observe(event: Occurrence, reports: readonly Report[]): void {
    if (this.#isInTouch) this.#failsafe?.observe();
    for (const report of reports) {
      if (report.activity.isAnonymous) this.#mayHaveInherited = false;
      const latest = this.#ledger.open.at(-1);
      const isUnprovoked = report.isBrokenOff && latest?.activity === report.activity && !latest.isStop;
      const subjects = this.#ledger.observe(event, report);
      if (!isUnprovoked || !this.#isInTouch || (subjects.length > 0 && !subjects.includes(latest))) continue;
      this.#brokenOffMs = this.#engine.clock.now();
      this.isPilotFlying = this.#rules.hasPilot?.() ?? false;
    }
    // The steps have yet to see the event, and what they make of it belongs in the comparison.
    this.#compareSoon();
  }

  /** Sends the stops that are due, so that they leave before a newer command. */
  flush(): void {
    if (this.#isDue) this.#compare();
  }

  /** Nothing that was on its way will be sent again. Call it before the actions fail. */
  loseTouch(): void {
    this.#isInTouch = this.isPilotFlying = false;
    this.#ledger.listen(false);
    for (const request of this.#ledger.open)
      if (request.isStop || request.stage === "unsent") this.#ledger.close(request);
    this.#unconfirmed = this.#ledger.open;
    for (const look of [...this.#waiters]) look();
  }

  /** The state has been loaded afresh, and shows all that the vehicle has made of what was asked. */
  regainTouch(): void {
    this.#isInTouch = this.#mayHaveInherited = true;
    this.#failsafe?.observe();
    for (const request of this.#unconfirmed) {
      request.isHeard = request.needsProof = true;
      request.stop = undefined;
      request.stopCount = 0;
    }
    // The first comparison waits for a beat, so that a script can take up again what it had lost.
    this.#ledger.listen(this.#ledger.open.length > 0 || this.#waiters.size > 0 || this.owesStop);
  }

  /** It is another vehicle now. */
  forget(): void {
    for (const request of this.#ledger.open) this.#ledger.close(request);
    this.#failsafe?.forget();
  }

  #launch(request: Request, transmit: () => void): void {
    const { activity, isStop, asker, command } = request;
    const { state } = this.#engine;
    if (!isStop && this.#ledger.of(activity).length === 0) {
      const isInherited = activity.isAnonymous && this.#mayHaveInherited && activity.isShown(state);
      const shownArgs = isInherited ? {} : activity.shownArgs?.(state);
      if (shownArgs) this.#found(activity, undefined, shownArgs);
    }
    request.isAlteration = activity.kind === "mode" && activity.isShown(state) && !this.isStopping(activity);
    const earlier = this.#ledger.open;
    this.#ledger.add(request);
    transmit();
    if (isStop) return;
    for (const one of earlier.filter(isStart)) {
      const { kind } = one.activity;
      const isContrary =
        [kind, activity.kind].sort().join() === "landing,take-off" && one.asker?.action !== asker?.action;
      if (activity.kind === "cut") one.needsProof = true;
      if (activity.kind === "cut" && one.wish === "left") this.#drop(one);
      else if (activity.kind !== "cut" && (isContrary || (kind === "motion" && activity.endsMotions)))
        this.#drop(
          one,
          `${one.command?.shortName ?? one.activity.name} was replaced by ${command!.toString()}`,
          asker?.action,
        );
    }
    if (this.#ledger.open.length > 1) this.#listenIfNeeded();
  }

  #release(): void {
    const { request, timer, transmit } = this.#held!;
    timer.cancel();
    this.#held = undefined;
    this.flush();
    this.#launch(request, transmit);
  }

  get #awaitsEnd(): boolean {
    return this.#ledger.open.some((request) => isMotionStart(request) && request.wish === "dropped" && request.stop);
  }

  #hasDropped(activity: Activity): boolean {
    return this.#ledger.of(activity).some((request) => this.#isOwed(request));
  }

  #found(activity: Activity, asker?: Asker, args = {}): Request {
    const request = new Request(activity, false, undefined, asker, args);
    request.noteSent(0);
    request.stage = "begun";
    request.isHeard = true;
    this.#ledger.add(request);
    return request;
  }

  #drop(request: Request, message?: string, by?: object): void {
    if (request === this.#failsafe?.request) return;
    request.wish = "dropped";
    this.#compareSoon();
    if (message) request.asker?.interrupt(message, by);
  }

  #giveWay(doing: string): void {
    this.isPilotFlying = false;
    this.interruptMoves(`the drone ${doing}`);
    for (const request of this.#ledger.open) {
      const { activity, isStop, isInDoubt, command } = request;
      if (activity.kind === "mode" && !isStop && (isInDoubt || request.wish === "awaited"))
        this.#drop(request, `${command?.shortName} was interrupted: the drone ${doing}`);
      // Such a stop would end the vehicle's own return.
      if (!isStop || !request.outgoing || (!activity.isAnonymous && !this.isHoming(activity))) continue;
      request.outgoing.withdraw();
      request.hasLeftLink = true;
      if (request.stage === "unsent") this.#ledger.close(request);
    }
  }

  /** In a microtask: a stop that left in the middle of a cancellation would push out a command about to be withdrawn. */
  #compareSoon(): void {
    if (this.#isDue) return;
    this.#isDue = true;
    soon(() => this.flush());
  }

  #compare(): void {
    this.#isDue = false;
    if (this.#isInTouch) {
      const { homing } = this.#rules;
      const restore = () => this.#failsafe?.restore(!this.isWatching, homing!.activity.isShown(this.#engine.state));
      restore();
      for (const request of this.#ledger.open.toReversed()) {
        if (this.#isSpent(request)) this.#ledger.close(request);
        else if (this.#isOwed(request)) this.#undo(request);
      }
      restore();
      this.#listenIfNeeded();
      if (this.#held && !this.#awaitsEnd) this.#release();
    }
    for (const look of [...this.#waiters]) look();
  }

  #listenIfNeeded(): void {
    const { open } = this.#ledger;
    const isOpenEnded = ({ isHeard, wish, withheld }: Request) =>
      withheld.length > 0 || (!isHeard && (wish !== "awaited" || open.length > 1));
    const isNeeded = this.#waiters.size > 0 || this.#failsafe?.isRestoring === true || open.some(isOpenEnded);
    this.#ledger.listen(this.#isInTouch && isNeeded);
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
    const isOvertaken = this.#ledger
      .after(request)
      .some((later) => later.activity === activity && !later.isStop && later.isHeard);
    if (isStop) return !activity.isAnonymous || isOvertaken || !this.#isOn(request);
    // The end of a move that the vehicle has acknowledged is still to come, however late.
    if (isOvertaken) return !activity.isAnonymous || !request.isAcknowledged;
    return !activity.stop || (wish === "left" && !this.#isOn(request));
  }

  /** Nobody wants it, and nothing newer is going to end it. */
  #isOwed(request: Request): boolean {
    const { activity, isStop, wish } = request;
    if (isStop || wish !== "dropped" || !activity.stop) return false;
    const takesItsPlace = (later: Request) =>
      later.activity === activity ||
      (activity.kind === "motion" && later.activity.endsMotions && later.wish !== "dropped");
    return !this.#ledger.after(request).filter(isStart).some(takesItsPlace);
  }

  #undo(request: Request): void {
    const { activity, stop: earlier } = request;
    const isFailsafes = this.failsafe !== undefined && (activity.isAnonymous || this.isHoming(activity));
    const isOn = this.#isOn(request) && !isFailsafes;
    const command = this.isWatching ? undefined : activity.stop!(this.#engine.state, request);
    // The state lags, so the first stop does not wait for it.
    const isUnseen = !earlier && request.stage === "sent" && !request.needsProof && !this.failsafe;
    if (!command || !(isOn || isUnseen)) {
      if (!isOn && request.isHeard && (request.stage === "begun" || (earlier?.isHeard ?? true)))
        this.#ledger.close(request);
    } else if (earlier && !earlier.isHeard && earlier.command?.name === command.name) {
      return;
    } else if (request.stopCount++ < MAX_STOPS) {
      if (activity.kind === "motion") this.#stoppedMs = this.#engine.clock.now();
      this.#send(activity, true, command);
    } else {
      this.#engine.logger.warn?.(
        `The drone has not stopped ${activity.name}, though it was told to ${MAX_STOPS} times. It may still be moving.`,
      );
      for (const spent of this.#ledger.of(activity)) this.#ledger.close(spent);
    }
  }

  #send(activity: Activity, isStop: boolean, command: Command): Request {
    const request = new Request(activity, isStop, command);
    this.#ledger.add(request);
    request.outgoing = this.#rules.sendOwn?.(command, {
      sent: () => request.noteSent(this.#engine.ownCommandLeft()),
      acknowledged: () => request.noteAcknowledged(),
      givenUp: () => (request.hasLeftLink = true),
    });
    if (!request.outgoing) this.#ledger.close(request);
    return request;
  }
}
