import { isThenable } from "../../base/unknowns.js";
import { Drone } from "../../drone/drone.js";
import type { Session } from "../../drone/session.js";
import type { Action } from "../../expect/action.js";
import { VoltigeError } from "../../base/errors.js";
import type { Listeners } from "../../base/listeners.js";
import { checkChoice } from "../../base/options.js";
import { waitAtMost } from "../../base/waiting.js";
import { runAbortAction } from "../../runner/abort.js";
import type { AbortMode } from "../../craft/abort-modes.js";
import { Guidance } from "../guidance/index.js";
import type { Chart, StateNode } from "./chart.js";
import { failureIn, isFromLeaving } from "./failure.js";
import { feed } from "./feeds.js";
import { watchLink } from "./link.js";
import { Machine, type MachineOwner } from "./machine.js";
import { createManagers, type Managers } from "./managers/index.js";
import type { Overrides } from "./managers/overrides.js";
import { Message } from "./message.js";
import { Scope } from "./scope.js";
import { warnOfStrays } from "./strays.js";
import { type Common, namedLogger, surroundingsOf } from "./surroundings.js";
import { type Task } from "../../expect/task.js";

export interface LifeOptions {
  readonly chart: Chart;
  readonly onFailure: AbortMode;
  readonly observers: Listeners;
  readonly common: Omit<Common, "managers">;
}

/** After a failure, whoever is to bring the drone down is kept waiting no longer for settings to be restored. */
const RESTORE_WAIT_MS = 2000;

/** A supervisor's one run, from activating its states to the last of its cleaning up. */
export class Life implements MachineOwner {
  readonly common: Common;
  readonly machine: Machine;
  readonly scope: Scope;
  phase: "new" | "running" | "over" = "new";
  /** Resolves once everything is cleaned up. */
  ended: Promise<void> = Promise.resolve();
  /** A hook that the ending waits for is being called. */
  isTakingLeave = false;
  readonly #options: LifeOptions;
  readonly #session: Session;
  readonly #overrides = new Set<Overrides>();
  readonly #activated: StateNode[] = [];
  readonly #goodbyes = new Set<PromiseLike<unknown>>();
  #control: Task | undefined;
  #error: VoltigeError | undefined;
  #isTold = false;
  #isDroneGone = false;

  constructor(options: LifeOptions) {
    const { drone } = options.common;
    this.#options = options;
    this.#session = Drone.sessionOf(drone);
    this.scope = new Scope(drone, {
      fail: (thrown) => (this.scope.isOpen || !isFromLeaving(thrown)) && this.fail(failureIn("The supervisor", thrown)),
      refuse() {
        throw new VoltigeError("cancelled", "The supervisor has ended, so its managers change nothing any more.");
      },
    });
    this.common = { ...options.common, managers: this.managersFor(this.scope) };
    this.machine = new Machine(options.chart, this);
  }

