// What a drone goes on doing after the command that began it has succeeded.
import { builtInCommand } from "../catalog/built-in.js";
import type { Clock } from "../base/clock.js";
import type { Args, Occurrence } from "../expect/vehicle.js";
import type { MessageCommand } from "../messages/message-class.js";
import type { CommandDispatch } from "./dispatch.js";
import type { StateView } from "./flight-state.js";
import { LatestMotion } from "./latest-motion.js";
import type { Motions } from "./motions.js";

export interface StandingMode {
  readonly starts: readonly string[];
  readonly stop: string;
  /** The events that report it, newest generation first. */
  readonly reports: readonly string[];
  /** Also true of a mode that is only waiting, since the drone takes that up by itself. */
  isOn(report: Args): boolean;
}

export const POINT_OF_INTEREST: StandingMode = {
  starts: ["ardrone3.Piloting.StartPilotedPOIV2", "ardrone3.Piloting.StartPilotedPOI"],
  stop: "ardrone3.Piloting.StopPilotedPOI",
  reports: ["ardrone3.PilotingState.PilotedPOIV2", "ardrone3.PilotingState.PilotedPOI"],
  isOn: ({ status }) => status === "RUNNING" || status === "PENDING",
};

function trackingMode(feature: string): StandingMode {
  const isOn = ({ mode }: Args) => mode !== "none";
  return { starts: [`${feature}.start`], stop: `${feature}.stop`, reports: [`${feature}.state`], isOn };
}

export const FOLLOW_ME = trackingMode("follow_me");
export const AUTO_LOOK_AT = trackingMode("auto_look_at");

export const PLAN_STATE = "common.MavlinkState.MavlinkFilePlayingStateChanged";

export const FLIGHT_PLAN: StandingMode = {
  starts: ["common.Mavlink.Start", "flight_plan.start_at", "flight_plan.start_at_v2"],
  stop: "common.Mavlink.Stop",
  reports: [PLAN_STATE],
  isOn: ({ state }) => state === "playing" || state === "loaded",
};

const MODES = [POINT_OF_INTEREST, FOLLOW_ME, AUTO_LOOK_AT, FLIGHT_PLAN];
const MODE_OF_MESSAGE = new Map(
  MODES.flatMap((mode) => [...mode.starts, mode.stop, ...mode.reports].map((name) => [name, mode] as const)),
);

/** How long after its action has ended a start may still show in the drone's state. */
const START_GRACE_MS = 2000;

interface Start {
  readonly dispatch: CommandDispatch;
  /** It only alters a mode that is on, so giving it up is no reason to stop that. */
  readonly isAlteration: boolean;
  isShown: boolean;
  endedMs?: number;
}

export function reportOf({ reports }: StandingMode, state: StateView): Args | undefined {
  return reports.map((name) => state.latest(name)).find((report) => report !== undefined);
}

/** Knows which modes are on or about to be, whoever began them, and stops one whose start has been given up. */
export class StandingModes {
  readonly motion: LatestMotion;
  /** This client has started a flight plan, on this link or an earlier one. Otherwise a plan is someone else's. */
  answersForPlan = false;
  readonly #clock: Clock;
  readonly #state: StateView;
  readonly #sendStop: (stop: MessageCommand) => void;
  readonly #starts = new Map<StandingMode, Start>();
  readonly #stopping = new Set<StandingMode>();

  constructor(clock: Clock, state: StateView, sendStop: (stop: MessageCommand) => void) {
    this.#clock = clock;
    this.#state = state;
    this.#sendStop = sendStop;
    this.motion = new LatestMotion(state);
  }

  /** The drone's report, while the mode is on. */
  shown(mode: StandingMode): Args | undefined {
    const report = reportOf(mode, this.#state);
    return report && mode.isOn(report) ? report : undefined;
  }

  /** The arguments of a start that the drone may yet act on. */
  asked(mode: StandingMode): Args | undefined {
    const start = this.#starts.get(mode);
    if (!start || start.isShown || this.#clock.now() > (start.endedMs ?? Infinity) + START_GRACE_MS) return undefined;
    return start.dispatch.command.args;
  }

  /** It is still shown as on, but has been told to stop. */
  isStopping(mode: StandingMode): boolean {
    return this.#stopping.has(mode) && this.shown(mode) !== undefined;
  }

  stop(mode: StandingMode): void {
    this.#stopping.add(mode);
    this.#sendStop(builtInCommand(mode.stop));
  }

  /** As `stop`, unless it has been told since its last start. */
  stopOnce(mode: StandingMode): void {
    if (!this.#stopping.has(mode)) this.stop(mode);
  }

  stopAll(): void {
    for (const mode of MODES) {
      if (mode === FLIGHT_PLAN && !this.answersForPlan) continue;
      if (this.shown(mode) || this.#starts.get(mode)?.isShown === false) this.stop(mode);
    }
  }

  begin(dispatch: CommandDispatch): void {
    this.motion.begin(dispatch);
    const mode = MODE_OF_MESSAGE.get(dispatch.command.name);
    if (!mode) return;
    if (dispatch.role === "stop" || dispatch.command.args.mode === "none") return void this.#stopping.add(mode);
    const shown = this.shown(mode);
    const isAlteration = shown !== undefined && shown.behavior !== "idle" && !this.#stopping.has(mode);
    this.answersForPlan ||= mode === FLIGHT_PLAN;
    this.#stopping.delete(mode);
    this.#starts.set(mode, { dispatch, isAlteration, isShown: false });
  }

  noteEnded(dispatch: CommandDispatch, abandoned: boolean): void {
    this.motion.noteEnded(dispatch, abandoned);
    const mode = MODE_OF_MESSAGE.get(dispatch.command.name);
    const start = mode && this.#starts.get(mode);
    if (!mode || start?.dispatch !== dispatch) return;
    start.endedMs = this.#clock.now();
    if (dispatch.epoch === undefined) this.#starts.delete(mode);
    else if (abandoned && !start.isAlteration) this.stop(mode);
  }

  observe(event: Occurrence, motions: Motions): void {
    this.motion.observe(event, motions);
    const mode = MODE_OF_MESSAGE.get(event.kind.name);
    if (!mode) return;
    const start = this.#starts.get(mode);
    if (mode.isOn(event.args)) {
      if (start?.dispatch.precedes(event)) start.isShown = true;
    } else if (!this.asked(mode)) {
      this.#stopping.delete(mode);
    }
  }

  /** After a new link, or an emergency stop. */
  forget(): void {
    this.motion.forget();
    this.#starts.clear();
    this.#stopping.clear();
  }
}
