import { invalidArgument, messageOf } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { parseAddress } from "../../link/address.js";

/** Where to look for devices. */
export interface DiscoveryOptions {
  /**
   * Each `host` or `host:port` to ask for its announcement. By default those in `VOLTIGE_HOSTS`, or else Parrot's
   * standard addresses, while this computer is on their network.
   */
  readonly hosts?: readonly string[];
  /** Whether to browse by DNS-SD, which multicasts. By default only when no hosts are named, either way. */
  readonly dnsSd?: boolean;
}

/** @internal */
export interface Scope {
  /** Without any, the standard addresses. */
  readonly hosts: readonly string[] | undefined;
  readonly dnsSd: boolean;
}

const MAX_HOSTS = 256;

function checkHosts(what: string, hosts: unknown): string[] {
  if (!Array.isArray(hosts) || hosts.length > MAX_HOSTS)
    throw invalidArgument(`${what} must be an array of at most ${MAX_HOSTS} addresses; got ${formatValue(hosts)}.`);
  const addresses = hosts.map((given: string) => {
    try {
      const { host, port } = parseAddress(given);
      return port === undefined ? host : `${host}:${port}`;
    } catch (problem) {
      throw invalidArgument(`${what}: ${messageOf(problem)}`);
    }
  });
  return [...new Set(addresses)];
}

function hostsFromEnvironment(): string[] | undefined {
  const text = process.env.VOLTIGE_HOSTS?.trim();
  if (!text) return undefined;
  return text === "none" ? [] : checkHosts("VOLTIGE_HOSTS", text.split(/[\s,]+/).filter(Boolean));
}

/** @internal */
export function scopeOf({ hosts, dnsSd }: DiscoveryOptions, hostsName: string): Scope {
  if (dnsSd !== undefined && typeof dnsSd !== "boolean")
    throw invalidArgument(`dnsSd must be true or false; got ${formatValue(dnsSd)}.`);
  const named = hosts === undefined ? hostsFromEnvironment() : checkHosts(hostsName, hosts);
  return { hosts: named, dnsSd: dnsSd ?? named === undefined };
}
