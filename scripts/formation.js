// Five drones that stand side by side, 5 m apart and facing the same way, form a V and fly it forward.
// Start the simulators with: voltige sim --count 5
// Then give their addresses, from left to right: node scripts/formation.js ADDRESS...
import { Fleet } from "voltige/fleet";
import { move, takeOff } from "voltige/maneuvers";

const LEAD_M = [0, 3, 6, 3, 0];

const addresses = process.argv.slice(2);
if (addresses.length !== LEAD_M.length) {
  console.error("Give the addresses of five drones, from left to right.");
  process.exit(2);
}

const fleet = await Fleet.connect(addresses);
const stop = new AbortController();
process.once("SIGINT", () => stop.abort());
try {
  await fleet.run(
    (drone, index) =>
      takeOff()
        .then(fleet.barrier())
        .then(move({ forwardM: LEAD_M[index], upM: 2 }))
        .then(fleet.barrier())
        .then(move({ forwardM: 10 })),
    { onFailure: "cancel", signal: stop.signal },
  );
} catch (problem) {
  console.error(problem.message);
  process.exitCode = 1;
} finally {
  const landing = await fleet.landAll().wait();
  console.log(`Landing: ${landing.explain()}`);
  if (!landing.success) process.exitCode = 1;
  await fleet.disconnect();
}
