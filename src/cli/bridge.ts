import { type Command, Option } from "commander";
import { invalidArgument } from "../base/errors.js";
import { ABORT_MODES } from "../craft/abort-modes.js";
import type { BridgeFlags } from "./bridge-serve.js";
import { addVehicleOptions, checkVehicleFlags, parseNumber } from "./vehicle-options.js";

const HELP = `
It keeps the radio link and obeys one script at a time. When the script or the broker vanishes, --on-abort runs, as
under "voltige run". The password comes from --password-file or from VOLTIGE_BROKER_PASSWORD.

Example:
  voltige bridge --host 192.168.42.1 --broker mqtt://broker.local --name alpha
  voltige run flight.ts --host mqtt://broker.local/alpha     (anywhere)`;

function refusePassword(): never {
  throw invalidArgument("Others can read a command line. Use --password-file, or VOLTIGE_BROKER_PASSWORD.");
}

export function defineBridge(command: Command): void {
  command
    .requiredOption("--broker <url>", "mqtt://host[:port], or mqtts://host[:port] for TLS")
    .option("--name <name>", 'by which scripts find this bridge (default: "drone")');
  addVehicleOptions(command)
    .option("--local-address <address>", "the address of the network interface that reaches the drone")
    .option("--local-port <port>", "the UDP port that the drone sends to (default: a free one)", parseNumber)
    .addOption(
      new Option("--on-abort <action>", "what to do when the script vanishes").choices(ABORT_MODES).default("auto"),
    )
    .option("--max-delay <duration>", "a command that takes longer to get here is not passed on", "500ms")
    .option("--lease <duration>", "a script that is silent for longer has vanished", "3s")
    .option("--handover <duration>", "how long a drone may stay in the air between scripts", "30s")
    .option("--username <name>", "for the broker")
    .option("--password-file <file>", "a file that holds the broker's password")
    // As an unknown option, "--password=…" would be printed.
    .addOption(new Option("--password <password>").hideHelp().argParser(refusePassword))
    .option("--ca-file <file>", "the authority that signed the broker's certificate, in PEM")
    .option("--cert-file <file>", "our own certificate, for a broker that asks for one")
    .option("--key-file <file>", "the key of --cert-file")
    .addHelpText("after", HELP)
    .action(async (flags: BridgeFlags) => {
      checkVehicleFlags(flags);
      const { serveBridge } = await import("./bridge-serve.js");
      await serveBridge(flags);
    });
}
