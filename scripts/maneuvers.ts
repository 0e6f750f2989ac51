// Maneuvers end when the drone has finished. This flies out, comes back by GPS, flies out again and returns home.
import type { Drone } from "voltige";
import { goTo, land, move, positionOf, returnHome, takeOff } from "voltige/maneuvers";

export default async function (drone: Drone) {
  await drone(takeOff().then(move({ upM: 4 })));
  const start = positionOf(drone);
  if (!start) throw new Error("This flight needs a GPS fix.");

  await drone(move({ forwardM: 15, turnDeg: 90 }));
  await drone(goTo(start));
  await drone(move({ rightM: 15 }).then(returnHome()).then(land()));
}
