import { Drone } from "../drone/drone.js";
import type { Timer } from "../base/clock.js";
import { formatDuration } from "../base/duration.js";
import { messageOf, VoltigeError } from "../base/errors.js";
import { Expression } from "../expect/expression.js";
import type { TaskControl } from "../expect/plan.js";
import { isPresent } from "./presence.js";

export interface Errand {
  /** Aborts when the step ends, however it does. */
  readonly signal: AbortSignal;
  /** Something has moved, so the patience starts afresh. */
  readonly renew: () => void;
}

/**
 * A step that talks to one of the drone's servers.
 * @param patienceMs How long nothing may happen, on the link's clock: a simulator's speed does not hasten a transfer.
 */
export function errand<Value>(
  drone: Drone,
  label: string,
  patienceMs: number,
  work: (errand: Errand) => Promise<Value>,
): Expression<Value> {
  const begin = (control: TaskControl) => {
    if (!isPresent(drone))
      throw new VoltigeError("disconnected", `The controller has no drone connected, for ${label}`);
    const ending = new AbortController();
    let timer: Timer | undefined;
    const renew = () => {
      timer?.cancel();
      if (ending.signal.aborted) return;
      const message = `The drone did not answer within ${formatDuration(patienceMs)}, while ${label}`;
      timer = Drone.sessionOf(drone).linkClock.after(patienceMs, () => control.fail({ code: "timeout", message }));
    };
    renew();
    work({ signal: ending.signal, renew }).then(
      (value) => control.succeed(value),
      (cause: unknown) =>
        control.fail(
          cause instanceof VoltigeError
            ? { code: cause.code, message: cause.message }
            : { code: "undelivered", message: `The drone's server failed while ${label}: ${messageOf(cause)}`, cause },
        ),
    );
    return {
      release() {
        timer?.cancel();
        ending.abort();
      },
    };
  };
  return new Expression({ kind: "task", label, isFlight: false, begin });
}
