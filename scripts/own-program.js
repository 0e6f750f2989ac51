// A program that connects by itself, in plain JavaScript: node own-program.js [host]
// Without a host it starts a simulator. There is no runner here, so landing after a failure is its own job.
import { Drone } from "voltige";
import { land, move, takeOff } from "voltige/maneuvers";
import { Simulator } from "voltige/sim";

const host = process.argv[2];
const sim = host ? undefined : await Simulator.start({ speed: 5 });
const drone = await Drone.connect(host ?? sim.address);
try {
  await drone(takeOff().then(move({ forwardM: 3 })));
} finally {
  const landing = await drone(land()).wait();
  console.log(landing.success ? "The drone has landed." : landing.explain());
  await drone.disconnect();
  await sim?.stop();
}
