import type { Clock, Timer } from "../base/clock.js";
import { listenTo, type Reception } from "../expect/hearing.js";
import type { Args, Occurrence } from "../expect/vehicle.js";
import type { Activity, FlightRules, Report } from "./activity.js";
import { type Asker, CONTRARIES, Request } from "./request.js";

/** A vehicle that has a command shows it within this. */
const REACTION_MS = 2000;
/** Beyond this many, the oldest that nobody awaits is forgotten. */
const MAX_OPEN = 64;
const MAX_WITHHELD = 16;

/** While one that has begun awaits its stop, a report that it is on is a repeat, and no answer to the next. */
function firstToBegin(open: readonly Request[]): Request | undefined {
  const isRunning = open.some(({ stage }) => stage === "begun");
  const first = open.find(({ isStop, stage, isHeard }) => (isStop ? isRunning && !isHeard : stage === "sent"));
  return first?.isStop ? undefined : first;
}

/**
 * The requests that the vehicle may still act on, in the order in which they were sent, and which event answers which.
 *
 * Commands arrive in order and so do events, but an event may be seconds late and seldom names its command. So each is
 * put down to the oldest request that explains it: that can cost a success, but never makes a false one. A request
 * that gets no answer counts as heard only once the vehicle itself has been heard for a while.
 */
export class Ledger {
  open: readonly Request[] = [];
  readonly #clock: Clock;
  readonly #rules: FlightRules;
  readonly #onBeat: () => void;
  #listening: Timer | undefined;
  #beatMs = 0;

  constructor(clock: Clock, rules: FlightRules, onBeat: () => void) {
    this.#clock = clock;
    this.#rules = rules;
    this.#onBeat = onBeat;
  }

  get isListening(): boolean {
    return this.#listening !== undefined;
  }

  of(activity: Activity): Request[] {
    return this.open.filter((request) => request.activity === activity);
  }

  before(request: Request): readonly Request[] {
    return this.open.slice(0, Math.max(0, this.open.indexOf(request)));
  }

  after(request: Request): readonly Request[] {
    return this.open.slice(this.open.indexOf(request) + 1);
  }

  add(request: Request): void {
    if (request.isStop) for (const earlier of this.of(request.activity)) earlier.stop = request;
    if (this.open.length >= MAX_OPEN) this.close(this.open.find(({ wish }) => wish !== "awaited") ?? this.open[0]!);
    this.open = [...this.open, request];
  }

  /** Enters what the vehicle was found doing. */
  addFound(activity: Activity, asker?: Asker, args: Args = {}): Request {
    const request = new Request(activity, false, undefined, asker, args);
    request.noteSent(0);
    request.stage = "begun";
    request.isHeard = true;
    this.add(request);
    return request;
  }

  close(request: Request): void {
    request.stage = "over";
    request.isHeard = true;
    this.open = this.open.filter((other) => other !== request);
  }

  /** Keeps time for as long as it is asked to. */
  listen(isWanted: boolean): void {
    if (isWanted === this.isListening) return;
    this.#listening?.cancel();
    this.#beatMs = this.#rules.hearingClock.now();
    this.#listening = isWanted ? listenTo(this.#rules, (reception) => this.#beat(reception)) : undefined;
  }

  /** The link has spent that long on an earlier event, with any answer waiting behind it. */
  noteBacklog(spentMs: number): void {
    const lagMs = this.#rules.lagMs?.() ?? 0;
    for (const request of this.open) {
      request.calmMs = Math.max(-spentMs, request.calmMs - spentMs);
      // Put off, and not begun again: an event that comes every second or two would hold a stop back for good.
      const isStillOver = request.lagOverMs !== undefined && request.calmMs >= lagMs;
      request.lagOverMs = isStillOver ? request.lagOverMs! + spentMs : undefined;
    }
  }

  /** Gives the requests that the report is about. */
  observe(event: Occurrence, report: Report): readonly Request[] {
    const candidates = this.of(report.activity).filter(({ epoch }) => event.epoch > epoch);
    const awaited = candidates.filter(({ wish }) => wish === "awaited");
    const overtaken = awaited.filter((request) => this.#hasContraryAhead(request));
    const subjects = this.#attribute(report, candidates);
    if (report.phase === "idle" && report.activity.isAnonymous) return subjects;
    // It has an answer of its own, so what was kept from it while it was awaited was another's.
    for (const subject of subjects) if (!awaited.includes(subject)) subject.withheld = [];
    for (const request of awaited) {
      const isForeign = overtaken.includes(request) || this.#isForeign(report, subjects, request);
      if (isForeign) withhold(request, event, report);
      else request.withheld = [];
    }
    return subjects;
  }

  #hasContraryAhead(request: Request): boolean {
    const contrary = CONTRARIES[request.activity.kind];
    return this.before(request).some((earlier) => earlier.activity.kind === contrary && earlier.isInDoubt);
  }

