import type { SimulatedCamera } from "./camera/truth.js";
import type { Marker } from "./video/marker.js";

/** The truth about a simulated SkyController. */
export interface SimulatedController {
  readonly serial: string;
  readonly firmware: string;
  readonly pilotingSource: "SkyController" | "Controller";
  readonly hasDrone: boolean;
  /** Those that it can reach. It starts connected to the first. */
  readonly drones: readonly { readonly serial: string; readonly name: string; readonly password: string | undefined }[];
}

/** As in `ardrone3.PilotingState.FlyingStateChanged`. */
export type FlyingState =
  "landed" | "motor_ramping" | "takingoff" | "hovering" | "flying" | "landing" | "emergency" | "emergency_landing";

/** The truth about the vehicle at one moment, whatever its sensors say and whatever has reached the controller. */
export interface SimulatorState {
  /** The vehicle's time since the simulator started. */
  readonly timeMs: number;
  readonly flyingState: FlyingState;
  /** From where it stood at the start. */
  readonly northM: number;
  readonly eastM: number;
  /** Above the ground, which is flat. */
  readonly altitudeM: number;
  readonly latitude: number;
  readonly longitude: number;
  /** Clockwise from north, from -180 to 180. */
  readonly headingDeg: number;
  /** How far it leans, in any direction. */
  readonly tiltDeg: number;
  /** Over the ground. */
  readonly speedMps: number;
  /** Positive is up. */
  readonly verticalSpeedMps: number;
  /** Where the camera points, above the horizon. Always 0 without a gimbal. */
  readonly gimbalPitchDeg: number;
  /** It is `undefined` on a Bebop 2, whose camera is not simulated. */
  readonly camera: SimulatedCamera | undefined;
  readonly batteryPercent: number;
  readonly hasGpsFix: boolean;
  readonly isReturningHome: boolean;
  /** What it is facing by itself, if anything, and where it believes that to be. */
  readonly aim:
    | {
        readonly mode: "point_of_interest" | "look_at" | "follow";
        readonly northM: number;
        readonly eastM: number;
        readonly altitudeM: number;
      }
    | undefined;
  /** It has hit the ground at more than 8 m/s, and will not fly again. */
  readonly hasCrashed: boolean;
  /** It believes that a controller is connected. It takes some seconds to notice that one has gone. */
  readonly isConnected: boolean;
  /** The red ball in the camera's picture. */
  readonly marker: Marker;
  readonly serial: string;
  readonly firmware: string;
  /** For the model `skycontroller`. All the rest is then about the drone that it has, or had last. */
  readonly controller?: SimulatedController;
}
