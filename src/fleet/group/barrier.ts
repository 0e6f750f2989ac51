import { invalidArgument } from "../../base/errors.js";
import { Expression } from "../../expect/expression.js";
import type { Scene } from "../../expect/plan.js";
import { type Key, labelOf } from "./members.js";
import { task, type Task } from "../../expect/task.js";

interface Seat {
  readonly meeting: Meeting;
  readonly key: Key;
}

const seatsOfRuns = new WeakMap<object, Seat>();
/** A first step begins before its action is known. */
let starting: Seat | undefined;

/** The barriers of one fleet action. Each drone's first is met with the others' first, and so on. */
export class Meeting {
  readonly #keys: readonly Key[];
  readonly #waiting = new Map<Key, Task<void>>();
  /** Why the drones can no longer all meet. After that, one drone's next barrier could be taken for another's last. */
  #breach: string | undefined;

  constructor(keys: readonly Key[]) {
    this.#keys = keys;
  }

  /** Starts a drone's action, whose barriers are this meeting's. */
  admit<Started extends { readonly run: object }>(key: Key, start: () => Started): Started {
    const [outer, seat] = [starting, { meeting: this, key }];
    starting = seat;
    try {
      const action = start();
      seatsOfRuns.set(action.run, seat);
      return action;
    } finally {
      starting = outer;
    }
  }

  /** @param how Follows the drone's label, as "failed" does. */
  leave(key: Key, how: string): void {
    this.#breach ??= `The barrier cannot be passed: ${labelOf(key)} ${how}`;
    for (const control of this.#takeWaiting()) control.fail({ code: "interrupted", message: this.#breach });
  }

  /** All are about to be cancelled, so the first to go must not make a failure of the others' wait. */
  dissolve(): void {
    this.#waiting.clear();
  }

  arrive(key: Key, control: Task<void>): void {
    if (this.#waiting.has(key)) throw invalidArgument("A drone cannot wait at two barriers at once.");
    if (this.#breach) control.fail({ code: "interrupted", message: this.#breach });
    else this.#waiting.set(key, control);
    if (this.#waiting.size === this.#keys.length) for (const waiter of this.#takeWaiting()) waiter.succeed();

    const isWaiting = () => this.#waiting.get(key) === control;
    control.describe(() => (isWaiting() ? `waiting for ${this.#missing().map(labelOf).join(", ")}` : ""));
    control.onEnd(() => {
      if (!isWaiting()) return;
      this.#waiting.delete(key);
      this.leave(key, "stopped waiting at it");
    });
  }

  #missing(): Key[] {
    return this.#keys.filter((key) => !this.#waiting.has(key));
  }

  #takeWaiting(): Task<void>[] {
    const controls = [...this.#waiting.values()];
    this.#waiting.clear();
    return controls;
  }
}

function build({ action }: Scene) {
  const seat = seatsOfRuns.get(action) ?? starting;
  if (!seat) throw invalidArgument("A barrier works only in what fleet.run() runs, not in drone().");
  return task("the other drones", (waiting) => seat.meeting.arrive(seat.key, waiting)).plan;
}

export function barrier(): Expression<void> {
  return new Expression({ kind: "maneuver", label: "barrier()", isFlight: false, build });
}
