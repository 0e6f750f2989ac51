import { checkArity } from "../../base/arguments.js";
import { type StickInput, type StickPosition, Sticks } from "../../craft/sticks.js";
import { type Duration, formatDuration, toMilliseconds } from "../../base/duration.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { Expression } from "../../expect/expression.js";
import { formatValue } from "../../base/format.js";
import type { Plan } from "../../expect/plan.js";
import { ArDroneConnection } from "./connection.js";
import { takesSticks } from "./telemetry.js";
import { task, type Task } from "../../expect/task.js";

const MAX_MOVE_MS = 30_000;
const RENEW_MS = 100;
const HOLD_MS = 400;
/** Without navdata for this long, there is no telling that the sticks arrive. */
const MAX_SILENCE_MS = 700;

function begin(connection: ArDroneConnection, position: StickPosition, durationMs: number, control: Task<void>): void {
  const { clock } = connection.engine;
  const endMs = clock.now() + durationMs;
  const { flyingState, reference } = connection;
  const state = takesSticks(flyingState) && reference.isLanding ? "landing" : flyingState;
  if (!takesSticks(state))
    throw new VoltigeError("refused", `Move needs a drone that is in the air, and it is ${formatValue(state)}`);
  const interrupt = (why: string) => control.fail({ code: "interrupted", message: `Move was interrupted: ${why}` });
  let heldUntilMs = Infinity;
  function renew(): void {
    const nowMs = clock.now();
    if (!takesSticks(connection.flyingState)) return interrupt(`the drone is ${formatValue(connection.flyingState)}`);
    if (connection.link.ageMs > MAX_SILENCE_MS) return interrupt("the drone is not heard");
    if (heldUntilMs < Math.min(nowMs, endMs)) return interrupt("this program stalled, and the sticks expired");
    if (nowMs >= endMs) return control.succeed();
    heldUntilMs = Math.min(nowMs + HOLD_MS, endMs);
    connection.sticks.set(position, heldUntilMs - nowMs);
    control.after(Math.min(RENEW_MS, endMs - nowMs), renew);
  }
  control.onEnd(connection.takeSticks(() => interrupt("another command took the sticks")));
  renew();
}

/**
 * Holds the sticks for a time, of at most 30 s, and then lets the drone brake. It cannot measure a distance.
 * @param sticks In percent: positive is right, forward, clockwise and up.
 * @example
 * ```ts
 * await drone(Move({ pitch: 40 }, "1500ms")); // Leans forward for a second and a half.
 * ```
 */
export function Move(sticks: StickInput, duration: Duration): Expression<void> {
  checkArity("Move", arguments, 2);
  const [position] = Sticks.check(sticks);
  const durationMs = toMilliseconds(duration, "Move()'s duration");
  if (durationMs > MAX_MOVE_MS) throw invalidArgument(`Move()'s duration is at most 30 s; got ${durationMs} ms.`);
  const label = `Move(${formatValue(sticks)}, ${formatDuration(durationMs)})`;
  const build = ({ vehicle }: { vehicle: unknown }): Plan => {
    if (!(vehicle instanceof ArDroneConnection)) throw new VoltigeError("unsupported", "Move is for an AR.Drone 2.0");
    return task(label, (control) => begin(vehicle, position, durationMs, control), { isFlight: true }).plan;
  };
  return new Expression({ kind: "maneuver", label, isFlight: true, build });
}
