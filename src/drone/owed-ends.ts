import type { Args } from "../expect/vehicle.js";
import { offsetsOf } from "./deadlines.js";
import type { CommandDispatch } from "./dispatch.js";

interface OwedEnd {
  /** The arguments of the move, where they are known. */
  readonly request: Args | undefined;
  /** The drone acknowledged it. */
  readonly isCertain: boolean;
  /** It was sent to a drone that could move, or the drone has been seen to fly since. */
  couldBegin: boolean;
}

/** An end that was queued on the drone before it acknowledged the next move is taken to arrive within this. */
const LATE_END_WINDOW_MS = 2000;
const MAX_OWED = 8;

/** How far a reported move is from a requested one. Metres and radians count alike. */
function mismatch(request: Args, end: Args): number {
  const travelled = offsetsOf(end);
  return Math.hypot(...offsetsOf(request).map((offset, axis) => offset - travelled[axis]!));
}

/**
 * Relative moves that were given up, and whose `moveByEnd` may still come. That event does not say which move it ends,
 * so on a bad link the end of one could pass for the success of the next.
 */
export class OwedEnds {
  #owed: OwedEnd[] = [];

  get isEmpty(): boolean {
    return this.#owed.length === 0;
  }

  add(end: OwedEnd): void {
    if (this.#owed.push(end) > MAX_OWED) this.#owed.shift();
  }

  noteFlying(): void {
    for (const end of this.#owed) end.couldBegin = true;
  }

  /** A move that the drone ignored never ends. */
  forgetIgnored(): void {
    this.#owed = this.#owed.filter(({ couldBegin }) => couldBegin);
  }

  clear(): void {
    this.#owed = [];
  }

  /** Whether this `moveByEnd` is an earlier move's and not `current`'s. Ends come in order, so older debts are void. */
  settle(end: Args, current: CommandDispatch | undefined, nowMs: number): boolean {
    const index = this.#owed.findIndex((owed) => !current || isEndOf(owed, end, current, nowMs));
    this.#owed = index < 0 ? [] : this.#owed.slice(index + 1);
    return index >= 0;
  }
}

function isEndOf({ request, isCertain }: OwedEnd, end: Args, current: CommandDispatch, nowMs: number): boolean {
  const isSoon = nowMs - (current.acknowledgedMs ?? nowMs) < LATE_END_WINDOW_MS;
  if (end.error === "interrupted") return isSoon || isCertain;
  if (end.error !== "ok" || !isSoon || !request) return false;
  // A move that ended well went where it was asked to. In doubt it is the earlier one's: better a timeout than a wrong success.
  const toleranceM = 0.5 + 0.1 * Math.hypot(...offsetsOf(request));
  return mismatch(request, end) <= Math.min(toleranceM, mismatch(current.command.args, end));
}
