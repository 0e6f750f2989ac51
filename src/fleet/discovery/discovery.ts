import type { Logger } from "../../base/logger.js";
import { HostWatch } from "./host-watch.js";
import { isOnLocalNetwork } from "./interfaces.js";
import type { Scope } from "./scope.js";
import type { Finder, Sighting } from "./sighting.js";

export const USB_HOST = "192.168.53.1";
/** A drone on its own Wi-Fi or on USB, a SkyController on USB, and Parrot's simulated drone. */
const STANDARD_HOSTS = ["192.168.42.1", "192.168.43.1", USB_HOST, "10.202.0.1"];

/** Every way of finding devices that a scope asks for. */
export class Discovery implements Finder {
  /** One for each host that was named. */
  readonly named: readonly HostWatch[];
  readonly #finders: readonly Finder[];

  static async start(scope: Scope, onChange: () => void, logger: Logger): Promise<Discovery> {
    const browser = scope.dnsSd ? [new (await import("./dns-sd.js")).DnsSdBrowser(onChange, logger)] : [];
    return new Discovery(scope, onChange, browser);
  }

  private constructor({ hosts }: Scope, onChange: () => void, others: readonly Finder[]) {
    this.named = (hosts ?? []).map((host) => new HostWatch(host, onChange));
    // Off their networks, the calls would leave by the default route, to whoever has that address there.
    const standard = hosts
      ? []
      : STANDARD_HOSTS.map((host) => new HostWatch(host, onChange, () => isOnLocalNetwork(host)));
    this.#finders = [...this.named, ...standard, ...others];
  }

  /** One for each address. A live announcement outweighs what DNS-SD said of it a while ago. */
  get sightings(): Sighting[] {
    const byAddress = new Map<string, Sighting>();
    for (const sighting of this.#finders.flatMap(({ sightings }) => sightings))
      if (!byAddress.has(sighting.address)) byAddress.set(sighting.address, sighting);
    return [...byAddress.values()];
  }

  get problems(): string[] {
    return this.named
      .filter(({ sightings }) => sightings.length === 0)
      .map(({ address, problem = "it has not answered" }) => `Found no device at ${address}: ${problem}.`);
  }

  async close(): Promise<void> {
    await Promise.all(this.#finders.map((finder) => finder.close()));
  }
}
