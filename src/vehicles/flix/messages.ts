import type { NoArguments, Received } from "../../messages/types.js";
import { flag, number, numbers, oneOf, string, Vocabulary } from "../vocabulary.js";
import type { Euler, Quaternion, Vector } from "./axes.js";

export const MODES = ["RAW", "ACRO", "STAB", "AUTO"] as const;
/** The sticks give torque, rates or angles. In `AUTO` they do not steer, and setpoints do. */
export type FlixMode = (typeof MODES)[number];

export interface FlixReading<Value> {
  readonly value: Value;
}

export const vocabulary = new Vocabulary("flix", 0xf1, "The Flix quadcopter, in forward-left-up axes and radians.");

const vector = (unit?: string) => ({ x: number("Forward.", unit), y: number("Left.", unit), z: number("Up.", unit) });

/**
 * Comes with each heartbeat, twice a second.
 * @example
 * ```ts
 * await flix(Mode({ value: "AUTO" }).timeout("3s"));
 * ```
 */
export const Mode = vocabulary.event<FlixReading<Received<FlixMode>>>(1, "Mode", "The flight mode, twice a second.", {
  value: oneOf(MODES, "The sticks give torque, rates or angles. In AUTO setpoints steer."),
});
/**
 * Comes with each heartbeat, twice a second.
 * @example
 * ```ts
 * await flix(Armed({ value: false }).timeout("15s"));
 * ```
 */
export const Armed = vocabulary.event<FlixReading<boolean>>(2, "Armed", "Whether it is armed, twice a second.", {
  value: flag("Raw motors can run while this is false."),
});
/**
 * The motors are off and it is not accelerating. Armed and idling is not landed.
 * @example
 * ```ts
 * await flix(Landed({ value: true }).timeout("15s"));
 * ```
 */
export const Landed = vocabulary.event<FlixReading<boolean>>(3, "Landed", "Whether it rests with its motors off.", {
  value: flag("False while it is armed and idling."),
});
/**
 * In volts. Only a vehicle with a voltage pin sends it.
 * @example
 * ```ts
 * await flix(Voltage({ value: (volts) => volts > 3.7 }).timeout("3s"));
 * ```
 */
export const Voltage = vocabulary.event<FlixReading<number>>(
  4,
  "Voltage",
  "The battery's voltage, if it is measured.",
  {
    value: number("Of its one cell.", "V"),
  },
);
/**
 * As a quaternion, in forward-left-up axes.
 * @example
 * ```ts
 * flix.on(Attitude, ({ w, x, y, z }) => console.log(w, x, y, z));
 * ```
 */
export const Attitude = vocabulary.event<Quaternion>(5, "Attitude", "The attitude as a quaternion.", {
  w: number("The real part."),
  ...vector(),
});
/**
 * In radians. Positive pitch is nose down.
 * @example
 * ```ts
 * const pitch = flix.getState(AttitudeEuler)?.pitch;
 * ```
 */
export const AttitudeEuler = vocabulary.event<Euler>(6, "AttitudeEuler", "The attitude as roll, pitch and yaw.", {
  roll: number("Positive is right side down.", "rad"),
  pitch: number("Positive is nose down.", "rad"),
  yaw: number("Positive is counter-clockwise.", "rad"),
});
/**
 * Filtered, in rad/s.
 * @example
 * ```ts
 * const yawRate = flix.getState(Rates)?.z;
 * ```
 */
export const Rates = vocabulary.event<Vector>(7, "Rates", "The filtered rates of turn.", vector("rad/s"));
/**
 * Eight raw channels, while a radio receiver is fitted.
 * @example
 * ```ts
 * flix.on(Channels, ({ value }) => console.log(value.join(" ")));
 * ```
 */
export const Channels = vocabulary.event<FlixReading<readonly number[]>>(
  8,
  "Channels",
  "The radio receiver's channels.",
  {
    value: numbers("Eight raw values."),
  },
);
/**
 * Rear left, rear right, front right and front left, from 0 to 1.
 * @example
 * ```ts
 * flix.on(Motors, ({ value }) => console.log(value.join(" ")));
 * ```
 */
export const Motors = vocabulary.event<FlixReading<readonly number[]>>(9, "Motors", "What each motor is given.", {
  value: numbers("Rear left, rear right, front right and front left, from 0 to 1."),
});
/**
 * In m/s². At rest `z` is 9.8.
 * @example
 * ```ts
 * flix.on(Acc, ({ x, y, z }) => console.log(x, y, z));
 * ```
 */
