// An AR.Drone 2.0 flies a rough square: voltige run scripts/ardrone2-square.ts --sim ardrone2
import { sequence } from "voltige";
import { type ArDrone2, Battery, ClearEmergency, FlatTrim, FlyingState, Land, Move, TakeOff } from "voltige/ardrone2";

const still = FlyingState({ state: "hovering" }).policy("wait").timeout("5s");
const sides = [{ pitch: 40 }, { roll: 40 }, { pitch: -40 }, { roll: -40 }];

export default async function (drone: ArDrone2) {
  await drone.setConfig("control:altitude_max", 2000);
  await drone(ClearEmergency().then(FlatTrim()).then(TakeOff()));
  await drone(sequence(...sides.map((sticks) => Move(sticks, "1500ms").then(still))));
  await drone(Land());
  console.log(`Battery: ${drone.getState(Battery)?.percent} %`);
}
