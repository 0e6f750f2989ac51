import type { Command } from "commander";
import type { DiscoverFlags } from "./discover-list.js";

const HELP = `
Without --host it browses by DNS-SD, and asks Parrot's standard addresses on the networks that this computer is on.
VOLTIGE_HOSTS, a list with commas, stands for --host. The port is that of the announcement (44445) or the handshake.

Examples:
  voltige discover
  voltige discover --host 192.168.42.1 --json`;

export function defineDiscover(command: Command): void {
  const collect = (host: string, earlier: string[] = []) => [...earlier, host];
  command
    .option("--host <host[:port]>", "ask only this host (repeatable)", collect)
    .option("--timeout <duration>", 'how long to look, such as "10s" (3s; with --host, at most 6s)')
    .option("--json", "print the list as JSON")
    .addHelpText("after", HELP)
    .action(async (flags: DiscoverFlags) => {
      const { listDevices } = await import("./discover-list.js");
      await listDevices(flags);
    });
}
