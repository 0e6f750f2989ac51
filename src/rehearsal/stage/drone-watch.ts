import type { Clock } from "../../base/clock.js";
import type { PageSample } from "../../record/page.js";
import type { Observation } from "../../sim/observation.js";
import type { Simulator } from "../../sim/simulator.js";
import type { SimulatorState } from "../../sim/state.js";
import type { Settings } from "../options.js";
import { tenths } from "../wording.js";

/** As often as the simulator wakes, so that looking changes nothing. */
const SAMPLE_MS = 200;
/** From lower than this, stopping the motors is a way to land. */
const FALL_M = 0.5;

/** The truth at one moment, and where the script was then. */
export interface Moment {
  readonly state: SimulatorState;
  /** How long the drone had been hovering without a break. */
  readonly hoveredMs: number;
  /** Holds the stack of the script's latest action. */
  readonly origin: object | undefined;
}

type Limits = Pick<Settings, "maxAltitudeM" | "maxDistanceM">;

export const distanceOf = ({ northM, eastM }: SimulatorState) => Math.sqrt(northM * northM + eastM * eastM);

/** Keeps what the verdict needs of the simulator's truth. */
export class DroneWatch {
  latest: Moment;
  highest: Moment;
  furthest: Moment;
  minBatteryPercent = 100;
  /** Since `forgetHovering`. */
  longestHoverMs = 0;
  /** The first time that it was above the height limit, and beyond the distance limit. */
  tooHigh: Moment | undefined;
  tooFar: Moment | undefined;
  /** Its motors stopped in the air. */
  fall: Moment | undefined;
  lowBatteryReturn: Moment | undefined;
  /** A critical battery brought it down, and it was not landing anyway. */
  forcedLanding: Moment | undefined;
  readonly samples: PageSample[] = [];
  readonly #sim: Simulator;
  readonly #scriptOrigin: () => Moment["origin"];
  readonly #limits: Limits;
  readonly #onEvent: (label: string) => void;
  #hoveringSinceMs: number | undefined;

  constructor(
    sim: Simulator,
    clock: Clock,
    limits: Limits,
    scriptOrigin: () => Moment["origin"],
    onEvent: (label: string) => void,
  ) {
    this.#sim = sim;
    this.#limits = limits;
    this.#scriptOrigin = scriptOrigin;
    this.#onEvent = onEvent;
    this.latest = this.highest = this.furthest = this.#moment();
    sim.observe((observation) => this.#observe(observation));
    const repeat = () => {
      clock.after(SAMPLE_MS, repeat);
      this.#sample();
      this.#trace(clock.now());
    };
    repeat();
  }

  /** Counts hovering afresh, for when what came before is not to blame for what follows. */
  forgetHovering(): void {
    this.#hoveringSinceMs = undefined;
    this.longestHoverMs = 0;
  }

  #sample(): void {
    const before = this.latest.state.flyingState;
    const moment = (this.latest = this.#moment());
    const { state } = moment;
    const { maxAltitudeM = Infinity, maxDistanceM = Infinity } = this.#limits;
    this.#hoveringSinceMs = state.flyingState === "hovering" ? (this.#hoveringSinceMs ?? state.timeMs) : undefined;
    this.longestHoverMs = Math.max(this.longestHoverMs, moment.hoveredMs);
    this.minBatteryPercent = Math.min(this.minBatteryPercent, state.batteryPercent);
    if (state.altitudeM > this.highest.state.altitudeM) this.highest = moment;
    if (distanceOf(state) > distanceOf(this.furthest.state)) this.furthest = moment;
    if (tenths(state.altitudeM) > maxAltitudeM) this.tooHigh ??= moment;
    if (tenths(distanceOf(state)) > maxDistanceM) this.tooFar ??= moment;
    if (state.flyingState === "emergency_landing" && before !== "emergency_landing" && before !== "landing") {
      this.forcedLanding ??= moment;
      this.#onEvent("a forced landing");
    }
  }

  #moment(): Moment {
    const { state } = this.#sim;
    return { state, hoveredMs: state.timeMs - (this.#hoveringSinceMs ?? state.timeMs), origin: this.#scriptOrigin() };
  }

  #trace(nowMs: number): void {
    const { northM, eastM, altitudeM, speedMps, batteryPercent } = this.latest.state;
    this.samples.push({ timeS: nowMs / 1000, northM, eastM, altitudeM, speedMps, batteryPercent });
  }

  #observe({ kind, command }: Observation): void {
    if (kind === "cut-motors") {
      const moment = this.#moment();
      const { altitudeM, batteryPercent } = moment.state;
      if (altitudeM <= (batteryPercent === 0 ? 0 : FALL_M)) return;
      this.fall ??= moment;
      this.#onEvent("the motors stop in the air");
    } else if (kind === "began-return" && !command) {
      const moment = this.#moment();
      // With a link, only the battery starts a return.
      if (moment.state.isConnected) this.lowBatteryReturn ??= moment;
      this.#onEvent(moment.state.isConnected ? "a return on low battery" : "a return by itself");
    }
  }
}
