import { checkChoice } from "../../base/options.js";
import type { Order, Procedure } from "../order.js";
import type { Controls } from "./controls.js";
import type { Known } from "./known.js";
import type { FlixLink } from "./link.js";
import { Arm, Descend, Disarm, MODES, SetMode, SetParam } from "./messages.js";
import { MAX_TRIES, writeParameter } from "./parameters.js";
import { LOW_THROTTLE, sendArming, sendMode } from "./setpoints.js";

const ACCEPTED = 0;

/** Carries out a Flix's commands. */
export class Commands {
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
  /** Each `Descend` and `Disarm` that is under way. */
  readonly #endings = new Set<Order>();
  #arming: Order | undefined;
  #modeChange: Order | undefined;

  constructor(link: FlixLink, controls: Controls, known: Known) {
    this.#link = link;
    this.#controls = controls;
    this.#known = known;
    controls.onSteered = () => this.#interruptEndings("sticks or a setpoint were given");
  }

  get isDisarmedByUser(): boolean {
    return this.#controls.needsArming;
  }

  /** The console arms, disarms and changes the mode too, which needs the same care. */
  prepareForConsole(line: string, signal: AbortSignal): void {
    const word = line.split(" ")[0]!.toUpperCase();
    const mode = MODES.find((one) => one === word);
    if (word === "ARM") this.#controls.prepareArming();
    else if (word === "DISARM") this.#controls.disarm();
    else if (mode) this.#controls.prepareMode(mode, signal);
  }

  #interruptEndings(reason: string): void {
    for (const order of this.#endings) order.interrupt(reason);
    this.#endings.clear();
  }

  async #repeat(order: Order, send: () => number): Promise<void> {
    for (let tries = 0; tries < MAX_TRIES; tries++) {
      if (order.isOver) return;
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
    this.#interruptEndings("Arm was sent");
    this.#arming = order;
    order.diagnose = () =>
      this.#known.hasPilot ? ["A transmitter is on. Unless its throttle is below 5 %, arming gets no answer."] : [];
    controls.prepareArming();
    return this.#repeat(order, () => sendArming(this.#link, true));
  }

  #disarm(order: Order): void {
    this.#controls.disarm();
    this.#awaitRest(order);
  }

  #descend(order: Order): void {
    if (this.#known.hasPilot && this.#known.mode !== "AUTO" && this.#known.isArmed)
      return order.refuse("a pilot is flying it by radio");
    if (this.#known.isArmed && !this.#known.motors && !this.#controls.isResponsible)
      return order.refuse("another program has set its thrust, which it does not report (MAV_RATE_MOT is 0)");
    this.#arming?.interrupt("Descend was sent");
    this.#controls.descend();
    this.#awaitRest(order);
  }

  /** The controls repeat what it takes, and go on if the action is cancelled. Only the vehicle's state confirms it. */
  #awaitRest(order: Order): void {
    this.#endings.add(order);
    order.signal.addEventListener("abort", () => this.#endings.delete(order));
    order.isRipe = () => this.#controls.areMotorsOff;
    order.diagnose = () => (this.#known.areMotorsTurning ? ["The motors were turning when last heard of."] : []);
    order.acknowledge();
  }

  #setMode(order: Order): Promise<void> {
    const mode = checkChoice("SetMode", order.args.mode, MODES);
    this.#modeChange?.interrupt(`it was replaced by SetMode(${mode})`);
    this.#modeChange = order;
    order.diagnose = () => (this.#known.hasPilot ? ["A mode switch on the transmitter overrides this."] : []);
    this.#controls.prepareMode(mode, order.signal);
    return this.#repeat(order, () => sendMode(this.#link, mode));
  }
}
