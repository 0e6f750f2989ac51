// Builds a flight plan and flies it.  voltige run scripts/flight-plan.ts --sim --speed 5
import type { Drone } from "voltige";
import { positionOf } from "voltige/maneuvers";
import { FlightPlan } from "voltige/peripherals";

export default async function (drone: Drone) {
  const here = positionOf(drone);
  if (!here) throw new Error("The drone has no GPS fix.");
  const { latitude, longitude } = here;

  const plan = new FlightPlan([
    { type: "takeOff" },
    { type: "speed", speedMps: 4 },
    { type: "waypoint", latitude: latitude + 0.0001, longitude, altitudeM: 4, radiusM: 1 },
    { type: "waypoint", latitude, longitude, altitudeM: 2, headingDeg: 180 },
    { type: "land" },
  ]);

  const pilot = FlightPlan.of(drone);
  const stopListening = pilot.onChange(() => {
    console.log(`${pilot.playback}: ${pilot.progress?.completedItems} of ${plan.items.length}`);
  });
  await pilot.fly(plan);
  stopListening();
}
