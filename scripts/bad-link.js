// Flies a simulator with faults, as a test of your own would: node bad-link.js
import assert from "node:assert";
import { land, move, takeOff } from "voltige/maneuvers";
import { Simulator } from "voltige/sim";

const sim = await Simulator.start({
  speed: 3,
  faults: { loss: 0.1, wind: { speedMps: 4 } },
  timedFaults: [{ atMs: 6000, durationMs: 2000, outage: true }],
});
const drone = await sim.connect();
try {
  await drone(
    takeOff()
      .then(move({ forwardM: 5 }))
      .then(land()),
  );
  assert.equal(sim.state.flyingState, "landed");
  console.log(`It landed ${sim.state.northM.toFixed(1)} m north, after ${drone.stats.retries} retries.`);
} finally {
  await drone.disconnect();
  await sim.stop();
}
