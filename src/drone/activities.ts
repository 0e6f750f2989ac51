// What a Parrot drone goes on doing by itself: how its state shows each, and which commands begin and stop it.
import { builtInCommand } from "../catalog/built-in.js";
import type { Activity } from "../craft/activity.js";
import type { CommandName, EventName, StateView } from "../expect/names.js";
import type { Args } from "../expect/vehicle.js";
import type { MessageCommand } from "../messages/message-class.js";
import { canMove, flyingStateOf, isOwnDecision, isReturning, MOVE_TO_CHANGED } from "./flight-state.js";
import { isPlansReturn, RETURN_STATE, returnStateOf } from "./flight-state.js";

export const PLAN_STATE = "common.MavlinkState.MavlinkFilePlayingStateChanged" satisfies EventName;

export function hasTarget(request: Args, report: Args): boolean {
  return ["latitude", "longitude", "altitude"].every((axis) => request[axis] === report[axis]);
}

function mayMove(state: StateView): boolean {
  const flyingState = flyingStateOf(state);
  return flyingState === undefined || canMove(flyingState);
}

/** An ANAFI has the `rth` feature, and a Bebop only the older messages. */
export function returnCommand(state: StateView, start: 0 | 1, isOld = !state.latest(RETURN_STATE)): MessageCommand {
  if (isOld) return builtInCommand("ardrone3.Piloting.NavigateHome", { start });
  return start ? builtInCommand("rth.return_to_home") : builtInCommand("rth.abort");
}

export const TAKE_OFF: Activity = {
  name: "the take-off",
  kind: "take-off",
  endsMotions: false,
  isShared: true,
  isShown: (state) => flyingStateOf(state) === "motor_ramping" || flyingStateOf(state) === "takingoff",
};

export const LANDING: Activity = {
  name: "the landing",
  kind: "landing",
  endsMotions: true,
  isShared: true,
  isShown: (state) => flyingStateOf(state) === "landing",
};

export const MOTOR_CUT: Activity = {
  name: "the emergency stop",
  kind: "cut",
  endsMotions: true,
  isShared: true,
  isShown: (state) => flyingStateOf(state) === "emergency",
};

export const MOVE_TO: Activity = {
  name: "the move to a place",
  kind: "motion",
  endsMotions: true,
  isShown(state, request) {
    const report = state.latest(MOVE_TO_CHANGED);
    // The refusal of another move takes this one's place in the state.
    const isHidden = request?.stage === "begun" && report?.status === "ERROR" && !hasTarget(request.args, report);
    return isHidden ? flyingStateOf(state) === "flying" : report?.status === "RUNNING" && mayMove(state);
  },
  shownArgs: (state) => (MOVE_TO.isShown(state) ? state.latest(MOVE_TO_CHANGED) : undefined),
  stop: (state) => (mayMove(state) ? builtInCommand("ardrone3.Piloting.CancelMoveTo") : undefined),
};

/** One that was asked for. The drone's own are its failsafe's, or a flight plan's. */
export const RETURN: Activity = {
  name: "the return home",
  kind: "motion",
  endsMotions: true,
  isShared: true,
  isShown(state) {
    const report = returnStateOf(state);
    return report !== undefined && isReturning(report) && !isOwnDecision(report);
  },
  stop: (state, { command }) => returnCommand(state, 0, command && "start" in command.args),
};

/** No drone on record reports one while it lasts, or answers `CancelMoveBy`. Parrot's own SDK stops it with zeros. */
export const MOVE_BY: Activity = {
  name: "the relative move",
  kind: "motion",
  endsMotions: true,
  isAnonymous: true,
  isShown: (state) =>
    flyingStateOf(state) === "flying" &&
    !isReturning(returnStateOf(state)) &&
    !MOVE_TO.isShown(state) &&
    !FLIGHT_PLAN.isShown(state),
  stop: (state) =>
    mayMove(state) ? builtInCommand("ardrone3.Piloting.moveBy", { dX: 0, dY: 0, dZ: 0, dPsi: 0 }) : undefined,
};

/** An activity that lasts until it is stopped. */
export interface Mode extends Activity {
  readonly starts: readonly CommandName[];
  readonly stops: readonly [CommandName, ...CommandName[]];
  /** The events that report it, newest generation first. */
  readonly reports: readonly EventName[];
  /** Also true of a mode that is only waiting, since the drone takes that up by itself. */
  isOn(report: Args): boolean;
}

export function reportOf({ reports }: Pick<Mode, "reports">, state: StateView): Args | undefined {
  return reports.map((name: string) => state.latest(name)).find((report) => report !== undefined);
}

/** The drone's report, while the mode is on. */
export function shownOf(mode: Pick<Mode, "reports" | "isOn">, state: StateView): Args | undefined {
  const report = reportOf(mode, state);
  return report && mode.isOn(report) ? report : undefined;
}

