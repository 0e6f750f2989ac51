import { clamp } from "../../../base/numbers.js";
import { eulerOf, GRAVITY_MPS2 } from "../../../vehicles/flix/axes.js";
import { encodeFrame } from "../../../vehicles/flix/mavlink/frame.js";
import type { MavlinkFields, MavlinkMessage, MavlinkName } from "../../../vehicles/flix/mavlink/table.js";
import type { Arena } from "../arena.js";
import { runCommand } from "./console.js";
import { AUTO, STAB } from "./controller.js";
import type { Firmware } from "./firmware.js";

const CHUNK_BYTES = 70;
const [ARM, SET_MODE, REQUEST_MESSAGE] = [400, 176, 512];

/** The firmware's end of MAVLink. The axes are turned here, apart from the client's code, so as to share no mistake. */
export class Mavlink {
  readonly #firmware: Firmware;
  readonly #arena: Arena;
  readonly #transmit: (frame: Uint8Array) => void;
  readonly #sentMs = new Map<string, number>();
  #sequence = 0;

  constructor(firmware: Firmware, arena: Arena, transmit: (frame: Uint8Array) => void) {
    this.#firmware = firmware;
    this.#arena = arena;
    this.#transmit = transmit;
  }

  send<Name extends MavlinkName>(name: Name, fields: Partial<MavlinkFields<Name>>): void {
    const systemId = this.#firmware.parameters.get("MAV_SYS_ID") & 0xff;
    this.#transmit(encodeFrame(name, fields, { sequence: this.#sequence++ % 256, systemId, componentId: 1 }));
  }

