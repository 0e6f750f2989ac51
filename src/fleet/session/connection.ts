import { Disconnection } from "../../../generated/common/NetworkEvent.js";
import { connectThrough, Drone } from "../../drone/drone.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { anotherDevice } from "./direct-route.js";
import { PresetSync } from "./preset-sync.js";
import { Remote } from "./remote.js";
import type { ConnectionRole, EntryRole, Opening, Route } from "./roles.js";
import { SharedLink } from "./shared-link.js";
import type { ConnectionCause, ConnectionState } from "./state.js";

/** A stream ends then, even while the link is down and no event says so. */
async function untilDisconnectIsCalled(drone: Drone): Promise<void> {
  const stream = drone.events(Disconnection)[Symbol.asyncIterator]();
  let isDone: boolean | undefined = false;
  while (!isDone)
    isDone = await stream.next().then(
      ({ done }) => done,
      () => true,
    );
}

/** One `Drone` of a device, from the first try until it is closed. It lives through lost links. */
export class Connection implements ConnectionRole {
  readonly route: Route;
  /** Rejects if it could not be opened, once nothing of it is left. */
  readonly opened: Promise<Drone>;
  drone: Drone | undefined;
  presets: PresetSync | undefined;
  /** For a remote control. */
  remote: Remote | undefined;
  readonly #entry: EntryRole;
  readonly #closing = new AbortController();
  #isOpen = false;
  #hasFailed = false;
  /** Presets are sent after each connection, and only then does it count as made. */
  #syncs = 0;
  #closed: Promise<void> | undefined;

  /** @param previous The end of the device's last connection. */
  constructor(entry: EntryRole, route: Route, opening: Opening, previous: Promise<void> | undefined) {
    this.#entry = entry;
    this.route = route;
    const cancel = () => void this.closeForUser();
    opening.signal?.addEventListener("abort", cancel);
    this.opened = Promise.resolve(previous)
      .then(() => this.#open(opening))
      .catch((problem: unknown) => this.#giveUp(problem))
      .finally(() => opening.signal?.removeEventListener("abort", cancel));
    this.opened.catch(() => {});
  }

  get state(): ConnectionState {
    if (this.#closed || this.#hasFailed) return "disconnecting";
    if (!this.#isOpen) return "connecting";
    if (!Drone.sessionOf(this.drone).isAlive) return "disconnecting";
    if (this.drone!.connected) return this.#syncs > 0 ? "connecting" : "connected";
    return this.route.isPromising ? "connecting" : "disconnected";
  }

  /** It has been connected, and is trying to be again. */
  get isLost(): boolean {
    return this.#isOpen && !this.#closed && !this.drone!.connected;
  }

  closeForUser(): Promise<void> {
    if (!this.#closed && !this.#hasFailed) this.#entry.noteDismissal();
    return this.close();
  }

  /** Waits for the link to come back, and asks for that where it can. */
  async regain(opening: Opening): Promise<Drone> {
    const { password, timeoutMs, signal } = opening;
    const entry = this.#entry;
    if (!this.#isOpen)
      await entry.hub.until(() => this.#isOpen || this.#hasFailed, `${entry.label} to connect`, { signal });
    if (this.#hasFailed) return this.opened;
    if (this.isLost) {
      const signals = [this.#closing.signal, ...(signal ? [signal] : [])];
      await this.route
        .prepare?.({ password, timeoutMs, signal: AbortSignal.any(signals) })
        .catch((problem: unknown) => {
          if (!signals.some(({ aborted }) => aborted)) entry.setCause(this.#causeOf(problem));
          throw problem;
        });
    }
    const isSettled = () => this.state === "connected" || this.state === "disconnecting";
    await entry.hub.until(isSettled, `${entry.label} to come back`, { timeoutMs, signal });
    if (this.state === "connected") return this.drone!;
    throw this.#cancellation();
  }

  /** Never rejects. */
  close(): Promise<void> {
    return (this.#closed ??= this.#close());
  }

  async #close(): Promise<void> {
    this.#closing.abort();
    this.#entry.hub.changed();
    // A `disconnected` listener may call back in, and must find this under way.
    await Promise.resolve();
    await Promise.allSettled([this.#disconnect(), this.opened]);
    this.#entry.release(this);
  }

  async #disconnect(): Promise<void> {
    await this.drone?.disconnect().catch((problem) => this.#entry.hub.logger.warn?.(messageOf(problem)));
  }

  async #open({ password, timeoutMs, catalogs, record, localPort }: Opening): Promise<Drone> {
    const { route } = this;
    const entry = this.#entry;
    const { clock, logger } = entry.hub;
    const { signal } = this.#closing;
    signal.throwIfAborted();
    await route.prepare?.({ password, timeoutMs, signal });
    const shared = entry.isController ? new SharedLink(route) : undefined;
    const options = { timeout: timeoutMs, signal, catalogs, record, localPort, logger };
    const drone = (this.drone = await connectThrough(shared ?? route, options, { link: clock, flight: clock }));
    signal.throwIfAborted();

    this.#identify(drone);
    const presets = (this.presets = new PresetSync(entry, drone));
    this.#watch(drone, presets);
    await this.#sync(presets);
    signal.throwIfAborted();
    if (!drone.connected)
      throw new VoltigeError("connect-failed", `The link to ${entry.label} was lost as it was made.`);
    if (shared) this.remote = new Remote(entry, drone, shared);
    this.#isOpen = true;
    entry.hub.changed();
    return drone;
  }

  #identify({ info }: Drone): void {
    const identity = this.route.connector.kind === "controller" ? info.drone : info;
    if (identity?.serial !== this.#entry.uid)
      throw anotherDevice(this.route.address, identity?.serial, this.#entry.uid);
    this.#entry.describe(identity);
  }

  async #sync(presets: PresetSync): Promise<void> {
    this.#syncs++;
    this.#entry.hub.changed();
    await presets.run();
    this.#syncs--;
  }

  #watch(drone: Drone, presets: PresetSync): void {
    const entry = this.#entry;
    const isCurrent = () => entry.connection === this && !this.#closed;
    drone.on("disconnected", () => {
      if (isCurrent() && Drone.sessionOf(drone).isAlive) entry.setCause("connection-lost");
    });
    drone.on("connected", async () => {
      try {
        this.#identify(drone);
      } catch (problem) {
        entry.hub.logger.warn?.(messageOf(problem));
        entry.noteFailure("failure");
        return Promise.all([this.close(), this.#disconnect()]);
      }
      await this.#sync(presets);
      if (isCurrent() && drone.connected) entry.setCause("none");
      else entry.hub.changed();
    });
    void untilDisconnectIsCalled(drone).then(() => this.closeForUser());
  }

  async #giveUp(problem: unknown): Promise<never> {
    const entry = this.#entry;
    const isCancelled = this.#closing.signal.aborted;
    this.#hasFailed = true;
    if (!isCancelled) entry.noteFailure(this.#causeOf(problem));
    await this.#disconnect();
    entry.release(this);
    throw isCancelled ? this.#cancellation() : problem;
  }

  #cancellation(): VoltigeError {
    return new VoltigeError("cancelled", `Connecting to ${this.#entry.label} was cancelled.`);
  }

  #causeOf(problem: unknown): ConnectionCause {
    if (!(problem instanceof VoltigeError)) return "failure";
    if (problem.cause === "bad-password") return problem.cause;
    return problem.code === "refused" || problem.message.includes("the handshake was refused") ? "refused" : "failure";
  }
}
