import type { Drone } from "../../drone/drone.js";
import { type DeviceInfo, modelNameOf } from "../../drone/info.js";
import { VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import type { Identity } from "../../link/handshake.js";
import { modelOf } from "../../models/models.js";
import { MAX_NAME_LENGTH, type Sighting } from "../discovery/sighting.js";
import type { KnownDevice } from "../known/format.js";
import { Connection } from "./connection.js";
import { controllerConnector, ControllerRoute } from "./controller-route.js";
import { directConnector, DirectRoute } from "./direct-route.js";
import type { Remote } from "./remote.js";
import type { ConnectionRole, EntryRole, HubRole, Opening, Route } from "./roles.js";
import {
  chooseConnector,
  type ConnectionCause,
  type Connector,
  describeConnector,
  type DeviceState,
  isSameConnector,
} from "./state.js";

/** A step of connecting that stalls for this long ends it. */
export const STEP_TIMEOUT_MS = 20_000;

/** One device in the lists, as all sessions share it. */
export class Entry implements EntryRole {
  readonly hub: HubRole;
  readonly uid: string;
  readonly presetFailures = new Map<string, VoltigeError>();
  modelId: number;
  name: string;
  firmware: string | undefined;
  /** Both are kept up by the hub. */
  sightings: Sighting[] = [];
  remotes: Remote[] = [];
  connection: Connection | undefined;
  isRemoved = false;
  /** The user has disconnected it, so nothing connects it unasked. */
  isDismissed = false;
  failedAtMs = -Infinity;
  #cause: ConnectionCause = "none";
  /** A controller that takes the drone up is followed once, and again only after it has let go. */
  #hasFollowed = false;

  constructor(hub: HubRole, { serial, modelId, name }: Identity) {
    this.hub = hub;
    this.uid = serial;
    this.modelId = modelId;
    this.name = name;
  }

  get model(): string {
    return modelNameOf(this.modelId)!;
  }

  get isController(): boolean {
    return modelOf(this.modelId)?.isController ?? false;
  }

  get label(): string {
    return `${this.model} ${formatValue(this.uid)}`;
  }

  get known(): KnownDevice | undefined {
    return this.hub.store.devices.get(this.uid);
  }

  get presets(): Readonly<Record<string, unknown>> {
    return this.known?.presets ?? {};
  }

  get connectors(): Connector[] {
    return [...this.remotes.map(controllerConnector), ...this.sightings.map(({ address }) => directConnector(address))];
  }

  get state(): DeviceState {
    const own = this.connection?.state ?? "disconnected";
    const mayFollow = !this.#hasFollowed && !this.isDismissed && this.#cause !== "bad-password";
    const trying = own === "disconnected" && mayFollow ? this.#busyRemote : undefined;
    const connection = trying ? "connecting" : own;
    const activeConnector =
      own === "disconnected" ? trying && controllerConnector(trying) : this.connection!.route.connector;
    const { connectors } = this;
    // A link can outlast what discovery knew of it.
    if (connection === "connected" && !connectors.some((other) => isSameConnector(other, activeConnector!)))
      connectors.push(activeConnector!);
    return {
      connection,
      cause: this.#cause,
      connectors,
      activeConnector,
      isKnown: this.known !== undefined,
      canConnect: connection === "disconnected" && connectors.length > 0,
      canDisconnect: own !== "disconnecting" && (this.connection !== undefined || !!trying) && !this.#isHeldByRemote,
      canForget: this.known !== undefined || this.remotes.some((remote) => remote.knows(this.uid)),
    };
  }

  get #busyRemote(): Remote | undefined {
    return this.remotes.find((remote) => remote.isBusyWith(this.uid));
  }

  get #isHeldByRemote(): boolean {
    return this.connection?.state === "connected" && this.connection.route instanceof ControllerRoute;
  }

  connect(opening: Opening, asked?: Connector, cause: ConnectionCause = "user-requested"): Promise<Drone> {
    if (opening.signal?.aborted) throw new VoltigeError("cancelled", `Connecting to ${this.label} was cancelled.`);
    const current = this.connection?.state === "disconnecting" ? undefined : this.connection;
    const isFree = !current || (current.state === "disconnected" && this.connectors.length > 0);
    const connector =
      isFree || asked ? chooseConnector(this.label, this.state.connectors, asked) : current.route.connector;
    if (current && isSameConnector(connector, current.route.connector) && this.#isUsable(current.route)) {
      if (opening.record === undefined && opening.catalogs === undefined && opening.localPort === undefined)
        return current.regain(opening);
      throw new VoltigeError("refused", `${this.label} has a connection already, made without these options.`);
    }
    if (current && !current.isLost) {
      const how = describeConnector(current.route.connector);
      throw new VoltigeError("refused", `${this.label} is ${current.state} by ${how}. Disconnect it first.`);
    }
    const route = this.#routeBy(connector, opening.localPort);
    this.isDismissed = false;
    this.#cause = cause;
    const previous = this.connection?.close();
    this.connection = new Connection(this, route, opening, previous);
    this.hub.changed();
    return this.connection.opened;
  }

  async disconnect(): Promise<void> {
    if (this.#isHeldByRemote) {
      const message = `A controller cannot be told to disconnect ${this.label}. Disconnect the controller, or forget the drone.`;
      throw new VoltigeError("unsupported", message);
    }
    if (!this.connection && this.state.connection === "connecting") this.noteDismissal();
    await this.connection?.closeForUser();
  }

  async forget(): Promise<void> {
    const remotes = this.remotes.filter((remote) => remote.knows(this.uid));
    for (const remote of remotes) if (remote.has(this.uid)) remote.controller.checkMayLetGo();
    this.noteDismissal();
    await this.connection?.close();
    await Promise.all(remotes.map((remote) => remote.controller.forget(this.uid)));
    this.presetFailures.clear();
    await this.hub.store.update(this.uid, () => undefined);
  }

  /** A drone that a controller has connected to is connected for us too. */
  followRemotes(): void {
    if (!this.#busyRemote) this.#hasFollowed = false;
    const { connection } = this;
    if (connection?.state === "disconnecting") return;
    if (connection && !this.#isUsable(connection.route)) return void connection.close();
    const remote = this.remotes.find((remote) => remote.has(this.uid));
    if (!remote || this.#hasFollowed || this.isDismissed) return;
    const isOwn = connection?.route instanceof ControllerRoute && connection.route.remote === remote;
    if (connection && !isOwn && !connection.isLost) return;
    this.#hasFollowed = true;
    if (!isOwn) this.connectUnasked(controllerConnector(remote));
  }

  connectUnasked(connector: Connector): void {
    const hadFailed = this.failedAtMs > -Infinity;
    this.connect({ timeoutMs: STEP_TIMEOUT_MS }, connector, "none").then(
      () => (this.failedAtMs = -Infinity),
      ({ code, message }: VoltigeError) =>
        code === "cancelled" || this.hub.logger[hadFailed ? "info" : "warn"]?.(message),
    );
  }

  describe({ modelId = this.modelId, name = this.name, firmware = this.firmware }: DeviceInfo): void {
    Object.assign(this, {
      modelId,
      name: name.slice(0, MAX_NAME_LENGTH),
      firmware: firmware?.slice(0, MAX_NAME_LENGTH),
    });
  }

  remember(allowed: Readonly<Record<string, unknown>>): Promise<void> {
    const { uid, modelId, name, firmware } = this;
    return this.hub.store.update(uid, (stored) => ({ ...stored, uid, modelId, name, firmware, allowed }));
  }

  storePreset(preset: string, value: unknown): Promise<void> {
    const { uid, modelId, name } = this;
    return this.hub.store.update(uid, (stored) => {
      const presets: Record<string, unknown> = { ...stored?.presets, [preset]: value };
      if (value !== undefined) return { uid, modelId, name, ...stored, presets };
      delete presets[preset];
      return stored && { ...stored, presets };
    });
  }

  setCause(cause: ConnectionCause): void {
    this.#cause = cause;
    this.hub.changed();
  }

  noteDismissal(): void {
    this.isDismissed = true;
    this.setCause("user-requested");
  }

  noteFailure(cause: ConnectionCause): void {
    this.failedAtMs = this.hub.clock.now();
    this.setCause(cause);
  }

  noteBadPassword(controllerUid: string): void {
    const route = this.connection?.route;
    if (!route || (route instanceof ControllerRoute && route.remote.uid === controllerUid))
      this.setCause("bad-password");
  }

  release(connection: ConnectionRole): void {
    if (this.connection === connection) this.connection = undefined;
    this.hub.changed();
  }

  /** A route through a controller ends with that connection of the controller. */
  #isUsable(route: Route): boolean {
    return (
      !(route instanceof ControllerRoute) || route.remote === this.hub.entries.get(route.remote.uid)?.connection?.remote
    );
  }

  #routeBy(connector: Connector, localPort: number | undefined): Route {
    const { hub } = this;
    const remote = this.remotes.find((remote) => isSameConnector(controllerConnector(remote), connector));
    const sighting = this.sightings.find(({ address }) => isSameConnector(directConnector(address), connector));
    if (remote) return new ControllerRoute(this, remote);
    if (sighting)
      return new DirectRoute(
        sighting,
        () => hub.sightings,
        (address) => hub.dialerTo(address, localPort),
      );
    throw new VoltigeError("connect-failed", `Could not connect to ${this.label}: it is not in reach.`);
  }
}
