// Takes off, waits for hovering, moves 5 m forward and lands.
import type { Drone } from "voltige";
import { Landing, moveBy, TakeOff } from "voltige/messages/ardrone3/Piloting";
import { FlyingStateChanged } from "voltige/messages/ardrone3/PilotingState";

const hovering = FlyingStateChanged({ state: "hovering" }).timeout("10s");
const landed = FlyingStateChanged({ state: "landed" }).timeout("30s");

export default async function (drone: Drone) {
  await drone(TakeOff().then(hovering));
  await drone(moveBy(5, 0, 0, 0).then(hovering).then(Landing()).then(landed));
}
