import { Drone } from "../drone/drone.js";
import type { Timer } from "../base/clock.js";
import { formatDuration } from "../base/duration.js";
import { messageOf, VoltigeError } from "../base/errors.js";
import type { Expression } from "../expect/expression.js";
import { isPresent } from "./presence.js";
import { task } from "../expect/task.js";

export interface Errand {
  readonly label: string;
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
  return task(label, (running) => {
    if (!isPresent(drone))
      throw new VoltigeError("disconnected", `The controller has no drone connected, for ${label}`);
    const message = `The drone did not answer within ${formatDuration(patienceMs)}, while ${label}`;
    let timer: Timer | undefined;
    const renew = () => {
      timer?.cancel();
      timer = running.after(
        patienceMs,
        () => running.fail({ code: "timeout", message }),
        Drone.sessionOf(drone).linkClock,
      );
    };
    renew();
    return work({ label, signal: running.signal, renew });
  });
}

/** Awaits what the drone's web server does for an errand. That the network fails is foreseen, and worth a `retry`. */
export function fromServer<Value>({ label }: Errand, answer: Promise<Value>): Promise<Value> {
  return answer.catch((cause: unknown) => {
    if (cause instanceof VoltigeError) throw cause;
    throw new VoltigeError("undelivered", `The drone's server failed while ${label}: ${messageOf(cause)}`, { cause });
  });
}
