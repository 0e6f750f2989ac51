// A drone that is still taking off would ignore moveBy without a word. So it is not sent, and the error says why.
import type { Drone } from "voltige";
import { land } from "voltige/maneuvers";
import { moveBy, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";

const hovering = FlyingStateChanged({ state: "hovering" }).timeout("10s");

export default async function (drone: Drone) {
  await drone(TakeOff());
  const tooEarly = await drone(moveBy(3, 0, 0, 0)).wait();
  console.log(tooEarly.explain());

  const { dX } = await drone(hovering.then(moveBy(3, 0, 0, 0)));
  console.log(`Once hovering, it moved ${dX.toFixed(1)} m.`);
  await drone(land());
}
