import { VirtualClock } from "../../../src/sim/virtual-clock.js";
import { startVirtual } from "../../../src/sim/virtual.js";

export const clock = new VirtualClock();
export const sim = startVirtual({}, clock);
export const drone = await clock.until(sim.connect());
