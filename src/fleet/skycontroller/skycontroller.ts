/* eslint-disable @typescript-eslint/unbound-method -- a method is passed only to mark where a failure's stack starts */
import { checkArity } from "../../base/arguments.js";
import * as manager from "../../../generated/drone_manager.js";
import { setPilotingSource } from "../../../generated/skyctrl/CoPiloting.js";
import { pilotingSource } from "../../../generated/skyctrl/CoPilotingState.js";
import { BatteryChanged } from "../../../generated/skyctrl/SkyControllerState.js";
import { isList } from "../../base/unknowns.js";
import { Drone } from "../../drone/drone.js";
import { flyingStateOf } from "../../drone/flight-state.js";
import type { DeviceInfo } from "../../drone/info.js";
import { DRONE_LOADED, Relay } from "../../drone/relay.js";
import type { Action } from "../../expect/action.js";
import { type Duration, toMilliseconds } from "../../base/duration.js";
import type { Engine } from "../../expect/engine.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkListener, Listeners } from "../../base/listeners.js";
import { checkKeys, isPlainObject } from "../../base/options.js";
import type { Args } from "../../expect/vehicle.js";
import { DroneSetting } from "../../peripherals/drone-setting.js";
import { onPresenceChange } from "../../peripherals/presence.js";
import type { Setting } from "../../peripherals/setting.js";
import { type FoundDrone, foundDroneOf, type PairedDrone, pairedDroneOf } from "./drones.js";
import { controllerRequest, type Exchange } from "./request.js";
import { partOf } from "../../maneuvers/loan.js";

/** Whose sticks steer: those of the `"SkyController"`, or those of your program, which Parrot calls `"Controller"`. */
export type PilotingSource = "SkyController" | "Controller";

export interface JoinOptions {
  /** Of the drone's Wi-Fi. Without it the controller uses the one that it has saved, or none. */
  readonly password?: string;
  /** 60 s by default. */
  readonly timeout?: Duration;
}

const SOURCES = ["SkyController", "Controller"] as const;
const FIND_MS = 30_000;
const CONNECT_MS = 60_000;
const FORGET_MS = 10_000;
const MAX_PASSWORD_LENGTH = 256;

const controllers = new WeakMap<Drone, SkyController>();

function hasFlag({ list_flags }: Args, ...flags: string[]): boolean {
  return isList(list_flags) && flags.some((flag) => list_flags.includes(flag));
}

/** A remote control, and the drones that it can reach. The `Drone` that is connected to it flies the one that it has. */
export class SkyController {
  /** It goes back to `"SkyController"` when your program disconnects, loses its link or is aborted. */
  readonly pilotingSource: Setting<PilotingSource>;
  /** @internal In a session, the present drone has a `Drone` of its own, which alone knows of its take-off. */
  guest = (): Drone | undefined => undefined;
  readonly #link: Drone;
  readonly #engine: Engine;
  readonly #listeners: Listeners;
  #shownVisit: unknown;
  #joining: Exchange | undefined;
  /** The visit that the controller has been asked to end, which it may not show yet. */
  #doomedVisit: unknown;

