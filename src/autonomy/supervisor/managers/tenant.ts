import type { Action } from "../../../expect/action.js";
import { VoltigeError } from "../../../base/errors.js";
import { Expression } from "../../../expect/expression.js";
import type { TaskControl } from "../../../expect/plan.js";
import { failureFrom } from "../../../expect/steps/step.js";
import type { Scope } from "../scope.js";
import type { Layer, Overrides } from "./overrides.js";

type Entry = (...args: never[]) => unknown;

/** A state, or the supervisor itself, as a user of overrides. Its own end with its scope. */
export class Tenant {
  readonly scope: Scope;
  readonly #used: Set<Overrides>;

  /** @param used Collects what the supervisor has to see restored before it ends. */
  constructor(scope: Scope, used: Set<Overrides>) {
    this.scope = scope;
    this.#used = used;
  }

  /** @param describe Runs as the action starts, and may throw a `VoltigeError` to fail it. */
  impose(overrides: Overrides, entry: Entry, label: string, describe: () => Omit<Layer, "fail">): Action<void> {
    return this.#task(entry, label, () => {
      const layer = { ...describe(), fail: (thrown: unknown) => this.scope.fail(thrown) };
      this.#used.add(overrides);
      const imposed = overrides.add(layer).then(() => {
        if (overrides.layers.includes(layer)) return;
        throw new VoltigeError("interrupted", `${label} was taken back before the drone had confirmed it`);
      });
      return { promise: imposed, undo: this.scope.defer(() => overrides.remove((other) => other === layer)) };
    });
  }

  lift(overrides: Overrides, entry: Entry, label: string, isAffected: (layer: Layer) => boolean): Action<void> {
    return this.#task(entry, label, () => {
      overrides.remove(isAffected);
      return { promise: overrides.restored() };
    });
  }

  #task(entry: Entry, label: string, start: () => { promise: Promise<void>; undo?: () => void }): Action<void> {
    const begin = (control: TaskControl) => {
      const { promise, undo } = start();
      promise.then(
        () => control.succeed(),
        (problem) => {
          const { code, message } = failureFrom(problem);
          control.fail({ code, message: message.split("\n")[0]! });
        },
      );
      return { release: (hasSucceeded: boolean) => hasSucceeded || undo?.() };
    };
    return this.scope.start(new Expression({ kind: "task", label, isFlight: false, begin }), entry);
  }
}
