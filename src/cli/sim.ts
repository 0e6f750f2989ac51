import type { Command } from "commander";
import { invalidArgument } from "../expect/errors.js";
import { STANDARD_PORTS } from "../link/transport.js";
import type { Simulator, SimulatorModel, SimulatorOptions } from "../sim/index.js";

interface Flags {
  readonly model: SimulatorModel;
  readonly host: string;
  readonly port?: number;
  readonly discoveryPort?: number;
  readonly speed: number;
  readonly seed: number;
  readonly json?: true;
}

const EXAMPLE = `
Example:
  voltige sim --model anafi-ai --speed 5
  voltige run flight.ts --host 127.0.0.1     (in another terminal)`;

export function addSimCommand(program: Command): void {
  const { handshake, announcement } = STANDARD_PORTS;
  const orFree = (port: number) => `0 picks a free one (default: ${port}, or a free one if that is taken)`;
  program
    .command("sim")
    .description("run a simulated drone until Ctrl-C, for Voltige or any other client to connect to")
    .option("--model <model>", "anafi, anafi-ai or bebop2", "anafi")
    .option("--host <address>", "the IPv4 address to listen on", "127.0.0.1")
    .option("--port <port>", `the handshake port; ${orFree(handshake)}`, numberFor("--port"))
    .option("--discovery-port <port>", `the announcement port; ${orFree(announcement)}`, numberFor("--discovery-port"))
    .option("--speed <factor>", "how many times as fast as real time the drone lives", numberFor("--speed"), 1)
    .option("--seed <integer>", "decides all that is left to chance", numberFor("--seed"), 1)
    .option("--json", "print the address and the ports as one line of JSON")
    .addHelpText("after", EXAMPLE)
    .action(async ({ json, ...options }: Flags) => {
      const sim = await startOnStandardPorts(options);
      const stopRequested = nextStopSignal();
      const { address, discoveryPort } = sim;
      console.log(json ? JSON.stringify({ address, discoveryPort, httpPort: null, rtspPort: null }) : address);
      if (!json) console.error(`Simulating ${options.model}, announced on port ${discoveryPort}. Ctrl-C stops it.`);
      await stopRequested;
      await sim.stop();
    });
}

function numberFor(flag: string): (text: string) => number {
  return (text) => {
    if (/^[+-]?(\d+\.?\d*|\.\d+)$/.test(text)) return Number(text);
    throw invalidArgument(`${flag} must be a number, not ${JSON.stringify(text)}.`);
  };
}

/** A port that the user did not choose is the standard one, or a free one if that is taken. */
async function startOnStandardPorts(options: SimulatorOptions): Promise<Simulator> {
  const { Simulator } = await import("../sim/index.js");
  const { port = STANDARD_PORTS.handshake, discoveryPort = STANDARD_PORTS.announcement } = options;
  try {
    return await Simulator.start({ ...options, port, discoveryPort });
  } catch (error) {
    const taken = ((error as Error).cause as { port?: number } | undefined)?.port;
    if (options.port === undefined && taken === port) return startOnStandardPorts({ ...options, port: 0 });
    if (options.discoveryPort === undefined && taken === discoveryPort) {
      return startOnStandardPorts({ ...options, discoveryPort: 0 });
    }
    throw error;
  }
}

function nextStopSignal(): Promise<void> {
  return new Promise((resolve) => {
    const stop = () => {
      process.off("SIGINT", stop).off("SIGTERM", stop);
      resolve();
    };
    process.on("SIGINT", stop).on("SIGTERM", stop);
  });
}
