import { messageOf, VoltigeError } from "../base/errors.js";
import { checkFunction, checkLabel } from "../base/options.js";
import { errorNameOf } from "../base/thrown.js";
import { ArsdkVehicle } from "../drone/arsdk-vehicle.js";
import { Drone } from "../drone/drone.js";
import type { Expression } from "../expect/expression.js";
import { type Task, task } from "../expect/task.js";
import { Loan, originalOf } from "./loan.js";
import { failureBehind } from "../expect/action.js";
import { checkArity } from "../base/arguments.js";

/**
 * What a maneuver does.
 * @param drone Whatever is started through it belongs to the maneuver: expressions, sticks, listeners, and the actions
 * of a peripheral that is got from it. Once the maneuver has ended, it sends nothing but `Emergency`.
 * @param signal Aborts when the maneuver ends, however that is. Give it to whatever else the function waits for.
 */
export type ManeuverBody<Value> = (drone: Drone, signal: AbortSignal) => PromiseLike<Value>;

/** What the end of a maneuver does to a function that is still waiting, which is no news. */
function isFromEnding(thrown: unknown): boolean {
  return thrown instanceof VoltigeError || errorNameOf(thrown) === "AbortError";
}

async function perform<Value>(running: Task<Value>, label: string, body: ManeuverBody<Value>): Promise<void> {
  const owner = Drone.behind(running.vehicle);
  const { mailbox, logger } = Drone.sessionOf(owner).engine;
  const { drone, actions } = new Loan(owner, running, label);
  // As after an action: neither the function nor the next step may miss an event while promise callbacks are due.
  mailbox.pause();
  try {
    const value = await body(drone, running.signal);
    const shortcoming = actions.shortcoming();
    if (shortcoming) running.fail(shortcoming);
    else running.succeed(originalOf(value));
  } catch (thrown) {
    const failure = failureBehind(thrown);
    // The cause's stack shows the line of the function.
    if (failure) running.fail({ ...failure, cause: failure.cause ?? thrown });
    else if (running.isRunning) running.failWith(thrown);
    else if (!isFromEnding(thrown)) logger.warn?.(`${label} threw after it had ended: ${messageOf(thrown)}`);
  }
}

/**
 * A maneuver of your own: an expression whose value is that of the function. The function is called each time that its
 * turn comes, so it decides by how things stand then. It ends with whatever it is a part of, and what it has started
 * ends with it. It fails if the function throws, or returns with an action pending or with a failure never looked at.
 *
 * @param name Its line in explanations, progress lines, logs and rehearsals.
 * @example
 * ```ts
 * const climbTo = (altitudeM: number) =>
 *   maneuver(`climbTo(${altitudeM})`, async (drone) => {
 *     const { altitude } = await drone(AltitudeChanged().policy("wait"));
 *     await drone(move({ upM: altitudeM - altitude }));
 *   });
 * await drone(takeOff().then(climbTo(10)).then(climbTo(5)));
 * ```
 */
export function maneuver<Value = void>(name: string, body: ManeuverBody<Value>): Expression<Value> {
  checkArity("maneuver", arguments, 2);
  const label = checkLabel("maneuver()'s name", name);
  checkFunction("maneuver()'s second argument", body);
  const begin = (running: Task<Value>) => {
    if (!(running.vehicle instanceof ArsdkVehicle))
      throw new VoltigeError("unsupported", `${label} is for Parrot's ARSDK drones`);
    void perform(running, label, body);
  };
  return task(label, begin, { isFlight: true });
}
