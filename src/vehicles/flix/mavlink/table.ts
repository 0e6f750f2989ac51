// The messages of MAVLink's common set that Flix and its clients use: id, CRC-extra, and the fields in wire order.
export const TABLE = {
  HEARTBEAT: [0, 50, "custom_mode:u32 type:u8 autopilot:u8 base_mode:u8 system_status:u8 mavlink_version:u8"],
  PARAM_REQUEST_READ: [20, 214, "param_index:i16 target_system:u8 target_component:u8 param_id:char[16]"],
  PARAM_REQUEST_LIST: [21, 159, "target_system:u8 target_component:u8"],
  PARAM_VALUE: [22, 220, "param_value:f32 param_count:u16 param_index:u16 param_id:char[16] param_type:u8"],
  PARAM_SET: [23, 168, "param_value:f32 target_system:u8 target_component:u8 param_id:char[16] param_type:u8"],
  SCALED_IMU: [
    26,
    170,
    "time_boot_ms:u32 xacc:i16 yacc:i16 zacc:i16 xgyro:i16 ygyro:i16 zgyro:i16 xmag:i16 ymag:i16 zmag:i16 temperature:i16",
  ],
  ATTITUDE_QUATERNION: [
    31,
    246,
    "time_boot_ms:u32 q1:f32 q2:f32 q3:f32 q4:f32 rollspeed:f32 pitchspeed:f32 yawspeed:f32 repr_offset_q:f32[4]",
  ],
  RC_CHANNELS_RAW: [
    35,
    244,
    "time_boot_ms:u32 chan1_raw:u16 chan2_raw:u16 chan3_raw:u16 chan4_raw:u16 chan5_raw:u16 chan6_raw:u16 chan7_raw:u16 chan8_raw:u16 port:u8 rssi:u8",
  ],
  MISSION_REQUEST_LIST: [43, 132, "target_system:u8 target_component:u8 mission_type:u8"],
  MISSION_COUNT: [44, 221, "count:u16 target_system:u8 target_component:u8 mission_type:u8 opaque_id:u32"],
  MANUAL_CONTROL: [
    69,
    243,
    "x:i16 y:i16 z:i16 r:i16 buttons:u16 target:u8 buttons2:u16 enabled_extensions:u8 s:i16 t:i16 aux1:i16 aux2:i16 aux3:i16 aux4:i16 aux5:i16 aux6:i16",
  ],
  COMMAND_LONG: [
    76,
    152,
    "param1:f32 param2:f32 param3:f32 param4:f32 param5:f32 param6:f32 param7:f32 command:u16 target_system:u8 target_component:u8 confirmation:u8",
  ],
  COMMAND_ACK: [77, 143, "command:u16 result:u8 progress:u8 result_param2:i32 target_system:u8 target_component:u8"],
  SET_ATTITUDE_TARGET: [
    82,
    49,
    "time_boot_ms:u32 q:f32[4] body_roll_rate:f32 body_pitch_rate:f32 body_yaw_rate:f32 thrust:f32 target_system:u8 target_component:u8 type_mask:u8 thrust_body:f32[3]",
  ],
  LOG_REQUEST_DATA: [119, 116, "ofs:u32 count:u32 id:u16 target_system:u8 target_component:u8"],
  LOG_DATA: [120, 134, "ofs:u32 id:u16 count:u8 data:u8[90]"],
  SERIAL_CONTROL: [
    126,
    220,
    "baudrate:u32 timeout:u16 device:u8 flags:u8 count:u8 data:u8[70] target_system:u8 target_component:u8",
  ],
  SET_ACTUATOR_CONTROL_TARGET: [
    139,
    168,
    "time_usec:u64 controls:f32[8] group_mlx:u8 target_system:u8 target_component:u8",
  ],
  ACTUATOR_CONTROL_TARGET: [140, 181, "time_usec:u64 controls:f32[8] group_mlx:u8"],
  BATTERY_STATUS: [
    147,
    154,
    "current_consumed:i32 energy_consumed:i32 temperature:i16 voltages:u16[10] current_battery:i16 id:u8 battery_function:u8 type:u8 battery_remaining:i8 time_remaining:i32 charge_state:u8 voltages_ext:u16[4] mode:u8 fault_bitmask:u32",
  ],
  AUTOPILOT_VERSION: [
    148,
    178,
    "capabilities:u64 uid:u64 flight_sw_version:u32 middleware_sw_version:u32 os_sw_version:u32 board_version:u32 vendor_id:u16 product_id:u16 flight_custom_version:u8[8] middleware_custom_version:u8[8] os_custom_version:u8[8] uid2:u8[18]",
  ],
  EXTENDED_SYS_STATE: [245, 130, "vtol_state:u8 landed_state:u8"],
  DEBUG_VECT: [250, 49, "time_usec:u64 x:f32 y:f32 z:f32 name:char[10]"],
  NAMED_VALUE_FLOAT: [251, 170, "time_boot_ms:u32 value:f32 name:char[10]"],
  NAMED_VALUE_INT: [252, 44, "time_boot_ms:u32 value:i32 name:char[10]"],
  STATUSTEXT: [253, 83, "severity:u8 text:char[50] id:u16 chunk_seq:u8"],
  DEBUG: [254, 46, "time_boot_ms:u32 value:f32 ind:u8"],
  DEBUG_FLOAT_ARRAY: [350, 232, "time_usec:u64 array_id:u16 name:char[10] data:f32[58]"],
  ACTUATOR_OUTPUT_STATUS: [375, 251, "time_usec:u64 active:u32 actuator:f32[32]"],
} as const;

export type MavlinkName = keyof typeof TABLE;

export type MavlinkValue<Type> = Type extends `char[${string}`
  ? string
  : Type extends `${string}[${string}`
    ? readonly number[]
    : Type extends "u64"
      ? bigint
      : number;

export type MavlinkFieldSpecs<Text, Found = never> = Text extends `${infer Word} ${infer Rest}`
  ? MavlinkFieldSpecs<Rest, Found | Word>
  : Found | Text;

/** A message's fields, under MAVLink's own names, units and axes (forward, right, down). */
export type MavlinkFields<Name extends MavlinkName> = {
  readonly [
    Word in MavlinkFieldSpecs<(typeof TABLE)[Name][2]> & string as Word extends `${infer Field}:${string}`
      ? Field
      : never
  ]: Word extends `${string}:${infer Type}` ? MavlinkValue<Type> : never;
};

export interface MavlinkHeader {
  readonly id: number;
  readonly sequence: number;
  readonly systemId: number;
  readonly componentId: number;
}

export type MavlinkMessage<Name extends MavlinkName = MavlinkName> = {
  [One in Name]: MavlinkHeader & { readonly name: One; readonly fields: MavlinkFields<One> };
}[Name];

/** A message that the table lacks. Its checksum cannot be checked. */
export interface UnknownMavlinkMessage extends MavlinkHeader {
  readonly name: undefined;
  readonly payload: Uint8Array;
}
