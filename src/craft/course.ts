import { VoltigeError } from "../base/errors.js";
import type { Engine } from "../expect/engine.js";
import type { Command, Ending, Occurrence } from "../expect/vehicle.js";
import type { Activity, FlightRules, Report } from "./activity.js";
import { Comparison } from "./comparison.js";
import type { Ledger } from "./ledger.js";
import type { Asker, Request } from "./request.js";
import { Succession } from "./succession.js";

export interface Dropping {
  /** The failure of an action that still waits for it. Without one, that is left to the caller. */
  readonly message?: string;
  /** A flight plan is paused, and not ended. */
  readonly keepsPlace?: boolean;
  /** Also if it was not this client that began it. */
  readonly isWhoevers?: boolean;
}

/** The authority's account of a flight: what has been asked, what is still wanted, and what the vehicle has made of it. */
export class Course {
  /** The action that last asked for a flight. A maneuver that has been waiting gives way to a newer one. */
  latestAction: object | undefined;
  readonly comparison: Comparison;
  readonly #engine: Engine;
  readonly #rules: FlightRules;
  readonly #ledger: Ledger;
  readonly #succession: Succession;
  #brokenOffMs = -Infinity;
  #isPilotFlying = false;
  /** What was open when the link was lost. */
  #unconfirmed: readonly Request[] = [];

