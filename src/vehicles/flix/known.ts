import type { Clock } from "../../expect/clock.js";
import { eulerOf, mirror } from "./axes.js";
import type { MavlinkMessage } from "./mavlink/table.js";
import { type FlixMode, MODES } from "./messages.js";
import { ARMED_FLAG } from "./telemetry.js";

const RADIO_SILENCE_MS = 1500;

/** What steering has to know of the vehicle. Unlike the engine's state it is never held back, and outlives the user. */
export class Known {
  mode: FlixMode | undefined;
  isArmed = false;
  yaw = 0;
  /** It is `undefined` where that stream is switched off. */
  motors: readonly number[] | undefined;
  readonly #clock: Clock;
  #radioTimeMs: number | undefined;
  #radioHeardMs = -Infinity;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** The time in the receiver's message is that of the last stick input, so it stands still with the radio off. */
  get hasStickInput(): boolean {
    return this.#clock.now() - this.#radioHeardMs < RADIO_SILENCE_MS;
  }

  get areMotorsTurning(): boolean {
    return this.motors?.some(Boolean) ?? false;
  }

  observe({ name, fields }: MavlinkMessage): void {
    if (name === "HEARTBEAT")
      [this.mode, this.isArmed] = [MODES[fields.custom_mode], !!(fields.base_mode & ARMED_FLAG)];
    else if (name === "ACTUATOR_CONTROL_TARGET") this.motors = fields.controls.slice(0, 4);
    else if (name === "ACTUATOR_OUTPUT_STATUS") this.motors = fields.actuator.slice(0, 4);
    else if (name === "ATTITUDE_QUATERNION")
      this.yaw = eulerOf(mirror({ w: fields.q1, x: fields.q2, y: fields.q3, z: fields.q4 })).yaw || 0;
    else if (name === "RC_CHANNELS_RAW") {
      if (fields.time_boot_ms !== (this.#radioTimeMs ?? fields.time_boot_ms)) this.#radioHeardMs = this.#clock.now();
      this.#radioTimeMs = fields.time_boot_ms;
    }
  }
}
