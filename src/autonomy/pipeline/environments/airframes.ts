// What differs between the drones that a pipeline can fly. The AR.Drone's events are named, as it is a later layer.
import { Craft } from "../../../craft/craft.js";
import type { Drone } from "../../../drone/drone.js";
import { flyingStateOf } from "../../../drone/flight-state.js";
import type { EventName, StateView } from "../../../expect/names.js";
import { land, takeOff } from "../../../maneuvers/ground.js";
import type { Action } from "../../../expect/action.js";
import { VoltigeError } from "../../../base/errors.js";
import { positionIn, readingOf } from "../../../telemetry/state.js";
import type { ArDroneLike, DroneData } from "./drone-types.js";

export interface Airframe {
  /** The event that comes with each round of telemetry. */
  readonly beat: string;
  telemetry(): DroneData["telemetry"];
  takeOff(): Action<unknown>;
  land(): Action<unknown>;
}

function figuresOf(state: StateView): DroneData["telemetry"] {
  const { flyingState, altitudeM, headingDeg, forwardMps, rightMps, batteryPercent } = readingOf(state);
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

function arDrone(drone: ArDroneLike, state: StateView): Airframe {
  return {
    beat: "ardrone2.Velocity",
    telemetry: () => figuresOf(state),
    takeOff: () => drone.takeOff(),
    land: () => drone.land(),
  };
}

export function airframeOf(drone: Drone | ArDroneLike): Airframe {
  const { protocol, engine, info } = Craft.connectionOf(drone);
  if (protocol === "arsdk") return parrot(drone as Drone, engine.state);
  if (protocol === "ardrone2") return arDrone(drone as ArDroneLike, engine.state);
  throw new VoltigeError("unsupported", `droneEnvironment() takes a Drone or an ArDrone2; got a ${info.model}.`);
}
