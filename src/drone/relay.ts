import type { Engine } from "../expect/engine.js";
import { holdsFlight } from "../expect/plan.js";
import type { Occurrence } from "../expect/vehicle.js";
import { CONTROLLER_CONNECTION, NEW_CONTROLLER_CONNECTION, relayedDroneOf } from "./info.js";

/** Features whose events come from a controller itself. */
const CONTROLLER_EVENT =
  /^(skyctrl|drone_manager|devicemanager|mapper|rc_transport|controller|microhard|remoteantenna|mobiledevice)/;

/** Follows a SkyController's drone as it comes and goes, while the link to the controller stays up. */
export class Relay {
  readonly #engine: Engine;
  readonly #droneCame: () => void;
  readonly #droneWent: () => void;
  #hasDrone = false;

  constructor(engine: Engine, droneCame: () => void, droneWent: () => void) {
    this.#engine = engine;
    this.#droneCame = droneCame;
    this.#droneWent = droneWent;
  }

  reset(): void {
    this.#hasDrone = false;
  }

  observe({ kind: { name } }: Occurrence): void {
    if (name !== CONTROLLER_CONNECTION && name !== NEW_CONTROLLER_CONNECTION) return;
    const hasDrone = relayedDroneOf(this.#engine.state) !== undefined;
    if (hasDrone === this.#hasDrone) return;
    this.#hasDrone = hasDrone;
    if (hasDrone) return this.#droneCame();
    this.#droneWent();
    this.#engine.failPending({ code: "disconnected", message: "The controller has lost its drone" }, (run) =>
      holdsFlight(run.plan),
    );
    this.#engine.state.forget((eventName) => !CONTROLLER_EVENT.test(eventName));
  }
}
