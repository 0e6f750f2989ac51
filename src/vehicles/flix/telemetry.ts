import type { EventType } from "../../expect/expression.js";
import { eulerOf, GRAVITY_MPS2, mirror } from "./axes.js";
import type { MavlinkFields, MavlinkMessage } from "./mavlink/table.js";
import { Acc, Armed, Attitude, AttitudeEuler, Channels, Gyro, Landed, Mode, MODES } from "./messages.js";
import { Motors, NamedValue, Rates, Status, Voltage } from "./messages.js";

export type Publish = <Args extends object>(event: EventType<Args>, args: Args) => void;

export const ARMED_FLAG = 128;
const ON_GROUND = 1;
const NO_CELL = 0xffff;
const CHANNELS = [1, 2, 3, 4, 5, 6, 7, 8] as const;

export const channelsOf = (fields: MavlinkFields<"RC_CHANNELS_RAW">): number[] =>
  CHANNELS.map((channel) => fields[`chan${channel}_raw`]);

const scaled = (x: number, y: number, z: number, unit: number) => mirror({ x: x * unit, y: y * unit, z: z * unit });

/** Turns a MAVLink message into the events that it stands for, in our axes and units. */
export function publishTelemetry({ name, fields }: MavlinkMessage, publish: Publish): void {
  switch (name) {
    case "HEARTBEAT":
      publish(Mode, { value: MODES[fields.custom_mode] ?? fields.custom_mode | 0 });
      return publish(Armed, { value: (fields.base_mode & ARMED_FLAG) !== 0 });
    case "EXTENDED_SYS_STATE":
      return publish(Landed, { value: fields.landed_state === ON_GROUND });
    case "BATTERY_STATUS":
      return fields.voltages[0] === NO_CELL ? undefined : publish(Voltage, { value: fields.voltages[0]! / 1000 });
    case "ATTITUDE_QUATERNION": {
      const attitude = mirror({ w: fields.q1, x: fields.q2, y: fields.q3, z: fields.q4 });
      publish(Attitude, attitude);
      publish(AttitudeEuler, eulerOf(attitude));
      return publish(Rates, scaled(fields.rollspeed, fields.pitchspeed, fields.yawspeed, 1));
    }
    case "RC_CHANNELS_RAW":
      return publish(Channels, { value: channelsOf(fields) });
    case "ACTUATOR_CONTROL_TARGET":
      return publish(Motors, { value: fields.controls.slice(0, 4) });
    case "ACTUATOR_OUTPUT_STATUS":
      return publish(Motors, { value: fields.actuator.slice(0, 4) });
    case "SCALED_IMU":
      publish(Acc, scaled(fields.xacc, fields.yacc, fields.zacc, GRAVITY_MPS2 / 1000));
      return publish(Gyro, scaled(fields.xgyro, fields.ygyro, fields.zgyro, 1 / 1000));
    case "STATUSTEXT":
      return publish(Status, { text: fields.text, severity: fields.severity });
    case "NAMED_VALUE_FLOAT":
    case "NAMED_VALUE_INT":
      return publish(NamedValue, { name: fields.name, values: [fields.value] });
    case "DEBUG":
      return publish(NamedValue, { name: String(fields.ind), values: [fields.value] });
    case "DEBUG_VECT":
      return publish(NamedValue, { name: fields.name, values: [fields.x, fields.y, fields.z] });
    case "DEBUG_FLOAT_ARRAY":
      return publish(NamedValue, { name: fields.name, values: fields.data });
  }
}