export const Acc = vocabulary.event<Vector>(10, "Acc", "The accelerometer.", vector("m/s²"));
/**
 * In rad/s.
 * @example
 * ```ts
 * flix.on(Gyro, ({ x, y, z }) => console.log(x, y, z));
 * ```
 */
export const Gyro = vocabulary.event<Vector>(11, "Gyro", "The gyroscope.", vector("rad/s"));
/**
 * MAVLink's status text, with a severity from 0 (emergency) to 7 (debug).
 * @example
 * ```ts
 * flix.on(Status, ({ text, severity }) => console.log(severity, text));
 * ```
 */
export const Status = vocabulary.event<{ readonly text: string; readonly severity: number }>(
  12,
  "Status",
  "A status text. Stock firmware sends none.",
  { text: string("What it says."), severity: number("From 0, emergency, to 7, debug.") },
  { notice: true },
);
/**
 * One whole piece of console output. A Wi-Fi password in the echo of a command is blanked.
 * @example
 * ```ts
 * flix.on(Print, ({ text }) => console.log(text));
 * ```
 */
export const Print = vocabulary.event<{ readonly text: string }>(
  13,
  "Print",
  "One whole piece of console output.",
  { text: string("With its line breaks.") },
  { notice: true },
);
/**
 * A named value, debug vector or debug array of your own firmware. A single number is an array of one.
 * @example
 * ```ts
 * flix.on(NamedValue, ({ name, values }) => console.log(name, values));
 * ```
 */
export const NamedValue = vocabulary.event<{ readonly name: string; readonly values: readonly number[] }>(
  14,
  "NamedValue",
  "A value that your own firmware sends for debugging.",
  { name: string("Its name, or the index of a DEBUG message."), values: numbers("One number, or several.") },
  { notice: true },
);

const isArmed = (value: boolean) => [[{ event: "flix.Armed", args: { value } }]];

/**
 * Starts the motors at idle. Succeeds once a heartbeat shows it armed.
 * @example
 * ```ts
 * await flix(SetMode("AUTO").then(Arm()));
 * ```
 */
export const Arm = vocabulary.command<NoArguments, [], FlixReading<boolean>>(
  1,
  "Arm",
  "Starts the motors at idle. The throttle must be below 5 %.",
  {},
  { flight: "take-off", replies: isArmed(true), deadlineMs: 3000 },
);
/**
 * Stops the motors, raw ones too, **even in the air**. Setpoints are then ignored until the next `Arm`.
 * @example
 * ```ts
 * await flix(Disarm()); // A vehicle in the air falls.
 * ```
 */
export const Disarm = vocabulary.command<NoArguments, [], FlixReading<boolean>>(
  2,
  "Disarm",
  "Stops the motors, raw ones too, even in the air.",
  {},
  { flight: "emergency", replies: isArmed(false), deadlineMs: 4000 },
);
/**
 * Succeeds once a heartbeat shows the mode.
 * @example
 * ```ts
 * await flix(SetMode("AUTO"));
 * ```
 */
export const SetMode = vocabulary.command<{ mode: FlixMode }, [mode: FlixMode], FlixReading<FlixMode>>(
  3,
  "SetMode",
  "Changes the flight mode.",
  { mode: oneOf(MODES, "Setpoints need AUTO.") },
  { flight: "other", replies: [[{ event: "flix.Mode", args: { value: { this: "mode" } } }]], deadlineMs: 3000 },
);
/**
 * Succeeds once the vehicle has stored exactly that value, as a 32-bit float.
 * @example
 * ```ts
 * await flix(SetParam("CTL_ATT_R_P", 6));
 * ```
 */
export const SetParam = vocabulary.command<{ name: string; value: number }, [name: string, value: number], undefined>(
  4,
  "SetParam",
  "Sets a parameter.",
  { name: string("In any case, such as CTL_ATT_R_P."), value: number("An integer parameter takes whole numbers.") },
);
/**
 * Levels, lowers the thrust by a tenth each second, and disarms. Flix cannot sense the ground, so this is blind.
 * @example
 * ```ts
 * await flix(delay("1s").then(Descend()));
 * ```
 */
export const Descend = vocabulary.command<NoArguments, [], FlixReading<boolean>>(
  5,
  "Descend",
  "Levels, lowers the thrust by a tenth each second, and disarms.",
  {},
  { flight: "land", replies: isArmed(false), deadlineMs: 15_000 },
);
