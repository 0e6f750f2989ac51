import * as messages from "../../../generated/drone_manager.js";
import type { Clock, Timer } from "../../base/clock.js";
import type { Channel } from "../../link/channel.js";
import { memoryDialer } from "../../link/memory-dialer.js";
import type { Simulation } from "../simulation.js";
import type { Vehicle } from "../vehicle.js";

/** In the vehicle's time. */
const SCAN_MS = 1000;
const JOIN_MS = 1000;
/** In the link's. */
const DIAL_MS = 2000;
const NO_DRONE = { serial: "", model: 0, name: "" };

export interface DroneInRange {
  readonly simulation: Simulation;
  /** Empty for an open network. */
  readonly password: string;
}

export interface DroneListener {
  message(bytes: Uint8Array): void;
  gone(drone: Vehicle): void;
}

function identityOf({ simulation: { vehicle } }: DroneInRange) {
  return { serial: vehicle.serial, model: vehicle.product.id, name: vehicle.product.name };
}

/** A controller's link to one drone at a time. It is a real link, over the drone's radio and with its faults. */
export class DroneManager {
  /** The drone that it has, or had last. */
  latest: DroneInRange;
  /** To `latest`, while that is connected. */
  channel: Channel | undefined;
  /** False until the first try to connect has ended, so that it starts with its drone. */
  isReady = false;
  readonly #controller: Vehicle;
  readonly #clock: Clock;
  readonly #inRange: readonly DroneInRange[];
  readonly #listener: DroneListener;
  /** The one used last comes first. */
  #known: DroneInRange[];
  #attempt = new AbortController();
  #timer: Timer | undefined;

