/// <reference lib="esnext.disposable" preserve="true" />
import { checkArity, warnOfOptions } from "../../base/arguments.js";
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import type { DeviceList } from "./device-list.js";
import type { Lease } from "./hubs.js";
import type { SessionOptions } from "./options.js";
import type { View } from "./view.js";

/** Keeps one remote control connected, or without any, one drone. Known ones go first. It never disconnects anything. */
export interface AutoConnection {
  readonly isOn: boolean;
  /** A device that is disconnected by hand is left alone, until this is called again. */
  start(): void;
  stop(): void;
}

const retained = new Map<string, Lease>();

function checkKey(key: unknown): void {
  if (typeof key !== "string") throw invalidArgument(`A session is retained under a string; got ${formatValue(key)}.`);
}

/**
 * The devices around this computer. Sessions with the same options share their discovery and their connections, which
 * start with the first and end with the last.
 *
 * @example
 * ```ts
 * await using session = await Session.open();
 * const device = await session.drones.waitFor();
 * const drone = await device.connect();
 * ```
 */
export class Session implements AsyncDisposable {
  readonly drones: DeviceList;
  readonly remoteControls: DeviceList;
  /** Off at first, and shared like the connections. */
  readonly autoConnection: AutoConnection;
  readonly #lease: Lease;
  readonly #view: View;
  #closed: Promise<void> | undefined;

  /**
   * Resolves once the known devices are listed. The others come as they are found. It connects to nothing.
   * @example
   * ```ts
   * await using session = await Session.open({ hosts: ["127.0.0.1"] });
   * session.drones.observe((drones) => console.log(drones.map(({ name }) => name)));
   * ```
   */
  static async open(options: SessionOptions = {}): Promise<Session> {
    checkArity("Session.open", arguments, 1);
    const { leaseFor } = await import("./hubs.js");
    return new Session(await leaseFor(options));
  }

  /**
   * A new session with the connections of the one that was retained under `key`, if there is one. It works once.
   * @example
   * ```ts
   * const session = Session.restore("main-window") ?? (await Session.open());
   * session.retain("main-window"); // Before the next reload.
   * ```
   */
  static restore(key: string): Session | undefined {
    checkArity("Session.restore", arguments, 1);
    checkKey(key);
    const lease = retained.get(key);
    retained.delete(key);
    return lease && new Session(lease);
  }

  /** @internal */
  static of(lease: Lease): Session {
    return new Session(lease);
  }

  private constructor(lease: Lease | undefined) {
    if (!lease?.newView) throw invalidArgument("A Session is made by opening it: await Session.open().");
    const { view, drones, remoteControls } = lease.newView();
    const { autoConnector } = view.hub;
    this.#lease = lease;
    this.#view = view;
    this.drones = drones;
    this.remoteControls = remoteControls;
    this.autoConnection = {
      get isOn() {
        return autoConnector.isOn;
      },
      start: () => (view.checkOpen(), autoConnector.start()),
      stop: () => (view.checkOpen(), autoConnector.stop()),
    };
  }

  /** Its observers hear nothing until `resume`. Discovery and connections go on. */
  suspend(): void {
    warnOfOptions("suspend", arguments);
    this.#view.observers.suspend();
  }

  /** Each observer hears the latest value, once. */
  resume(): void {
    checkArity("resume", arguments, 0);
    this.#view.observers.resume();
  }

  /** Closes this session, but keeps discovery and the connections for `Session.restore(key)`. They keep the process alive. */
  retain(key: string): void {
    checkArity("retain", arguments, 1);
    checkKey(key);
    this.#view.checkOpen();
    if (retained.has(key)) throw invalidArgument(`A session is retained under ${formatValue(key)} already.`);
    retained.set(key, this.#lease);
    this.#closed = Promise.resolve();
    this.#view.close();
  }

  /** Ends its observers. The last session also ends discovery and disconnects every device, and lands none. */
  close(): Promise<void> {
    warnOfOptions("close", arguments);
    if (this.#view.isOpen) this.#view.close();
    return (this.#closed ??= this.#lease.release());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.close();
  }
}
