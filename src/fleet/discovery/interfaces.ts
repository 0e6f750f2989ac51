import { BlockList } from "node:net";
import { networkInterfaces } from "node:os";

/** One of this computer's IPv4 addresses. */
export interface Interface {
  readonly name: string;
  readonly address: string;
  /** Whether an IPv4 address is on its network. */
  reaches(host: string): boolean;
}

/** Those that are up now, without loopback. */
export function currentInterfaces(): Interface[] {
  let all: ReturnType<typeof networkInterfaces>;
  try {
    all = networkInterfaces();
  } catch {
    // Some sandboxes refuse to list them.
    return [];
  }
  return Object.entries(all).flatMap(([name, addresses = []]) =>
    addresses.flatMap(({ family, internal, address, cidr }) => {
      if (family !== "IPv4" || internal || !cidr) return [];
      const network = new BlockList();
      network.addSubnet(address, Number(cidr.split("/")[1]));
      return [{ name, address, reaches: (host: string) => network.check(host) }];
    }),
  );
}

export function isOnLocalNetwork(host: string): boolean {
  return currentInterfaces().some((own) => own.reaches(host));
}
