import { memoryDialer } from "../link/memory-dialer.js";
import { object, oneOf } from "./checks.js";
import { OPTION_CHECKS } from "./options.js";
import type { SimulationOptions } from "./simulation.js";
import { Simulator } from "./simulator.js";
import type { VirtualClock } from "./virtual-clock.js";
import { createWorld } from "./world.js";

const checkOptions = object({
  ...OPTION_CHECKS,
  maxVersion: oneOf(1, 2, 3),
  otherModel: oneOf("anafi", "anafi-ai", "bebop2"),
});

/** A simulator with no socket, which only its own `connect` reaches, and only while `clock` is advanced. */
export function startVirtual(options: SimulationOptions, clock: VirtualClock): Simulator {
  checkOptions(options, "options");
  const simulation = createWorld(options, clock);
  const dialer = memoryDialer(simulation.device, { web: (port) => simulation.web(port) });
  return Simulator.run(simulation, {
    address: dialer.address,
    discoveryPort: 0,
    dialer: () => dialer,
    close: () => Promise.resolve(),
  });
}
