import { checkArity } from "../base/arguments.js";
import { Drone } from "../drone/drone.js";
import { atItsTurn, type Decide } from "../maneuvers/maneuver.js";
import type { Action } from "../expect/action.js";
import { asVoltigeError, VoltigeError } from "../base/errors.js";
import { type Expression, planOf } from "../expect/expression.js";
import { Listeners } from "../base/listeners.js";
import { presentDroneOf } from "./present-drone.js";
import { checkFunction, checkLabel } from "../base/options.js";
import { partOf } from "../maneuvers/loan.js";

/**
 * Makes the `of` of a peripheral, which gives each drone one instance. `create` throws `unsupported` where the drone has
 * none. Behind a controller each further drone gets a new instance, and the earlier ones stay disconnected. What is
 * started through the instance that a maneuver's `drone` gives belongs to that maneuver.
 *
 * @example
 * ```ts
 * class Winch {
 *   static readonly of = onePerDrone((drone) => new Winch(drone));
 *   private constructor(readonly drone: Drone) {}
 * }
 * ```
 */
export function onePerDrone<Part>(create: (drone: Drone) => Part): (drone: Drone) => Part {
  checkArity("onePerDrone", arguments, 1);
  checkFunction("onePerDrone()'s argument", create);
  const parts = new WeakMap<Drone, Part>();
  const find = (given: Drone) => {
    const { outage } = Drone.sessionOf(given).authority;
    const drone = presentDroneOf(given);
    let part = parts.get(drone);
    if (part !== undefined) return part;
    // Without a link there is no state, and so no telling what the drone has.
    if (outage) throw new VoltigeError(outage.code, outage.message);
    parts.set(drone, (part = create(drone)));
    return part;
  };
  return (given) => partOf(given, find);
}

/**
 * @internal Starts what a part's method was asked for. `decide` runs at once, and what it throws becomes the action's failure.
 * @param entry The method that the user called, so that a failure's stack starts at their line.
 */
export function act<Value = void>(
  drone: Drone,
  entry: (...args: never[]) => unknown,
  label: string,
  decide: Decide,
  options: { readonly isFlight?: boolean; readonly result?: (value: unknown) => Value } = {},
): Action<Value> {
  const expression: Expression<Value> = atItsTurn(label, decide, { isFlight: false, ...options });
  return drone.start(expression, undefined, entry);
}

/**
 * Starts what a peripheral's method was asked for, under a name that explanations, progress lines and logs show.
 * `decide` runs at once, and gives what to run, or nothing where there is nothing to do. What it throws becomes the
 * action's failure, so that a method never throws by itself.
 *
 * @example
 * ```ts
 * const stowing = startAction(drone, "winch.stow()", () => stow().timeout("30s"));
 * ```
 */
export function startAction<Value>(drone: Drone, name: string, decide: () => Expression<Value>): Action<Value>;
export function startAction<Value>(
  drone: Drone,
  name: string,
  decide: () => Expression<Value> | undefined,
): Action<Value | undefined>;
export function startAction(drone: Drone, name: string, decide: () => Expression | undefined): Action {
  checkArity("startAction", arguments, 3);
  Drone.sessionOf(drone);
  const label = checkLabel("startAction()'s name", name);
  checkFunction("startAction()'s third argument", decide);
  const checked = () => {
    try {
      const decided = decide();
      if (decided !== undefined) planOf(decided, `The action ${label}`);
      return decided;
    } catch (thrown) {
      throw asVoltigeError(thrown, label);
    }
  };
  return act(drone, startAction, label, checked, { result: (value) => value });
}

/** @internal A part's listeners. Like the drone's, one that throws is a warning and stops nothing. */
export function listenersFor(drone: Drone): Listeners {
  return new Listeners(Drone.sessionOf(drone).engine.logger);
}
