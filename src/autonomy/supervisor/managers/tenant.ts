import type { Action } from "../../../expect/action.js";
import { asVoltigeError, VoltigeError } from "../../../base/errors.js";
import type { Scope } from "../scope.js";
import type { Layer, Overrides } from "./overrides.js";
import { task } from "../../../expect/task.js";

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
    const change = task(label, (changing) => {
      const { promise, undo } = start();
      changing.onEnd((hasSucceeded) => hasSucceeded || undo?.());
      return promise.catch((problem) => {
        const { code, message, cause } = asVoltigeError(problem, label);
        throw new VoltigeError(code, message.split("\n")[0]!, { cause });
      });
    });
    return this.scope.start(change, entry);
  }
}
