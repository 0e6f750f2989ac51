/**
 * The two ways in which Parrot's drones read a `QGC WPL` file. Every model flies `legacy`. `standard` is closer to
 * MAVLink, and needs an ANAFI Ai or later.
 */
export type FlightPlanDialect = "legacy" | "standard";

/** A place in a plan: degrees on WGS 84, and metres above the take-off point. */
export interface FlightPlanPlace {
  readonly latitude: number;
  readonly longitude: number;
  readonly altitudeM: number;
  /** The altitude is above the sea instead. Standard only. */
  readonly isAboveSea?: boolean;
}

/** One line of a flight plan. Headings are clockwise from north. */
export type FlightPlanItem =
  /** In a standard plan, the drone flies to the place after a take-off, and before a landing. */
  | ({ readonly type: "takeOff" | "land"; readonly headingDeg?: number } & Partial<FlightPlanPlace>)
  | ({
      readonly type: "waypoint";
      /** Without it a legacy plan says north, and a standard one leaves the choice to the drone. */
      readonly headingDeg?: number;
      /** The waypoint counts as reached from this near. The drone's default is 5 m. */
      readonly radiusM?: number;
      /** Parrot's drones ignore it: use a `delay`. */
      readonly holdS?: number;
    } & FlightPlanPlace)
  /** Ends the plan: the drone ignores all that follows. */
  | { readonly type: "returnHome" }
  | { readonly type: "delay"; readonly durationS: number }
  /** For the waypoints that follow. It is over the ground unless `isAirspeed`. */
  | { readonly type: "speed"; readonly speedMps: number; readonly isAirspeed?: boolean }
  /** A region of interest, for the drone to face. */
  | ({ readonly type: "roi" } & FlightPlanPlace)
  | { readonly type: "roiOff" }
  /** `tiltDeg` is above the horizon. `yawDeg` is standard only. */
  | { readonly type: "gimbal"; readonly tiltDeg: number; readonly yawDeg?: number }
  | {
      readonly type: "startPhotos";
      readonly intervalS?: number;
      /** Without it they go on until `stopPhotos`. */
      readonly count?: number;
      /** Legacy only. */
      readonly format?: "rectilinear" | "fullFrame" | "fullFrameDng";
    }
  | { readonly type: "photosByDistance"; readonly distanceM: number; readonly takesOneNow?: boolean }
  | { readonly type: "photosByTime"; readonly intervalMs: number }
  | { readonly type: "stopPhotos" | "startVideo" | "stopVideo" }
  | {
      readonly type: "panorama";
      readonly horizontalDeg?: number;
      readonly verticalDeg?: number;
      readonly horizontalDegPerS?: number;
      readonly verticalDegPerS?: number;
    }
  | { readonly type: "viewMode"; readonly mode: "absolute" | "continuous" | "roi"; readonly roiIndex?: number }
  /** Legacy only. The interval is in seconds for a time lapse, and in metres for a GPS lapse. */
  | { readonly type: "stillCaptureMode"; readonly mode: "timeLapse" | "gpsLapse"; readonly interval: number }
  /** A line that has no name here, with its seven parameters. */
  | { readonly type: "other"; readonly command: number; readonly frame: number; readonly params: readonly number[] };
