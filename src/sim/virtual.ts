import { SERVICE_PORTS } from "../drone/services.js";
import { memoryDialer } from "../link/memory-dialer.js";
import { object, oneOf, text } from "./checks.js";
import { OPTION_CHECKS } from "./options.js";
import type { ServiceName } from "./services.js";
import { Simulation, type SimulationOptions } from "./simulation.js";
import { Simulator } from "./simulator.js";
import type { VirtualClock } from "./virtual-clock.js";

const checkOptions = object({
  ...OPTION_CHECKS,
  maxVersion: oneOf(1, 2, 3),
  firmware: text(/^\d+\.\d+\.\d+$/, 'a version such as "3.2.0"'),
});

/** A simulator with no socket, which only its own `connect` reaches, and only while `clock` is advanced. */
export function startVirtual(options: SimulationOptions, clock: VirtualClock): Simulator {
  checkOptions(options, "options");
  const simulation = new Simulation(options, clock);
  const { services, site } = simulation.vehicle;
  const names = Object.keys(SERVICE_PORTS) as ServiceName[];
  const web = (port: number) => services.inMemory.get(names.find((name) => SERVICE_PORTS[name] === port)!) ?? site;
  const dialer = memoryDialer(simulation.device, { web });
  return Simulator.run(simulation, {
    address: dialer.address,
    discoveryPort: 0,
    dialer: () => dialer,
    close: () => Promise.resolve(),
  });
}
