import { checkArity, warnOfOptions } from "../../base/arguments.js";
import type { Clocks } from "../../craft/connection.js";
import { Craft } from "../../craft/craft.js";
import { withAbortAction } from "../../craft/on-abort.js";
import { type StickInput, Sticks } from "../../craft/sticks.js";
import type { Action } from "../../expect/action.js";
import { systemClock } from "../../base/clock.js";
import type { Duration } from "../../base/duration.js";
import type { ReceivedMessage } from "../../expect/engine.js";
import type { EventExpression, EventType } from "../../expect/expression.js";
import { checkListener } from "../../base/listeners.js";
import { VIDEO_SOURCE, type VideoSource } from "../../video/source.js";
import { type Network, systemNetwork } from "../network.js";
import { checkSetting } from "./configuration.js";
import { type ArDrone2Options, ArDroneConnection } from "./connection.js";
import { Land, SetConfig, TakeOff } from "./messages.js";
import type { Navdata } from "./navdata/parse.js";
import { PaveSource } from "./video.js";
import { task } from "../../expect/task.js";

const READ_MS = 20_000;

/** A connected AR.Drone 2.0. Call it with an expression to run it: `await drone(TakeOff())`. */
export class ArDrone2 extends Craft {
  readonly #connection: ArDroneConnection;

  private constructor(connection: ArDroneConnection) {
    super(connection);
    this.#connection = connection;
  }

  /**
   * Resolves once navdata shows the flight's state. A drone that is flying stays up. A link that is lost comes back by
   * itself.
   * @param address `host`, or `host:port` with the port of the AT commands. On its own Wi-Fi the drone is 192.168.1.1.
   * @example
   * ```ts
   * await using drone = await ArDrone2.connect("192.168.1.1");
   * await drone(TakeOff().then(Land()));
   * ```
   */
  static connect(address: string, options: ArDrone2Options = {}): Promise<ArDrone2> {
    checkArity("ArDrone2.connect", arguments, 2);
    return ArDrone2.through(address, options, systemNetwork, { link: systemClock, flight: systemClock });
  }

  /** @internal */
  static async through(address: string, options: ArDrone2Options, network: Network, clocks: Clocks): Promise<ArDrone2> {
    const connection = new ArDroneConnection(address, options, network, clocks);
    const connecting = connection.start(options).then(() => new ArDrone2(connection));
    return withAbortAction(connecting, options.onAbort);
  }

  get info(): { readonly model: string; readonly address: string } {
    return this.#connection.info;
  }

  get stats(): Readonly<Record<"commandsSent" | "packetsReceived" | "malformedPackets", number>> {
    return { ...this.#connection.link.stats };
  }

  /** The latest packet, or `undefined` while the link is down. */
  get navdata(): Navdata | undefined {
    return this.connected ? this.#connection.link.latest : undefined;
  }

  /** Every packet, with all its options. Returns the function that unsubscribes. */
  override on(event: "navdata", listener: (navdata: Navdata) => unknown): () => void;
  override on<Args>(
    event: EventType<Args, unknown> | EventExpression<Args>,
    listener: (args: Args) => unknown,
  ): () => void;
  override on(event: "connected", listener: () => unknown): () => void;
  override on(event: "disconnected", listener: (cause: { readonly reason: string }) => unknown): () => void;
  override on(event: "message", listener: (message: ReceivedMessage) => unknown): () => void;
  override on(event: unknown, listener: (payload: never) => unknown): () => void {
    checkArity("on", arguments, 2);
    if (event !== "navdata") return super.on(event as "connected", listener as () => unknown);
    checkListener(listener);
    return this.#connection.engine.listeners.add(event, listener);
  }

  /** As {@link TakeOff}. */
  takeOff(): Action<unknown> {
    checkArity("takeOff", arguments, 0);
    return this.run(TakeOff());
  }

  /** As {@link Land}. */
  land(): Action<unknown> {
    warnOfOptions("land", arguments);
    return this.run(Land());
  }

  /**
   * Holds the sticks. They return to neutral after `duration` unless this is called again.
   * @param duration 400 ms by default, and at most 5 s.
   */
  piloting(sticks: StickInput, duration?: Duration): void {
    checkArity("piloting", arguments, 2);
    const [position, durationMs] = Sticks.check(sticks, duration);
    if (!this.#connection.maySteer()) return;
    this.#connection.takeSticks();
    this.#connection.sticks.set(position, durationMs);
  }

  /** Every setting, by its name, such as `control:altitude_max`. */
  getConfig(): Action<Record<string, string>> {
    checkArity("getConfig", arguments, 0);
    const { configuration } = this.#connection;
    return this.run(task("getConfig()", ({ signal }) => configuration.read(signal), { deadlineMs: READ_MS }));
  }

  /** As {@link SetConfig}: it fails as `refused` if the drone keeps another value. */
  setConfig(name: string, value: string | number | boolean): Action<undefined> {
    checkArity("setConfig", arguments, 2);
    return this.run(SetConfig(...checkSetting(name, value)));
  }

  /** @internal */
  [VIDEO_SOURCE](): VideoSource {
    return new PaveSource(this.#connection);
  }
}
