import type { Clock } from "../base/clock.js";
import { ControllerSimulation } from "./controller/simulation.js";
import { Simulation, type SimulationOptions, type World } from "./simulation.js";

export function createWorld(options: SimulationOptions, clock: Clock): World {
  return options.model === "skycontroller" ? new ControllerSimulation(options, clock) : new Simulation(options, clock);
}
