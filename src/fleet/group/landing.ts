import { Drone } from "../../drone/drone.js";
import { land } from "../../maneuvers/ground.js";
import { DRONE_LOADED, Relay } from "../../drone/relay.js";
import type { Action } from "../../expect/action.js";
import type { Timer } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import type { VoltigeError } from "../../base/errors.js";
import { task, type Task } from "../../expect/task.js";

type Entry = (...args: never[]) => unknown;

/** In all, from the first loss. The abort action waits as long. */
const LINK_WAIT_MS = 30_000;

function beginLanding(drone: Drone, entry: Entry, control: Task<void>): void {
  const session = Drone.sessionOf(drone);
  const { engine, linkClock } = session;
  const relay = Relay.of(engine);
  const { droneChanges } = relay;
  let landing: Action<void> | undefined;
  let patience: Timer | undefined;
  let mayWait = true;

  function attempt() {
    if (relay.droneChanges !== droneChanges)
      return control.fail({ code: "disconnected", message: "Landing was not sent: the controller has another drone" });
    landing = drone.start(land(), undefined, entry);
    void landing.wait().then(({ error }) => (error ? waitOrFail(error) : control.succeed()));
  }
  function waitOrFail({ code, message }: VoltigeError) {
    landing = undefined;
    const mayComeBack = code === "disconnected" && session.isAlive && !session.authority.isReturned;
    if (!mayComeBack || !mayWait) return control.fail({ code, message });
    patience ??= control.after(LINK_WAIT_MS, giveUp, linkClock);
  }
  function giveUp() {
    mayWait = false;
    const message = `The link was not back within ${formatDuration(LINK_WAIT_MS)}, so the drone acts on its own settings`;
    if (!landing) control.fail({ code: "disconnected", message });
  }

  const retry = () => drone.connected && !landing && attempt();
  for (const topic of ["connected", DRONE_LOADED]) control.onEnd(engine.listeners.add(topic, retry));
  control.describe(() => (landing || !patience ? "" : "waiting for the link"));
  attempt();
  control.onEnd(() => landing?.cancel());
}

/** Lands a drone, through lost links. What has gone wrong in a fleet is often just that. */
export function landOnceInTouch(drone: Drone, entry: Entry): Action<void> {
  const { engine } = Drone.sessionOf(drone);
  const options = { isFlight: true, outlivesLink: true } as const;
  const { plan } = task("landAll()", (control) => beginLanding(drone, entry, control), options);
  // Only an internal action starts without a link. Each landing that it tries is the user's own.
  const action = engine.start<void>(plan, { isInternal: true });
  Error.captureStackTrace(action.origin, entry);
  void Promise.prototype.then.call(action, undefined, ({ code, stack }: VoltigeError) =>
    engine.mailbox.post(() => {
      if (!action.wasLookedAt && code !== "cancelled") engine.logger.warn?.(`Nothing awaited a landing.\n${stack}`);
    }),
  );
  return action;
}
