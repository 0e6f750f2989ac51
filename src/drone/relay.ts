import type { Engine } from "../expect/engine.js";
import { VoltigeError } from "../expect/errors.js";
import { hasPart, type Plan } from "../expect/plan.js";
import type { Command, Occurrence } from "../expect/vehicle.js";
import { flyingStateOf } from "./flight-state.js";
import { CONTROLLER_CONNECTION, NEW_CONTROLLER_CONNECTION, relayedDroneOf } from "./info.js";

/** Features that belong to a controller itself. */
const CONTROLLER_MESSAGE =
  /^(skyctrl|drone_manager|devicemanager|mapper|rc_transport|controller(?!_info)|microhard|remoteantenna|mobiledevice)/;
/** Features that both have. */
const SHARED_MESSAGE = /^(wifi|generic|connectivity|logsync|security)\./;

function isForDrone(messageName: string): boolean {
  return !CONTROLLER_MESSAGE.test(messageName) && !SHARED_MESSAGE.test(messageName);
}

function needsDrone(plan: Plan): boolean {
  if (plan.kind === "command") return isForDrone(plan.command.name);
  return "pattern" in plan ? isForDrone(plan.pattern.kind.name) : plan.kind === "maneuver" || plan.kind === "task";
}

/** Follows a SkyController's drone as it comes and goes, while the link to the controller stays up. */
export class Relay {
  readonly #engine: Engine;
  readonly #droneCame: () => void;
  readonly #droneWent: () => void;
  #hasDrone = false;
  #hadDrone = false;

  constructor(engine: Engine, droneCame: () => void, droneWent: () => void) {
    this.#engine = engine;
    this.#droneCame = droneCame;
    this.#droneWent = droneWent;
  }

  reset(): void {
    this.#hasDrone = false;
  }

  /** It has had a drone, which may still be in the air, and does not know its state now. */
  get hasLostDrone(): boolean {
    return this.#hadDrone && (!this.#hasDrone || flyingStateOf(this.#engine.state) === undefined);
  }

  /** A controller acknowledges a command even when it has no drone to pass it to. */
  checkReachable({ name, shortName }: Command): void {
    if (this.#hasDrone || !isForDrone(name)) return;
    throw new VoltigeError("disconnected", `${shortName} was not sent: the controller has no drone connected`);
  }

  observe({ kind: { name } }: Occurrence): void {
    if (name !== CONTROLLER_CONNECTION && name !== NEW_CONTROLLER_CONNECTION) return;
    const hasDrone = relayedDroneOf(this.#engine.state) !== undefined;
    if (hasDrone === this.#hasDrone) return;
    this.#hasDrone = hasDrone;
    this.#hadDrone = true;
    if (hasDrone) return this.#droneCame();
    this.#droneWent();
    this.#engine.failPending({ code: "disconnected", message: "The controller has lost its drone" }, (run) =>
      hasPart(run.plan, needsDrone),
    );
    this.#engine.state.forget((eventName) => !CONTROLLER_MESSAGE.test(eventName));
  }
}
