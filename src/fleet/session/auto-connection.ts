import type { Timer } from "../../base/clock.js";
import { modelOf } from "../../models/models.js";
import type { Entry } from "./entry.js";
import type { HubRole } from "./roles.js";
import { rankOf } from "./state.js";

type Hub = Pick<HubRole, "clock" | "changed"> & { readonly entries: ReadonlyMap<string, Entry> };

const RETRY_MS = 5000;

/** Keeps one remote control connected, or else one drone. It never disconnects anything. */
export class AutoConnector {
  isOn = false;
  readonly #hub: Hub;
  #retry: Timer | undefined;

  constructor(hub: Hub) {
    this.#hub = hub;
  }

  start(): void {
    this.isOn = true;
    for (const entry of this.#hub.entries.values()) entry.isDismissed = false;
    this.#hub.changed();
  }

  stop(): void {
    this.isOn = false;
    this.#retry?.cancel();
  }

  review(): void {
    this.#retry?.cancel();
    if (!this.isOn) return;
    const { clock, entries, changed } = this.#hub;
    const active = [...entries.values()].filter(({ state }) => state.connection !== "disconnected");
    // Which drone a remote control takes up is its own affair.
    if (active.some(({ isController }) => isController)) return;
    const candidates = [...entries.values()]
      .filter((entry) => !entry.isDismissed && !entry.connection && !modelOf(entry.modelId)?.speaksOnlyMux)
      .filter(({ isController }) => isController || active.length === 0)
      .flatMap((entry) => entry.connectors.map((connector) => ({ entry, connector })));
    const orderOf = ({ entry, connector }: (typeof candidates)[number]) =>
      (entry.isController ? 0 : 100) + (entry.known ? 0 : 10) + rankOf(connector);
    const isRested = ({ failedAtMs }: Entry) => clock.now() - failedAtMs >= RETRY_MS;
    const [best] = candidates
      .filter(({ entry }) => isRested(entry))
      .sort((one, other) => orderOf(one) - orderOf(other));
    if (best) best.entry.connectUnasked(best.connector);
    else if (candidates.length > 0) this.#retry = clock.after(RETRY_MS, changed);
  }
}
