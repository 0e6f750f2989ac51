import type { Clocks } from "../../craft/connection.js";
import type { Rescue, Say } from "../../craft/rescue.js";
import type { Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { VoltigeError } from "../../base/errors.js";
import { checkChoice, checkInteger } from "../../base/options.js";
import { sleep } from "../../base/waiting.js";
import { checkLocalPort, parseAddress } from "../../link/address.js";
import { messageTopic, type Topic } from "../../record/format.js";
import { toBase64 } from "../../record/json.js";
import type { Network } from "../network.js";
import type { Procedure } from "../order.js";
import { checkVehicleOptions, VehicleConnection, type VehicleOptions } from "../vehicle-connection.js";
import { Commands } from "./commands.js";
import { FlixConsole } from "./console.js";
import { Controls } from "./controls.js";
import { Known } from "./known.js";
import { dialect } from "./dialect.js";
import { FlixLink, SILENCE_MS, STANDARD_PORT } from "./link.js";
import type { AnyMessage } from "./mavlink/frame.js";
import type { MavlinkMessage, MavlinkName } from "./mavlink/table.js";
import { Armed, Descend, Mode, Motors, Print, Voltage } from "./messages.js";
import { publishTelemetry } from "./telemetry.js";

export interface FlixOptions extends VehicleOptions {
  /** The port that the vehicle sends to: 14550 by default, or 14555, behind a proxy, if that is taken. */
  readonly localPort?: number;
  /** The vehicle's MAVLink id. 1 by default. */
  readonly systemId?: number;
  /** With `false`, it resolves as soon as it listens, and `connected` turns true when the vehicle is heard. */
  readonly wait?: boolean;
}

/** Telemetry starts with our first frame, and its slowest part comes twice a second. */
const FIRST_TELEMETRY_MS = 600;
const FIRST_TELEMETRY = ["EXTENDED_SYS_STATE", "ATTITUDE_QUATERNION", "ACTUATOR_CONTROL_TARGET", "SCALED_IMU"] as const;
/** Two messages of a receiver, 100 ms apart, tell whether a transmitter is on. */
const MIN_LISTENING_MS = 250;
const MAX_DESCENT_MS = 15_000;
const POLL_MS = 20;
const LOGGED_FRAMES = ["MANUAL_CONTROL", "SET_ATTITUDE_TARGET", "SET_ACTUATOR_CONTROL_TARGET", "COMMAND_LONG"];
const LEFT_ALONE = "If its motors are on, it comes down by its own failsafe.";

const topics = new Map<string, Topic>();
const inUse = new Set<Controls>();
const abandonAll = () => inUse.forEach((controls) => controls.abandon());

export class FlixConnection extends VehicleConnection {
  readonly protocol = "flix";
  override readonly dialect = dialect;
  /** Its failsafe starts the same descent as ours, 1 s after our sticks have stopped. */
  readonly way = "failsafe";
  readonly info: { readonly model: string; readonly address: string; readonly systemId: number };
  readonly link: FlixLink;
  readonly known: Known;
  readonly controls: Controls;
  readonly commands: Commands;
  readonly console: FlixConsole;
  messages: Partial<Record<MavlinkName, MavlinkMessage>> = {};
  readonly #timeoutMs: number | undefined;
  #settling: { readonly sinceMs: number; readonly timer: Timer } | undefined;

  constructor(address: string, options: FlixOptions, network: Network, clocks: Clocks) {
    const timeoutMs = checkVehicleOptions(options, ["localPort", "systemId", "wait"]);
    super(options, clocks);
    const { localAddress, localPort, systemId = 1, wait = true } = options;
    if (localPort !== undefined) checkLocalPort("localPort", localPort);
    checkInteger("connect(): systemId", systemId, 1, 255);
    this.#timeoutMs =
      checkChoice("connect(): wait", String(wait), ["true", "false"]) === "true" ? timeoutMs : undefined;
    if (/^(\/dev\/|COM\d+$|serial:)/i.test(String(address)))
      throw new VoltigeError("unsupported", `${address} is a serial link. Voltige reaches a Flix only over Wi-Fi.`);
    const { host, port } = parseAddress(address);
    this.info = { model: "Flix", address: address.trim(), systemId };
    this.link = new FlixLink({
      ...{ network: this.gated(network), clock: clocks.link, host, port, localAddress, localPort, systemId },
      received: (message) => this.#receive(message),
      sent: (name, fields, frame) => this.#noteSent(name, fields, frame),
      fellSilent: () => this.#lose(),
    });
    this.known = new Known(clocks.link);
    this.controls = new Controls(clocks.flight, this.link, this.known);
    this.commands = new Commands(this.link, this.controls, this.known);
    this.console = new FlixConsole(this.link, clocks.link, (text) => this.publish(Print, { text }));
  }

  get rescue(): Rescue {
    const { known, controls } = this;
    const volts = this.latest(Voltage)?.value.toFixed(1);
    const bringDown = async (say: Say, signal?: AbortSignal) => {
      if (!controls.isResponsible) return;
      if (!(await this.waitForLink(say))) return say(`There is no link. ${LEFT_ALONE}`);
      if (signal?.aborted) return;
      say("Bringing the vehicle down: a level descent, then disarming.");
      const error = await this.attempt(Descend());
      say(error ? `That failed: ${error.message.split("\n")[0]}.` : "The motors are off.");
    };
    return {
      isOnGround: !controls.isResponsible || controls.areMotorsOff,
      status: [known.mode, known.isArmed ? "armed" : "disarmed", volts && `${volts}V`].filter(Boolean).join(" "),
      statusEvents: [Mode.name, Armed.name, Motors.name, Voltage.name],
      // It can neither hover nor find its way home.
      abort: (_, say, signal) => bringDown(say, signal),
      leave: bringDown,
    };
  }

  async open(signal: AbortSignal | undefined): Promise<void> {
    await this.link.open().catch((problem: unknown) => {
      throw this.unreachable("its name or the local port cannot be had", problem);
    });
    if (inUse.add(this.controls).size === 1) process.on("exit", abandonAll);
    const limitMs = this.#timeoutMs;
    if (limitMs !== undefined) await this.connectWithin(limitMs, signal, () => this.#explainSilence(limitMs));
  }

  letGo(): void {
    this.controls.expire();
  }

  protected procedureFor(commandName: string): Procedure | undefined {
    return this.commands.procedures.get(commandName);
  }

  protected async leaveSafely(): Promise<void> {
    const { controls, known, engine } = this;
    const isPilots = () => known.hasPilot && known.mode !== "AUTO";
    if (!controls.isResponsible || isPilots()) return;
    if (this.messages.HEARTBEAT) controls.descend();
    const endMs = engine.clock.now() + MAX_DESCENT_MS;
    while (controls.isBusy && engine.clock.now() < endMs) await sleep(POLL_MS, engine.clock);
    if (controls.isResponsible) engine.logger.warn?.(`The vehicle has not confirmed that it is off. ${LEFT_ALONE}`);
  }

  protected closeLink(): Promise<void> {
    if (inUse.delete(this.controls) && inUse.size === 0) process.off("exit", abandonAll);
    this.#forget();
    return this.link.close();
  }

  #explainSilence(limitMs: number): string {
    const { isProxied, otherSystemId, localPort } = this.link;
    const cause =
      otherSystemId !== undefined
        ? `One with system id ${otherSystemId} is there: name it in systemId.`
        : isProxied
          ? `Another program has port ${STANDARD_PORT}. Close it, or let both go through "voltige flix proxy".`
          : "Join its Wi-Fi, and let that port through the firewall.";
    const silence = `No Flix at ${this.info.address} sent to local UDP port ${localPort} within ${formatDuration(limitMs)}`;
    return `${silence}. ${cause}`;
  }

  #receive(message: AnyMessage): void {
    if (message.name !== undefined) {
      this.messages[message.name] = message;
      this.known.observe(message);
      if (message.name === "HEARTBEAT") this.controls.noteHeartbeat();
      if (!this.isAlive) return;
      if (message.name === "SERIAL_CONTROL") this.console.receive(message);
      publishTelemetry(message, (event, args) => this.publish(event, args));
      if (!this.isConnected && this.messages.HEARTBEAT) this.#settle();
    }
    const { listeners, mailbox } = this.engine;
    if (listeners.has("mavlink")) mailbox.post(() => listeners.emit("mavlink", message));
  }

  #settle(): void {
    const nowMs = this.linkClock.now();
    this.#settling ??= { sinceMs: nowMs, timer: this.linkClock.after(FIRST_TELEMETRY_MS, () => this.noteConnected()) };
    if (nowMs - this.#settling.sinceMs < MIN_LISTENING_MS) return;
    if (FIRST_TELEMETRY.every((name) => this.messages[name])) this.noteConnected();
  }

  #lose(): void {
    this.#forget();
    this.noteLost(`nothing came for ${formatDuration(SILENCE_MS)}`);
  }

  #forget(): void {
    this.controls.halt();
    this.#settling?.timer.cancel();
    this.#settling = undefined;
    this.known.forget();
    this.messages = {};
  }

  #noteSent(name: MavlinkName, fields: object, frame: Uint8Array): void {
    if (name === "MANUAL_CONTROL") this.known.noteOwnSticks();
    if (!this.recorder || !LOGGED_FRAMES.includes(name)) return;
    if (!topics.has(name)) topics.set(name, messageTopic("sent", `mavlink.${name}`));
    const args = Object.entries<unknown>({ ...fields }).map(
      ([key, value]) => [key, typeof value === "bigint" ? `${value}` : value] as const,
    );
    this.recorder.note(topics.get(name)!, { args: Object.fromEntries(args), bytes: toBase64(frame) });
  }
}
