import { checkArity } from "../base/arguments.js";
import { systemClock } from "../base/clock.js";
import type { Duration } from "../base/duration.js";
import { invalidArgument } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import type { Vehicle } from "../expect/vehicle.js";
import type { Dialer, LinkStats } from "../link/channel.js";
import { socketDialer } from "../link/socket-dialer.js";
import type { Clocks } from "../craft/connection.js";
import { Craft } from "../craft/craft.js";
import type { DroneInfo } from "./info.js";
import { checkConnectOptions, type ConnectOptions } from "../craft/options.js";
import { withAbortAction } from "../craft/on-abort.js";
import { Session } from "./session.js";
import { type StickInput, Sticks } from "../craft/sticks.js";

/** The link's figures are those of the latest connection. The counts of messages run across reconnections. */
export interface DroneStats extends LinkStats {
  /** Messages that no catalog defines, as newer firmware sends. */
  readonly unknownMessages: number;
  readonly malformedMessages: number;
  readonly reconnections: number;
}

const dronesOfVehicles = new WeakMap<Vehicle, Drone>();

/** A connected drone. Call it with an expression to run it: `await drone(TakeOff())`. */
export class Drone extends Craft {
  readonly #session: Session;
  #hasWarnedOfSticks = false;

  private constructor(session: unknown) {
    if (!(session instanceof Session))
      throw invalidArgument("A Drone is made by connecting: await Drone.connect(address).");
    super(session);
    this.#session = session;
    // Behind a SkyController, parts get further instances, which are not the user's.
    if (!dronesOfVehicles.has(session.vehicle)) dronesOfVehicles.set(session.vehicle, this);
  }

  /**
   * Connects to a drone or a SkyController, and resolves once its states and settings are loaded. Sends no flight
   * command.
   * @param address `host` or `host:port`. A drone on its own Wi-Fi is 192.168.42.1, a SkyController on USB 192.168.53.1.
   * @example
   * ```ts
   * await using drone = await Drone.connect("192.168.42.1", { timeout: "5s" });
   * console.log(drone.info.model);
   * ```
   */
  static async connect(address: string, options: ConnectOptions = {}): Promise<Drone> {
    checkArity("Drone.connect", arguments, 2);
    checkConnectOptions(options);
    const dialer = socketDialer(address, { localAddress: options.localAddress, localPort: options.localPort });
    return connectThrough(dialer, options, { link: systemClock, flight: systemClock });
  }

  /** @internal */
  static of(session: Session): Drone {
    return new Drone(session);
  }

  /** @internal The drone that a maneuver is running on. */
  static behind(vehicle: Vehicle): Drone {
    return dronesOfVehicles.get(vehicle)!;
  }

  /** @internal */
  static sessionOf(drone: unknown): Session {
    if (typeof drone === "function" && #session in drone) return drone.#session;
    throw invalidArgument(`Expected a connected Drone; got ${formatValue(drone)}.`);
  }

  get info(): DroneInfo {
    return this.#session.info;
  }

  get stats(): DroneStats {
    const { channel, inbound, reconnections } = this.#session;
    const { unknownMessages, malformedMessages } = inbound;
    return { ...channel.stats, unknownMessages, malformedMessages, reconnections };
  }

  /**
   * Holds the sticks. They return to neutral after `duration` unless this is called again.
   * @param duration 400 ms by default, and at most 5 s.
   * @example
   * ```ts
   * drone.piloting({ pitch: 20 }, "2s"); // Leans forward by a fifth of the greatest tilt.
   * await drone(delay("2s"));
   * ```
   */
  piloting(sticks: StickInput, duration?: Duration): void {
    checkArity("piloting", arguments, 2);
    const [position, durationMs] = Sticks.check(sticks, duration);
    if (this.#session.authority.isScriptOut) return;
    // This is called from timers, where an exception would end the process.
    if (this.connected) this.#session.vehicle.sticks.set(position, durationMs);
    else if (!this.#hasWarnedOfSticks)
      this.#session.engine.logger.warn?.("Stick input is ignored while the drone is not connected.");
    this.#hasWarnedOfSticks = !this.connected;
  }
}

/** @internal */
export async function connectThrough(dialer: Dialer, options: ConnectOptions, clocks: Clocks): Promise<Drone> {
  const session = new Session(dialer, options, clocks);
  const connecting = session.start(options).then(() => Drone.of(session));
  return withAbortAction(connecting, options.onAbort);
}
