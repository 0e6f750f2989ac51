import { checkArity } from "../../../base/arguments.js";
import { takeoff_checklist } from "../../../../generated/alarms.js";
import { AlertStateChanged, FlyingStateChanged } from "../../../../generated/ardrone3/PilotingState.js";
import { MagnetoCalibrationRequiredState } from "../../../../generated/common/CalibrationState.js";
import type { Drone } from "../../../drone/drone.js";
import { Cache, type ReadonlyCache } from "../cache.js";
import { fedCache, perDrone } from "../fed-cache.js";
import { checkName } from "../rules.js";
import type { Scope } from "../scope.js";
import { STATUS_EVENTS, statusesOf } from "../statuses.js";

export interface TakeOffReadiness {
  readonly ready: boolean;
  /** What is in the way, such as `battery_critical`. There are none when it is ready. */
  readonly reasons: readonly string[];
}

/** Whether the drone should take off. It advises, and keeps no command from being sent. */
export interface TakeOffManager extends TakeOffReadiness {
  readonly status: ReadonlyCache<TakeOffReadiness>;
  /** Adds a reason of your own, until the returned function is called, or whoever asked is left or ends. */
  block(reason: string): () => void;
}

/** The checklist's names, for drones that have no checklist. */
const SENSOR_CHECKS: Readonly<Record<string, string>> = {
  IMU: "gyro",
  barometer: "baro",
  GPS: "gps",
  magnetometer: "magneto",
  vertical_camera: "vcam",
};

function dronesReasons(drone: Drone): string[] {
  const flyingState = drone.getState(FlyingStateChanged)?.state;
  if (flyingState === undefined) return ["not_connected"];
  const { battery, sensors = {}, motors, steadiness } = statusesOf(drone).values;
  const checklist = [...(drone.getState(takeoff_checklist)?.values() ?? [])];
  const findings = {
    not_landed: flyingState !== "landed",
    not_steady: flyingState === "landed" && steadiness === "moving",
    battery_critical: battery?.level === "critical",
    motor_error: motors?.error !== undefined,
    // 2 only recommends a calibration.
    magneto_calibration: drone.getState(MagnetoCalibrationRequiredState)?.required === 1,
    drone_inclination_too_high: drone.getState(AlertStateChanged)?.state === "too_much_angle",
  };
  return [
    ...Object.entries(findings).flatMap(([reason, isFound]) => (isFound ? [reason] : [])),
    ...Object.entries(sensors).flatMap(([name, works]) => (works ? [] : [SENSOR_CHECKS[name] ?? name])),
    ...checklist.filter(({ state }) => state !== "off").map(({ check }) => String(check)),
  ];
}

const readinessOf = perDrone((drone) => {
  const blocks = new Cache<{ reasons: readonly string[] }>({ reasons: [] });
  const events = [...STATUS_EVENTS, takeoff_checklist, MagnetoCalibrationRequiredState];
  const read = (): TakeOffReadiness => {
    const reasons = [...new Set([...dronesReasons(drone), ...blocks.values.reasons])];
    return { ready: reasons.length === 0, reasons };
  };
  return { blocks, status: fedCache(drone, events, read, blocks) };
});

export function createTakeOffManager(scope: Scope): TakeOffManager {
  const { blocks, status } = readinessOf(scope.drone);
  return {
    status,
    get ready() {
      return status.values.ready;
    },
    get reasons() {
      return status.values.reasons;
    },
    block(reason) {
      checkArity("block", arguments, 1);
      blocks.set({ reasons: [...blocks.values.reasons, checkName("block()'s reason", reason)] });
      return scope.defer(() => {
        const { reasons } = blocks.values;
        blocks.set({ reasons: reasons.toSpliced(reasons.indexOf(reason), 1) });
      });
    },
  };
}
