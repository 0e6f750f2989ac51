import type { Offset } from "../../../maneuvers/moves.js";
import type { FlightPlan } from "../../../peripherals/flight-plan/flight-plan.js";
import type { GuidancePlace } from "../places.js";

/** What every built-in mode takes. */
export interface GuidanceOptions {
  /** Along the way, from 0.1 to 30. It is 2 by default, and the drone flies slower where it has to. */
  readonly speedMps?: number;
  /** True by default. */
  readonly avoidsObstacles?: boolean;
}

/** The configuration of each built-in mode. A `headingDeg` of `"path"` faces the way of travel. */
export interface GuidanceConfigs {
  /** The sticks give a velocity, of `speedMps` when full. It never finishes. */
  readonly manual: GuidanceOptions;
  readonly relativeMove: GuidanceOptions & Offset;
  readonly absoluteMove: GuidanceOptions & { readonly to: GuidancePlace; readonly headingDeg?: number | "path" };
  /** Through up to 20,000 points, slowing for the corners. */
  readonly trajectory: GuidanceOptions & {
    readonly points: readonly GuidancePlace[];
    readonly headingDeg?: number | "path";
  };
  readonly flightPlan: GuidanceOptions & { readonly plan: FlightPlan };
  /** Faces the target, while the sticks fly round it and towards it. It never finishes. */
  readonly pointOfInterest: GuidanceOptions & { readonly target: GuidancePlace };
  readonly orbit: GuidanceOptions & {
    /** The camera looks at it, so its height is not that of the flight. */
    readonly centre: GuidancePlace;
    readonly radiusM: number;
    /** The present one by default. */
    readonly altitudeM?: number;
    /** 1 by default. It may be a fraction, or `Infinity`. */
    readonly laps?: number;
    /** Seen from above. True by default. */
    readonly isClockwise?: boolean;
    /** By default it faces the centre. */
    readonly headingDeg?: number | "path";
  };
  /** Hovers, and keeps the nose and the camera on a target. A function is asked at each step. It never finishes. */
  readonly lookAt: { readonly target: GuidancePlace | (() => GuidancePlace | undefined) };
  /** Lanes back and forth over a rectangle, which lies ahead of `corner` and to the right. */
  readonly carpet: GuidanceOptions & {
    readonly lengthM: number;
    readonly widthM: number;
    /** The most that two lanes are apart. */
    readonly spacingM: number;
    /** Where the drone is, by default. */
    readonly corner?: GuidancePlace;
    /** Of the first lane. The drone's heading by default. */
    readonly bearingDeg?: number;
    readonly headingDeg?: number | "path";
    readonly cameraPitchDeg?: number;
  };
  /** A relative move, over whose length the drone turns by `turnDeg` and the camera tilts to `cameraPitchDeg`. */
  readonly moveWithCamera: GuidanceOptions & Offset & { readonly cameraPitchDeg?: number };
  /** Straight down to `altitudeM`, 1 m by default, at 1 m/s by default. */
  readonly descent: GuidanceOptions & { readonly altitudeM?: number; readonly lands?: boolean };
}
