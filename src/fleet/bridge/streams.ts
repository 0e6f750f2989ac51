import { builtInCommand } from "../../catalog/built-in.js";
import type { Clock, Timer } from "../../base/clock.js";
import type { CommandName } from "../../expect/names.js";
import type { Args } from "../../expect/vehicle.js";
import type { MessageCommand } from "../../messages/message-class.js";

/** A script repeats a velocity every 50 ms, or faster. */
const HOLD_MS = 300;
const REST_PERIOD_MS = 50;
/** As over a direct link: neutral sticks outlast any outage that goes unnoticed, and other targets are sent ten times. */
const REST_REPEATS = { sticks: 200, other: 10 };

interface Stream {
  /** The arguments that are velocities. */
  readonly rates: readonly string[];
  /** Commands that give the same motor another target, and so end the velocity. */
  readonly endedBy: readonly CommandName[];
}

/** Commands that keep something moving until the next one. */
const STREAMS: ReadonlyMap<string, Stream> = new Map<CommandName, Stream>([
  ["ardrone3.Piloting.PCMD", { rates: ["flag", "roll", "pitch", "yaw", "gaz"], endedBy: [] }],
  [
    "ardrone3.Camera.Velocity",
    { rates: ["tilt", "pan"], endedBy: ["ardrone3.Camera.Orientation", "ardrone3.Camera.OrientationV2"] },
  ],
  ["gimbal.set_target", { rates: ["yaw", "pitch", "roll"], endedBy: ["gimbal.reset_orientation"] }],
  ["camera.set_zoom_target", { rates: ["target"], endedBy: ["camera.reset_zoom"] }],
  ["camera2.Command.SetZoomTarget", { rates: ["target"], endedBy: ["camera2.Command.ResetZoom"] }],
]);

const STREAM_NAMES = new Map(
  [...STREAMS].flatMap(([name, { endedBy }]) => [name, ...endedBy].map((other) => [other, name] as const)),
);

function motorOf(streamName: string, args: Args): string {
  return `${streamName} ${Number(args.gimbal_id ?? args.cam_id ?? args.camera_id ?? 0) % 256}`;
}

/** Lets the sticks, and the gimbal's and the zoom's velocities, expire beside the radio. */
export class Streams {
  readonly #clock: Clock;
  readonly #send: (command: MessageCommand) => void;
  readonly #motors = new Map<string, { timer: Timer; rest: () => void }>();

  constructor(clock: Clock, send: (command: MessageCommand) => void) {
    this.#clock = clock;
    this.#send = send;
  }

  /** Hears each command that is passed on to the drone. */
  note(name: string, args: Args): void {
    const streamName = STREAM_NAMES.get(name);
    if (streamName === undefined) return;
    const motor = motorOf(streamName, args);
    const { rates } = STREAMS.get(streamName)!;
    const isSticks = "flag" in args;
    const isVelocity = name === streamName && (isSticks || "tilt" in args || args.control_mode === "velocity");
    // Zero may itself be lost on the way, so it goes on being repeated if it ends a velocity.
    const isAtRest = !this.#motors.has(motor) && rates.every((rate) => !args[rate]);
    this.#motors.get(motor)?.timer.cancel();
    this.#motors.delete(motor);
    if (!isVelocity || isAtRest) return;

    let repeatsLeft = REST_REPEATS[isSticks ? "sticks" : "other"];
    const rest = () => {
      this.#motors.get(motor)?.timer.cancel();
      if (--repeatsLeft > 0) this.#motors.set(motor, { rest, timer: this.#clock.after(REST_PERIOD_MS, rest) });
      else this.#motors.delete(motor);
      this.#send(builtInCommand(name, { ...args, ...Object.fromEntries(rates.map((rate) => [rate, 0])) }));
    };
    this.#motors.set(motor, { rest, timer: this.#clock.after(HOLD_MS, rest) });
  }

  /** Brings everything to rest now. */
  expire(): void {
    for (const { rest } of [...this.#motors.values()]) rest();
  }

  /** Sends nothing more. */
  halt(): void {
    for (const { timer } of this.#motors.values()) timer.cancel();
    this.#motors.clear();
  }
}
