// What a frame says of the moment at which it was taken. Whatever a form or a frame lacks is missing.

/** A rotation from north, east and down. */
export interface Quaternion {
  readonly w: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export interface NorthEastDown {
  readonly north: number;
  readonly east: number;
  readonly down: number;
}

export interface LocalPosition {
  readonly x: number;
  readonly y: number;
  readonly z: number;
}

export interface FrameLocation {
  /** Degrees. */
  readonly latitude: number;
  readonly longitude: number;
  /** Above sea level (EGM96). */
  readonly altitudeAmslM?: number;
  /** Above the WGS 84 ellipsoid. */
  readonly altitudeEllipsoidM?: number;
  readonly satellites?: number;
  readonly horizontalAccuracyM?: number;
  readonly verticalAccuracyM?: number;
}

/** From 0 to 1, across and down the picture. */
export interface ImagePoint {
  readonly x: number;
  readonly y: number;
}

export interface ImageArea extends ImagePoint {
  readonly width: number;
  readonly height: number;
}

export interface SeenObject extends ImageArea {
  readonly kind: "person" | "animal" | "bicycle" | "boat" | "car" | "horse" | "motorbike" | "undefined" | number;
  /** From 0 to 1. */
  readonly confidence: number;
  readonly id: number;
}

export interface ThermalSpot extends ImagePoint {
  readonly temperatureK: number;
  /** As the sensor gave it. */
  readonly value?: number;
}

export interface CameraMetadata {
  /** Where the picture looks. */
  readonly attitude?: Quaternion;
  /** The same without the user's pan and tilt. */
  readonly baseAttitude?: Quaternion;
  readonly panRad?: number;
  readonly tiltRad?: number;
  readonly exposureMs?: number;
  readonly isoGain?: number;
  readonly redGain?: number;
  readonly blueGain?: number;
  readonly fieldOfView?: {
    readonly horizontalDeg: number;
    readonly verticalDeg: number;
    readonly horizontalRad: number;
    readonly verticalRad: number;
  };
  readonly zoom?: number;
  readonly isBinned?: boolean;
  readonly position?: FrameLocation;
  readonly localPositionM?: LocalPosition;
  readonly localAttitude?: Quaternion;
  readonly principalPoint?: ImagePoint;
  /** Parrot's own numbers. */
  readonly spectrum?: number;
  readonly subtype?: number;
}

export interface LinkMetadata {
  readonly kind: "wifi" | "cellular" | number;
  /** From 0 to 5. */
  readonly quality?: number;
  readonly goodputKbps?: number;
  readonly rssiDbm?: number;
  readonly status?: "down" | "up" | "running" | "ready" | "connecting" | "error" | number;
  readonly isActive?: boolean;
}

/** A value of an enum that is newer than Voltige arrives as its number. */
export interface FrameMetadata {
  /** A Bebop 2 sends `v2`, an ANAFI `v3`, and an ANAFI Ai `protobuf`. */
  readonly form: "v2" | "v3" | "protobuf";
  /** When the picture was taken, on a clock of the drone's that never goes back. */
  readonly timestampUs?: number;
  readonly utc?: { readonly timestampUs: number; readonly accuracyUs: number };
  /** Missing without a fix. */
  readonly position?: FrameLocation;
  /** Above take-off. */
  readonly altitudeM?: number;
  readonly groundDistanceM?: number;
  readonly nedPositionM?: NorthEastDown;
  readonly localPositionM?: LocalPosition;
  /** The drone's. The picture's is in `camera`. */
  readonly attitude?: Quaternion;
  readonly speedMps?: NorthEastDown;
  readonly airSpeedMps?: number;
  readonly batteryPercent?: number;
  /** Spelt as in `FlyingStateChanged`. */
  readonly flyingState?:
    | ("landed" | "takingoff" | "hovering" | "flying" | "landing" | "emergency")
    | ("usertakeoff" | "motor_ramping" | "emergency_landing")
    | number;
  readonly pilotingMode?:
    "manual" | "return_home" | "flight_plan" | "tracking" | "magic_carpet" | "move_to" | "unknown" | number;
  readonly isAnimating?: boolean;
  readonly camera: CameraMetadata;
  readonly links: readonly LinkMetadata[];
  /** Of all the links together, from 0 to 5. */
  readonly linkQuality?: number;
  readonly automation?: {
    readonly target?: FrameLocation;
    readonly destination?: FrameLocation;
    readonly isFollowing: boolean;
    readonly isLookingAt: boolean;
    readonly isAngleLocked: boolean;
    /** Such as `"none"`, `"orbit"` or `"dolly_zoom"`. */
    readonly animation: string | number;
  };
  readonly thermal?: {
    readonly calibration: "done" | "requested" | "running" | number;
    readonly min?: ThermalSpot;
    readonly max?: ThermalSpot;
    readonly probe?: ThermalSpot;
    readonly mask?: ImageArea;
  };
  /** Where points of the picture lie on the ground. */
  readonly imageLocations?: readonly (ImagePoint & {
    readonly position?: FrameLocation;
    readonly gridPrecisionM: number;
    readonly precisionM?: number;
    readonly tangentialAccuracyM?: number;
    readonly radialAccuracyM?: number;
    /** Parrot's own number. */
    readonly type?: number;
  })[];
  readonly tracking?: {
    readonly target?: SeenObject;
    readonly timestampUs: number;
    readonly quality: number;
    readonly state: "tracking" | "searching" | "paused" | number;
    readonly cookie: number;
  };
  /** What could be tracked. */
  readonly proposals?: { readonly objects: readonly SeenObject[]; readonly timestampUs: number };
  /** What an onboard mission has added. */
  readonly userData?: readonly { readonly idHash: number; readonly timestampUs: number; readonly data: Uint8Array }[];
}