  managersFor(scope: Scope): Managers {
    return createManagers(scope, this.#overrides);
  }

  /** Its action has begun. */
  begin(control: Task): void {
    if (this.phase === "new" && !this.#control) return void (this.#control = control);
    if (this.#error) throw this.#error;
    throw new VoltigeError("unmet", "A supervisor runs only once. Make a new one.");
  }

  /** Its action has ended, and if it still runs, not by its own doing. */
  release(action: Action | undefined): void {
    const { code, message } = action?.run.failure ?? { code: "cancelled", message: "The supervisor was cancelled" };
    this.#control = undefined;
    if (this.phase !== "over") this.#end(new VoltigeError(code, message));
  }

  async start(): Promise<void> {
    this.phase = "running";
    const { chart } = this.#options;
    this.#watchLink();
    this.scope.defer(warnOfStrays(this.#session.engine, () => this.machine.stateName, this.#log.warn));
    this.common.messageCenter.activate();
    let where = "";
    try {
      for (const node of chart.states) {
        if (this.phase !== "running") return;
        where = `The activation of "${node.name}"`;
        const result = node.definition.activate?.(surroundingsOf(node.name, this.common));
        this.#activated.push(node);
        if (isThenable(result)) await result;
      }
      where = "The supervisor";
      if (this.phase === "running") this.#checkModes();
    } catch (thrown) {
      return this.scope.isOpen || !isFromLeaving(thrown) ? this.fail(failureIn(where, thrown)) : undefined;
    }
    for (const unsubscribe of feed(this.machine, chart)) this.scope.defer(unsubscribe);
    this.machine.start();
  }

  changed(from: string | undefined, to: string, message: Message): void {
    this.#options.observers.emit("change", { from, to, message });
  }

  wasReset(): void {
    this.#options.observers.emit("reset");
  }

  complete(state?: string): void {
    if (this.phase !== "over") this.#end(undefined, state);
  }

  /** The first failure is the action's. Any further one is logged. */
  fail(error: VoltigeError): void {
    if (this.phase !== "over") this.#end(error);
    else if (!this.#error && !this.#isTold) this.#error = error;
    else this.#log.warn(error.message);
  }

  takeLeave(where: string, hook: () => unknown): void {
    const fail = (thrown: unknown) => this.fail(failureIn(where, thrown));
    const { isTakingLeave } = this;
    this.isTakingLeave = true;
    try {
      const result = hook();
      if (!isThenable(result)) return;
      const goodbye = result.then(undefined, fail);
      this.#goodbyes.add(goodbye);
      goodbye.then(() => this.#goodbyes.delete(goodbye));
    } catch (thrown) {
      fail(thrown);
    } finally {
      this.isTakingLeave = isTakingLeave;
    }
  }

  #watchLink(): void {
    const tell = (message: Message) => this.machine.deliver({ message }, true);
    const unsubscribes = watchLink(this.#session, {
      lost: (reason) => tell(new Message("own", "disconnected", { reason })),
      back: () => tell(new Message("own", "connected")),
      gone: (message) => {
        this.#isDroneGone = true;
        this.fail(new VoltigeError("disconnected", message));
      },
    });
    for (const unsubscribe of unsubscribes) this.scope.defer(unsubscribe);
  }

  get #log() {
    return namedLogger(this.common.logger, this.common.supervisorName);
  }

  /** After the activation hooks, which may add modes. */
  #checkModes(): void {
    for (const { name, definition } of this.#options.chart.states) {
      const mode = typeof definition.guidance === "object" ? definition.guidance.mode : definition.guidance;
      if (mode !== undefined) checkChoice(`The guidance mode of "${name}"`, mode, Guidance.of(this.common.drone).modes);
    }
  }

  /** All that stops the drone happens at once. Only the waiting comes later. */
  #end(error: VoltigeError | undefined, result?: string): void {
    const hasRun = this.phase === "running";
    const state = this.machine.stateName;
    this.phase = "over";
    this.#error = error;
    this.machine.halt();
    for (const { name, definition } of this.#activated.toReversed()) {
      this.takeLeave(`The deactivation of "${name}"`, () => definition.deactivate?.(surroundingsOf(name, this.common)));
    }
    this.scope.close();
    if (hasRun && this.#error) this.#session.vehicle.sticks.centre();
    this.ended = this.#cleanUp(state, result, hasRun);
  }

  async #cleanUp(state: string | undefined, result: string | undefined, hasRun: boolean): Promise<void> {
    const { onFailure, observers } = this.#options;
    const { drone, messageCenter } = this.common;
    const restored = [...this.#overrides].map((overrides) =>
      // A failure after the first has been warned of already.
      overrides.restored().catch((problem: VoltigeError) => void (this.#isTold || (this.#error ??= problem))),
    );
    const tidy = Promise.all([...restored, ...this.#goodbyes, messageCenter.close()]);
    if (!this.#error) await tidy;
    const isOursToBringDown = this.#control && hasRun && !this.#isDroneGone && !this.#session.authority.isLent;
    if (this.#error && onFailure !== "hover" && isOursToBringDown) {
      this.#log.warn(this.#error.message.split("\n")[0]!);
      await runAbortAction(drone, onFailure, this.#log.warn);
    }
    await waitAtMost(tidy, RESTORE_WAIT_MS, this.#session.linkClock);
    const error = this.#error;
    this.#isTold = true;
    observers.emit("exit", { state, error });
    if (error) this.#control?.fail({ code: error.code, message: error.message, cause: error.cause });
    else this.#control?.succeed(result);
  }
}
