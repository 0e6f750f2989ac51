import type { NoArguments } from "../../messages/types.js";
import { number, oneOf, someOf, string, Vocabulary } from "../vocabulary.js";
import { FLAGS, type NavdataFlag } from "./navdata/parse.js";

const FLYING_STATES = ["init", "landed", "takingoff", "hovering", "flying", "landing", "emergency"] as const;
export const ANIMATIONS = [
  ...["rollLeft30", "rollRight30", "pitchDown30", "pitchUp30", "pitch20YawRight200", "pitch20YawLeft200", "turnAround"],
  ...["turnAroundAndSink", "yawShake", "yawDance", "rollDance", "pitchDance", "verticalDance", "wave", "rollPitchMix"],
  ...["doubleRollPitchMix", "flipAhead", "flipBehind", "flipLeft", "flipRight"],
] as const;
export const LED_PATTERNS = [
  ...["blinkGreenRed", "blinkGreen", "blinkRed", "blinkOrange", "snakeGreenRed", "fire", "standard", "red", "green"],
  ...["redSnake", "off", "rightMissile", "leftMissile", "doubleMissile", "frontLeftGreen", "frontRightGreen"],
  ...["rearRightGreen", "rearLeftGreen", "leftGreenRightRed", "leftRedRightGreen", "blinkStandard"],
] as const;
export const CAMERAS = ["front", "bottom"] as const;
const RESOLUTIONS = ["360p", "720p"] as const;

export type ArDroneFlyingState = (typeof FLYING_STATES)[number];
export type Animation = (typeof ANIMATIONS)[number];
export type LedPattern = (typeof LED_PATTERNS)[number];
export type ArDroneCamera = (typeof CAMERAS)[number];
export type ArDroneResolution = (typeof RESOLUTIONS)[number];
export type ArDroneStateArgs = { readonly state: ArDroneFlyingState };

export const vocabulary = new Vocabulary("ardrone2", 0xf2, "The Parrot AR.Drone 2.0.");

/**
 * Comes with each change, and after each command that waits for it.
 * @example
 * ```ts
 * await drone(FlyingState({ state: "hovering" }).timeout("5s"));
 * ```
 */
export const FlyingState = vocabulary.event<ArDroneStateArgs>(1, "FlyingState", "What the drone is doing.", {
  state: oneOf(FLYING_STATES, "Braking and looping count as flying."),
});
/**
 * The bits of the state word that are set, with each change.
 * @example
 * ```ts
 * await drone(Move({ pitch: 30 }, "5s").unless(Flags({ flags: ["lowBattery"] })));
 * ```
 */
export const Flags = vocabulary.event<{ readonly flags: readonly NavdataFlag[] }>(2, "Flags", "The state word.", {
  flags: someOf(FLAGS, "The bits that are set, such as lowBattery."),
});
/**
 * In percent, with each change.
 * @example
 * ```ts
 * drone.on(Battery, ({ percent }) => console.log(percent));
 * ```
 */
export const Battery = vocabulary.event<{ readonly percent: number }>(3, "Battery", "The battery's charge.", {
  percent: number("From 0 to 100.", "%"),
});
/**
 * Above the ground, by ultrasound.
 * @example
 * ```ts
 * await drone(Altitude({ altitudeM: (metres) => metres > 2 }).timeout("10s"));
 * ```
 */
export const Altitude = vocabulary.event<{ readonly altitudeM: number }>(4, "Altitude", "The height.", {
  altitudeM: number("Above the ground.", "m"),
});
/**
 * Positive is right side down, nose up, and clockwise.
 * @example
 * ```ts
 * const yawDeg = drone.getState(Attitude)?.yawDeg;
 * ```
 */
export const Attitude = vocabulary.event<Readonly<Record<"rollDeg" | "pitchDeg" | "yawDeg", number>>>(
  5,
  "Attitude",
  "Roll, pitch and yaw.",
  {
    rollDeg: number("Positive is right side down.", "degrees"),
    pitchDeg: number("Positive is nose up.", "degrees"),
    yawDeg: number("Positive is clockwise.", "degrees"),
  },
);
/**
 * Over the ground, as the drone faces.
 * @example
 * ```ts
 * const forwardMps = drone.getState(Velocity)?.forwardMps;
 * ```
 */
export const Velocity = vocabulary.event<Readonly<Record<"forwardMps" | "rightMps", number>>>(
  6,
  "Velocity",
  "The velocity over the ground, as the drone faces.",
  { forwardMps: number("Negative is backward.", "m/s"), rightMps: number("Negative is left.", "m/s") },
);
/**
 * From the Flight Recorder module, while it has a fix.
 * @example
 * ```ts
 * drone.on(Gps, ({ latitude, longitude }) => console.log(latitude, longitude));
 * ```
 */
export const Gps = vocabulary.event<Readonly<Record<"latitude" | "longitude" | "elevationM" | "satellites", number>>>(
  7,
  "Gps",
  "The position, while a Flight Recorder module has a fix.",
  {
    latitude: number("North is positive.", "degrees"),
    longitude: number("East is positive.", "degrees"),
    elevationM: number("Above sea level.", "m"),
    satellites: number("How many are in use."),
  },
);

const reaches = (...states: ArDroneFlyingState[]) => [
  states.map((state) => ({ event: FlyingState.name, args: { state } })),
];
const stoppedBy = (...states: ArDroneFlyingState[]) =>
  states.map((state) => ({ event: FlyingState.name, args: { state }, code: "interrupted" as const }));

