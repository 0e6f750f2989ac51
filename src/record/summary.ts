import { type Ellipsoid, FlatMap, type GroundOffset, isOnGlobe } from "../base/places.js";
import { isOneOf } from "../base/unknowns.js";
import type { ActionStatus } from "../expect/action.js";
import { Decisions, type PipelineFigures } from "./decisions.js";
import type { LoggedVehicle, LogRecord, RecordOf } from "./format.js";
import type { Moment } from "./moments.js";
import type { Condition, LogReader } from "./reader.js";
import { type PageSample, thin } from "./samples.js";

export interface LoggedAction {
  readonly label: string;
  readonly startS: number;
  endS?: number;
  outcome: ActionStatus;
  code?: string;
  explanation?: string;
}

/** What `voltige log --json` prints. A figure is missing where the vehicle never reported it. */
export interface Summary {
  readonly format: number;
  readonly protocol: string;
  readonly condition: Condition | undefined;
  readonly startTime: string;
  readonly durationS: number;
  readonly vehicle: LoggedVehicle | undefined;
  readonly messages: { readonly received: number; readonly sent: number };
  readonly airborneS?: number;
  readonly maxAltitudeM?: number;
  readonly maxSpeedMps?: number;
  /** From the first position. */
  readonly maxDistanceM?: number;
  readonly firstBatteryPercent?: number;
  readonly lastBatteryPercent?: number;
  readonly lastFlyingState?: string;
  readonly linkLosses: number;
  readonly actionCount: number;
  readonly unsuccessfulActions: number;
  /** Of very many, the first ones and later ones that did not succeed. */
  readonly actions: readonly LoggedAction[];
  readonly linkEvents: readonly { readonly timeS: number; readonly label: string }[];
  readonly pipeline?: PipelineFigures;
}

type Figures = { -readonly [Name in keyof Summary as undefined extends Summary[Name] ? Name : never]?: Summary[Name] };

const MAX_LISTED_ACTIONS = 5000;
const MAX_LISTED_LINK_EVENTS = 1000;
const MAX_SAMPLES = 40_000;
/** Summaries measure on a sphere, so that a log gives the same figures in every release. */
const EARTH: Ellipsoid = { equatorRadiusM: 6_371_000, eccentricitySquared: 0 };
const ENDINGS: readonly ActionStatus[] = ["succeeded", "timedout", "cancelled"];
const AIRBORNE = ["takingoff", "hovering", "flying", "landing", "emergency_landing"];

const toSeconds = (timeMs: number) => Math.round(timeMs) / 1000;

function greater(before: number | undefined, value: number | undefined): number | undefined {
  return value === undefined ? before : Math.max(before ?? -Infinity, Math.round(value * 100) / 100);
}

/** Gathers a log's figures, timeline and plots in one pass, in bounded memory. */
export class Summariser {
  samples: PageSample[] = [];
  readonly decisions = new Decisions();
  readonly #figures: Figures = {};
  readonly #counts = { linkLosses: 0, actionCount: 0, unsuccessfulActions: 0 };
  readonly #messages = { received: 0, sent: 0 };
  readonly #actions: LoggedAction[] = [];
  readonly #pending = new Map<number, { action: LoggedAction; isListed: boolean }>();
  readonly #linkEvents: Summary["linkEvents"][number][] = [];
  #map: FlatMap | undefined;
  #previousMomentMs = 0;
  #airborneMs = 0;
  #endMs = 0;

  addRecord(record: LogRecord): void {
    this.#endMs = record.timeMs;
    if (record.kind === "received" || record.kind === "sent") this.#messages[record.kind]++;
    else if (record.kind === "action") this.#addAction(record);
    else if (record.kind === "link") this.#addLink(record);
    else if (record.kind === "decision") this.decisions.add(record);
  }

  addMoment(moment: Moment): void {
    const { timeMs, altitudeM, speedMps, batteryPercent, flyingState } = moment;
    const figures = this.#figures;
    // Through a lost link, the drone is taken to stay as it was last seen.
    if (AIRBORNE.includes(figures.lastFlyingState ?? "")) this.#airborneMs += timeMs - this.#previousMomentMs;
    this.#previousMomentMs = timeMs;
    const offset = this.#offsetOf(moment);
    figures.maxAltitudeM = greater(figures.maxAltitudeM, altitudeM);
    figures.maxSpeedMps = greater(figures.maxSpeedMps, speedMps);
    figures.maxDistanceM = greater(figures.maxDistanceM, offset && Math.hypot(offset.northM, offset.eastM));
    figures.firstBatteryPercent ??= batteryPercent;
    figures.lastBatteryPercent = batteryPercent ?? figures.lastBatteryPercent;
    figures.lastFlyingState = flyingState ?? figures.lastFlyingState;
    this.samples.push({ timeS: timeMs / 1000, ...offset, altitudeM, speedMps, batteryPercent });
    if (this.samples.length > MAX_SAMPLES) this.samples = [...thin(this.samples, MAX_SAMPLES / 2)];
  }

  summary({ format, protocol, condition, startMs }: LogReader): Summary {
    // Some vehicles know only whether they are armed.
    const tellsOfFlight = ![undefined, "", "armed", "disarmed"].includes(this.#figures.lastFlyingState);
    return {
      ...{ format, protocol, condition, startTime: new Date(startMs).toISOString(), durationS: toSeconds(this.#endMs) },
      vehicle: undefined,
      messages: this.#messages,
      airborneS: tellsOfFlight ? toSeconds(this.#airborneMs) : undefined,
      ...this.#figures,
      ...this.#counts,
      actions: this.#actions.toSorted((one, other) => one.startS - other.startS),
      linkEvents: this.#linkEvents,
      pipeline: this.decisions.figures,
    };
  }

  /** On a flat map around the first position, which is good for as far as a drone flies. */
  #offsetOf(moment: Moment): GroundOffset | undefined {
    return isOnGlobe(moment) ? (this.#map ??= new FlatMap(moment, EARTH)).offsetOf(moment) : undefined;
  }

  #addAction({ id, stage, label, outcome, code, explanation, timeMs }: RecordOf<"action">): void {
    if (stage === "started") {
      const action: LoggedAction = { label, startS: toSeconds(timeMs), outcome: "pending" };
      const isListed = ++this.#counts.actionCount <= MAX_LISTED_ACTIONS;
      if (isListed) this.#actions.push(action);
      if (this.#pending.size < 2 * MAX_LISTED_ACTIONS) this.#pending.set(id, { action, isListed });
    }
    if (stage !== "ended") return;
    if (outcome !== "succeeded") this.#counts.unsuccessfulActions++;
    const { action, isListed } = this.#pending.get(id) ?? {};
    if (!action) return;
    this.#pending.delete(id);
    const known = isOneOf(outcome, ENDINGS) ? outcome : "failed";
    Object.assign(action, { endS: toSeconds(timeMs), outcome: known, code, explanation });
    if (!isListed && known !== "succeeded" && this.#actions.length < 2 * MAX_LISTED_ACTIONS) this.#actions.push(action);
  }

  #addLink({ state, reason, vehicle, timeMs }: RecordOf<"link">): void {
    this.#figures.vehicle ??= vehicle;
    if (state === "lost") this.#counts.linkLosses++;
    const isChange = state === "lost" || (state === "connected" && this.#counts.linkLosses > 0);
    if (!isChange || this.#linkEvents.length >= MAX_LISTED_LINK_EVENTS) return;
    this.#linkEvents.push({ timeS: toSeconds(timeMs), label: state === "lost" ? `Link lost: ${reason}` : "Link back" });
  }
}
