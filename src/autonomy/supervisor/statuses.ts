import { GPSFixStateChanged } from "../../../generated/ardrone3/GPSSettingsState.js";
import { NumberOfSatelliteChanged } from "../../../generated/ardrone3/GPSState.js";
import {
  AlertStateChanged,
  FlyingStateChanged,
  MotionState,
  VibrationLevelChanged,
  WindStateChanged,
} from "../../../generated/ardrone3/PilotingState.js";
import { MotorErrorStateChanged } from "../../../generated/ardrone3/SettingsState.js";
import { alert as batteryAlert } from "../../../generated/battery.js";
import { BatteryStateChanged, SensorsStatesListChanged } from "../../../generated/common/CommonState.js";
import type { Drone } from "../../drone/drone.js";
import { fedCache, perDrone } from "./fed-cache.js";

/** How the drone is. Whatever it has not reported is `undefined`, and so is everything while the link is down. */
export interface Statuses {
  /** `level` is the gravest of the battery's alerts, for its charge or its temperature. */
  readonly battery: { readonly percent: number; readonly level: "ok" | "warning" | "critical" } | undefined;
  readonly gps: { readonly fixed: boolean; readonly satellites: number | undefined } | undefined;
  /** Whether each sensor works, by the drone's name for it, such as `IMU`. */
  readonly sensors: Readonly<Record<string, boolean>> | undefined;
  /** `error` is the drone's name for it. `failed` numbers the motors from 0. */
  readonly motors: { readonly error: string | undefined; readonly failed: readonly number[] } | undefined;
  readonly wind: "ok" | "warning" | "critical" | undefined;
  readonly vibration: "ok" | "warning" | "critical" | undefined;
  /** On the ground, whether the drone is being carried. In the air, whether it hovers. */
  readonly steadiness: "steady" | "moving" | undefined;
}

const MOTOR_BITS = [0, 1, 2, 3, 4, 5, 6, 7];

/** A level that is newer than the definitions is not taken for `ok`. */
function levelOf(report: { readonly state: unknown } | undefined): Statuses["wind"] {
  return report && (report.state === "ok" || report.state === "critical" ? report.state : "warning");
}

function batteryOf(drone: Drone): Statuses["battery"] {
  const percent = drone.getState(BatteryStateChanged)?.percent;
  if (percent === undefined) return undefined;
  const levels = [...(drone.getState(batteryAlert)?.values() ?? [])].map(({ level }) => level);
  const older = drone.getState(AlertStateChanged)?.state;
  if (levels.includes("critical") || older === "critical_battery" || older === "almost_empty_battery") {
    return { percent, level: "critical" };
  }
  return { percent, level: older === "low_battery" || levels.some((level) => level !== "none") ? "warning" : "ok" };
}

function motorsOf(drone: Drone): Statuses["motors"] {
  const report = drone.getState(MotorErrorStateChanged);
  if (!report || report.motorError === "noError") return report && { error: undefined, failed: [] };
  return { error: String(report.motorError), failed: MOTOR_BITS.filter((bit) => report.motorIds & (1 << bit)) };
}

function steadinessOf(drone: Drone): Statuses["steadiness"] {
  const flyingState = drone.getState(FlyingStateChanged)?.state;
  // The drone's own word counts only on the ground.
  const state = flyingState === "landed" ? drone.getState(MotionState)?.state : flyingState;
  if (state === undefined) return undefined;
  return state === "steady" || state === "hovering" ? "steady" : "moving";
}

function read(drone: Drone): Statuses {
  const fix = drone.getState(GPSFixStateChanged);
  const sensors = drone.getState(SensorsStatesListChanged);
  return {
    battery: batteryOf(drone),
    gps: fix && { fixed: fix.fixed !== 0, satellites: drone.getState(NumberOfSatelliteChanged)?.numberOfSatellite },
    sensors: sensors && Object.fromEntries([...sensors].map(([name, { sensorState }]) => [name, sensorState !== 0])),
    motors: motorsOf(drone),
    wind: levelOf(drone.getState(WindStateChanged)),
    vibration: levelOf(drone.getState(VibrationLevelChanged)),
    steadiness: steadinessOf(drone),
  };
}

export const STATUS_EVENTS = [
  BatteryStateChanged,
  batteryAlert,
  AlertStateChanged,
  GPSFixStateChanged,
  NumberOfSatelliteChanged,
  SensorsStatesListChanged,
  MotorErrorStateChanged,
  WindStateChanged,
  VibrationLevelChanged,
  FlyingStateChanged,
  MotionState,
];

export const statusesOf = perDrone((drone) => fedCache(drone, STATUS_EVENTS, () => read(drone)));
