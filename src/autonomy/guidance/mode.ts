import type { Drone } from "../../drone/drone.js";
import type { StickInput } from "../../craft/sticks.js";
import type { Duration } from "../../base/duration.js";
import type { Expression } from "../../expect/expression.js";

/** The drone's motion, carried forward from its last report to this moment. */
export interface GuidanceTelemetry {
  readonly latitude: number;
  readonly longitude: number;
  /** From {@link Guidance.origin}. */
  readonly northM: number;
  readonly eastM: number;
  /** Above the take-off point. */
  readonly altitudeM: number;
  readonly northMps: number;
  readonly eastMps: number;
  readonly upMps: number;
  /** Clockwise from north, from -180 to 180. */
  readonly headingDeg: number;
  /** Positive is right side down. */
  readonly rollDeg: number;
  /** Positive is nose up. */
  readonly pitchDeg: number;
  /** How long ago the oldest of the reports behind it came. */
  readonly ageS: number;
}

/**
 * What a step asks for. It is empty as each step begins, and holds until the next. An axis that is left out stays
 * still. A velocity beside a position says how that position is moving, and lets the drone follow it closely.
 */
export interface GuidanceOutput {
  /** From {@link Guidance.origin}. Give both or neither. */
  northM?: number;
  eastM?: number;
  northMps?: number;
  eastMps?: number;
  /** Above the take-off point. */
  altitudeM?: number;
  upMps?: number;
  /** Clockwise from north. */
  headingDeg?: number;
  turnDegPerS?: number;
  /** Over the ground. By default 5 m/s, or 2 m/s more than the velocity that is asked for. */
  maxSpeedMps?: number;
  /** As for `pointGimbal`: -90 looks straight down. An angle is held to the gimbal's range. */
  cameraPitchDeg?: number;
  cameraYawDeg?: number;
  cameraRollDeg?: number;
  /** A magnification, where 1 is the widest view. It is held to the camera's range. */
  zoom?: number;
}

/** When a mode takes a step: every so many ticks of 50 ms, by a timer, or on each input. At least every 5 s. */
export type GuidanceTrigger =
  | { readonly ticks: number; readonly timer?: never; readonly input?: never }
  | { readonly timer: Duration; readonly ticks?: never; readonly input?: never }
  | {
      readonly input: "frame" | "depthMap";
      /** After this long without one, the step is taken without it. */
      readonly timeout: Duration;
      readonly ticks?: never;
      readonly timer?: never;
    };

/** What a mode reads and writes while it is active. It can be destructured. */
export interface GuidanceContext<Frame = unknown, DepthMap = unknown> {
  readonly drone: Drone;
  readonly telemetry: GuidanceTelemetry;
  /** What `drone.piloting()` was last given, in percent, until that expires. See {@link GuidanceMode.readsSticks}. */
  readonly sticks: Required<StickInput>;
  /** The latest that was supplied since the mode was entered. There is none after a timeout. */
  readonly frame: Frame | undefined;
  readonly depthMap: DepthMap | undefined;
  /** What set off this step. */
  readonly trigger: "enter" | "tick" | "timer" | "frame" | "depthMap" | "timeout";
  /** Since the mode was entered, by the drone's clock. */
  readonly elapsedS: number;
  /** Since the step before. */
  readonly stepS: number;
  readonly output: GuidanceOutput;
  /** Ends the mode well, once the camera has arrived. Its action then goes on with `sequel`, such as `land()`. */
  readonly finish: (sequel?: Expression) => void;
  /** Ends the mode as failed, as an exception does. */
  readonly setError: (reason: string | Error) => void;
}

/** A way of flying, as a class or a plain object. Every member is optional, and no method may be `async`. */
export interface GuidanceMode<Config = unknown, Frame = unknown, DepthMap = unknown> {
  /** Every tick by default. */
  readonly trigger?: GuidanceTrigger;
  /** Whether it is kept clear of {@link Guidance.grid}. True by default. The geofence applies in any case. */
  readonly avoidsObstacles?: boolean;
  /** Whether the pilot's sticks are its input. If not, moving them interrupts it, as it does a drone's own move. */
  readonly readsSticks?: boolean;
  /** @internal What gets a drone on the ground into the air for it, if anything does. */
  depart?(): Expression | undefined;
  /** Called before `enter`, and for each {@link Guidance.configure}. Throw to refuse the configuration. */
  configure?(config: Config, drone: Drone): void;
  enter?(context: GuidanceContext<Frame, DepthMap>): void;
  beginStep?(context: GuidanceContext<Frame, DepthMap>): void;
  /** Sets the position, velocity and heading. */
  generateDroneReference?(context: GuidanceContext<Frame, DepthMap>): void;
  /** Amends them. The geofence and the occupancy grid are applied straight after it. */
  correctDroneReference?(context: GuidanceContext<Frame, DepthMap>): void;
  /** Sets the camera's attitude and zoom. */
  generateAttitudeReferences?(context: GuidanceContext<Frame, DepthMap>): void;
  endStep?(context: GuidanceContext<Frame, DepthMap>): void;
  /** Called once for each `enter`, however the mode ends. */
  exit?(context: GuidanceContext<Frame, DepthMap>): void;
}
