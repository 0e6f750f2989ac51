// What differs between the drones that a pipeline can fly. The AR.Drone's events are named, as it is a later layer.
import { Craft } from "../../../craft/craft.js";
import type { Drone } from "../../../drone/drone.js";
import { altitudeOf, flyingStateOf, positionIn } from "../../../drone/flight-state.js";
import type { StateView } from "../../../expect/names.js";
import { land, takeOff } from "../../../maneuvers/ground.js";
import type { Action } from "../../../expect/action.js";
import { degrees } from "../../../base/angles.js";
import { VoltigeError } from "../../../base/errors.js";
import type { ArDroneLike, DroneData } from "./drone-types.js";

type Figures = Partial<Record<string, number>>;

export interface Airframe {
  /** The event that comes with each round of telemetry. */
  readonly beat: string;
  telemetry(): DroneData["telemetry"];
  takeOff(): Action<unknown>;
  land(): Action<unknown>;
}

function parrot(drone: Drone, state: StateView): Airframe {
  const beat = "ardrone3.PilotingState.AttitudeChanged";
  return {
    beat,
    telemetry() {
      const { yaw }: Figures = (state.latest(beat) as Figures | undefined) ?? {};
      const speed = state.latest("ardrone3.PilotingState.SpeedChanged") as Figures | undefined;
      const speedToward = (offsetRad: number) =>
        yaw === undefined
          ? undefined
          : speed && speed.speedX! * Math.cos(yaw + offsetRad) + speed.speedY! * Math.sin(yaw + offsetRad);
      return {
        flyingState: flyingStateOf(state),
        position: positionIn(state),
        altitudeM: altitudeOf(state),
        headingDeg: yaw && degrees(yaw),
        forwardMps: speedToward(0),
        rightMps: speedToward(Math.PI / 2),
        batteryPercent: state.latest("common.CommonState.BatteryStateChanged")?.percent as number | undefined,
      };
    },
    takeOff: () => drone(takeOff()),
    land: () => drone(land()),
  };
}

function arDrone(drone: ArDroneLike, state: StateView): Airframe {
  const read = (event: string) => (state.latest<string>(`ardrone2.${event}`) ?? {}) as Figures;
  return {
    beat: "ardrone2.Velocity",
    telemetry: () => ({
      flyingState: read("FlyingState").state,
      altitudeM: read("Altitude").altitudeM,
      headingDeg: read("Attitude").yawDeg,
      forwardMps: read("Velocity").forwardMps,
      rightMps: read("Velocity").rightMps,
      batteryPercent: read("Battery").percent,
    }),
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