  private constructor(link: Drone) {
    this.#link = link;
    this.#engine = Drone.sessionOf(link).engine;
    this.#listeners = new Listeners(this.#engine.logger);
    this.pilotingSource = new DroneSetting<PilotingSource>(link, {
      name: "pilotingSource",
      isControllers: true,
      report: pilotingSource(),
      read: () => SOURCES.find((source) => source === link.getState(pilotingSource)?.source),
      allowed: () => SOURCES,
      command: (source) => setPilotingSource({ source }),
    });
    this.#shownVisit = this.#visit;
    onPresenceChange(link, () => this.#announce());
    this.#engine.listeners.add(DRONE_LOADED, () => this.#announce());
  }

  /**
   * Throws `unsupported` if `drone` is connected to a drone directly.
   * @example
   * ```ts
   * for (const { name, rssiDbm } of await SkyController.of(drone).findDrones()) console.log(name, rssiDbm);
   * ```
   */
  static of(drone: Drone): SkyController {
    checkArity("SkyController.of", arguments, 1);
    const { isController, model = "a drone", address } = Drone.sessionOf(drone).info;
    if (!isController) throw new VoltigeError("unsupported", `${address} is no SkyController, but ${model}.`);
    return partOf(drone, (own) => {
      if (!controllers.has(own)) controllers.set(own, new SkyController(own));
      return controllers.get(own)!;
    });
  }

  /** The drone that it has, once that one's state is loaded. */
  get drone(): DeviceInfo | undefined {
    return this.#visit && this.#link.info.drone;
  }

  /** Whether in range or not. The list is empty while the controller is not connected. */
  get pairedDrones(): readonly PairedDrone[] {
    return [...(this.#link.getState(manager.known_drone_item)?.values() ?? [])].map(pairedDroneOf);
  }

  /** The controller's own charge. */
  get batteryPercent(): number | undefined {
    return this.#link.getState(BatteryChanged)?.percent;
  }

  /** Calls `listener` when {@link SkyController.drone} comes or goes. Returns the function that unsubscribes. */
  onDroneChange(listener: (drone: DeviceInfo | undefined) => unknown): () => void {
    checkArity("onDroneChange", arguments, 1);
    checkListener(listener);
    return this.#listeners.add(DRONE_LOADED, listener);
  }

  /** Scans, and gives the drones in range, the strongest signal first. */
  findDrones(): Action<FoundDrone[]> {
    checkArity("findDrones", arguments, 0);
    return this.#request(SkyController.prototype.findDrones, "findDrones()", FIND_MS, (exchange) => {
      exchange.on(manager.drone_list_item.name, (item) => {
        if (!hasFlag(item, "Last", "Empty")) return;
        const listed = [...(this.#link.getState(manager.drone_list_item)?.values() ?? [])];
        const found = listed.filter(({ visible }) => visible.length > 0).map(foundDroneOf);
        exchange.succeed(found.sort((one, other) => other.rssiDbm - one.rssiDbm));
      });
      exchange.send(manager.discover_drones());
    });
  }

  /**
   * Has the controller leave its drone for this one, and resolves once that one's state is loaded. It is `refused` if
   * the present drone is in the air, and for a wrong password; the error's `cause` is then `"bad-password"`.
   * Cancelling does not stop the controller from trying.
   */
  connect(serial: string, options: JoinOptions = {}): Action<DeviceInfo> {
    checkArity("connect", arguments, 2);
    const { key, timeoutMs } = checkJoin(serial, options);
    const name = formatValue(serial);
    return this.#request(SkyController.prototype.connect, `connect(${name})`, timeoutMs, (exchange) => {
      const isThere = this.#link.info.drone?.serial === serial;
      if (!isThere) this.#leaveDrone();
      this.#joining?.fail({ code: "interrupted", message: `It was replaced by connect(${name})` });
      this.#joining = exchange;
      const isDoomed = () => Relay.of(this.#engine).visit === this.#doomedVisit;
      const succeedIfLoaded = () => this.drone?.serial === serial && !isDoomed() && exchange.succeed(this.drone);
      const about = ({ name: topic }: { name: string }, listener: (args: Args) => unknown) =>
        exchange.on(topic, (args) => args.serial === serial && listener(args));
      exchange.on(DRONE_LOADED, succeedIfLoaded);
      about(manager.connection_state, ({ state }) => {
        exchange.detail = `the controller is ${String(state)}`;
        if (state !== "connected") return;
        this.#doomedVisit = undefined;
        succeedIfLoaded();
      });
      // The controller keeps trying after this.
      about(manager.connection_refused, () => (exchange.detail = "the drone has another controller"));
      about(manager.authentication_failed, () => {
        const message = key === "" ? `The drone ${name} needs a password` : `Wrong password for the drone ${name}`;
        exchange.fail({ code: "refused", message, cause: "bad-password" });
      });
      if (isThere && !isDoomed()) succeedIfLoaded();
      else exchange.send(manager.connect({ serial, key }));
    });
  }

  /** Unpairs a drone, password and all. If it is the present one the controller lets go of it, but not in the air. */
  forget(serial: string): Action<void> {
    checkArity("forget", arguments, 1);
    checkSerial("forget()", serial);
    const name = formatValue(serial);
    const isPaired = () => this.pairedDrones.some((drone) => drone.serial === serial);
    const isThere = () => this.#link.info.drone?.serial === serial;
    return this.#request(SkyController.prototype.forget, `forget(${name})`, FORGET_MS, (exchange) => {
      if (!isPaired()) {
        const paired = formatValue(this.pairedDrones.map((drone) => drone.serial));
        throw invalidArgument(`The controller is not paired with ${name}, but with ${paired}`);
      }
      if (isThere()) this.#leaveDrone();
      let isListWhole = true;
      const settle = () => isListWhole && !isPaired() && !isThere() && exchange.succeed();
      exchange.on(manager.known_drone_item.name, (item) => {
        isListWhole = hasFlag(item, "Last", "Empty") || (isListWhole && !hasFlag(item, "First"));
        settle();
      });
      exchange.on(manager.connection_state.name, settle);
      exchange.send(manager.forget({ serial }));
    });
  }