/**
 * Succeeds once the drone is in the air and takes sticks.
 * @example
 * ```ts
 * await drone(FlatTrim().then(TakeOff()));
 * ```
 */
export const TakeOff = vocabulary.command<NoArguments, [], ArDroneStateArgs>(
  1,
  "TakeOff",
  "Takes off, and ends when the drone is in the air and takes sticks.",
  {},
  {
    flight: "take-off",
    replies: reaches("hovering", "flying"),
    failures: stoppedBy("emergency", "landing", "landed"),
    deadlineMs: 15_000,
  },
);
/**
 * Succeeds once the drone is on the ground.
 * @example
 * ```ts
 * await drone(Land());
 * ```
 */
export const Land = vocabulary.command<NoArguments, [], ArDroneStateArgs>(
  2,
  "Land",
  "Lands, and ends when the drone is on the ground.",
  {},
  { flight: "land", replies: reaches("landed"), failures: stoppedBy("emergency"), deadlineMs: 60_000 },
);
/**
 * Cuts the motors, **even in the air**.
 * @example
 * ```ts
 * await drone(Emergency()); // A drone in the air falls.
 * ```
 */
export const Emergency = vocabulary.command<NoArguments, [], ArDroneStateArgs>(
  3,
  "Emergency",
  "Cuts the motors, even in the air.",
  {},
  { flight: "emergency", replies: reaches("emergency"), deadlineMs: 5000 },
);
/**
 * Ends an emergency. To a drone that has none it sends nothing, since the same bit would cause one.
 * @example
 * ```ts
 * await drone(ClearEmergency().then(TakeOff()));
 * ```
 */
export const ClearEmergency = vocabulary.command<NoArguments, [], undefined>(
  4,
  "ClearEmergency",
  "Ends an emergency. To a drone that has none it sends nothing.",
  {},
  { deadlineMs: 5000 },
);
/**
 * Takes the present attitude as level. It is refused in the air, and the drone does not confirm it.
 * @example
 * ```ts
 * await drone(FlatTrim().then(TakeOff()));
 * ```
 */
export const FlatTrim = vocabulary.command<NoArguments, [], undefined>(
  5,
  "FlatTrim",
  "Takes the present attitude as level. Only on the ground; the drone does not confirm it.",
  {},
);
/**
 * The drone turns on the spot. It is refused on the ground, and the drone does not confirm it.
 * @example
 * ```ts
 * await drone(TakeOff().then(CalibrateMagnetometer()));
 * ```
 */
export const CalibrateMagnetometer = vocabulary.command<NoArguments, [], undefined>(
  6,
  "CalibrateMagnetometer",
  "Turns on the spot to calibrate the compass. Only in the air; the drone does not confirm it.",
  {},
  { flight: "other" },
);
/**
 * Succeeds once the drone has taken it and its time is up. It is never sent twice.
 * @example
 * ```ts
 * await drone(Animate("yawShake"));
 * ```
 */
export const Animate = vocabulary.command<{ animation: Animation }, [animation: Animation], undefined>(
  7,
  "Animate",
  "Flies one of the built-in figures, and ends when its time is up.",
  { animation: oneOf(ANIMATIONS, "A flip needs some metres of room.") },
  { flight: "move-by", deadlineMs: 15_000 },
);
/**
 * Succeeds once the drone has taken it.
 * @example
 * ```ts
 * await drone(Leds("blinkGreen", 2, 5)); // Twice a second, for 5 s.
 * ```
 */
export const Leds = vocabulary.command<
  { pattern: LedPattern; frequencyHz: number; durationS: number },
  [pattern: LedPattern, frequencyHz: number, durationS: number],
  undefined
>(8, "Leds", "Plays a pattern on the four lights.", {
  pattern: oneOf(LED_PATTERNS, "Which."),
  frequencyHz: number("Up to 100.", "Hz"),
  durationS: number("In whole seconds; 0 is until further notice.", "s"),
});
/**
 * Succeeds once the value has been read back.
 * @example
 * ```ts
 * await drone(SetConfig("control:altitude_max", "3000"));
 * ```
 */
export const SetConfig = vocabulary.command<{ name: string; value: string }, [name: string, value: string], undefined>(
  9,
  "SetConfig",
  "Writes a setting, and reads it back.",
  { name: string('Such as "control:altitude_max".'), value: string('As text, such as "3000" or "TRUE".') },
  { deadlineMs: 20_000 },
);
/**
 * Chooses what the video shows.
 * @example
 * ```ts
 * await drone(SetCamera("bottom"));
 * ```
 */
export const SetCamera = vocabulary.command<{ camera: ArDroneCamera }, [camera: ArDroneCamera], undefined>(
  10,
  "SetCamera",
  "Chooses the camera that the video shows.",
  { camera: oneOf(CAMERAS, "Which.") },
  { deadlineMs: 20_000 },
);
/**
 * Chooses the size of the video.
 * @example
 * ```ts
 * await drone(SetResolution("720p"));
 * ```
 */
export const SetResolution = vocabulary.command<
  { resolution: ArDroneResolution },
  [resolution: ArDroneResolution],
  undefined
>(
  11,
  "SetResolution",
  "Chooses the size of the video.",
  { resolution: oneOf(RESOLUTIONS, "640 by 360, or 1280 by 720.") },
  { deadlineMs: 20_000 },
);
