import type { Action } from "../expect/action.js";

/** Both ends are included. */
export interface Range {
  readonly min: number;
  readonly max: number;
}

/**
 * Something that can be read and changed on the drone.
 * @typeParam Allowed A list of values, a {@link Range}, or for a group an object of those.
 * @typeParam Change What `set` takes. For a group that is any of its members.
 */
export interface Setting<Value, Allowed = readonly Value[], Change = Value> {
  /** While `updating`, the value that was asked for. It is `undefined` while the drone is not connected. */
  readonly value: Value | undefined;
  /** What the drone accepts now. */
  readonly allowed: Allowed | undefined;
  /** A change has been sent and not yet confirmed. */
  readonly updating: boolean;
  /**
   * Resolves with the new value once the drone has confirmed it. Without that, within 5 s, it fails and `value` goes
   * back to the drone's. A value that is not allowed fails with `invalid-argument`, unsent.
   */
  set(change: Change): Action<Value>;
  /** Calls `listener` when `value`, `allowed` or `updating` changes. Returns the function that unsubscribes. */
  onChange(listener: (value: Value | undefined) => unknown): () => void;
}
