// An enum value is its name, and a bitfield is an array of names. The drone stays on the ground.
import { type Drone, enumNumbers } from "voltige";
import { FlyingStateChanged, FlyingStateChanged_State } from "voltige/messages/ardrone3/PilotingState";
import { home_type_capabilities } from "voltige/messages/rth";

export default async function (drone: Drone) {
  // In a pattern, an array of enum values means any of them.
  const { state } = await drone(FlyingStateChanged({ state: ["landed", "hovering"] }).policy("check"));
  console.log(`The drone is ${state}. On the wire, hovering is ${enumNumbers(FlyingStateChanged_State).hovering}.`);

  // A bitfield matches when it has all the bits named. "takeoff|custom" means the same.
  const { values } = await drone(home_type_capabilities({ values: ["takeoff", "custom"] }).policy("check"));
  console.log(`Its home can be: ${values.join(", ")}.`);
}
