import type { Place } from "../base/places.js";

/** What a log's tables and tracks hold of a vehicle. */
export interface TrackReading {
  readonly latitude?: number;
  readonly longitude?: number;
  readonly seaAltitudeM?: number;
  /** Above the take-off point. */
  readonly altitudeM?: number;
  /** Over the ground. */
  readonly speedMps?: number;
  readonly batteryPercent?: number;
  readonly flyingState?: string;
}

/** What is known of any vehicle. A figure that it has not reported is missing, and none is ever NaN or infinite. */
export interface Reading extends TrackReading {
  /** Positive is right side down. */
  readonly rollDeg?: number;
  /** Positive is nose up. */
  readonly pitchDeg?: number;
  /** Clockwise from north, from -180 to 180: west is -90. */
  readonly headingDeg?: number;
  readonly northMps?: number;
  readonly eastMps?: number;
  readonly upMps?: number;
  /** Over the ground, along the heading and across it. */
  readonly forwardMps?: number;
  readonly rightMps?: number;
  readonly takeOffPlace?: Place;
  readonly mode?: string;
  readonly volts?: number;
  /** Each one's share of its full power. */
  readonly motors?: readonly number[];
  /** All that it says is wrong now. The cockpit's alerts know the names that it shows. */
  readonly troubles?: readonly string[];
}
