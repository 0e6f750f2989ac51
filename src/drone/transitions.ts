import type { Clock } from "../base/clock.js";
import type { Occurrence } from "../expect/vehicle.js";
import { COMMAND_DEADLINE_MS } from "./deadlines.js";
import type { CommandDispatch } from "./dispatch.js";
import { canMove } from "./flight-state.js";

export type Transition = "take-off" | "land";

/** How long after a take-off or a landing has been acknowledged it may still show in the flying state. */
export const TRANSITION_GRACE_MS = 2000;

/**
 * Take-offs and landings that were asked for and that the flying state does not show yet. Time alone never ends the doubt,
 * since an outage goes unnoticed for longer than a drone takes to leave the ground.
 */
export class Transitions {
  readonly #clock: Clock;
  /** The latest of each. */
  #sent: Partial<Record<Transition, CommandDispatch>> = {};
  #unshown = new Set<Transition>();
  #latest: Transition | undefined;
  #endedMs = 0;

  constructor(clock: Clock) {
    this.#clock = clock;
  }

  /** It is in doubt until the state shows it, or until the drone has had its opposite for a while. */
  isUnconfirmed(transition: Transition): boolean {
    const latest = this.#latest;
    const overruledMs = latest && latest !== transition ? this.#sent[latest]?.acknowledgedMs : undefined;
    return this.#unshown.has(transition) && this.#clock.now() < (overruledMs ?? Infinity) + TRANSITION_GRACE_MS;
  }

  /** How much longer it is worth waiting for the state to show it. */
  waitMs(transition: Transition): number {
    if (!this.isUnconfirmed(transition)) return 0;
    if (this.#sent[transition]?.isLive) return COMMAND_DEADLINE_MS;
    return Math.max(0, this.#endedMs + TRANSITION_GRACE_MS - this.#clock.now());
  }

  noteEnded(dispatch: CommandDispatch): void {
    if (dispatch === this.#sent["take-off"] || dispatch === this.#sent.land) this.#endedMs = this.#clock.now();
  }

  /** @param role What it amounts to, where that depends on more than the command. */
  begin(dispatch: CommandDispatch, role = dispatch.role): void {
    if (role !== "take-off" && role !== "land") return;
    this.#unshown = new Set([...this.#unshown].filter((earlier) => this.isUnconfirmed(earlier))).add(role);
    this.#sent[role] = dispatch;
    this.#latest = role;
  }

  observeFlyingState(event: Occurrence): void {
    const { state } = event.args;
    if (this.#sent["take-off"]?.precedes(event) && state !== "landed" && state !== "landing")
      this.#unshown.delete("take-off");
    if (this.#sent.land?.precedes(event) && !canMove(state)) this.#unshown.delete("land");
  }

  forget(): void {
    this.#unshown.clear();
  }
}
