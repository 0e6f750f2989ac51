// The smallest flight. A raw command succeeds when the drone has begun, so the script then waits for the result.
import type { Drone } from "voltige";
import { Landing, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";

export default async function (drone: Drone) {
  const { state } = await drone(TakeOff());
  console.log(`After TakeOff the drone is ${state}.`);
  await drone(FlyingStateChanged({ state: "hovering" }).timeout("10s"));

  await drone(Landing());
  await drone(FlyingStateChanged({ state: "landed" }).timeout("30s"));
}
