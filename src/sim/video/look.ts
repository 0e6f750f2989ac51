import { rssi_changed } from "../../../generated/wifi.js";
import { radians } from "../../base/angles.js";
import type { MulticopterParts } from "../multicopter-parts.js";
import type { Vehicle } from "../vehicle.js";
import { markerOf } from "./marker.js";
import type { Moment } from "./moment.js";

export function momentOf(vehicle: Vehicle, { flight, gimbal, camera, battery, returnHome }: MulticopterParts): Moment {
  vehicle.time.catchUp();
  const { body } = flight;
  const marker = markerOf(vehicle);
  return {
    timeMs: vehicle.time.now(),
    northM: body.northM,
    eastM: body.eastM,
    altitudeM: body.altitudeM,
    headingRad: body.headingRad,
    pitchRad: radians(gimbal.pitchDeg),
    zoom: camera?.lens.level ?? 1,
    markerNorthM: marker.northM,
    markerEastM: marker.eastM,
    droneRollRad: body.rightTiltRad,
    dronePitchRad: -body.forwardTiltRad,
    northMps: body.northMps,
    eastMps: body.eastMps,
    downMps: -body.upMps,
    flyingState: flight.state,
    isReturningHome: returnHome.isInProgress,
    hasFix: flight.hasFix,
    batteryPercent: Math.ceil(battery.percent),
    rssiDbm: vehicle.states.get(rssi_changed)?.rssi ?? 0,
    linkQuality: Math.round(5 - 4 * vehicle.conditions.loss),
  };
}
