import { Drone } from "../../drone/drone.js";
import { FLYING_STATE, flyingStateOf } from "../../drone/flight-state.js";
import { CONTROLLER_CONNECTION, type DeviceInfo, NEW_CONTROLLER_CONNECTION } from "../../drone/info.js";
import { DRONE_LOADED, Relay } from "../../drone/relay.js";
import type { Session } from "../../drone/session.js";
import { VoltigeError } from "../../base/errors.js";
import type { EventName } from "../../expect/names.js";
import { traitsOf } from "../../models/models.js";
import type { Traits } from "../../models/table.js";

/** Why a device cannot be updated now. */
export type UpdateUnavailability = "not-connected" | "not-enough-battery" | "not-landed";

const EVENTS = {
  drone: { battery: "common.CommonState.BatteryStateChanged", bootId: "common.CommonState.BootId" },
  controller: { battery: "skyctrl.SkyControllerState.BatteryChanged", bootId: "skyctrl.CommonState.BootId" },
} as const satisfies Record<string, Record<string, EventName>>;
const PRESENCE = ["connected", "disconnected", CONTROLLER_CONNECTION, NEW_CONTROLLER_CONNECTION, DRONE_LOADED];

/** @internal One drone or controller, known by its serial number, whether it is there or not. */
export class Device {
  readonly link: Drone;
  readonly session: Session;
  readonly whose: "drone" | "controller";
  readonly modelId: number;
  readonly #serial: string | undefined;
  #version: string | undefined;

  constructor(link: Drone, whose: "drone" | "controller") {
    this.link = link;
    this.session = Drone.sessionOf(link);
    this.whose = whose;
    const { isController, address } = this.session.info;
    if (whose === "controller" && !isController)
      throw new VoltigeError("unsupported", `${address} is no SkyController.`);
    const info = this.#info;
    if (!info) throw new VoltigeError("disconnected", "The controller has no drone connected.");
    if (info.modelId === undefined)
      throw new VoltigeError("unsupported", `${address} has not announced its model, so no firmware is known to fit.`);
    this.modelId = info.modelId;
    this.#serial = info.serial;
    this.#version = info.firmware;
  }

  /** The latest that it has reported. */
  get version(): string | undefined {
    if (this.#isSame) this.#version = this.#info?.firmware ?? this.#version;
    return this.#version;
  }

  get isPresent(): boolean {
    const isLoaded = !this.#isRelayed || Relay.of(this.session.engine).visit?.isLoaded === true;
    return this.link.connected && this.#isSame && isLoaded;
  }

  /** It changes with each start, on the models that have one. */
  get bootId(): unknown {
    return this.session.engine.state.latest(EVENTS[this.whose].bootId)?.bootId;
  }

  get traits(): Traits {
    const { info, engine } = this.session;
    return traitsOf(this.modelId, { protocolVersion: info.protocolVersion, state: engine.state });
  }

  get batteryPercent(): number | undefined {
    return this.session.engine.state.latest(EVENTS[this.whose].battery)?.percent;
  }

  /** What has not been reported counts against it. */
  get reasons(): UpdateUnavailability[] {
    if (!this.isPresent) return ["not-connected"];
    const { engine, vehicle, info } = this.session;
    const state = flyingStateOf(engine.state);
    const isDown = (state === "landed" || state === "emergency") && !vehicle.mayRise;
    const reasons: UpdateUnavailability[] = [];
    if ((this.batteryPercent ?? 0) < this.traits.minUpdateBatteryPercent) reasons.push("not-enough-battery");
    // A controller that restarts leaves its drone without a pilot.
    if (!isDown && (this.whose === "drone" || info.drone)) reasons.push("not-landed");
    return reasons;
  }

  /** Calls `listener` when any of the above may have changed. Returns the function that unsubscribes. */
  watch(listener: () => void): () => void {
    const topics = [...PRESENCE, FLYING_STATE, EVENTS[this.whose].battery];
    const stops = topics.map((topic) => this.session.engine.listeners.add(topic, listener));
    return () => stops.forEach((stop) => stop());
  }

  get #isRelayed(): boolean {
    return this.whose === "drone" && this.session.info.isController;
  }

  get #info(): DeviceInfo | undefined {
    return this.#isRelayed ? this.session.info.drone : this.session.info;
  }

  get #isSame(): boolean {
    const info = this.#info;
    return info !== undefined && info.serial === this.#serial;
  }
}