  constructor(controller: Vehicle, clock: Clock, inRange: readonly DroneInRange[], listener: DroneListener) {
    this.#controller = controller;
    this.#clock = clock;
    this.#inRange = inRange;
    this.#listener = listener;
    this.latest = inRange[0]!;
    this.#known = [this.latest];
    this.#announce("searching", this.latest);

    controller.answer(messages.discover_drones, () => controller.time.after(SCAN_MS, () => this.#sendFound()));
    controller.answer(messages.connect, ({ serial, key }) => this.#connect(serial, key));
    controller.answer(messages.forget, ({ serial }) => this.#forget(serial));
    controller.on("reboot", () => this.#search(this.#known[0]));
  }

  start(): void {
    if (this.latest.simulation.vehicle.isReachable) this.#dial(this.latest);
    else this.#search(this.latest);
  }

  /** Drops the drone, and whatever was under way. */
  stop(): void {
    this.#attempt.abort();
    this.#attempt = new AbortController();
    this.#timer?.cancel();
    const { channel } = this;
    this.channel = undefined;
    void channel?.close();
    if (channel) this.#listener.gone(this.latest.simulation.vehicle);
  }

  sendKnown(): void {
    const items = this.#known.map((drone) => ({ ...identityOf(drone), ...this.#securityOf(drone) }));
    const none = { ...NO_DRONE, security: "none", has_saved_key: 0, list_flags: ["Empty"] } as const;
    if (items.length === 0) this.#controller.send(messages.known_drone_item, none);
    for (const item of flagged(items)) this.#controller.send(messages.known_drone_item, item);
  }

  #sendFound(): void {
    const isVisible = ({ simulation }: DroneInRange) => simulation.vehicle.isReachable;
    const items = this.#inRange
      .filter((drone) => isVisible(drone) || this.#known.includes(drone))
      .map((drone) => ({
        ...identityOf(drone),
        ...this.#securityOf(drone),
        connection_order: this.#known.indexOf(drone) + 1,
        active: Number(this.channel !== undefined && drone === this.latest),
        visible: isVisible(drone) ? (["wifi_visible"] as const) : [],
        rssi: -30 - 15 * this.#inRange.indexOf(drone),
      }));
    const blanks = { security: "none", has_saved_key: 0, connection_order: 0, active: 0, rssi: 0 } as const;
    if (items.length === 0)
      this.#controller.send(messages.drone_list_item, { ...NO_DRONE, ...blanks, visible: [], list_flags: ["Empty"] });
    for (const item of flagged(items)) this.#controller.send(messages.drone_list_item, item);
  }

  #securityOf(drone: DroneInRange) {
    const isOpen = drone.password === "";
    return {
      security: isOpen ? "none" : "wpa2",
      has_saved_key: Number(!isOpen && this.#known.includes(drone)),
    } as const;
  }

  #connect(serial: string, key: string): void {
    const drone = this.#inRange.find((each) => identityOf(each).serial === serial);
    if (drone === this.latest && this.channel) return this.#announce("connected", drone);
    if (this.channel) this.#announce("disconnecting", this.latest);
    if (drone) return this.#search(drone, key);
    this.stop();
    this.#controller.states.announce(messages.connection_state, { ...NO_DRONE, serial, state: "searching" });
  }

  #forget(serial: string): void {
    const drone = this.#known.find((each) => identityOf(each).serial === serial);
    if (!drone) return;
    this.#known = this.#known.filter((each) => each !== drone);
    const item = { ...identityOf(drone), ...this.#securityOf(drone) };
    this.#controller.send(messages.known_drone_item, { ...item, list_flags: ["Remove"] });
    if (drone === this.latest) this.#search(this.#known[0]);
  }

  /** Looks for this drone alone, until it is found. */
  #search(drone: DroneInRange | undefined, key = ""): void {
    this.stop();
    this.isReady = true;
    this.#announce(drone ? "searching" : "idle", drone);
    if (!drone) return;
    const { time } = this.#controller;
    const look = () => {
      if (this.#controller.isBooting || !drone.simulation.vehicle.isReachable)
        return void (this.#timer = time.after(SCAN_MS, look));
      this.#announce("connecting", drone);
      this.#timer = time.after(JOIN_MS, () => this.#join(drone, key));
    };
    look();
  }

  #join(drone: DroneInRange, key: string): void {
    const isLetIn = drone.password === "" || (key === "" ? this.#known.includes(drone) : key === drone.password);
    if (isLetIn) return this.#dial(drone, key);
    this.#controller.send(messages.authentication_failed, identityOf(drone));
    this.#search(this.#known.find((each) => each !== drone));
  }

  #dial(drone: DroneInRange, key = ""): void {
    const attempt = this.#attempt;
    const retry = () => attempt === this.#attempt && this.#search(drone, key);
    const listener = {
      message: (bytes: Uint8Array) => attempt === this.#attempt && this.channel && this.#listener.message(bytes),
      down: retry,
    };
    const deadline = (this.#timer = this.#clock.after(DIAL_MS, retry));
    const dialling = memoryDialer(drone.simulation.device).dial(listener, {
      clock: this.#clock,
      signal: attempt.signal,
    });
    dialling.then((channel) => {
      if (attempt !== this.#attempt) return void channel.close();
      deadline.cancel();
      const isNew = !this.#known.includes(drone);
      this.#known = [drone, ...this.#known.filter((each) => each !== drone)];
      this.latest = drone;
      this.channel = channel;
      this.isReady = true;
      if (isNew) this.sendKnown();
      this.#announce("connected", drone);
    }, retry);
  }

  #announce(state: messages.connection_stateEnum, drone: DroneInRange | undefined): void {
    this.#controller.states.announce(messages.connection_state, { state, ...(drone ? identityOf(drone) : NO_DRONE) });
  }
}

function flagged<Item>(items: readonly Item[]): (Item & { list_flags: ("First" | "Last")[] })[] {
  return items.map((item, index) => ({
    ...item,
    list_flags: [...(index === 0 ? ["First" as const] : []), ...(index === items.length - 1 ? ["Last" as const] : [])],
  }));
}
