// A program whose drone comes down however the program dies: node guarded-program.js [host]
// Without a host it starts a simulator.
import { Drone } from "voltige";
import { land, move, takeOff } from "voltige/maneuvers";
import { Simulator } from "voltige/sim";

const host = process.argv[2];
const sim = host ? undefined : await Simulator.start({ speed: 5 });
const drone = await Drone.connect(host ?? sim.address, { onAbort: "auto" });

// No try and no finally: an exception from here on is followed by the abort action.
await drone(takeOff().then(move({ forwardM: 3 })));
await drone(land());
console.log("The drone has landed.");
await drone.disconnect();
await sim?.stop();
