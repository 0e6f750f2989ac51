import type { Clock } from "../../base/clock.js";
import { eulerOf, mirror } from "./axes.js";
import type { MavlinkMessage } from "./mavlink/table.js";
import { type FlixMode, MODES } from "./messages.js";
import { ARM_DISARM } from "./setpoints.js";
import { ARMED_FLAG, channelsOf } from "./telemetry.js";

const RADIO_SILENCE_MS = 1500;
/** For this long, sticks that we have sent can still show in the receiver's message. */
const ECHO_MS = 1000;

/** What steering has to know of the vehicle. Unlike the engine's state it is never held back, and outlives the user. */
export class Known {
  mode: FlixMode | undefined;
  isArmed = false;
  yaw = 0;
  /** It is `undefined` where that stream is switched off. */
  motors: readonly number[] | undefined;
  /** How many commands to arm or disarm it has acknowledged. */
  armingAcks = 0;
  readonly #clock: Clock;
  #radio: { readonly timeMs: number; readonly channels: string } | undefined;
  #ownSticksMs = -Infinity;
  #radioHeardMs = -Infinity;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** Someone holds a transmitter. Our sticks would fight theirs, and they are the failsafe. */
  get hasPilot(): boolean {
    return this.#clock.now() - this.#radioHeardMs < RADIO_SILENCE_MS;
  }

  get areMotorsTurning(): boolean {
    return this.motors?.some(Boolean) ?? false;
  }

  noteOwnSticks(): void {
    this.#ownSticksMs = this.#clock.now();
  }

  forget(): void {
    this.motors = this.#radio = undefined;
  }

  observe({ name, fields }: MavlinkMessage): void {
    if (name === "HEARTBEAT")
      [this.mode, this.isArmed] = [MODES[fields.custom_mode], !!(fields.base_mode & ARMED_FLAG)];
    else if (name === "ACTUATOR_CONTROL_TARGET") this.motors = fields.controls.slice(0, 4);
    else if (name === "ACTUATOR_OUTPUT_STATUS") this.motors = fields.actuator.slice(0, 4);
    else if (name === "ATTITUDE_QUATERNION")
      this.yaw = eulerOf(mirror({ w: fields.q1, x: fields.q2, y: fields.q3, z: fields.q4 })).yaw || 0;
    else if (name === "COMMAND_ACK" && fields.command === ARM_DISARM) this.armingAcks++;
    else if (name === "RC_CHANNELS_RAW") this.#observeRadio(fields.time_boot_ms, channelsOf(fields).join());
  }

  /** The time is that of the last stick input, ours too, so while we send sticks only the channels tell of a pilot. */
  #observeRadio(timeMs: number, channels: string): void {
    const [last, nowMs] = [this.#radio, this.#clock.now()];
    this.#radio = { timeMs, channels };
    if (!last) return;
    const hasInput = timeMs !== last.timeMs && nowMs - this.#ownSticksMs > ECHO_MS;
    if (hasInput || channels !== last.channels) this.#radioHeardMs = nowMs;
  }
}