  print(text: string): void {
    const bytes = Buffer.from(text);
    for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
      const chunk = [...bytes.subarray(start, start + CHUNK_BYTES)];
      // The firmware leaves junk after the count.
      const data = [...chunk, 0, 0x3f].slice(0, CHUNK_BYTES);
      const flags = start + CHUNK_BYTES < bytes.length ? 16 : 0;
      this.send("SERIAL_CONTROL", { device: 10, flags, count: chunk.length, data });
    }
  }

  /** Sends the streams that are due. */
  report(): void {
    const { controller, airframe, hasHeardClient, isLanded, volts, batteryPercent, uptimeMs } = this.#firmware;
    const { mode, isArmed, motors, sticksHeardMs } = controller;
    const { quaternion, rates, loadMps2 } = airframe;
    const time_boot_ms = uptimeMs >>> 0;
    const isSlowDue = this.#isDue("MAV_RATE_SLOW");
    const base_mode = (isArmed ? 128 : 0) + (mode === STAB ? 16 : 0) + (mode === AUTO ? 4 : 64);
    if (isSlowDue)
      this.send("HEARTBEAT", { type: 2, base_mode, custom_mode: mode, system_status: 3, mavlink_version: 3 });
    if (!hasHeardClient) return;
    if (isSlowDue) {
      this.send("EXTENDED_SYS_STATE", { landed_state: isLanded ? 1 : 2 });
      this.send("BATTERY_STATUS", {
        ...{ voltages: [Math.round(volts * 1000), ...Array<number>(9).fill(0xffff)], temperature: 32767 },
        ...{ battery_remaining: Math.round(batteryPercent), battery_function: 1, type: 1, charge_state: 1 },
        ...{ current_battery: -1, current_consumed: -1, energy_consumed: -1 },
      });
    }
    if (this.#isDue("MAV_RATE_ATT")) {
      this.send("ATTITUDE_QUATERNION", {
        ...{ time_boot_ms, q1: quaternion.w, q2: quaternion.x, q3: -quaternion.y, q4: -quaternion.z },
        ...{ rollspeed: rates.x, pitchspeed: -rates.y, yawspeed: -rates.z },
      });
    }
    if (this.#isDue("MAV_RATE_RC") && this.#firmware.transmitter) {
      const { roll, pitch, throttle, yaw } = this.#firmware.transmitter;
      const [chan1_raw, chan2_raw, chan3_raw, chan4_raw] = [roll, pitch, 2 * throttle - 1, yaw].map((at) =>
        Math.round(992 + 820 * at),
      );
      this.send("RC_CHANNELS_RAW", {
        time_boot_ms: sticksHeardMs! >>> 0,
        chan1_raw,
        chan2_raw,
        chan3_raw,
        chan4_raw,
        rssi: 255,
      });
    }
    if (this.#isDue("MAV_RATE_MOT"))
      this.send("ACTUATOR_CONTROL_TARGET", {
        time_usec: BigInt(time_boot_ms),
        controls: [...motors, 1e30, -7, NaN, 0.5],
      });
    if (this.#isDue("MAV_RATE_IMU")) {
      const thousandths = (value: number) => clamp(Math.round(value * 1000) || 0, -32768, 32767);
      const [zacc, xgyro, ygyro, zgyro] = [-loadMps2 / GRAVITY_MPS2, rates.x, -rates.y, -rates.z].map(thousandths);
      this.send("SCALED_IMU", { time_boot_ms, zacc, xgyro, ygyro, zgyro });
    }
  }

  receive(message: MavlinkMessage): void {
    const { controller, parameters } = this.#firmware;
    const { name, fields } = message;
    const target = "target_system" in fields ? fields.target_system : "target" in fields ? fields.target : 0;
    if (target !== 0 && target !== parameters.get("MAV_SYS_ID")) return;
    switch (name) {
      case "MANUAL_CONTROL":
        controller.sticks = {
          roll: fields.y / 1000,
          pitch: fields.x / 1000,
          yaw: fields.r / 1000,
          throttle: fields.z / 1000,
        };
        return void (controller.sticksHeardMs = this.#arena.clocks.link.now());
      case "COMMAND_LONG":
        return this.#command(message);
      case "SET_ATTITUDE_TARGET":
        return controller.mode === AUTO ? this.#setTarget(fields) : undefined;
      case "SET_ACTUATOR_CONTROL_TARGET":
        if (controller.mode !== AUTO) return;
        controller.attitudeTarget = controller.ratesTarget = controller.torque = undefined;
        controller.motors = fields.controls.slice(0, 4);
        return void (controller.isArmed = controller.motors.some((motor) => motor > 0));
      case "PARAM_REQUEST_LIST":
        return parameters.names.forEach((one, index) => this.#sendParameter(one, parameters.get(one), index));
      case "PARAM_REQUEST_READ": {
        const indexed = fields.param_index === -1 ? fields.param_id : (parameters.names[fields.param_index] ?? "");
        return this.#sendParameter(indexed, parameters.get(fields.param_id || indexed), fields.param_index & 0xffff);
      }
      case "PARAM_SET":
        if (!parameters.set(fields.param_id, fields.param_value)) return;
        return this.#sendParameter(fields.param_id, parameters.get(fields.param_id), 0);
      case "MISSION_REQUEST_LIST":
        return this.send("MISSION_COUNT", {});
      case "SERIAL_CONTROL": {
        const line = Buffer.from(fields.data.slice(0, Math.max(0, fields.count - 1))).toString();
        return this.print(runCommand(this.#firmware, line.split("\0")[0]!));
      }
      case "LOG_REQUEST_DATA":
        return this.#firmware.log.forEach((row, ofs) => {
          const data = [...new Uint8Array(Float32Array.from(row).buffer)];
          this.send("LOG_DATA", { ofs, count: data.length, data });
        });
    }
  }

  #isDue(rateName: string): boolean {
    const nowMs = this.#arena.time.now();
    const periodMs = 1000 / this.#firmware.parameters.get(rateName);
    const dueMs = (this.#sentMs.get(rateName) ?? nowMs - periodMs) + periodMs;
    if (!(periodMs > 0 && periodMs < Infinity && nowMs >= dueMs)) return false;
    this.#sentMs.set(rateName, nowMs - dueMs < periodMs ? dueMs : nowMs);
    return true;
  }

  #sendParameter(name: string, param_value: number, param_index: number): void {
    const param_count = this.#firmware.parameters.names.length;
    const param_id = name.replace(/[^ -~]/g, "?");
    this.send("PARAM_VALUE", { param_id, param_value, param_type: 9, param_count, param_index });
  }

  #setTarget({ type_mask, q, thrust, ...body }: MavlinkFields<"SET_ATTITUDE_TARGET">): void {
    const { controller } = this.#firmware;
    const rates = { x: body.body_roll_rate, y: -body.body_pitch_rate, z: -body.body_yaw_rate };
    const valid = <Value extends object>(value: Value) =>
      Object.values(value).every(Number.isFinite) ? value : undefined;
    const holdsAttitude = (type_mask & 128) === 0;
    controller.attitudeTarget = holdsAttitude
      ? valid(eulerOf({ w: q[0]!, x: q[1]!, y: -q[2]!, z: -q[3]! }))
      : undefined;
    if (holdsAttitude) controller.feedForward = valid(rates) ?? controller.feedForward;
    else controller.ratesTarget = valid(rates);
    if (Number.isFinite(thrust)) controller.thrust = thrust;
    controller.isArmed = thrust > 0;
  }

  #command({ fields: { command, param1, param2 }, systemId, componentId }: MavlinkMessage<"COMMAND_LONG">): void {
    const { controller } = this.#firmware;
    const fault = command === ARM && param1 !== 1 ? undefined : this.#arena.nextCommand;
    if (fault) this.#arena.nextCommand = undefined;
    const asksVersion = command === REQUEST_MESSAGE && param1 === 148;
    // Its only way to refuse is to say nothing.
    if (command === ARM && param1 === 1 && controller.sticks.throttle > 0.05) return;
    if (command === SET_MODE && !(param2 >= 0 && param2 <= AUTO)) return;
    if (command === ARM && !fault) controller.isArmed = param1 === 1;
    if (command === SET_MODE && !fault) controller.mode = Math.trunc(param2);
    if (asksVersion)
      this.send("AUTOPILOT_VERSION", { capabilities: 8194n, flight_sw_version: 1, os_sw_version: 1, board_version: 1 });
    const result = fault !== "refuse" && (command === ARM || command === SET_MODE || asksVersion) ? 0 : 3;
    this.send("COMMAND_ACK", {
      command,
      result,
      progress: 255,
      target_system: systemId,
      target_component: componentId,
    });
  }
}
