import { EventEmitter } from "eventemitter3";
import { catalog } from "../catalog/built-in.js";
import type { Clock } from "../base/clock.js";
import { VoltigeError } from "../base/errors.js";
import type { Channel, ChannelListener, Peer } from "../link/channel.js";
import { schemaOf } from "../messages/catalog.js";
import { decodeArguments, Decoder, encodeMessage } from "../messages/codec.js";
import type { CommandClass } from "../messages/types.js";
import { Dump, type Send } from "./dump.js";
import { type Conditions, FAIR_CONDITIONS, type Faults } from "./faults.js";
import type { Deed, Observation, ReceivedCommand } from "./observation.js";
import { hasMessage, type Product } from "./product.js";
import { type Random, randomHex, seededRandom } from "./random.js";
import { Services } from "./services.js";
import { Timeline } from "./timeline.js";
import { Site } from "./web/site.js";

const BOOT_MS = 10_000;

export type CommandOf<Args> = CommandClass<Args, never, unknown>;
type Message = { readonly name: string };

export interface Handler<Args> {
  readonly run: (args: Args, command: ReceivedCommand) => void;
  /** Says no, where the protocol has a way to. */
  readonly refuse?: (args: Args) => void;
  /** The `nextCommand` fault passes it by. */
  readonly isExempt?: boolean;
}

interface Signals {
  connected: [];
  /** The vehicle has noticed that its controller is gone. */
  disconnected: [];
  /** The power has gone. Settings survive it. */
  reboot: [];
  /** The link has to end, for this reason. */
  "hang-up": [reason: string];
  /** The conditions have just changed, or a one-off fault has struck. */
  faults: [faults: Faults];
  /** No part handles this command. A listener may still `handle` it. */
  unhandled: [name: string];
  observation: [observation: Observation];
}

export interface VehicleOptions {
  readonly product: Product;
  readonly seed: number;
  readonly speed: number;
  /** Already sped up. */
  readonly clock: Clock;
}

/** What the parts of a simulated vehicle share: its time, its messages, its dumps and its faults. */
export class Vehicle extends EventEmitter<Signals> {
  product: Product;
  readonly serial: string;
  readonly speed: number;
  readonly time: Timeline;
  readonly states: Dump;
  readonly settings: Dump;
  /** A user's part teaches it further messages. */
  readonly decoder = new Decoder([catalog.schemas]);
  readonly site = new Site(() => this.isReachable);
  readonly services = new Services(() => this.isReachable);
  /** Further keys for the handshake reply. */
  readonly handshakeReply: Record<string, unknown> = {};
  conditions: Conditions = FAIR_CONDITIONS;
  nextCommand: Faults["nextCommand"];

  readonly #seed: number;
  readonly #randoms = new Map<string, Random>();
  readonly #support = new Map<Message, boolean>();
  readonly #handlers = new Map<string, { message: Message; handler: Handler<never> }>();
  #channel: Channel | undefined;
  #bootedAtMs = 0;

  constructor({ product, seed, speed, clock }: VehicleOptions) {
    super();
    this.product = product;
    this.speed = speed;
    this.#seed = seed;
    this.serial = `SIM${randomHex(this.random("serial"), 15)}`;
    this.time = new Timeline(clock);
    this.states = new Dump(this.send);
    this.settings = new Dump(this.send);
  }

  get isConnected(): boolean {
    return this.#channel !== undefined;
  }

  get isBooting(): boolean {
    return this.time.now() < this.#bootedAtMs;
  }

  /** Whether a call from the ground gets through. */
  get isReachable(): boolean {
    this.time.catchUp();
    return this.time.isRunning && !this.conditions.outage && !this.isBooting;
  }

  get controller(): Peer | undefined {
    return this.#channel?.peer;
  }

  random(purpose: string): Random {
    let random = this.#randoms.get(purpose);
    if (!random) this.#randoms.set(purpose, (random = seededRandom(this.#seed, purpose)));
    return random;
  }

