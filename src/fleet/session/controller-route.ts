import { Drone } from "../../drone/drone.js";
import { flyingStateOf } from "../../drone/flight-state.js";
import { VoltigeError } from "../../expect/errors.js";
import { formatValue } from "../../expect/format.js";
import type { Dialer } from "../../link/channel.js";
import { isOnGround } from "../../runner/abort.js";
import type { Remote } from "./remote.js";
import type { EntryRole, HubRole, Route } from "./roles.js";
import type { Connector } from "./state.js";

export function controllerConnector({ uid }: Remote): Connector {
  return { kind: "controller", technology: "wifi", uid };
}

/** A controller that lets go of a drone in the air leaves it with no pilot. Only a guest knows of its own take-off. */
export function checkMayLetGo({ drone, link, label }: Remote, { entries }: HubRole, wanted: string): void {
  if (link.droneUid === undefined) return;
  const guest = entries.get(link.droneUid)?.connection?.drone;
  const sessions = [drone, ...(guest?.connected ? [guest] : [])].map((own) => Drone.sessionOf(own));
  if (sessions.every((session) => isOnGround(session) || flyingStateOf(session.engine.state) === "emergency")) return;
  const message = `${label} cannot ${wanted}: its drone ${formatValue(link.droneUid)} may be in the air. Land it first.`;
  throw new VoltigeError("refused", message);
}

/** To one drone, on the link of a remote control. */
export class ControllerRoute implements Route {
  readonly connector: Connector;
  readonly remote: Remote;
  readonly #entry: EntryRole;

  constructor(entry: EntryRole, remote: Remote) {
    this.connector = controllerConnector(remote);
    this.remote = remote;
    this.#entry = entry;
  }

  get isPromising(): boolean {
    return this.remote.isBusyWith(this.#entry.uid);
  }

  get address(): string {
    return this.remote.link.address;
  }

  /** The controller's ports lead to whichever drone it has. */
  get reach(): Dialer["reach"] {
    return this.remote.has(this.#entry.uid) ? this.remote.link.reach : undefined;
  }

  readonly prepare: NonNullable<Route["prepare"]> = async ({ password, timeoutMs, signal }) => {
    const { uid, label, hub } = this.#entry;
    const { remote } = this;
    if (!remote.has(uid)) await this.#ask(password, timeoutMs, signal);
    const isSettled = () => remote.isReadyWith(uid) || !remote.has(uid);
    await hub.until(isSettled, `the state of ${label}`, { timeoutMs, signal });
  };

  readonly dial: Dialer["dial"] = (listener) => {
    const entry = this.#entry;
    if (!this.remote.isReadyWith(entry.uid)) {
      const message = `Could not connect to ${entry.label}: ${this.remote.label} does not have it.`;
      return Promise.reject(new VoltigeError("connect-failed", message));
    }
    const leave = async () => {
      if (entry.connection?.route !== this) return;
      entry.setCause("user-requested");
      await entry.connection.close();
    };
    return Promise.resolve(this.remote.link.admit({ ...listener, leave }));
  };

  async #ask(password: string | undefined, timeoutMs: number, signal: AbortSignal): Promise<void> {
    const { uid, label, hub } = this.#entry;
    checkMayLetGo(this.remote, hub, `connect to ${label}`);
    const action = this.remote.controller.connect(uid, { password, timeout: timeoutMs });
    const cancel = () => action.cancel();
    signal.addEventListener("abort", cancel);
    if (signal.aborted) cancel();
    await action.finally(() => signal.removeEventListener("abort", cancel));
  }
}