  /** `"Controller"` lets `drone.piloting()` through, and disables the real sticks. */
  setPilotingSource(source: PilotingSource): Action<PilotingSource> {
    checkArity("setPilotingSource", arguments, 1);
    return this.pilotingSource.set(source);
  }

  /** @internal Throws `refused` if its drone may be in the air. */
  checkMayLetGo(): void {
    if (!this.#link.info.drone) return;
    const state = flyingStateOf(this.#engine.state);
    const isRising = [this.#link, this.guest()].some((drone) => drone && Drone.sessionOf(drone).vehicle.mayRise);
    if ((state === "landed" || state === "emergency") && !isRising) return;
    const shown = isRising ? "about to take off" : state === undefined ? "of unknown state" : formatValue(state);
    throw new VoltigeError("refused", `The controller's drone is ${shown}, and would have no pilot. Land it first`);
  }

  get #visit(): object | undefined {
    const { visit } = Relay.of(this.#engine);
    return this.#link.connected && visit?.isLoaded ? visit : undefined;
  }

  #announce(): void {
    if (this.#visit === this.#shownVisit) return;
    this.#shownVisit = this.#visit;
    this.#listeners.emit(DRONE_LOADED, this.drone);
  }

  #leaveDrone(): void {
    this.checkMayLetGo();
    this.#doomedVisit = Relay.of(this.#engine).visit;
  }

  #request<Value>(
    entry: (...args: never[]) => unknown,
    label: string,
    deadlineMs: number,
    begin: (exchange: Exchange) => void,
  ): Action<Value> {
    return this.#link.start(controllerRequest(this.#engine, label, deadlineMs, begin), undefined, entry);
  }
}

function checkSerial(what: string, serial: unknown): void {
  if (typeof serial === "string" && /^[^\0]{1,256}$/.test(serial)) return;
  throw invalidArgument(`${what} takes a drone's serial number, as findDrones() gives it; got ${formatValue(serial)}.`);
}

/** What is wrong here may be the password, so no message shows it. */
function checkJoin(serial: string, options: JoinOptions): { key: string; timeoutMs: number } {
  checkSerial("connect()", serial);
  const given: unknown = options;
  if (!isPlainObject(given)) throw invalidArgument("connect() takes a password as { password }.");
  checkKeys("connect()", options, ["password", "timeout"]);
  const { password: key = "", timeout = CONNECT_MS } = options;
  if (typeof key !== "string" || key.length > MAX_PASSWORD_LENGTH || /\0|\p{Cs}/u.test(key))
    throw invalidArgument(`connect(): password must be plain text of at most ${MAX_PASSWORD_LENGTH} characters.`);
  return { key, timeoutMs: toMilliseconds(timeout, "connect(): timeout") };
}
