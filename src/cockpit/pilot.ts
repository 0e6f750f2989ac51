import type { Connection } from "../craft/connection.js";
import { Craft } from "../craft/craft.js";
import type { Action } from "../expect/action.js";
import type { Timer } from "../base/clock.js";
import { takeControl } from "../runner/abort.js";
import type { Deed, Helm } from "../vehicles/helm.js";
import type { Authority, Deflection, Order } from "./protocol.js";

/** From the beat that the page answered. Stick frames leave every 25 ms, so neutral ones are out within 400 ms. */
export const STICKS_LIFE_MS = 350;
const MAX_ORDER_AGE_MS = 1500;
/** A landing does no harm however late it comes, and an emergency has to outlast a script that holds the process up. */
const LONGER_AGES_MS: Partial<Record<Order, number>> = { land: Infinity, hover: Infinity, emergency: 5000 };
const FLIGHTS: readonly Order[] = ["take-off", "land", "emergency"];

export interface PilotOptions {
  readonly authority: Authority;
  /** How many times as fast as real time the vehicle's clock runs. */
  readonly speed: number;
  tell(text: string, isProblem: boolean): void;
  /** Called before the script's actions are cancelled. */
  onTakeOver(): void;
}

/** Decides which of a tab's sticks and orders reach the vehicle, and for how long. */
export class Pilot {
  authority: Authority;
  readonly #craft: Craft;
  readonly #connection: Connection;
  readonly #helm: Helm;
  readonly #options: PilotOptions;
  #expiry: Timer | undefined;
  #flight: Action | undefined;
  /** Sticks count only once they have been seen centred since this was set. */
  #awaitsCentre = true;

  constructor(craft: Craft, helm: Helm, options: PilotOptions) {
    this.authority = options.authority;
    this.#craft = craft;
    this.#connection = Craft.connectionOf(craft);
    this.#helm = helm;
    this.#options = options;
  }

  steer(deflection: Deflection, isAttentive: boolean, ageMs: number): void {
    const isCentred = !Object.values(deflection).some(Boolean);
    if (this.authority !== "person" || this.#helm.outage) {
      // A key that is down when the link comes back, or when the script is taken over, was not pressed for this.
      this.#awaitsCentre = !isCentred;
      return this.#release();
    }
    if (isCentred) this.#awaitsCentre = false;
    const lifeMs = STICKS_LIFE_MS - ageMs;
    if (!isAttentive || lifeMs <= 0 || this.#awaitsCentre) return this.#release();
    this.#expiry?.cancel();
    this.#expiry = this.#connection.linkClock.after(lifeMs, () => this.#release());
    // The vehicle's own sticks expire too, and judge that as each frame leaves, whatever has held this timer up.
    this.#helm.steer(deflection, lifeMs * this.#options.speed);
  }

  order(order: Order, ageMs: number): void {
    const refusal = this.#refusalOf(order, ageMs);
    if (refusal) return this.#options.tell(`Not sent: ${refusal}.`, true);
    if (order === "take-over") return this.#takeOver();
    if (order === "hover") return this.#options.tell(this.#helm.hover(), false);
    const deed = this.#helm.deedFor(order);
    if (!deed) return this.#options.tell("Not sent: this vehicle has no such thing.", true);
    if (!FLIGHTS.includes(order)) return void this.#start(deed);
    // Or the script could start the motors again.
    if (order === "emergency") this.#takeOver();
    this.#awaitsCentre = true;
    this.#release();
    const earlier = this.#flight;
    this.#flight = this.#start(deed);
    // Such as an AR.Drone's take-off that is still clearing an emergency.
    if (order !== "take-off" && earlier?.run.plan.kind === "sequence") earlier.cancel();
  }

  /** Gives the action that puts things back, if there is one. */
  abandon(): Action | undefined {
    this.#awaitsCentre = true;
    this.#release();
    const deed = this.#helm.outage ? undefined : this.#helm.leave?.();
    return deed && this.#start(deed);
  }

  #refusalOf(order: Order, ageMs: number): string | undefined {
    if (ageMs > (LONGER_AGES_MS[order] ?? MAX_ORDER_AGE_MS)) return "it came too late, so press again";
    if (this.authority === "closing" && order !== "emergency") return "the cockpit is closing";
    if (order === "take-over") return undefined;
    if (this.authority === "script" && order !== "emergency") return "the script is flying, so take over first";
    // An emergency is worth trying on any link that is left.
    return order === "emergency" ? undefined : this.#helm.outage;
  }

  #takeOver(): void {
    if (this.authority !== "script") return;
    this.authority = "person";
    this.#options.onTakeOver();
    takeControl(this.#craft, "The action was cancelled: a person has taken over in the cockpit", "cockpit");
    const helm = this.#helm;
    this.#options.tell(`You have control. ${helm.outage ? "" : helm.hover()}`.trim(), false);
  }

  #release(): void {
    this.#expiry?.cancel();
    this.#expiry = undefined;
    this.#helm.release();
  }

  #start({ expression, done }: Deed): Action {
    const action = this.#connection.engine.start(expression.plan, { isPrivileged: true });
    void action.wait().then(({ error }) => {
      if (error?.code !== "cancelled") this.#options.tell(error?.message.split("\n")[0] ?? done, error !== undefined);
    });
    return action;
  }
}
