// The hub holds entries, and an entry its connection. These are what each may know of the one that holds it.
import type { Drone } from "../../drone/drone.js";
import type { DeviceInfo } from "../../drone/info.js";
import type { ConnectOptions } from "../../craft/options.js";
import type { Clock } from "../../base/clock.js";
import type { VoltigeError } from "../../base/errors.js";
import type { Logger } from "../../base/logger.js";
import type { Dialer } from "../../link/channel.js";
import type { Sighting } from "../discovery/sighting.js";
import type { Store } from "../known/store.js";
import type { ConnectionCause, Connector } from "./state.js";

export interface Opening extends Pick<ConnectOptions, "signal" | "catalogs" | "record" | "localPort"> {
  readonly password?: string;
  readonly timeoutMs: number;
}

/** A connector in use. */
export interface Route extends Dialer {
  readonly connector: Connector;
  /** Whether a lost device shows signs of coming back. */
  readonly isPromising: boolean;
  /** What has to be done before the first dial. */
  prepare?(options: { password?: string; timeoutMs: number; signal: AbortSignal }): Promise<void>;
}

/** All that a hub has from outside, so that it can run in virtual time. */
export interface Facilities {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly store: Store;
  readonly keepsEverySetting: boolean;
  readonly dialerTo: (address: string, localPort: number | undefined) => Dialer;
}

export interface HubRole extends Facilities {
  readonly entries: ReadonlyMap<string, EntryRole>;
  readonly sightings: readonly Sighting[];
  /** Call it after anything that may have changed a list or a state. */
  readonly changed: () => void;
  /** @param what Follows "waiting for". */
  until(isMet: () => boolean, what: string, limits: { timeoutMs?: number; signal?: AbortSignal }): Promise<void>;
}

export interface ConnectionRole {
  readonly route: Route;
  readonly drone: Drone | undefined;
  readonly remote: object | undefined;
  close(): Promise<void>;
}

export interface EntryRole {
  readonly hub: HubRole;
  readonly uid: string;
  readonly label: string;
  readonly isController: boolean;
  readonly connection: ConnectionRole | undefined;
  readonly presets: Readonly<Record<string, unknown>>;
  readonly presetFailures: Map<string, VoltigeError>;
  /** What the device says of itself, once it is connected. */
  describe(info: DeviceInfo): void;
  remember(allowed: Readonly<Record<string, unknown>>): Promise<void>;
  /** Without a value, the preset is deleted. */
  storePreset(name: string, value: unknown): Promise<void>;
  setCause(cause: ConnectionCause): void;
  noteDismissal(): void;
  noteFailure(cause: ConnectionCause): void;
  /** A controller can try a saved password by itself. */
  noteBadPassword(controllerUid: string): void;
  release(connection: ConnectionRole): void;
}
