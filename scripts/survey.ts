// Ten minutes over a field: six lanes of 170 m, 20 m apart and 30 m up, then home. Try it with `voltige rehearse`.
import type { Drone } from "voltige";
import { land, move, positionOf, returnHome, takeOff } from "voltige/maneuvers";

const LANES = 6;
const LANE_LENGTH_M = 170;
const LANE_SPACING_M = 20;

export default async function (drone: Drone) {
  await drone(takeOff().then(move({ upM: 29 })));

  for (let lane = 1; lane <= LANES; lane++) {
    await drone(move({ forwardM: lane % 2 === 1 ? LANE_LENGTH_M : -LANE_LENGTH_M }));
    const position = positionOf(drone);
    if (!position) throw new Error("A survey is of no use without a GPS fix.");
    console.log(`Lane ${lane} ends at ${position.latitude.toFixed(6)}, ${position.longitude.toFixed(6)}.`);
    if (lane < LANES) await drone(move({ rightM: LANE_SPACING_M }));
  }

  await drone(returnHome().then(land()));
}
