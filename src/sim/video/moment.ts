import type { FlyingState } from "../state.js";
import type { View } from "./view.js";

/** What the camera saw at one time, and what the drone knew then. */
export interface Moment extends View {
  /** The vehicle's time. */
  readonly timeMs: number;
  readonly droneRollRad: number;
  readonly dronePitchRad: number;
  readonly northMps: number;
  readonly eastMps: number;
  readonly downMps: number;
  readonly flyingState: FlyingState;
  readonly isReturningHome: boolean;
  readonly hasFix: boolean;
  readonly batteryPercent: number;
  readonly rssiDbm: number;
  /** From 1 to 5. */
  readonly linkQuality: number;
}