  has(message: Message): boolean {
    let isHad = this.#support.get(message);
    if (isHad === undefined) {
      isHad = hasMessage(this.product, message.name, schemaOf(message).definition);
      this.#support.set(message, isHad);
    }
    return isHad;
  }

  /** Carries out a command, if this product has it. A later handler replaces an earlier one. */
  handle<Args>(message: CommandOf<Args>, handler: Handler<NoInfer<Args>>): void {
    if (this.has(message)) this.#handlers.set(message.name, { message, handler });
  }

  /** Answers a request for information, which the `nextCommand` fault passes by. */
  answer<Args>(message: CommandOf<Args>, run: (args: NoInfer<Args>) => void): void {
    this.handle(message, { run, isExempt: true });
  }

  /** Sends an event, if this product has it and a controller is connected. */
  readonly send: Send = (event, args) => {
    if (!this.#channel || !this.has(event)) return;
    const schema = schemaOf(event);
    const bytes = encodeMessage(schema, args as ReceivedCommand["args"]);
    try {
      this.#channel.send(bytes, { buffer: schema.definition.buffer ?? "ACK", persistent: true });
    } catch (error) {
      if (!(error instanceof VoltigeError && error.code === "limit")) throw error;
      // Dropping one event would leave the controller with a false picture. A new connection gives it a true one.
      this.emit("hang-up", "the controller does not keep up with the events");
    }
  };

  did(kind: Deed, command?: ReceivedCommand): void {
    this.emit("observation", { kind, atMs: this.time.now(), command });
  }

  reboot(command?: ReceivedCommand): void {
    this.#bootedAtMs = this.time.now() + BOOT_MS;
    this.did("rebooted", command);
    this.emit("hang-up", "the drone rebooted");
    this.dropConnections();
    this.emit("reboot");
  }

  /** Takes effect with the reboot that must follow. */
  install(firmware: string): void {
    this.product = { ...this.product, firmware };
    this.#support.clear();
  }

  /** Breaks every connection beside the command link. */
  dropConnections(): void {
    this.site.dropConnections();
    this.services.dropConnections();
  }

  accept(channel: Channel): ChannelListener {
    this.time.catchUp();
    this.#channel = channel;
    this.emit("connected");
    return {
      message: (bytes) => {
        this.time.catchUp();
        if (this.#channel === channel) this.#receive(bytes);
      },
      down: () => {
        this.time.catchUp();
        if (this.#channel !== channel) return;
        this.#channel = undefined;
        this.did("lost-link");
        this.emit("disconnected");
      },
    };
  }

  #receive(bytes: Uint8Array): void {
    const command = tryDecode(this.decoder, bytes);
    if (!command) return;
    this.emit("observation", { kind: "received", atMs: this.time.now(), command });
    if (!this.#handlers.has(command.name)) this.emit("unhandled", command.name);
    const known = this.#handlers.get(command.name);
    if (!known || !makesSense(known.message, command)) return;
    const { run, refuse, isExempt } = known.handler;
    const fault = isExempt ? undefined : this.nextCommand;
    if (!fault) return run(command.args as never, command);
    this.nextCommand = undefined;
    if (fault === "refuse") refuse?.(command.args as never);
  }
}

/** A drone acknowledges what it cannot read, and does nothing. */
function tryDecode(decoder: Decoder, bytes: Uint8Array): ReceivedCommand | undefined {
  try {
    const schema = decoder.identify(bytes);
    return schema && { name: schema.name, args: decodeArguments(schema, bytes) };
  } catch {
    return undefined;
  }
}

/** No handler has to mind an enum value that the definitions lack, or a number that is none. */
function makesSense(message: Message, { args }: ReceivedCommand): boolean {
  return (schemaOf(message).definition.fields ?? []).every(({ name, type }) => {
    const value = args[name];
    return typeof value !== "number" || (type !== "enum" && Number.isFinite(value));
  });
}
