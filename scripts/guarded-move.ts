// Combinators in one flight: a retry, a guard, a fallback, and a wait for a steady height.
import type { Drone } from "voltige";
import { land, move, returnHome, takeOff } from "voltige/maneuvers";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { AltitudeChanged } from "voltige/messages/ardrone3/PilotingState";
import { BatteryStateChanged } from "voltige/messages/common/CommonState";

const batteryLow = BatteryStateChanged({ percent: (percent) => percent < 30 });
const steadyAt3m = AltitudeChanged({ altitude: 3 }).tolerance(0.3).holdFor("2s").timeout("20s");

export default async function (drone: Drone) {
  await drone(MaxTilt(15).retry(2).then(takeOff()));
  await drone(move({ upM: 2 }).then(steadyAt3m));
  await drone(move({ forwardM: 12 }).unless(batteryLow));
  await drone(returnHome().then(land()).orElse(land()));
}
