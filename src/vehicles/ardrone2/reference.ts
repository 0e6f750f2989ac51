import type { Clock } from "../../base/clock.js";
import type { Order } from "../order.js";
import { type AtCommand, ref } from "./at.js";
import type { ArDroneLink } from "./link.js";
import type { ArDroneFlyingState } from "./messages.js";
import { flyingStateOf, takesSticks } from "./telemetry.js";

type Goal = "fly" | "land" | "emergency" | "clear";

/** Older navdata is no ground for saying "fly", or for touching the emergency bit to clear it. */
const FRESH_MS = 300;
/** Navdata may still show how things stood before a contrary command that left less than this ago. */
const SETTLE_MS = 1000;
/** This long after it last left, a toggle that navdata has not shown counts as lost. */
const TOGGLE_MS = 2000;
/** The bit acts as it rises, so the drone must have seen it clear. */
const MIN_CLEAR_BEATS = 3;

const isUp = (state: ArDroneFlyingState | undefined) => state === "takingoff" || takesSticks(state);

/**
 * The `REF` command, whose two bits are levels and not events.
 *
 * "Fly" is sent for as long as the drone flies, and "land" for as long as it does not: so connecting to a flying drone
 * leaves it up, and a take-off that has ended cannot happen later. "Land" holds until the next take-off, or late navdata
 * would send the drone up again. The emergency bit toggles, so it rises once for each order, and only while navdata
 * shows the other state.
 */
export class Reference {
  readonly #link: ArDroneLink;
  readonly #clock: Clock;
  readonly #onAcknowledged: () => void;
  readonly #sentMs = { fly: -Infinity, land: -Infinity };
  #goal: Goal | undefined;
  #orders: Order[] = [];
  #hasSaidLand = false;
  /** Where the emergency bit has risen, and the drone has not been seen to follow. */
  #toggle: { readonly towards: boolean; readonly roseMs: number; sentMs: number; isHeld: boolean } | undefined;
  #clearBeats = 0;

  constructor(link: ArDroneLink, clock: Clock, onAcknowledged: () => void) {
    this.#link = link;
    this.#clock = clock;
    this.#onAcknowledged = onAcknowledged;
  }

  get isOnGround(): boolean {
    const state = flyingStateOf(this.#link.latest);
    const mayHaveTakenOff = this.#goal === "fly" || (state === "landed" && !this.#hasSettled("fly"));
    return (state === "landed" || state === "init" || state === "emergency") && !mayHaveTakenOff;
  }

  get isLanding(): boolean {
    return this.#hasSaidLand;
  }

  /** Navdata shows one, or is about to. */
  get mayBeInEmergency(): boolean {
    return flyingStateOf(this.#link.latest) === "emergency" || this.#goal === "emergency" || !!this.#toggle?.towards;
  }

  /** Orders with the same goal share it. Those with another are interrupted. */
  pursue(goal: Goal, order: Order, name: string): void {
    if (this.#goal === "emergency" && goal !== "emergency" && this.#live.length > 0)
      return order.refuse("an emergency is being sent");
    const earlier = goal === this.#goal ? [] : this.#orders.splice(0);
    this.#goal = goal;
    this.#hasSaidLand = goal !== "fly";
    this.#orders = [...this.#live, order];
    for (const one of earlier) one.interrupt(`it was replaced by ${name}`);
    order.noteSent();
    this.#link.send(...this.commands());
  }

  forget(): void {
    this.#goal = this.#toggle = undefined;
    this.#orders = [];
    this.#hasSaidLand = false;
    this.#clearBeats = 0;
  }

  observe(): void {
    const state = flyingStateOf(this.#link.latest);
    if (!state) return;
    if (this.#toggle?.towards === (state === "emergency")) this.#toggle = undefined;
    const isMet = {
      fly: isUp(state) && this.#hasSettled("land"),
      land: (state === "landing" || state === "landed") && this.#hasSettled("fly"),
      emergency: state === "emergency" && !this.#toggle,
      clear: state !== "emergency" && !this.#toggle,
    };
    // What navdata has shown is no longer in doubt.
    if (isMet.fly) this.#sentMs.fly = -Infinity;
    if (isMet.land) this.#sentMs.land = -Infinity;
    for (const order of this.#live.filter(({ isAcknowledged }) => !isAcknowledged)) {
      if (isMet[this.#goal!]) {
        this.#onAcknowledged();
        order.acknowledge();
      } else if (state === "emergency" && (this.#goal === "fly" || this.#goal === "land"))
        order.interrupt("the drone is in an emergency, with its motors off");
    }
  }

  /** What the next beat carries. */
  commands(): AtCommand[] {
    const nowMs = this.#clock.now();
    const state = flyingStateOf(this.#link.latest);
    const isFresh = this.#link.ageMs < FRESH_MS;
    // An emergency that may have been lost is not called off by the end of its action.
    const isCutting = this.#goal === "emergency" && this.#toggle && nowMs - this.#toggle.roseMs <= TOGGLE_MS;
    if (this.#live.length === 0 && !isCutting) this.#goal = undefined;
    if (this.#toggle && this.#goal !== (this.#toggle.towards ? "emergency" : "clear")) this.#toggle.isHeld = false;
    if (this.#toggle && this.#live.length === 0 && nowMs - this.#toggle.sentMs > TOGGLE_MS) this.#toggle = undefined;

    const goal = this.#goal;
    if (goal === "emergency" || goal === "clear") return this.#toggleTowards(goal === "emergency", state, isFresh);
    if (!this.#hasSaidLand && (!state || !isFresh)) return [];
    const flies = goal === "fly" ? state !== "emergency" : isUp(state) && !this.#hasSaidLand;
    if (!goal) this.#hasSaidLand = !flies;
    // Only a change counts: saying "land" to a drone on the ground puts no take-off in doubt.
    if (flies !== isUp(state) || (!flies && !this.#hasSettled("fly"))) this.#sentMs[flies ? "fly" : "land"] = nowMs;
    this.#clearBeats++;
    return [ref(flies, false)];
  }

  get #live(): Order[] {
    return this.#orders.filter(({ isOver }) => !isOver);
  }

  #hasSettled(contrary: "fly" | "land"): boolean {
    return this.#clock.now() - this.#link.ageMs - this.#sentMs[contrary] >= SETTLE_MS;
  }

  #toggleTowards(emergency: boolean, state: string | undefined, isFresh: boolean): AtCommand[] {
    const nowMs = this.#clock.now();
    const pending = this.#toggle;
    if (pending?.isHeld) {
      pending.sentMs = nowMs;
      return [ref(false, true)];
    }
    const isInDoubt = pending !== undefined && (nowMs - pending.sentMs <= TOGGLE_MS || !isFresh);
    if (pending && !isInDoubt) this.#toggle = undefined;
    const isThere = (state === "emergency") === emergency;
    const mayRise = emergency || (isFresh && this.#clearBeats >= MIN_CLEAR_BEATS);
    if (isThere || isInDoubt || !mayRise) {
      this.#clearBeats++;
      return state === "emergency" || emergency ? [ref(false, false)] : [];
    }
    const before = this.#clearBeats < MIN_CLEAR_BEATS ? [ref(false, false)] : [];
    this.#toggle = { towards: emergency, roseMs: nowMs, sentMs: nowMs, isHeld: true };
    this.#clearBeats = 0;
    return [...before, ref(false, true)];
  }
}
