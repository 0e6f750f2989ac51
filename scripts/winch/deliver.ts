// voltige run scripts/winch/deliver.ts --sim --catalog scripts/winch/messages --sim-part scripts/winch/simulated.ts
import { type Drone, VoltigeError } from "voltige";
import { land, maneuver, move, positionOf, takeOff } from "voltige/maneuvers";
import { Winch } from "./winch.js";

const climbTo = (altitudeM: number) =>
  maneuver(`climbTo(${altitudeM})`, async (drone) => {
    const here = positionOf(drone);
    if (!here) throw new VoltigeError("unmet", "The drone does not know its position.");
    await drone(move({ upM: altitudeM - here.altitudeM }));
  });

const deliver = maneuver("deliver", async (drone) => {
  const winch = Winch.of(drone);
  await winch.speedMps.set(2);
  await drone(climbTo(5));
  const { length } = await winch.lower(4);
  await winch.stow();
  return length;
});

export default async function (drone: Drone) {
  await drone(takeOff().then(climbTo(10)));
  const lengthM = await drone(deliver.timeout("1min"));
  console.log(`The parcel went down ${lengthM} m.`);
  await drone(land());
}
