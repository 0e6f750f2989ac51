import { type Clock, soon } from "../../base/clock.js";
import { formatDuration } from "../../base/duration.js";
import { VoltigeError } from "../../base/errors.js";
import { Listeners } from "../../base/listeners.js";
import { within } from "../../base/waiting.js";
import type { Logger } from "../../base/logger.js";
import type { Identity } from "../../link/handshake.js";
import type { Finder, Sighting } from "../discovery/sighting.js";
import type { Store } from "../known/store.js";
import { AutoConnector } from "./auto-connection.js";
import { Entry } from "./entry.js";
import type { Facilities, HubRole } from "./roles.js";

export interface Surroundings extends Facilities {
  find(onChange: () => void): Promise<Finder>;
}

const TOPIC = "a session";

/** The devices, their discovery and their connections, which sessions share. */
export class Hub implements HubRole {
  readonly clock: Clock;
  readonly logger: Logger;
  readonly store: Store;
  readonly keepsEverySetting: boolean;
  readonly dialerTo: Surroundings["dialerTo"];
  readonly entries = new Map<string, Entry>();
  readonly autoConnector: AutoConnector = new AutoConnector(this);
  sightings: readonly Sighting[] = [];
  readonly #listeners: Listeners;
  #finder: Finder | undefined;
  #isReviewDue = false;
  #isClosing = false;

  static async open(surroundings: Surroundings): Promise<Hub> {
    const hub = new Hub(surroundings);
    await hub.store.reload();
    hub.#finder = await surroundings.find(hub.changed);
    hub.changed();
    return hub;
  }

  private constructor(surroundings: Surroundings) {
    this.clock = surroundings.clock;
    this.logger = surroundings.logger;
    this.store = surroundings.store;
    this.keepsEverySetting = surroundings.keepsEverySetting;
    this.dialerTo = surroundings.dialerTo;
    this.#listeners = new Listeners(this.logger);
    this.store.onChange = this.changed;
  }

  /** The lists are right at once. What follows from them waits until the change in hand is complete. */
  readonly changed = (): void => {
    this.#reconcile();
    if (!this.#isReviewDue) soon(() => this.#review());
    this.#isReviewDue = true;
  };

  onChange(listener: () => void): () => void {
    return this.#listeners.add(TOPIC, listener);
  }

  async until(isMet: () => boolean, what: string, limits: { timeoutMs?: number; signal?: AbortSignal }): Promise<void> {
    const { timeoutMs: limitMs = Infinity, signal } = limits;
    let unsubscribe = () => {};
    const met = new Promise<void>((resolve, fail: (problem: Error) => void) => {
      const check = () => {
        try {
          if (isMet()) resolve();
        } catch (problem) {
          fail(problem as Error);
        }
      };
      unsubscribe = this.onChange(check);
      check();
    });
    const late = () => {
      throw new VoltigeError("timeout", `Gave up waiting for ${what} after ${formatDuration(limitMs)}.`);
    };
    try {
      await within(met, { limitMs, clock: this.clock, late, signal });
    } catch (problem) {
      const isCancelled = signal?.aborted && problem === signal.reason;
      throw isCancelled ? new VoltigeError("cancelled", `Waiting for ${what} was cancelled.`) : problem;
    } finally {
      unsubscribe();
    }
  }

  /** Why each host that was named has shown no device. */
  get problems(): readonly string[] {
    return this.#finder?.problems ?? [];
  }

  async close(): Promise<void> {
    this.#isClosing = true;
    this.autoConnector.stop();
    // Drones go first, so that one behind a controller can still be told to stop its move.
    for (const areControllers of [false, true]) {
      const entries = [...this.entries.values()].filter(({ isController }) => isController === areControllers);
      await Promise.all(entries.map(async ({ connection }) => connection?.close()));
    }
    await Promise.all([this.#finder?.close(), this.store.flush()]);
  }

  #reconcile(): void {
    const listed = new Set<Entry>();
    const list = (identity: Identity) => {
      const entry = this.entries.get(identity.serial) ?? new Entry(this, identity);
      this.entries.set(entry.uid, entry);
      // The first to name it knows best, unless it has said so itself.
      if (!listed.has(entry) && !entry.connection)
        Object.assign(entry, { modelId: identity.modelId, name: identity.name });
      listed.add(entry);
      return entry;
    };
    const remotes = [...this.entries.values()].flatMap(({ connection }) => connection?.remote ?? []);
    for (const entry of this.entries.values()) Object.assign(entry, { sightings: [], remotes: [] });

    this.sightings = this.#finder?.sightings ?? [];
    for (const sighting of this.sightings) list(sighting).sightings.push(sighting);
    for (const remote of remotes) {
      for (const entry of new Set(remote.offers.map(list))) if (!entry.isController) entry.remotes.push(remote);
    }
    for (const { uid, modelId, name, firmware } of this.store.devices.values())
      list({ serial: uid, modelId, name }).firmware ??= firmware;

    for (const entry of this.entries.values()) {
      entry.isRemoved = !listed.has(entry) && !entry.connection;
      if (entry.isRemoved) this.entries.delete(entry.uid);
    }
  }

  #review(): void {
    this.#isReviewDue = false;
    this.#listeners.emit(TOPIC);
    if (this.#isClosing) return;
    for (const entry of [...this.entries.values()]) entry.followRemotes();
    this.autoConnector.review();
  }
}
