import { checkArity, warnOfOptions } from "../../base/arguments.js";
import type { Clocks } from "../../craft/connection.js";
import { Craft } from "../../craft/craft.js";
import { withAbortAction } from "../../craft/on-abort.js";
import { Sticks } from "../../craft/sticks.js";
import type { Action } from "../../expect/action.js";
import { systemClock } from "../../base/clock.js";
import { type Duration, toMilliseconds } from "../../base/duration.js";
import type { ReceivedMessage } from "../../expect/engine.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import type { EventExpression, EventType } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import { checkListener } from "../../base/listeners.js";
import { checkChoice, checkInteger, checkKeys } from "../../base/options.js";
import { isBytes } from "../../messages/values.js";
import { type Network, systemNetwork } from "../network.js";
import { FlixConnection, type FlixOptions } from "./connection.js";
import { blankPasswords, checkCommand, restarts } from "./console.js";
import type { AnyMessage } from "./mavlink/frame.js";
import { layoutNamed, writePayload } from "./mavlink/payload.js";
import type { MavlinkFields, MavlinkMessage, MavlinkName, UnknownMavlinkMessage } from "./mavlink/table.js";
import { Arm, Descend, Disarm, type FlixMode, SetMode, SetParam } from "./messages.js";
import { downloadLog, type FlixLog } from "./onboard-log.js";
import { checkName, readParameter, readParameters } from "./parameters.js";
import {
  ARM_DISARM,
  type AttitudeSetpoint,
  checkAttitude,
  checkMotors,
  checkRatesSetpoint,
  checkSticks,
  type FlixSticks,
  type RatesSetpoint,
  type Setpoint,
} from "./setpoints.js";
import { type FlixTopics, TOPICS } from "./topics.js";
import { nextValue } from "./waiting.js";
import { task } from "../../expect/task.js";

export type FlixWanted<Value> = Value | ((value: Value) => boolean);
type Listener = (value: never) => unknown;

const EXCHANGE = { deadlineMs: 70_000 };
const MAX_VALUES = 256;
const TOPIC_NAMES = [...Object.keys(TOPICS), "mavlink", "connected", "disconnected", "message"];

/**
 * A Flix quadcopter. Axes are forward, left and up, and angles are in radians. A reading is `undefined` until it has
 * come, and while the link is down.
 */
export class Flix extends Craft {
  readonly #connection: FlixConnection;
  readonly #values = new Map<string, FlixTopics["value"]["value"]>();

