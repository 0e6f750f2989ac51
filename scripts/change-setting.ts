// A setting succeeds when the drone echoes it. A value out of range is clamped, so its echo never comes.
import type { Drone } from "voltige";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxTiltChanged } from "voltige/messages/ardrone3/PilotingSettingsState";

export default async function (drone: Drone) {
  const before = drone.getState(MaxTiltChanged);

  const { current } = await drone(MaxTilt(10));
  console.log(`The greatest tilt is now ${current}°.`);

  // wait() gives the outcome instead of throwing.
  const outcome = await drone(MaxTilt(1).timeout("2s")).wait();
  if (!outcome.success) console.log(outcome.explain());

  // The drone keeps its settings, so put this one back.
  if (before) await drone(MaxTilt(before.current));
}
