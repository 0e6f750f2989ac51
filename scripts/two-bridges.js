// Flies two drones, each behind a bridge of its own: node scripts/two-bridges.js mqtt://broker.local
import { connectBridge, Fleet } from "voltige/fleet";
import { land, move, takeOff } from "voltige/maneuvers";

const broker = process.argv[2];

const fleet = await Fleet.connect({
  alpha: connectBridge(`${broker}/alpha`),
  bravo: connectBridge(`${broker}/bravo`),
});
try {
  await fleet.run(takeOff());
  await fleet.run({ alpha: move({ forwardM: 3 }), bravo: move({ forwardM: -3 }) });
  await fleet.run(land());
  console.log("Both have landed.");
} finally {
  await fleet.landAll().wait();
  await fleet.disconnect();
}
