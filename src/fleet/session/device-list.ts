import { checkArity } from "../../base/arguments.js";
import { type Duration, toMilliseconds } from "../../base/duration.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkKeys, checkSignal } from "../../base/options.js";
import { Device } from "./device.js";
import type { Entry } from "./entry.js";
import type { View } from "./view.js";

export interface WaitForOptions {
  /** By default any device will do. */
  readonly uid?: string;
  /** 10 s by default. */
  readonly timeout?: Duration;
  readonly signal?: AbortSignal;
}

interface Source {
  readonly view: View;
  readonly noun: "drone" | "remote control";
  /** Each entry is one `Device` in a session, whichever list gives it. */
  readonly devices: WeakMap<Entry, Device>;
}

const WAIT_MS = 10_000;

function checkUid(uid: unknown): void {
  if (typeof uid !== "string") throw invalidArgument(`A uid is a serial number, as a string; got ${formatValue(uid)}.`);
}

/** The devices that are in reach or known, in the order in which they came. It is live, and empty once its session is closed. */
export class DeviceList implements Iterable<Device> {
  readonly #source: Source;
  readonly #tests: readonly ((device: Device) => unknown)[];

  /** @internal */
  constructor(source: Source, tests: readonly ((device: Device) => unknown)[] = []) {
    this.#source = source;
    this.#tests = tests;
  }

  /** Those that are in it now. */
  get all(): Device[] {
    const { view, noun, devices } = this.#source;
    return (view.isOpen ? [...view.hub.entries.values()] : [])
      .filter(({ isController }) => isController === (noun === "remote control"))
      .map((entry) => devices.get(entry) ?? devices.set(entry, new Device(entry, view)).get(entry)!)
      .filter((device) => this.#tests.every((test) => test(device)));
  }

  [Symbol.iterator](): Iterator<Device> {
    return this.all.values();
  }

  /** A live list of those that pass. */
  filter(test: (device: Device) => unknown): DeviceList {
    checkArity("filter", arguments, 1);
    if (typeof test !== "function") throw invalidArgument(`filter() takes a function; got ${formatValue(test)}.`);
    return new DeviceList(this.#source, [...this.#tests, test]);
  }

  /** @param onRemoved Called once, when the device that was found leaves this list. */
  get(uid: string, onRemoved?: (uid: string) => unknown): Device | undefined {
    checkArity("get", arguments, 2);
    checkUid(uid);
    const found = this.all.find((device) => device.uid === uid);
    if (!found || onRemoved === undefined) return found;
    let isGone = false;
    const read = () => {
      isGone = !this.all.includes(found);
      return isGone ? { value: uid, fingerprint: uid } : undefined;
    };
    this.#source.view.observers.add("a device's removal", { read, isOver: () => isGone }, onRemoved);
    return found;
  }

  /**
   * Calls `listener` with the devices, soon and whenever one comes, goes, or changes its name or state. Returns the
   * function that ends that.
   */
  observe(listener: (devices: Device[]) => unknown): () => void {
    checkArity("observe", arguments, 1);
    const { view, noun } = this.#source;
    view.checkOpen();
    const read = () => {
      const value = this.all;
      return { value, fingerprint: value.map(({ uid, modelId, name, state }) => ({ uid, modelId, name, state })) };
    };
    return view.observers.add(`the list of ${noun}s`, { read }, listener);
  }

  /** The first device in it that is in reach, once there is one. A known device that is away does not count. */
  async waitFor(options: WaitForOptions = {}): Promise<Device> {
    checkArity("waitFor", arguments, 1);
    checkKeys("waitFor()", options, ["uid", "timeout", "signal"]);
    const { uid, timeout = WAIT_MS, signal } = options;
    if (uid !== undefined) checkUid(uid);
    checkSignal("waitFor(): signal", signal);
    const timeoutMs = toMilliseconds(timeout, "waitFor(): timeout");
    const { view, noun } = this.#source;
    let found: Device | undefined;
    const isThere = () => {
      view.checkOpen();
      found = this.all.find((device) => device.uid === (uid ?? device.uid) && device.state.connectors.length > 0);
      return found !== undefined;
    };
    const what = uid === undefined ? `a ${noun}` : `the ${noun} ${formatValue(uid)}`;
    await view.hub.until(isThere, `${what} to come in reach`, { timeoutMs, signal }).catch((problem: VoltigeError) => {
      throw problem.code === "timeout"
        ? new VoltigeError("timeout", [problem.message, ...view.hub.problems].join("\n"))
        : problem;
    });
    return found!;
  }

  /** @internal */
  [Symbol.for("nodejs.util.inspect.custom")](): Device[] {
    return this.all;
  }
}
