import { VoltigeError } from "../../base/errors.js";
import type { Dialer } from "../../link/channel.js";
import type { Remote } from "./remote.js";
import type { EntryRole, Route } from "./roles.js";
import type { Connector } from "./state.js";

export function controllerConnector({ uid }: Remote): Connector {
  return { kind: "controller", technology: "wifi", uid };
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
    const action = this.remote.controller.connect(this.#entry.uid, { password, timeout: timeoutMs });
    const cancel = () => action.cancel();
    signal.addEventListener("abort", cancel);
    if (signal.aborted) cancel();
    await action.finally(() => signal.removeEventListener("abort", cancel));
  }
}
