import type { Order, Procedure } from "../order.js";
import type { Controls } from "./controls.js";
import type { Known } from "./known.js";
import type { FlixLink } from "./link.js";
import { Arm, Descend, Disarm, type FlixMode, SetMode, SetParam } from "./messages.js";
import { MAX_TRIES, writeParameter } from "./parameters.js";
import { LOW_THROTTLE, sendArming, sendMode } from "./setpoints.js";

const ACCEPTED = 0;

/** Carries out a Flix's commands. */
export class Commands {
  /** A setpoint arms the vehicle, so after `Disarm` a timer that is still running must not be able to give one. */
  isDisarmedByUser = false;
  readonly procedures = new Map<string, Procedure>([
    [Arm.name, (order) => this.#arm(order)],
    [Disarm.name, (order) => this.#disarm(order)],
    [SetMode.name, (order) => this.#setMode(order)],
    [SetParam.name, (order) => writeParameter(this.#link, order)],
    [Descend.name, (order) => this.#descend(order)],
  ]);
  readonly #link: FlixLink;
  readonly #controls: Controls;
  readonly #known: Known;
  readonly #descents = new Set<Order>();
  #arming: Order | undefined;
  #modeChange: Order | undefined;

  constructor(link: FlixLink, controls: Controls, known: Known) {
    this.#link = link;
    this.#controls = controls;
    this.#known = known;
    controls.onSteered = () => this.#endDescents("sticks or a setpoint were given");
  }

  #endDescents(reason: string): void {
    for (const order of this.#descents) order.interrupt(reason);
    this.#descents.clear();
  }

  async #repeat(order: Order, send: () => number): Promise<void> {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      order.noteSent();
      const command = send();
      const ack = await this.#link.next("COMMAND_ACK", (fields) => fields.command === command, order.signal);
      if (ack?.result === ACCEPTED) return order.acknowledge();
      if (ack) return order.refuse(`the vehicle answered with result ${ack.result}`);
    }
    order.giveUp();
  }

  #arm(order: Order): Promise<void> | void {
    const controls = this.#controls;
    if (!this.#known.isArmed && controls.heldThrottle > LOW_THROTTLE) return order.refuse("the throttle is above 5 %");
    if (!this.#known.isArmed && this.#known.areMotorsTurning)
      return order.refuse("raw motors are turning. Disarm() stops them");
    this.#endDescents("Arm was sent");
    this.#arming = order;
    this.isDisarmedByUser = false;
    order.diagnose = () =>
      controls.hasPilot ? ["A transmitter is on. Unless its throttle is below 5 %, arming gets no answer."] : [];
    controls.prepareArming();
    return this.#repeat(order, () => sendArming(this.#link, true));
  }

  #disarm(order: Order): void {
    this.isDisarmedByUser = true;
    this.#controls.stop();
    this.#awaitRest(order);
  }

  #descend(order: Order): void {
    if (this.#controls.hasPilot && this.#known.mode !== "AUTO" && this.#known.isArmed)
      return order.refuse("a pilot is flying it by radio");
    this.#arming?.interrupt("Descend was sent");
    this.#descents.add(order);
    order.signal.addEventListener("abort", () => this.#descents.delete(order));
    this.#controls.descend();
    this.#awaitRest(order);
  }

  /** The controls repeat what it takes, and go on if the action is cancelled. Only the vehicle's state confirms it. */
  #awaitRest(order: Order): void {
    order.isRipe = () => this.#controls.areMotorsOff;
    order.diagnose = () => (this.#known.areMotorsTurning ? ["The motors were turning when last heard of."] : []);
    order.acknowledge();
  }

  #setMode(order: Order): Promise<void> {
    const mode = order.args.mode as FlixMode;
    this.#modeChange?.interrupt(`it was replaced by SetMode(${mode})`);
    this.#modeChange = order;
    order.diagnose = () => (this.#controls.hasPilot ? ["A mode switch on the transmitter overrides this."] : []);
    if (mode !== "AUTO") this.#controls.handOverToSticks();
    return this.#repeat(order, () => sendMode(this.#link, mode));
  }
}