  private constructor(connection: FlixConnection) {
    super(connection);
    this.#connection = connection;
    this.on("disconnected", () => this.#values.clear());
    this.on("value", ({ name, value }) => {
      if (this.#values.size < MAX_VALUES || this.#values.has(name)) this.#values.set(name, value);
    });
  }

  /**
   * Sends nothing that arms or steers. A link that is lost comes back by itself.
   * @param address `host` or `host:port`. A Flix on its own Wi-Fi is 192.168.4.1.
   * @example
   * ```ts
   * await using flix = await Flix.connect("192.168.4.1");
   * console.log(await flix.cli("imu"));
   * ```
   */
  static connect(address: string, options: FlixOptions = {}): Promise<Flix> {
    checkArity("Flix.connect", arguments, 2);
    return Flix.through(address, options, systemNetwork, { link: systemClock, flight: systemClock });
  }

  /** @internal */
  static async through(address: string, options: FlixOptions, network: Network, clocks: Clocks): Promise<Flix> {
    const connection = new FlixConnection(address, options, network, clocks);
    const connecting = connection.start(options).then(() => new Flix(connection));
    return withAbortAction(connecting, options.onAbort);
  }

  get info(): { readonly model: string; readonly address: string; readonly systemId: number } {
    return this.#connection.info;
  }

  get stats(): Readonly<Record<"framesSent" | "framesReceived" | "framesLost" | "malformedFrames", number>> {
    return { ...this.#connection.link.stats };
  }

  get mode(): FlixTopics["mode"] | undefined {
    return this.#read("mode");
  }

  get armed(): boolean | undefined {
    return this.#read("armed");
  }

  /** The motors are off and it is not accelerating. */
  get landed(): boolean | undefined {
    return this.#read("landed");
  }

  /** In volts, on a vehicle that has a voltage pin. */
  get voltage(): number | undefined {
    return this.#read("voltage");
  }

  get attitude(): FlixTopics["attitude"] | undefined {
    return this.#read("attitude");
  }

  /** In radians. Positive pitch is nose down. */
  get attitudeEuler(): FlixTopics["attitudeEuler"] | undefined {
    return this.#read("attitudeEuler");
  }

  /** In rad/s. */
  get rates(): FlixTopics["rates"] | undefined {
    return this.#read("rates");
  }

  /** The radio receiver's eight raw channels. */
  get channels(): readonly number[] | undefined {
    return this.#read("channels");
  }

  /** Rear left, rear right, front right and front left, from 0 to 1. */
  get motors(): readonly number[] | undefined {
    return this.#read("motors");
  }

  /** In m/s². */
  get acc(): FlixTopics["acc"] | undefined {
    return this.#read("acc");
  }

  /** In rad/s. */
  get gyro(): FlixTopics["gyro"] | undefined {
    return this.#read("gyro");
  }

  /** The latest of each named value that your own firmware sends, for up to 256 names. */
  get values(): Readonly<Record<string, number | readonly number[]>> {
    return Object.fromEntries(this.#values);
  }

  /** The latest MAVLink message of each kind, in the wire's own axes and units. */
  get messages(): { readonly [Name in MavlinkName]?: MavlinkMessage<Name> } {
    return { ...this.#connection.messages } as Flix["messages"];
  }

  /** Calls `listener` with each value, changed or not. Returns the function that unsubscribes. */
  override on<Name extends keyof FlixTopics>(name: Name, listener: (value: FlixTopics[Name]) => unknown): () => void;
  override on<Name extends MavlinkName>(
    name: `mavlink.${Name}`,
    listener: (message: MavlinkMessage<Name>) => unknown,
  ): () => void;
  override on(name: `value.${string}`, listener: (value: number | readonly number[]) => unknown): () => void;
  override on(name: "mavlink", listener: (message: MavlinkMessage | UnknownMavlinkMessage) => unknown): () => void;
  override on<Args>(
    event: EventType<Args, unknown> | EventExpression<Args>,
    listener: (args: Args) => unknown,
  ): () => void;
  override on(event: "connected", listener: () => unknown): () => void;
  override on(event: "disconnected", listener: (cause: { readonly reason: string }) => unknown): () => void;
  override on(event: "message", listener: (message: ReceivedMessage) => unknown): () => void;
  override on(event: unknown, listener: Listener): () => void {
    checkArity("on", arguments, 2);
    checkListener(listener);
    const call = listener as (value: unknown) => unknown;
    if (typeof event === "string" && event.startsWith("mavlink")) {
      const name = event === "mavlink" ? undefined : layoutNamed(event.slice("mavlink.".length)).name;
      const { listeners } = this.#connection.engine;
      return listeners.add("mavlink", (message: AnyMessage) => (!name || message.name === name) && call(message));
    }
    if (typeof event === "string" && event.startsWith("value."))
      return this.on("value", ({ name, value }) => `value.${name}` === event && call(value));
    const topic = typeof event === "string" && TOPICS[checkChoice("The event", event, TOPIC_NAMES) as keyof FlixTopics];
    return topic ? super.on(topic.event, (args) => call(topic.valueOf(args))) : super.on(event as "message", call);
  }

  /** Waits for the next value that equals `wanted` or passes it. Without a `timeout` it has no deadline. */
  wait<Name extends keyof FlixTopics>(
    name: Name,
    wanted?: FlixWanted<FlixTopics[Name]>,
    timeout?: Duration,
  ): Action<FlixTopics[Name]>;
  wait<Name extends MavlinkName>(
    name: `mavlink.${Name}`,
    wanted?: (message: MavlinkMessage<Name>) => boolean,
    timeout?: Duration,
  ): Action<MavlinkMessage<Name>>;
  wait(
    name: `value.${string}`,
    wanted?: FlixWanted<number | readonly number[]>,
    timeout?: Duration,
  ): Action<number | readonly number[]>;
  /** Waits until the link is in that state, which it may be in already. */
  wait(name: "connected" | "disconnected", wanted?: undefined, timeout?: Duration): Promise<void>;
  wait(name: string, wanted?: unknown, timeout?: Duration): Promise<unknown> {
    checkArity("wait", arguments, 3);
    const limitMs = timeout === undefined ? undefined : toMilliseconds(timeout, "wait()'s timeout");
    if (name === "connected" || name === "disconnected") {
      if (wanted === undefined || wanted === true) return this.#connection.reach(name, limitMs);
      throw invalidArgument(`wait("${name}") takes no value, and its timeout comes third; got ${formatValue(wanted)}.`);
    }
    this.on(name as "mavlink", () => {})();
    const next = nextValue(name, wanted, (listener) => this.on(name as "mavlink", listener));
    return this.run(limitMs === undefined ? next : next.timeout(limitMs));
  }

  /** As {@link Arm} and {@link Disarm}. */
  setArmed(isArmed: boolean): Action<unknown> {
    checkArity("setArmed", arguments, 1);
    if (typeof isArmed !== "boolean") throw invalidArgument(`setArmed() takes a boolean; got ${formatValue(isArmed)}.`);
    return this.run(isArmed ? Arm() : Disarm());
  }

  setMode(mode: FlixMode): Action<unknown> {
    checkArity("setMode", arguments, 1);
    return this.run(SetMode(mode));
  }

  /** As {@link Descend}. */
  descend(): Action<unknown> {
    warnOfOptions("descend", arguments);
    return this.run(Descend());
  }

  /** Fails as `refused` for a name that the vehicle lacks. */
  getParam(name: string): Action<number> {
    checkArity("getParam", arguments, 1);
    const checked = checkName(name);
    const { link } = this.#connection;
    return this.run(task(`getParam("${checked}")`, ({ signal }) => readParameter(link, checked, signal), EXCHANGE));
  }

  /** Fails as `refused` for a name that the vehicle lacks, and if it stores another value. */
  setParam(name: string, value: number): Action<undefined> {
    checkArity("setParam", arguments, 2);
    return this.run(SetParam(checkName(name), value));
  }

  getParams(): Action<Record<string, number>> {
    checkArity("getParams", arguments, 0);
    return this.run(task("getParams()", ({ signal }) => readParameters(this.#connection.link, signal), EXCHANGE));
  }

  /** Runs a console command, and gives its reply. With `wait: false`, and for `reboot`, it gives "" once it is sent. */
  cli(command: string, options: { readonly wait?: boolean } = {}): Action<string> {
    checkArity("cli", arguments, 2);
    checkKeys("cli()", options, ["wait"]);
    const line = checkCommand(command);
    const { console, commands } = this.#connection;
    const work = async (signal: AbortSignal) => {
      commands.prepareForConsole(line, signal);
      if (options.wait !== false && !restarts(line)) return console.ask(line, signal);
      console.send(line);
      return "";
    };
    return this.run(task(`cli(${formatValue(blankPasswords(line))})`, ({ signal }) => work(signal), EXCHANGE));
  }

  downloadLog(): Action<FlixLog> {
    checkArity("downloadLog", arguments, 0);
    const { link, console, known } = this.#connection;
    const work = (signal: AbortSignal) => downloadLog(link, console, () => known.isArmed, signal);
    return this.run(task("downloadLog()", ({ signal }) => work(signal), EXCHANGE));
  }

  /**
   * Holds an attitude, in `AUTO`. Like the next three, it expires into a level descent unless it is renewed, and gives
   * false, with a warning, where it cannot be sent.
   * @param duration 400 ms by default, and at most 5 s.
   */
  setAttitude(setpoint: AttitudeSetpoint, duration?: Duration): boolean {
    checkArity("setAttitude", arguments, 2);
    return this.#hold(checkAttitude(setpoint), duration);
  }

  /** Holds rates of turn, in `AUTO`. */
  setRates(setpoint: RatesSetpoint, duration?: Duration): boolean {
    checkArity("setRates", arguments, 2);
    return this.#hold(checkRatesSetpoint(setpoint), duration);
  }

  /** Drives the rear left, rear right, front right and front left motor directly, from 0 to 1, in `AUTO`. */
  setMotors(motors: readonly [number, number, number, number], duration?: Duration): boolean {
    checkArity("setMotors", arguments, 2);
    return this.#hold(checkMotors(motors), duration);
  }

  /** Holds the sticks. In `AUTO` that switches to `STAB`. */
  setControls(sticks: FlixSticks, duration?: Duration): boolean {
    checkArity("setControls", arguments, 2);
    const [checked, durationMs] = [checkSticks(sticks), Sticks.checkDuration("setControls()", duration)];
    const connection = this.#connection;
    const isSent =
      connection.maySteer() &&
      connection.allow(!connection.known.hasPilot, "Sticks are ignored while a transmitter is on.") &&
      connection.allow(!connection.controls.isDisarming, "Sticks are ignored until the vehicle has disarmed.");
    if (isSent) connection.controls.holdSticks(checked, durationMs);
    return isSent;
  }

  /** Throws `unsupported`. */
  setPosition(...ignored: unknown[]): never;
  setPosition(): never {
    throw new VoltigeError("unsupported", "Flix's firmware does not know its position, and so cannot hold one.");
  }

  /** Throws `unsupported`. */
  setVelocity(...ignored: unknown[]): never;
  setVelocity(): never {
    throw new VoltigeError("unsupported", "Flix's firmware does not know its velocity, and so cannot hold one.");
  }

  /** Sends a message once, as it is. Fields that are left out are 0. A setpoint sent in this way does not expire. */
  sendMavlink<Name extends MavlinkName>(name: Name, fields: Partial<MavlinkFields<Name>>): void;
  /** Sends a message that Voltige has no table for. */
  sendMavlink(message: { readonly id: number; readonly crcExtra: number; readonly payload: Uint8Array }): void;
  sendMavlink(message: MavlinkName | { id: number; crcExtra: number; payload: Uint8Array }, fields = {}): void {
    checkArity("sendMavlink", arguments, 2);
    const { link, controls, authority, isConnected } = this.#connection;
    const { command, param1 = 0 }: { command?: number; param1?: number } = fields;
    const disarms = message === "COMMAND_LONG" && command === ARM_DISARM && param1 === 0;
    const mayCut = disarms && isConnected && authority.holder !== "cockpit";
    if (authority.isScriptOut && !mayCut) return;
    if (!this.connected && !mayCut)
      throw new VoltigeError("disconnected", "Nothing was sent: the vehicle is not connected.");
    if (typeof message === "string") {
      // Fields that are wrong must throw before anything has changed.
      writePayload(layoutNamed(message), fields);
      if (message === "MANUAL_CONTROL") controls.yieldTo("sticks");
      else if (/^SET_.*_TARGET$/.test(message)) controls.yieldTo("setpoints");
      else controls.isResponsible ||= command === ARM_DISARM;
      return link.send(message, fields);
    }
    checkKeys("sendMavlink()", message, ["id", "crcExtra", "payload"]);
    const { id, crcExtra, payload } = message;
    if (!isBytes(payload) || payload.length > 255)
      throw invalidArgument("A payload is a Uint8Array of up to 255 bytes.");
    link.sendPayload(checkInteger("id", id, 0, 0xffffff), checkInteger("crcExtra", crcExtra, 0, 0xff), payload);
  }

  /** Brings down a vehicle that this program has armed or steered, which can take 10 s, and then closes the link. */
  override disconnect(): Promise<void> {
    warnOfOptions("disconnect", arguments);
    return super.disconnect();
  }

  #read<Name extends keyof FlixTopics>(name: Name): FlixTopics[Name] | undefined {
    const args = this.getState(TOPICS[name].event);
    return args === undefined ? undefined : TOPICS[name].valueOf(args);
  }

  #hold(setpoint: Setpoint, duration: Duration | undefined): boolean {
    const durationMs = Sticks.checkDuration("A setpoint", duration);
    const connection = this.#connection;
    const isSent =
      connection.maySteer() &&
      connection.allow(
        !connection.controls.needsArming,
        "It was disarmed: setpoints are ignored until the next Arm.",
      ) &&
      connection.allow(connection.known.mode === "AUTO", 'Setpoints are ignored outside AUTO: await setMode("AUTO").');
    if (isSent) connection.controls.hold(setpoint, durationMs);
    return isSent;
  }
}
