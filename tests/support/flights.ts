import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { startVirtual } from "../../src/sim/virtual.js";
import { shortNameOf } from "./messages.js";

export const flying = (state) => FlyingStateChanged({ state });
export const hovering = flying("hovering");

/** The simulator and a connected drone, in virtual time. */
export async function virtualFlight(options = {}) {
  const clock = new VirtualClock();
  const sim = startVirtual(options, clock);
  const observed = [];
  sim.observe((observation) => observed.push(observation));
  const warnings: string[] = [];
  const connect = (connectOptions = {}) =>
    clock.until(sim.connect({ logger: { warn: (text) => warnings.push(text) }, ...connectOptions }));
  const drone = await connect();
  const firstOwn = observed.length;
  const commands = () =>
    observed
      .slice(firstOwn)
      .flatMap(({ kind, command }) => (kind === "received" && !command.name.endsWith("DateTime") ? [command] : []));
  return {
    clock,
    sim,
    drone,
    observed,
    warnings,
    connect,
    /** The commands that the simulator has received since connecting. */
    commands,
    sent: () => commands().map(shortNameOf),
    run: (expression) => clock.until(drone(expression)),
    outcomeOf: (expression) => clock.until(drone(expression).wait()),
  };
}