  #isForeign({ phase, activity }: Report, subjects: readonly Request[], request: Request): boolean {
    if (subjects.includes(request) && !request.isStop) return false;
    if (!request.isStop && subjects.length > 0) return true;
    if (request.stage !== "sent" || CONTRARIES[activity.kind] || activity.isAnonymous) return false;
    // Its answer cannot come before that of its opposite, and a second form of a report goes with the first.
    const isUnansweredOpposite = (earlier: Request) =>
      earlier.activity === activity && earlier.isStop !== request.isStop && !earlier.isHeard;
    return this.before(request).some(isUnansweredOpposite) || (phase === "other" && request.withheld.length > 0);
  }

  #attribute({ phase, activity, pick }: Report, candidates: readonly Request[]): readonly Request[] {
    if (phase === "other") return [];
    if (phase === "idle" && activity.isAnonymous) {
      // Its end may follow the state, and would pass for that of the next one.
      for (const request of candidates) request.doubtAfresh();
      return [];
    }
    if (phase === "idle") {
      const begun = candidates.filter(({ stage }) => stage === "begun");
      for (const request of begun) this.close(request);
      return begun.length > 0 ? begun : candidates.filter(({ isHeard, isStop }) => !isHeard || !isStop).slice(0, 1);
    }
    const picked = pick ? pick(candidates) : firstToBegin(candidates);
    const request = candidates.find((candidate) => candidate === picked);
    if (!request) return [];
    const subjects = phase === "began" && activity.isShared ? this.#twinsFrom(request, candidates) : [request];
    // An emergency passes the queue, so its answer says nothing about what was sent before it.
    for (const earlier of activity.kind === "cut" ? [] : this.before(request)) {
      earlier.isHeard = true;
      const isReplaced = earlier.activity.kind === "motion" && activity.endsMotions && phase !== "answered";
      if (isReplaced && earlier.wish !== "awaited") this.close(earlier);
    }
    for (const subject of subjects) {
      subject.isHeard = true;
      if (phase === "began") subject.stage = "begun";
      else this.close(subject);
    }
    return subjects;
  }

  /** The request, and those that repeat it with nothing against it in between. */
  #twinsFrom(first: Request, candidates: readonly Request[]): Request[] {
    const twins = [first];
    for (const later of this.after(first)) {
      if (later.activity !== first.activity || later.isStop || !candidates.includes(later)) break;
      twins.push(later);
    }
    return twins;
  }

  #beat(reception: Reception): void {
    const sinceMs = this.#beatMs;
    this.#beatMs = this.#rules.hearingClock.now();
    const [lagMs, nowMs] = [this.#rules.lagMs?.() ?? 0, this.#clock.now()];
    for (const request of this.open) {
      if (request.isHeard || !request.hasLeftLink || request.stage === "unsent") continue;
      if (reception === "lost") [request.calmMs, request.lagOverMs] = [0, undefined];
      if (reception !== "clear") continue;
      request.calmMs += this.#beatMs - sinceMs;
      if (request.calmMs >= lagMs) request.lagOverMs ??= nowMs;
      if (nowMs - (request.lagOverMs ?? nowMs) >= REACTION_MS) request.isHeard = true;
    }
    for (const request of this.open) if (request.isHeard && request.withheld.length > 0) this.#giveBack(request);
    this.#onBeat();
  }

  /** No further answer has come, so the earlier request was lost or ignored, and the last answer is this one's. */
  #giveBack(request: Request): void {
    const withheld = request.withheld.splice(0);
    // The end of another move would look the same if this one had been ignored.
    if (request.activity.isAnonymous) return;
    for (const { event, report } of withheld) {
      if (request.stage !== "over") this.#attribute(report, [request]);
      request.asker?.reconsider?.(event);
    }
  }
}

/** Keeps as much as tells how things stand now: the latest beginning with what has come of it, or a bad end alone. */
function withhold(request: Request, event: Occurrence, report: Report): void {
  const goesOn = report.phase === "other" || report.isArrival === true;
  request.withheld = [...(goesOn ? request.withheld.slice(1 - MAX_WITHHELD) : []), { event, report }];
}
