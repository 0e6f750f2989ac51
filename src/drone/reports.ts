// What each of a Parrot drone's events says about its activities, and which request it can be the answer to.
import type { Asked, Report } from "../craft/activity.js";
import type { StateView } from "../expect/names.js";
import type { Args, Occurrence } from "../expect/vehicle.js";
import { FLIGHT_PLAN, hasTarget, LANDING, type Mode, MODES, MOTOR_CUT, MOVE_BY, MOVE_TO } from "./activities.js";
import { PLAN_STATE, reportOf, RETURN, TAKE_OFF } from "./activities.js";
import { offsetsOf } from "./deadlines.js";
import { FLYING_STATE, isPlansReturn, MOVE_BY_END, MOVE_TO_CHANGED } from "./flight-state.js";
import { OLD_RETURN_STATE, RETURN_STATE } from "./flight-state.js";

type Reader = (args: Args, state: StateView) => Report[];

const UP: readonly unknown[] = ["motor_ramping", "usertakeoff", "takingoff", "hovering", "flying"];
const COMING_DOWN: readonly unknown[] = ["landing", "emergency_landing"];

/** A move that has ended well went where it was asked to. Metres and radians count alike. */
function fits({ args }: Asked, end: Args): boolean {
  const [asked, travelled] = [offsetsOf(args), offsetsOf(end)];
  const mismatch = Math.hypot(...asked.map((offset, axis) => offset - travelled[axis]!));
  return mismatch <= 0.5 + 0.1 * Math.hypot(...asked);
}

const readMoveEnd: Reader = (end, state) => {
  if (end.error === "busy" || end.error === "notAvailable") {
    // A move that the drone is flying has not been refused.
    const pick = ([first, second]: readonly Asked[]) => (MOVE_BY.isShown(state) && second) || first;
    return [{ activity: MOVE_BY, phase: "answered", pick }];
  }
  const pick = (open: readonly Asked[]) => (end.error === "ok" && open.find((one) => fits(one, end))) || open[0];
  return [{ activity: MOVE_BY, phase: "ended", isBrokenOff: end.error === "interrupted", pick }];
};

const readMoveTo: Reader = (report) => {
  const { status } = report;
  const isAbout = ({ isStop, args, stage }: Asked) =>
    !isStop && hasTarget(args, report) && (status !== "RUNNING" || stage === "sent");
  const phase = status === "RUNNING" ? "began" : status === "ERROR" ? "answered" : "ended";
  const pick = (open: readonly Asked[]) => open.find(isAbout);
  return [{ activity: MOVE_TO, phase, isArrival: status === "DONE", isBrokenOff: status === "CANCELED", pick }];
};

const readReturn: Reader = ({ reason }, state) => {
  const phase = RETURN.isShown(state) ? "began" : "idle";
  const own = { activity: RETURN, phase, isArrival: reason === "finished", isBrokenOff: reason === "stopped" } as const;
  return [own];
};

const readPlan: Reader = (report, state) => {
  const activity = FLIGHT_PLAN;
  if (activity.isOn(report)) return [{ activity, phase: "began" }];
  const pick = (open: readonly Asked[]) => open.find(({ isStop }) => isStop);
  if (report.state === "paused") return [{ activity, phase: "answered", isBrokenOff: true, pick }];
  return [{ activity, phase: isPlansReturn(state) ? "other" : "idle" }];
};

/** A drone that has two generations of a report sends both. Only the newer one is counted. */
function readMode(activity: Mode): Reader {
  return (report, state) => {
    const isSecondForm = activity.reports.length > 1 && reportOf(activity, state) !== report;
    return [{ activity, phase: isSecondForm ? "other" : activity.isShown(state) ? "began" : "idle" }];
  };
}

const READERS = new Map<string, Reader>([
  ...MODES.flatMap((mode) => mode.reports.map((name) => [name, readMode(mode)] as const)),
  [PLAN_STATE, readPlan],
  [MOVE_BY_END, readMoveEnd],
  [MOVE_TO_CHANGED, readMoveTo],
  [RETURN_STATE, readReturn],
  [
    OLD_RETURN_STATE,
    (args, state) => (state.latest(RETURN_STATE) ? [{ activity: RETURN, phase: "other" }] : readReturn(args, state)),
  ],
]);

export class Reports {
  readonly #state: StateView;
  #flyingState: unknown;

  constructor(state: StateView) {
    this.#state = state;
  }

  /** Gives nothing for an event that is not about the flight. It must have been stored. */
  of({ kind: { name }, args }: Occurrence): Report[] | undefined {
    return name === FLYING_STATE ? this.#ofFlyingState(args.state) : READERS.get(name)?.(args, this.#state);
  }

  /** A take-off shows in several states, and only the first answers a request. */
  #ofFlyingState(now: unknown): Report[] {
    const before = this.#flyingState;
    this.#flyingState = now;
    const rises = UP.includes(now) && !UP.includes(before);
    const sinks = COMING_DOWN.includes(now) ? !COMING_DOWN.includes(before) : now === "landed" && UP.includes(before);
    return [
      { activity: TAKE_OFF, phase: rises ? "began" : "other" },
      { activity: LANDING, phase: sinks ? "began" : "other" },
      ...(now === "emergency" ? [{ activity: MOTOR_CUT, phase: "began" } as const] : []),
      ...(now === "flying" ? [] : [{ activity: MOVE_BY, phase: "idle" } as const]),
    ];
  }
}
