import type { Connection } from "../craft/connection.js";
import { Craft } from "../craft/craft.js";
import { holdsFlight } from "../expect/plan.js";
import { rescueOf } from "../runner/rescue.js";

/** What the prompt shows of the drone, and what is known of it when the link is down. */
export class Status {
  onChange = (): void => {};
  readonly #drone: Craft;
  readonly #connection: Connection;
  #wasOnGround = false;

  constructor(drone: Craft) {
    this.#drone = drone;
    const { engine } = (this.#connection = Craft.connectionOf(drone));
    let shown = "";
    const update = () => {
      this.#wasOnGround = this.isOnGround;
      if (shown !== (shown = this.prompt)) this.onChange();
    };
    for (const topic of [...rescueOf(drone).statusEvents, "connected", "disconnected"])
      engine.listeners.add(topic, update);
    engine.observers.add({
      stepChanged: (step) => {
        if (this.#connection.isConnected && step.isRunning && holdsFlight(step.plan)) this.#wasOnGround = false;
      },
    });
    update();
  }

  /** Without a link: whether it had landed when last heard of, and was sent no flight command after that. */
  get isOnGround(): boolean {
    return this.#connection.isConnected ? rescueOf(this.#drone).isOnGround : this.#wasOnGround;
  }

  /** Such as `hovering 87%> `. */
  get prompt(): string {
    return `${this.#connection.isConnected ? rescueOf(this.#drone).status : "no link"}> `;
  }
}
