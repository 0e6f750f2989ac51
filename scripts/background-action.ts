// An action starts when it is made, and is awaited when its result is needed. Other commands go out meanwhile.
import type { Drone } from "voltige";
import { land, move, takeOff } from "voltige/maneuvers";
import { MaxTilt } from "voltige/messages/ardrone3/PilotingSettings";
import { MaxVerticalSpeed } from "voltige/messages/ardrone3/SpeedSettings";

export default async function (drone: Drone) {
  await drone(takeOff());

  const moving = drone(move({ forwardM: 8 }));
  await drone(MaxTilt(15).and(MaxVerticalSpeed(1)));
  console.log(`Two settings have changed, and the move is ${moving.status}.`);

  await moving;
  await drone(land());
}
