/**
 * A flight log, played back as a drone.
 * @module voltige/record
 */
import { checkArity } from "../base/arguments.js";
import type { Drone } from "../drone/drone.js";
import { checkConnectOptions, type ConnectOptions } from "../craft/options.js";
import { invalidArgument, VoltigeError } from "../base/errors.js";
import { formatValue, quote } from "../base/format.js";
import { checkKeys } from "../base/options.js";
import { ARSDK } from "../record/format.js";
import { LogReader } from "../record/reader.js";
import type { ReplayEnding } from "./ending.js";
import { Player } from "./player.js";

export type { ReplayEnding };

export interface ReplayOptions extends Pick<ConnectOptions, "catalogs" | "logger"> {
  /** How many times as fast as the flight. 1 by default; `Infinity` is as fast as possible. */
  readonly speed?: number;
}

/** An ordinary drone, whose events come from a log and whose deadlines follow the log's clock. */
export interface ReplayedDrone extends Drone {
  /** Resolves once the drone is disconnected for good. */
  readonly ended: Promise<ReplayEnding>;
  /** How far the log has been played, counted as `voltige log` counts. */
  readonly logTimeMs: number;
}

/**
 * Resolves with the drone as it was when the flight's script began. No event is played before the caller next waits.
 * Nothing is sent anywhere: a command succeeds only where the flight had the same one, and the log bears it out.
 *
 * @example
 * ```ts
 * const drone = await replay("flight.mcap", { speed: Infinity });
 * drone.on(AltitudeChanged, ({ altitude }) => console.log(drone.logTimeMs, altitude));
 * await drone.ended;
 * ```
 */
export async function replay(path: string, options: ReplayOptions = {}): Promise<ReplayedDrone> {
  checkArity("replay", arguments, 2);
  if (typeof path !== "string") throw invalidArgument(`replay() takes a log's path; got ${formatValue(path)}.`);
  checkKeys("replay()", options, ["speed", "catalogs", "logger"]);
  const { speed = 1, ...connectOptions } = options;
  if (typeof speed !== "number" || !(speed > 0)) {
    throw invalidArgument(`replay(): speed must be a number above 0, or Infinity; got ${formatValue(speed)}.`);
  }
  checkConnectOptions(connectOptions);
  const log = await LogReader.open(path);
  if (log.protocol !== ARSDK) {
    await log.close();
    throw new VoltigeError(
      "unsupported",
      `Cannot replay ${path}: this Voltige plays no ${quote(log.protocol)} vehicle.`,
    );
  }
  const player = new Player(log);
  const { drone, ended } = await player.start(connectOptions, speed);
  const extras = { ended: { value: ended }, logTimeMs: { get: () => player.clock.now() } };
  return Object.defineProperties(drone, extras) as ReplayedDrone;
}
