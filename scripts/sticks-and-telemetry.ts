// Climbs on the sticks, steered by telemetry. If this loop stalls, the sticks go neutral by themselves.
import type { Drone } from "voltige";
import { land, takeOff } from "voltige/maneuvers";
import { AltitudeChanged } from "voltige/messages/ardrone3/PilotingState";
import { BatteryStateChanged } from "voltige/messages/common/CommonState";

export default async function (drone: Drone) {
  const stopListening = drone.on(BatteryStateChanged, ({ percent }) => console.log(`Battery: ${percent} %`));
  await drone(takeOff());

  const climbed = drone(AltitudeChanged({ altitude: (metres) => metres > 3 }).timeout("20s"));
  for await (const { altitude } of drone.events(AltitudeChanged)) {
    if (climbed.status !== "pending") break;
    drone.piloting({ gaz: altitude < 2.5 ? 60 : 30 });
  }
  drone.piloting({});
  await climbed;

  stopListening();
  await drone(land());
}
