import { Drone } from "../../../drone/drone.js";
import { land, takeOff } from "../../../drone/flight/ground.js";
import { takeoverOf } from "../../../drone/flight-state.js";
import type { StickInput } from "../../../drone/sticks.js";
import type { Action } from "../../../expect/action.js";
import { VoltigeError } from "../../../expect/errors.js";
import { Expression } from "../../../expect/expression.js";
import type { TaskControl } from "../../../expect/plan.js";

const MAX_PENDING = 64;

/** What one run of a pipeline does to a drone. Nothing here waits for the drone, so that sticks never queue. */
export class DroneHands {
  readonly #drone: Drone;
  readonly #fail: (problem: unknown) => void;
  readonly #pending = new Map<Action, { readonly name: string; readonly ended: Promise<void> }>();
  #presence: TaskControl | undefined;
  #actionCount = 0;
  #hasMovedSticks = false;

  constructor(drone: Drone, fail: (problem: unknown) => void) {
    this.#drone = drone;
    this.#fail = fail;
    // As a pending action, the pipeline ends with all the others: on a lost link, an Emergency or an abort.
    const begin = (control: TaskControl) => ((this.#presence = control), { release() {} });
    const presence = drone(new Expression({ kind: "task", label: "a pipeline", isFlight: true, begin }));
    void presence.wait().then(({ error }) => error && fail(error));
    if (Drone.sessionOf(drone).engine.isLockedOut) throw new VoltigeError("cancelled", "The script has lost control");
  }

  sticks(position: StickInput): void {
    const takeover = takeoverOf(Drone.sessionOf(this.#drone).engine.state);
    if (takeover) throw new VoltigeError("interrupted", `The sticks were not moved: the drone ${takeover}`);
    this.#drone.piloting(position);
    this.#hasMovedSticks = true;
  }

  /** A controller that asks again with each frame means the same one. */
  transition(name: "takeOff" | "land"): void {
    if ([...this.#pending.values()].at(-1)?.name === name) return;
    this.#centre();
    this.run(name === "land" ? land() : takeOff(), name);
  }

  run(expression: Expression, name = "run"): void {
    if (this.#pending.size >= MAX_PENDING) throw new VoltigeError("limit", `${MAX_PENDING} expressions are under way`);
    const action = this.#drone(expression);
    const number = ++this.#actionCount;
    const ended = action.wait().then(({ error }) => {
      this.#pending.delete(action);
      const isTakenOver = takeoverOf(Drone.sessionOf(this.#drone).engine.state) !== undefined;
      const isReplaced = error?.code === "interrupted" && number < this.#actionCount && !isTakenOver;
      if (error && !isReplaced) this.#fail(error);
    });
    this.#pending.set(action, { name, ended });
  }

  async finish(): Promise<void> {
    this.#centre();
    await Promise.all([...this.#pending.values()].map(({ ended }) => ended));
  }

  /** @param reason The pipeline's failure, if it has failed, so that the runner and the log show no success. */
  letGo(reason: unknown): void {
    this.#centre();
    for (const action of this.#pending.keys()) action.cancel();
    if (reason instanceof VoltigeError) this.#presence?.fail({ code: reason.code, message: reason.message });
    else this.#presence?.succeed();
  }

  #centre(): void {
    if (this.#hasMovedSticks) Drone.sessionOf(this.#drone).vehicle.sticks.centre();
    this.#hasMovedSticks = false;
  }
}
