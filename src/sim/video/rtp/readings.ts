import { quaternionOf } from "../../../base/angles.js";
import { locationOf, START } from "../../flight/geometry.js";
import type { Frame } from "../frames.js";
import { fieldOfViewRad } from "../view.js";

const FLYING_STATES = "landed takingoff hovering flying landing emergency usertakeoff motor_ramping emergency_landing";

/** As w, x, y, z: from north, east and down by yaw, then pitch, then roll. */
function quaternion(yawRad: number, pitchRad: number, rollRad: number): number[] {
  const { w, x, y, z } = quaternionOf({ roll: rollRad, pitch: pitchRad, yaw: yawRad });
  return [w, x, y, z];
}

/** What all forms of frame metadata tell. */
export function readingsOf({ moment, size, atMs }: Frame) {
  return {
    ...moment,
    captureUs: Math.round(atMs * 1000),
    location: moment.hasFix ? { ...locationOf(moment), altitude: START.elevationM + moment.altitudeM } : undefined,
    satellites: moment.hasFix ? 14 : 0,
    speedMps: [moment.northMps, moment.eastMps, moment.downMps],
    droneAttitude: quaternion(moment.headingRad, moment.dronePitchRad, moment.droneRollRad),
    baseAttitude: quaternion(moment.headingRad, 0, 0),
    frameAttitude: quaternion(moment.headingRad, moment.pitchRad, 0),
    fieldOfViewRad: fieldOfViewRad(size, moment.zoom),
    stateNumber: FLYING_STATES.split(" ").indexOf(moment.flyingState),
    exposureMs: 2,
    isoGain: 100,
    whiteBalanceGains: [1.75, 1.5],
    goodputKbps: 5000 * moment.linkQuality,
  };
}

export type Readings = ReturnType<typeof readingsOf>;