  constructor(engine: Engine, rules: FlightRules) {
    this.#engine = engine;
    this.#rules = rules;
    this.comparison = new Comparison(engine, rules, (doing) => this.#giveWay(doing));
    this.#ledger = this.comparison.ledger;
    this.#succession = new Succession(engine, this.comparison);
  }

  get isInTouch(): boolean {
    return this.comparison.isInTouch;
  }

  /** What the vehicle is doing by its own decision, if anything: words that follow "the drone". */
  get failsafe(): string | undefined {
    return this.comparison.failsafe?.doing;
  }

  /** A pilot's sticks have broken off the last motion, and nothing has been asked since. */
  get isPilotFlying(): boolean {
    return this.#isPilotFlying;
  }

  /** Since the vehicle last broke off a motion that nobody here had stopped. */
  get sinceBrokenOffMs(): number {
    return this.#engine.clock.now() - this.#brokenOffMs;
  }

  /** Something that nobody wants any more may still be going on. */
  get owesStop(): boolean {
    const { comparison } = this;
    return this.#ledger.open.some((request) => comparison.isOwed(request)) || comparison.failsafe?.isRestoring === true;
  }

  isHoming(activity: Activity): boolean {
    return activity === this.#rules.homing?.activity;
  }

  /** The latest start that the vehicle has not yet shown, and still may. */
  inDoubt(activity: Activity): Request | undefined {
    return this.#startsOf(activity).findLast(({ isInDoubt }) => isInDoubt);
  }

  /** The latest start of ours that is not known to be over, whether it is still wanted or not. */
  underWay(activity: Activity): Request | undefined {
    return this.#startsOf(activity).at(-1);
  }

  /** There is something to stop: it is shown, or may be about to be. */
  isEngaged(activity: Activity): boolean {
    return activity.isShown(this.#engine.state) || this.inDoubt(activity) !== undefined;
  }

  /** It has been told to stop since its last start, and the state may not show that yet. */
  isStopping(activity: Activity): boolean {
    const own = this.#ledger.of(activity);
    const latest = own.at(-1);
    if (!latest?.isStop) return latest?.wish === "dropped" && !latest.keepsPlace;
    return !latest.isHeard || own.some((request) => this.comparison.isOwed(request));
  }

  /** The vehicle is doing it, and no stop for it is on its way. */
  mayAdopt(activity: Activity): boolean {
    return (
      activity.isShown(this.#engine.state) &&
      !this.#ledger.of(activity).some(({ isStop, isHeard }) => isStop && !isHeard)
    );
  }

  /** Throws for a start that would take the flight from the vehicle's failsafe. A landing or a return does not. */
  checkMayAsk(activity: Activity, notSent: string): void {
    const isFlight = activity.kind === "motion" || activity.kind === "mode";
    if (this.failsafe && isFlight && !this.isHoming(activity))
      throw new VoltigeError("interrupted", `${notSent} ${this.failsafe}`);
  }

  /** Takes in an action's command, and has `transmit` called when it may leave. */
  ask(request: Request, transmit: () => void): void {
    const { activity, isStop } = request;
    const isReturn = this.isHoming(activity);
    if (isStop && isReturn) this.comparison.failsafe?.overrule();
    if (!isStop) this.#isPilotFlying = false;
    request.isAlteration =
      activity.kind === "mode" && activity.isShown(this.#engine.state) && !this.isStopping(activity);
    this.#succession.begin(request, transmit, isReturn);
  }

  /** Takes note of a command that someone else answers for. */
  note(request: Request): void {
    if (!request.isStop) this.#isPilotFlying = false;
    this.#succession.launch(request, () => {});
    this.comparison.soon();
  }

  /** Makes what the vehicle is doing ours to stop, with no command. Without an asker it is left running. */
  adopt(activity: Activity, asker?: Asker): Request {
    const own = this.#ledger.of(activity);
    for (const earlier of own) this.#ledger.close(earlier);
    const request = this.#ledger.addFound(activity, asker);
    for (const earlier of own)
      earlier.asker?.interrupt(`${earlier.name} was replaced by a newer action`, asker?.action);
    return request;
  }

  /** Its part has ended. */
  end(request: Request, how: Ending): void {
    request.asker = undefined;
    request.hasLeftLink = true;
    request.needsProof ||= how === "refused";
    if (request.wish === "awaited") request.wish = how === "succeeded" || request.isAlteration ? "left" : "dropped";
    if (request.stage === "unsent") this.#ledger.close(request);
    this.#succession.withdraw(request);
    this.comparison.soon();
  }

  /** It has succeeded, but what it was a part of has not. */
  disown(request: Request): void {
    if (request.isStanding && !request.isAlteration) this.comparison.drop(request);
  }

  /** Has the vehicle stop an activity. What its failsafe has begun is left alone. */
  drop(activity: Activity, { message, keepsPlace = false, isWhoevers = false }: Dropping = {}): void {
    const { state } = this.#engine;
    const isOn = activity.isShown(state) || (!keepsPlace && activity.isPaused?.(state));
    if (isWhoevers && isOn && !this.underWay(activity)) this.#ledger.addFound(activity);
    for (const request of this.#startsOf(activity)) {
      if (request.wish !== "dropped" || !keepsPlace) request.keepsPlace = keepsPlace;
      this.comparison.drop(request, message);
    }
  }

  /** As `drop`, for every activity of ours that passes the test. */
  dropAll(message: string, isAffected: (activity: Activity) => boolean = () => true): void {
    for (const activity of new Set(this.#starts.map((request) => request.activity)))
      if (activity.stop && isAffected(activity)) this.drop(activity, { message });
  }

  /** Ends any return, the vehicle's own included. */
  overruleReturn(command: Command, message: string): void {
    const { activity } = this.#rules.homing!;
    this.comparison.failsafe?.overrule();
    this.drop(activity, { message });
    this.comparison.send(activity, true, command);
    this.comparison.soon();
  }

  /** What was left running is no longer ours to stop. */
  abandon(activity: Activity): void {
    for (const request of this.#ledger.of(activity)) if (request.isStanding) this.#ledger.close(request);
  }

  /** The vehicle can no longer make them. */
  interruptMoves(why: string): void {
    for (const request of this.#starts) {
      if (request.isMotionStart && !this.isHoming(request.activity))
        this.comparison.drop(request, `${request.name} was interrupted: ${why}`);
    }
  }

  observe(event: Occurrence, reports: readonly Report[]): void {
    if (this.isInTouch) this.comparison.failsafe?.observe();
    for (const report of reports) {
      if (report.activity.isAnonymous) this.#succession.mayHaveInherited = false;
      const latest = this.#ledger.open.at(-1);
      const isUnprovoked = report.isBrokenOff && latest?.activity === report.activity && !latest.isStop;
      const subjects = this.#ledger.observe(event, report);
      if (!isUnprovoked || !this.isInTouch || (subjects.length > 0 && !subjects.includes(latest))) continue;
      this.#brokenOffMs = this.#engine.clock.now();
      this.#isPilotFlying = this.#rules.hasPilot?.() ?? false;
    }
    // The steps have yet to see the event, and what they make of it belongs in the comparison.
    this.comparison.soon();
  }

  /** Nothing that was on its way will be sent again. Call it before the actions fail. */
  loseTouch(): void {
    const { comparison } = this;
    if (comparison.isInTouch) comparison.failsafe?.noteLinkLost();
    comparison.isInTouch = this.#isPilotFlying = false;
    comparison.listenIfNeeded();
    for (const request of this.#ledger.open)
      if (request.isStop || request.stage === "unsent") this.#ledger.close(request);
    this.#unconfirmed = this.#ledger.open;
    comparison.tellWaiters();
  }

  /** The state has been loaded afresh, and shows all that the vehicle has made of what was asked. */
  regainTouch(): void {
    const { comparison } = this;
    comparison.isInTouch = this.#succession.mayHaveInherited = true;
    comparison.failsafe?.observe();
    for (const request of this.#unconfirmed) request.noteReloaded();
    // The first comparison waits for a beat, so that a script can take up again what it had lost.
    comparison.listenIfNeeded();
    if (this.#ledger.open.length > 0) this.#ledger.listen(true);
  }

  /** It is another vehicle now. */
  forget(): void {
    for (const request of this.#ledger.open) this.#ledger.close(request);
    this.comparison.failsafe?.forget();
  }

  /** Oldest first, the one that is held back included. */
  get #starts(): Request[] {
    const { held } = this.#succession;
    return [...this.#ledger.open.filter(({ isStop }) => !isStop), ...(held ? [held] : [])];
  }

  #startsOf(activity: Activity): Request[] {
    return this.#starts.filter((request) => request.activity === activity);
  }

  #giveWay(doing: string): void {
    this.#isPilotFlying = false;
    this.interruptMoves(`the drone ${doing}`);
    for (const request of this.#ledger.open) {
      const { activity, isStop, isInDoubt, wish, outgoing } = request;
      if (activity.kind === "mode" && !isStop && (isInDoubt || wish === "awaited"))
        this.comparison.drop(request, `${request.name} was interrupted: the drone ${doing}`);
      if (!isStop || !outgoing || !this.comparison.failsafe?.isEndedByStopOf(activity)) continue;
      outgoing.withdraw();
      request.hasLeftLink = true;
      if (request.stage === "unsent") this.#ledger.close(request);
    }
  }
}
