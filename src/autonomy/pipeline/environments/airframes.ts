// What differs between the drones that a pipeline can fly.
import { Craft } from "../../../craft/craft.js";
import type { Drone } from "../../../drone/drone.js";
import { flyingStateOf } from "../../../drone/flight-state.js";
import type { EventName, StateView } from "../../../expect/names.js";
import { land, takeOff } from "../../../maneuvers/ground.js";
import type { Action } from "../../../expect/action.js";
import { VoltigeError } from "../../../base/errors.js";
import type { Dialect } from "../../../telemetry/dialect.js";
import { positionIn, readingOf } from "../../../telemetry/state.js";
import type { ArDroneLike, DroneData } from "./drone-types.js";

export interface Airframe {
  /** The event that comes with each round of telemetry. */
  readonly beat: string;
  telemetry(): DroneData["telemetry"];
  takeOff(): Action<unknown>;
  land(): Action<unknown>;
}

function figuresOf(state: StateView, dialect?: Dialect): DroneData["telemetry"] {
  const { flyingState, altitudeM, headingDeg, forwardMps, rightMps, batteryPercent } = readingOf(state, dialect);
  return { flyingState, altitudeM, headingDeg, forwardMps, rightMps, batteryPercent };
}

function parrot(drone: Drone, state: StateView): Airframe {
  return {
    beat: "ardrone3.PilotingState.AttitudeChanged" satisfies EventName,
    telemetry: () => ({ ...figuresOf(state), flyingState: flyingStateOf(state), position: positionIn(state) }),
    takeOff: () => drone(takeOff()),
    land: () => drone(land()),
  };
}

export function airframeOf(drone: Drone | ArDroneLike): Airframe {
  const { dialect, engine, info } = Craft.connectionOf(drone);
  if (!dialect) return parrot(drone as Drone, engine.state);
  if (dialect.beat === undefined)
    throw new VoltigeError("unsupported", `droneEnvironment() takes a Drone or an ArDrone2; got a ${info.model}.`);
  const vehicle = drone as ArDroneLike;
  return {
    beat: dialect.beat,
    telemetry: () => figuresOf(engine.state, dialect),
    takeOff: () => vehicle.takeOff(),
    land: () => vehicle.land(),
  };
}
