import type { Connection } from "../../../craft/connection.js";
import { Craft } from "../../../craft/craft.js";
import type { Drone } from "../../../drone/drone.js";
import type { StickInput } from "../../../craft/sticks.js";
import type { Action } from "../../../expect/action.js";
import { VoltigeError } from "../../../base/errors.js";
import { Expression, planOf } from "../../../expect/expression.js";
import { holdsFlight } from "../../../expect/plan.js";
import type { Airframe } from "./airframes.js";
import type { ArDroneLike } from "./drone-types.js";
import { task, type Task } from "../../../expect/task.js";

const MAX_PENDING = 64;

/** What one run of a pipeline does to a drone. Nothing here waits for the drone, so that sticks never queue. */
export class DroneHands {
  readonly #drone: Drone | ArDroneLike;
  readonly #airframe: Airframe;
  readonly #connection: Connection;
  readonly #fail: (problem: unknown) => void;
  readonly #pending = new Map<Action<unknown>, { readonly name: string; readonly ended: Promise<void> }>();
  #presence: Task<void> | undefined;
  #flightCount = 0;
  #hasMovedSticks = false;

  constructor(drone: Drone | ArDroneLike, airframe: Airframe, fail: (problem: unknown) => void) {
    this.#drone = drone;
    this.#airframe = airframe;
    this.#connection = Craft.connectionOf(drone);
    this.#fail = fail;
    // As a pending action, the pipeline ends with all the others: on a lost link, an Emergency or an abort.
    const presence = drone(task("a pipeline", (running) => void (this.#presence = running), { isFlight: true }));
    void presence.wait().then(({ error }) => error && fail(error));
    if (this.#connection.authority.isScriptOut) throw new VoltigeError("cancelled", "The script has lost control");
  }

  sticks(position: StickInput): void {
    const takeover = this.#connection.authority.course.failsafe;
    if (takeover) throw new VoltigeError("interrupted", `The sticks were not moved: the drone ${takeover}`);
    this.#drone.piloting(position);
    this.#hasMovedSticks = true;
  }

  /** A controller that asks again with each frame means the same one. */
  transition(name: "takeOff" | "land"): void {
    if ([...this.#pending.values()].at(-1)?.name === name) return;
    this.#start(name, true, () => this.#airframe[name]());
  }

  run(expression: Expression): void {
    this.#start("run", holdsFlight(planOf(expression, "The action run")), () => this.#drone(expression));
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

  #start(name: string, isFlight: boolean, start: () => Action<unknown>): void {
    if (this.#pending.size >= MAX_PENDING) throw new VoltigeError("limit", `${MAX_PENDING} expressions are under way`);
    // Sticks that are still held would break it off.
    if (isFlight) this.#centre();
    const action = start();
    const number = (this.#flightCount += Number(isFlight));
    const ended = action.wait().then(({ error }) => {
      this.#pending.delete(action);
      const isTakenOver = this.#connection.authority.holder === "failsafe";
      const isReplaced = error?.code === "interrupted" && isFlight && number < this.#flightCount && !isTakenOver;
      if (error && !isReplaced) this.#fail(error);
    });
    this.#pending.set(action, { name, ended });
  }

  #centre(): void {
    if (this.#hasMovedSticks) this.#connection.letGo();
    this.#hasMovedSticks = false;
  }
}
