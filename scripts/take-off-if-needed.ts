// One expression, run twice. Parts start from left to right, so a drone that already hovers is sent nothing.
import type { Drone } from "voltige";
import { land } from "voltige/maneuvers";
import { GPSFixStateChanged } from "voltige/messages/ardrone3/GPSSettingsState";
import { TakeOff } from "voltige/messages/ardrone3/Piloting";
import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";

const hovering = FlyingStateChanged({ state: "hovering" });
const gpsFix = GPSFixStateChanged({ fixed: 1 }).timeout("10s");
const takeOffIfNeeded = hovering.policy("check").or(gpsFix.then(TakeOff()).then(hovering.timeout("10s")));

export default async function (drone: Drone) {
  await drone(takeOffIfNeeded);
  await drone(takeOffIfNeeded);
  await drone(land());
}
