// Settings are loaded while connecting, so reading one needs no waiting. The drone stays on the ground.
import type { Drone } from "voltige";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";

export default function (drone: Drone) {
  const tilt = drone.getState(MaxTiltChanged);
  if (!tilt) throw new Error("This drone has no tilt setting.");
  console.log(`The greatest tilt is ${tilt.current}°, and can be set from ${tilt.min}° to ${tilt.max}°.`);
}
