import { Drone } from "../drone/drone.js";
import { FLYING_STATE, flyingStateOf } from "../drone/flight-state.js";
import type { Session } from "../drone/session.js";
import { holdsFlight } from "../expect/plan.js";
import { isOnGround } from "../runner/abort.js";

const BATTERY = "common.CommonState.BatteryStateChanged";

/** What the prompt shows of the drone, and what is known of it when the link is down. */
export class Status {
  onChange = (): void => {};
  readonly #session: Session;
  #wasOnGround = false;

  constructor(drone: Drone) {
    const { engine } = (this.#session = Drone.sessionOf(drone));
    const update = () => {
      if (this.#session.isConnected) this.#wasOnGround = isOnGround(this.#session);
      this.onChange();
    };
    for (const topic of [FLYING_STATE, BATTERY, "connected", "disconnected"]) engine.listeners.add(topic, update);
    engine.observers.add({
      stepChanged: (step) => {
        if (this.#session.isConnected && step.isRunning && holdsFlight(step.plan)) this.#wasOnGround = false;
      },
    });
    update();
  }

  /** Without a link: whether it had landed when last heard of, and was sent no flight command after that. */
  get isOnGround(): boolean {
    return this.#session.isConnected ? isOnGround(this.#session) : this.#wasOnGround;
  }

  /** Such as `hovering 87%> `. */
  get prompt(): string {
    const { isConnected, engine } = this.#session;
    if (!isConnected) return "no link> ";
    const percent = engine.state.latest(BATTERY)?.percent;
    return `${flyingStateOf(engine.state) ?? "connected"}${typeof percent === "number" ? ` ${percent}%` : ""}> `;
  }
}
