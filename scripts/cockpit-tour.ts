// Something to watch, and to take over: voltige run scripts/cockpit-tour.ts --sim --cockpit-wait
import type { Drone } from "voltige";
import { land, move, pointGimbal, returnHome, takeOff } from "voltige/maneuvers";

export default async function (drone: Drone) {
  await drone(
    takeOff()
      .then(move({ rightM: -7, upM: 5 }))
      .then(move({ forwardM: -12, turnDeg: 17 }))
      .then(pointGimbal({ pitch: -10 }))
      .then(move({ rightM: 3 }))
      .then(returnHome())
      .then(land()),
  );
}
