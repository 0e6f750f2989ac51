import { type Decide, decideAfter, type Situation } from "../../maneuvers/maneuver.js";
import type { Action } from "../../expect/action.js";
import { VoltigeError } from "../../base/errors.js";
import { delay, type Expression, sequence } from "../../expect/expression.js";
import { act, onePerDrone } from "../part.js";
import { isPresent } from "../presence.js";
import { Board } from "./board.js";
import { flyingIssues, type Role } from "./role.js";
import { task, type Task } from "../../expect/task.js";

interface WatchOptions {
  readonly deadlineMs?: number;
  readonly detail?: () => string;
}

export type Entry = (...args: never[]) => unknown;

const STOP_DEADLINE_MS = 10_000;
/** A return home waits no longer than this for the interface before it to stop. */
const URGENT_STOP_MS = 1500;
/** After "hovering", the events that make an interface available are taken to come within this. */
const AVAILABILITY_LAG_MS = 1000;
/** No event tells of an acknowledgement, nor of a start that has come to nothing. */
const RECHECK_MS = 100;

export interface Activation {
  /** The drone is doing just this already. */
  isDone?(): boolean;
  /** Runs once the drone has stopped all else. */
  start(situation: Situation, turn: Turn): Expression | undefined;
}

/** An activation's hold on the drone. */
export interface Turn {
  /** For a start that has had to wait for something more: throws if it may no longer leave. */
  check(situation: Situation): void;
  /** From now on a newer request does not interrupt the action. Only its role's `stop` does. */
  release(): void;
}

interface Request {
  readonly role: Role;
  readonly label: string;
  readonly isStop: boolean;
}

/** Passes the drone from one interface to another: the old one is stopped, and only then the new one started. */
export class Handover {
  static readonly of = onePerDrone((drone) => new Handover(Board.of(drone)));

  readonly #board: Board;
  readonly #actions = new Map<Request, Action<void>>();
  readonly #released = new WeakSet<Request>();

  private constructor(board: Board) {
    this.#board = board;
  }

  /** @param prepare Checks the arguments, before anything is stopped for them. */
  activate(role: Role, entry: Entry, label: string, prepare: () => Activation): Action<void> {
    const request: Request = { role, label, isStop: false };
    return this.#run(request, entry, (situation) => {
      const activation = prepare();
      const takeOver: Decide = (now) => this.#takeOver(request, activation, now);
      if (!this.#mayBeLagging(role)) return takeOver(situation);
      const look = (control: Task<void>) => !this.#mayBeLagging(role) && control.succeed();
      const caughtUp = this.watch(`${role.name} to be available`, look).or(delay(AVAILABILITY_LAG_MS));
      return decideAfter(caughtUp, situation, label, takeOver);
    });
  }

  deactivate(role: Role, entry: Entry): Action<void> {
    const label = `${role.name}.deactivate()`;
    return this.#run({ role, label, isStop: true }, entry, () => {
      if (!isPresent(this.#board.drone)) this.#board.checkAvailable(role, label);
      this.#interrupt(label, (earlier) => earlier.role === role && !earlier.isStop);
      return this.#stop([role], label, true);
    });
  }

  /** Keeps a start that is still waiting for its turn from leaving after a landing. */
  interruptStarts(label: string, only?: Role): void {
    this.#interrupt(label, ({ isStop, role }) => !isStop && role === (only ?? role));
  }

  /** A step that calls `look` whenever the board may have changed, until that ends it. */
  watch(label: string, look: (control: Task<void>) => void, { deadlineMs, detail }: WatchOptions = {}): Expression {
    const begin = (control: Task<void>) => {
      const recheck = () => {
        control.after(RECHECK_MS, recheck);
        look(control);
      };
      if (detail) control.describe(detail);
      control.onEnd(this.#board.onRefresh(() => look(control)));
      recheck();
    };
    return task(label, begin, { deadlineMs });
  }

  #run(request: Request, entry: Entry, decide: Decide): Action<void> {
    const action = act(this.#board.drone, entry, request.label, decide, { isFlight: true });
    for (const [earlier, { run }] of this.#actions) if (!run.isPending) this.#actions.delete(earlier);
    this.#actions.set(request, action);
    return action;
  }

  #takeOver(request: Request, activation: Activation, situation: Situation): Expression | undefined {
    const { role, label } = request;
    const { roles, all, session } = this.#board;
    this.#checkMayStart(role, label, situation);
    const others = all.filter((other) => other !== role);
    const isAlone = [...this.#actions].every(([other, { run }]) => other === request || !run.isPending);
    const isCalm = isAlone && !session.authority.course.owesStop && !others.some((other) => other.isEngaged());
    if (isCalm && activation.isDone?.()) return undefined;

    this.#interrupt(label, (earlier) => earlier !== request && (!earlier.isStop || earlier.role === role));
    session.vehicle.sticks.centre();
    const stopping = this.#stop(others, label, role === roles.manual);
    const turn: Turn = {
      check: (later) => this.#checkMayStart(role, label, later),
      release: () => void this.#released.add(request),
    };
    if (!stopping) return activation.start(situation, turn);
    const over = role === roles.returnHome ? stopping.timeout(URGENT_STOP_MS).orElse(sequence()) : stopping;
    return decideAfter(over, situation, `starting ${role.name}`, (later) => {
      turn.check(later);
      return activation.start(later, turn);
    });
  }

  #interrupt(newer: string, isReplaced: (earlier: Request) => boolean): void {
    for (const [earlier, { run }] of [...this.#actions]) {
      if (this.#released.has(earlier) || !isReplaced(earlier)) continue;
      run.fail({ code: "interrupted", message: `${earlier.label} was replaced by ${newer}` });
    }
  }

  /** The drone is flying, and all that is against the interface may be news from before its take-off. */
  #mayBeLagging(role: Role): boolean {
    const issues = this.#board.issuesOf(role);
    if (issues.length === 0 || flyingIssues(this.#board.session.engine.state).length > 0) return false;
    return issues.every((issue) => issue === "drone_not_flying" || issue === "unknown");
  }

  #checkMayStart(role: Role, label: string, situation: Situation): void {
    const { roles } = this.#board;
    this.#board.checkAvailable(role, label);
    if (role === roles.returnHome) return;
    const { takeover } = situation.vehicle;
    if (takeover) {
      const remedy = roles.returnHome.isRunning() ? ". Only ReturnHome's deactivate() overrules that" : "";
      throw new VoltigeError("interrupted", `${label} was not sent: the drone ${takeover}${remedy}`);
    }
    if (role !== roles.manual && situation.vehicle.toldDown) {
      throw new VoltigeError("interrupted", `${label} was not sent: the drone ${situation.vehicle.toldDown}`);
    }
  }

  /** @param awaitsAllStops Also waits for the stops that the vehicle has sent for abandoned actions. */
  #stop(roles: readonly Role[], label: string, awaitsAllStops: boolean): Expression | undefined {
    const { course } = this.#board.session.authority;
    const engaged = roles.filter((role) => role.isEngaged());
    if (engaged.length === 0 && (!course.owesStop || !awaitsAllStops)) return undefined;
    for (const role of engaged) role.stop(`${label} has stopped ${role.name}`);
    const isOver = () => !course.owesStop && !engaged.some((role) => role.isEngaged());
    const what = engaged.map(({ name }) => name).join(" and ") || "the drone";
    return this.watch(`${what} to stop`, (control) => isOver() && control.succeed(), {
      deadlineMs: STOP_DEADLINE_MS,
    });
  }
}
