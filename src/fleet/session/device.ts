import { checkArity, warnOfOptions } from "../../base/arguments.js";
import type { Drone } from "../../drone/drone.js";
import { checkConnectOptions, type ConnectOptions } from "../../craft/options.js";
import type { Duration } from "../../base/duration.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { checkKeys } from "../../base/options.js";
import { type Entry, STEP_TIMEOUT_MS } from "./entry.js";
import { checkPreset, checkPresetName } from "./preset-settings.js";
import type { Presets } from "./presets.js";
import type { Connector, DeviceState } from "./state.js";
import type { View } from "./view.js";

export interface DeviceConnectOptions extends Pick<ConnectOptions, "signal" | "catalogs" | "record" | "localPort"> {
  /** One of `state.connectors`. By default a remote control, or else USB, or else Wi-Fi, and two of that kind are an error. */
  readonly connector?: Connector;
  /** The drone's Wi-Fi password, for a remote control that has not saved it. Voltige never stores it. */
  readonly password?: string;
  /** For each step. 20 s by default. */
  readonly timeout?: Duration;
}

/** A drone or a remote control in a session's list. Its members are live. */
export class Device {
  readonly presets: Presets;
  readonly #entry: Entry;
  readonly #view: View;

  /** @internal */
  constructor(entry: Entry, view: View) {
    this.#entry = entry;
    this.#view = view;
    this.presets = presetsOf(entry, () => this.#checkListed());
  }

  /** Its serial number. */
  get uid(): string {
    return this.#entry.uid;
  }

  /** Such as `"ANAFI 4K"`. */
  get model(): string {
    return this.#entry.model;
  }

  /** Such as `0x0914`. */
  get modelId(): number {
    return this.#entry.modelId;
  }

  get name(): string {
    return this.#entry.name;
  }

  /** As of its latest connection. */
  get firmware(): string | undefined {
    return this.#entry.firmware;
  }

  get state(): DeviceState {
    return this.#entry.state;
  }

  /** What `connect` gives, while the device is connected. */
  get link(): Drone | undefined {
    const { connection } = this.#entry;
    return connection?.state === "connected" ? connection.drone : undefined;
  }

  /** Calls `listener` with the state, soon and at each change. Returns the function that ends that. */
  observe(listener: (state: DeviceState) => unknown): () => void {
    checkArity("observe", arguments, 1);
    this.#view.checkOpen();
    const entry = this.#entry;
    const read = () => ({ value: entry.state, fingerprint: entry.state });
    return this.#view.observers.add("a device's state", { read, isOver: () => entry.isRemoved }, listener);
  }

  /**
   * Resolves once the state is loaded and the presets are sent. What it gives reaches this device and never another,
   * and reconnects by itself. A connection that is there, or under way, is shared.
   */
  async connect(options: DeviceConnectOptions = {}): Promise<Drone> {
    checkArity("connect", arguments, 1);
    // What was given may be the password, which no message may show.
    if (typeof options === "string") throw invalidArgument("connect() takes a password as { password }.");
    checkKeys("connect()", options, ["connector", "password", "timeout", "signal", "catalogs", "record", "localPort"]);
    const { connector, password, timeout = STEP_TIMEOUT_MS, ...others } = options;
    const { timeoutMs } = checkConnectOptions({ ...others, timeout });
    if (password !== undefined && typeof password !== "string")
      throw invalidArgument("connect(): password must be a string.");
    this.#checkListed();
    return this.#entry.connect({ ...others, password, timeoutMs }, connector);
  }

  /**
   * Ends the connection, the reconnecting, or the connecting under way. It does not land the drone. A drone that is
   * connected through a remote control cannot be disconnected, which is `unsupported`.
   */
  async disconnect(): Promise<void> {
    warnOfOptions("disconnect", arguments);
    this.#view.checkOpen();
    await this.#entry.disconnect();
  }

  /** Disconnects it, has each connected remote control forget it, and removes it and its presets from the data folder. */
  async forget(): Promise<void> {
    checkArity("forget", arguments, 0);
    this.#checkListed();
    await this.#entry.forget();
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `[${this.#entry.label}, ${this.state.connection}]`;
  }

  #checkListed(): void {
    this.#view.checkOpen();
    const { isRemoved, label } = this.#entry;
    if (isRemoved) throw new VoltigeError("disconnected", `${label} has left the list. Get it again once it is back.`);
  }
}

function presetsOf(entry: Entry, checkListed: () => void): Presets {
  const liveSync = () => (entry.connection?.drone?.connected ? entry.connection.presets : undefined);
  return {
    get values() {
      return structuredClone(entry.presets);
    },
    get failures() {
      return new Map(entry.presetFailures);
    },
    async set(name, given) {
      checkArity("set", arguments, 2);
      checkListed();
      checkPreset(checkPresetName(name, entry.isController), given, liveSync() ? undefined : entry.known);
      const value: unknown = JSON.parse(JSON.stringify(given));
      if (!liveSync()) await entry.storePreset(name, value);
      // The device may have been connected meanwhile.
      const sync = liveSync();
      if (!sync) return "stored";
      await sync.set(name, value);
      return "confirmed";
    },
    async delete(name) {
      checkArity("delete", arguments, 1);
      checkListed();
      // One that is in the file under a wrong name can be deleted too.
      if (!Object.hasOwn(entry.presets, name)) checkPresetName(name, entry.isController);
      await entry.storePreset(name, undefined);
      entry.presetFailures.delete(name);
    },
  };
}
