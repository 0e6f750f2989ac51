import type { Position } from "../../../base/places.js";
import type { Craft } from "../../../craft/craft.js";
import type { StickInput } from "../../../craft/sticks.js";
import type { Action } from "../../../expect/action.js";
import type { DecodedFrame } from "../../../video/types.js";

/** An `ArDrone2`, from `voltige/ardrone2`. */
export interface ArDroneLike extends Craft {
  readonly navdata: object | undefined;
  piloting(sticks: StickInput): void;
  takeOff(): Action<unknown>;
  land(): Action<unknown>;
}

export interface DroneData {
  /** In RGB. */
  frame: DecodedFrame;
  /** Five times a second, or with each navdata of an AR.Drone. A figure is missing where the drone has not reported it. */
  telemetry: {
    readonly flyingState?: string | number;
    readonly position?: Position;
    /** Above take-off. */
    readonly altitudeM?: number;
    /** Clockwise from north, from -180 to 180. */
    readonly headingDeg?: number;
    /** Over the ground, along the heading and across it. */
    readonly forwardMps?: number;
    readonly rightMps?: number;
    readonly batteryPercent?: number;
  };
}
