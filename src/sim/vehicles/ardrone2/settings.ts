import { clamp } from "../../../base/numbers.js";

const NO_ID = "00000000";
const ID_KEYS = ["custom:session_id", "custom:profile_id", "custom:application_id"];

const DEFAULTS: Readonly<Record<string, string>> = {
  "general:num_version_soft": "2.4.8",
  "general:ardrone_name": "Simulated AR.Drone",
  "general:navdata_demo": "FALSE",
  "general:navdata_options": String((1 << 0) | (1 << 16)),
  "control:altitude_max": "3000",
  "control:euler_angle_max": "2.0943952e-01",
  "control:control_vz_max": "7.0000000e+02",
  "control:control_yaw": "1.7453293e+00",
  "control:outdoor": "FALSE",
  "control:flight_without_shell": "FALSE",
  "control:flight_anim": "0,0",
  "leds:leds_anim": "0,0,0",
  "video:video_channel": "0",
  "video:video_codec": "129",
  "video:codec_fps": "30",
  "video:max_bitrate": "1000",
  ...Object.fromEntries(ID_KEYS.map((key) => [key, NO_ID])),
};

const RANGES: Readonly<Record<string, readonly [min: number, max: number]>> = {
  "control:altitude_max": [500, 100_000],
  "control:euler_angle_max": [0, 0.52],
  "control:control_vz_max": [200, 2000],
  "control:control_yaw": [0.7, 6.11],
  "video:video_channel": [0, 3],
  "video:video_codec": [128, 131],
};

const NEEDS_SESSION = /^video:(video_codec|codec_fps|max_bitrate)$/;

/** An AR.Drone's configuration. */
export class Settings {
  readonly #values = new Map(Object.entries(DEFAULTS));

  get dump(): string {
    return `${[...this.#values].map(([key, value]) => `${key} = ${value}\n`).join("")}\0`;
  }

  text(key: string): string {
    return this.#values.get(key)!;
  }

  number(key: string): number {
    return Number(this.#values.get(key));
  }

  /** Once ids are in use, a write with other ids or none is ignored, unless it sets an id. */
  admits(key: string, ids: readonly string[] | undefined): boolean {
    const own = ID_KEYS.map((idKey) => this.text(idKey));
    return ID_KEYS.includes(key) || own.every((id) => id === NO_ID) || own.join() === ids?.join();
  }

  /** It says nothing of a key that it lacks or a value that it changes. */
  write(key: string, value: string): void {
    if (!this.#values.has(key) || key === "general:num_version_soft") return;
    if (NEEDS_SESSION.test(key) && this.text("custom:session_id") === NO_ID) return;
    const [min, max] = RANGES[key] ?? [];
    if (min === undefined || max === undefined) return void this.#values.set(key, value === "-all" ? NO_ID : value);
    const number = clamp(parseFloat(value) || 0, min, max);
    this.#values.set(key, DEFAULTS[key]!.includes("e") ? number.toExponential(7) : String(Math.trunc(number)));
  }

  /** A session ends with its link. */
  forgetIds(): void {
    for (const key of ID_KEYS) this.#values.set(key, NO_ID);
  }
}