function mode(facts: Pick<Mode, "name" | "starts" | "stops" | "reports" | "isOn">): Mode {
  const stopName: string = facts.stops[0];
  const isShown = (state: StateView) => shownOf(facts, state) !== undefined;
  return { ...facts, kind: "mode", endsMotions: false, isShown, stop: () => builtInCommand(stopName) };
}

export const POINT_OF_INTEREST = mode({
  name: "facing the point of interest",
  starts: ["ardrone3.Piloting.StartPilotedPOIV2", "ardrone3.Piloting.StartPilotedPOI"],
  stops: ["ardrone3.Piloting.StopPilotedPOI"],
  reports: ["ardrone3.PilotingState.PilotedPOIV2", "ardrone3.PilotingState.PilotedPOI"],
  isOn: ({ status }) => status === "RUNNING" || status === "PENDING",
});

export const FOLLOW_ME = mode({
  name: "following its target",
  starts: ["follow_me.start"],
  stops: ["follow_me.stop"],
  reports: ["follow_me.state"],
  isOn: (report) => report.mode !== "none",
});

export const AUTO_LOOK_AT = mode({
  name: "looking at its target",
  starts: ["auto_look_at.start"],
  stops: ["auto_look_at.stop"],
  reports: ["auto_look_at.state"],
  isOn: (report) => report.mode !== "none",
});

/** Its starts are the feature's `start_` commands. */
const ANIMATION = mode({
  name: "the animation",
  starts: [],
  stops: ["animation.cancel"],
  reports: ["animation.state"],
  isOn: ({ type }) => type !== "none",
});

const POINT_AND_FLY = mode({
  name: "flying to the point",
  starts: ["pointnfly.Command.Execute"],
  stops: ["pointnfly.Command.Deactivate"],
  reports: ["pointnfly.Event.State"],
  isOn: ({ active }) => active !== undefined,
});

const plan = mode({
  name: "the flight plan",
  starts: ["common.Mavlink.Start", "flight_plan.start_at", "flight_plan.start_at_v2"],
  stops: ["common.Mavlink.Stop", "common.Mavlink.Pause"],
  reports: [PLAN_STATE],
  isOn: ({ state }) => state === "playing" || state === "loaded",
});

/** The return that a plan ends with is a part of it. */
export const FLIGHT_PLAN: Mode = {
  ...plan,
  endsMotions: true,
  isShown: (state) => plan.isShown(state) || isPlansReturn(state),
  isPaused: (state) => state.latest(PLAN_STATE)?.state === "paused",
  stop(state, { keepsPlace }) {
    if (isPlansReturn(state)) return returnCommand(state, 0);
    const pauses = keepsPlace && state.latest(PLAN_STATE)?.state !== "loaded";
    return pauses ? builtInCommand("common.Mavlink.Pause") : builtInCommand("common.Mavlink.Stop");
  },
};

export const TRACKING_MODES = [POINT_OF_INTEREST, FOLLOW_ME, AUTO_LOOK_AT];
export const MODES = [...TRACKING_MODES, ANIMATION, POINT_AND_FLY, FLIGHT_PLAN];

export interface Purpose {
  readonly activity: Activity;
  readonly isStop: boolean;
}

const starting = (activity: Activity): Purpose => ({ activity, isStop: false });
const stopping = (activity: Activity): Purpose => ({ activity, isStop: true });

const PURPOSES = new Map<string, Purpose>([
  ...MODES.flatMap((one) => one.starts.map((name) => [name, starting(one)] as const)),
  ...MODES.flatMap((one) => one.stops.map((name) => [name, stopping(one)] as const)),
  ["ardrone3.Piloting.CancelMoveTo" satisfies CommandName, stopping(MOVE_TO)],
  ["rth.abort" satisfies CommandName, stopping(RETURN)],
]);

/** What a command begins or stops, if it is one of these. */
export function purposeOf({ name, args, schema }: MessageCommand, state: StateView): Purpose | undefined {
  switch (schema.definition.flight) {
    case "take-off":
      return starting(TAKE_OFF);
    case "land":
      return starting(LANDING);
    case "toggle":
      return starting(flyingStateOf(state) === "landed" ? TAKE_OFF : LANDING);
    case "emergency":
      return starting(MOTOR_CUT);
    case "move-by":
      return starting(MOVE_BY);
    case "move-to":
      return starting(MOVE_TO);
    case "return-home":
      return { activity: RETURN, isStop: args.start === 0 };
  }
  if (name === ("ardrone3.Piloting.UserTakeOff" satisfies CommandName))
    return args.state ? starting(TAKE_OFF) : undefined;
  if (name.startsWith("animation.start_")) return starting(ANIMATION);
  const purpose = PURPOSES.get(name);
  return purpose && args.mode === "none" ? stopping(purpose.activity) : purpose;
}
