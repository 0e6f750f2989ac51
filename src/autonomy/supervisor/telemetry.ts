import { degrees } from "../../base/angles.js";
import {
  AltitudeChanged,
  AttitudeChanged,
  FlyingStateChanged,
  type FlyingStateChangedArgs,
  SpeedChanged,
} from "../../../generated/ardrone3/PilotingState.js";
import type { Drone } from "../../drone/drone.js";
import { positionOf } from "../../maneuvers/position.js";
import { Geo } from "../geo/index.js";

/** What the drone last said of its flight. Whatever it has not reported is `undefined`, as all is without a link. */
export interface StateTelemetry {
  readonly flyingState: FlyingStateChangedArgs["state"] | undefined;
  /** Only this needs a GPS fix. */
  readonly position: Geo | undefined;
  /** Above the take-off point. */
  readonly altitudeM: number | undefined;
  readonly velocity: { readonly northMps: number; readonly eastMps: number; readonly upMps: number } | undefined;
  /** Positive is right side down, nose up, and clockwise from north. */
  readonly attitude: { readonly rollDeg: number; readonly pitchDeg: number; readonly headingDeg: number } | undefined;
}

function telemetryOf(drone: Drone): StateTelemetry {
  const [position, speed, angles] = [positionOf(drone), drone.getState(SpeedChanged), drone.getState(AttitudeChanged)];
  return {
    flyingState: drone.getState(FlyingStateChanged)?.state,
    position: position && new Geo(position),
    altitudeM: drone.getState(AltitudeChanged)?.altitude,
    velocity: speed && { northMps: speed.speedX, eastMps: speed.speedY, upMps: 0 - speed.speedZ },
    attitude: angles && {
      rollDeg: degrees(angles.roll),
      pitchDeg: degrees(angles.pitch),
      headingDeg: degrees(angles.yaw),
    },
  };
}

/** Each member is read when it is asked for, so one that a hook has destructured is as fresh after an `await`. */
export function liveTelemetryOf(drone: Drone): StateTelemetry {
  const members = Object.keys(telemetryOf(drone)) as (keyof StateTelemetry)[];
  const getters = members.map((name) => [name, { enumerable: true, get: () => telemetryOf(drone)[name] }]);
  return Object.defineProperties({}, Object.fromEntries(getters) as PropertyDescriptorMap) as StateTelemetry;
}
