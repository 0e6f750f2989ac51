import { CONTROLLER_CONNECTION, NEW_CONTROLLER_CONNECTION } from "../../drone/info.js";
import { DRONE_LOADED, Relay } from "../../drone/relay.js";
import type { Session } from "../../drone/session.js";

export interface LinkListener {
  lost(reason: string): void;
  /** Its state is loaded again. */
  back(): void;
  /** It will not be back, or another drone has taken its place. */
  gone(message: string): void;
}

/** Follows the way to one drone, which a controller can lose while its own link stays up. Gives what unsubscribes. */
export function watchLink(session: Session, listener: LinkListener): (() => void)[] {
  const relay = Relay.of(session.engine);
  const { isController } = session.info;
  const isInTouch = () => session.isConnected && (!isController || relay.visit?.isLoaded === true);
  let wasInTouch = isInTouch();
  // A controller that has no drone yet may bring any.
  let droneChanges = relay.visit && relay.droneChanges;

  function review(reason = "the controller has lost its drone") {
    if (!session.isAlive) return listener.gone(`The link to the drone was lost: ${reason}`);
    if (relay.visit && (droneChanges ??= relay.droneChanges) !== relay.droneChanges) {
      return listener.gone("The controller has another drone now, and a supervisor flies only the one it began with");
    }
    if (wasInTouch === isInTouch()) return;
    wasInTouch = !wasInTouch;
    if (wasInTouch) listener.back();
    else listener.lost(reason);
  }

  const { listeners } = session.engine;
  return [
    listeners.add("disconnected", ({ reason }: { reason: string }) => review(reason)),
    ...["connected", CONTROLLER_CONNECTION, NEW_CONTROLLER_CONNECTION, DRONE_LOADED].map((topic) =>
      listeners.add(topic, () => review()),
    ),
  ];
}
