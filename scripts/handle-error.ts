// Handles the one failure that it expects, and lets any other end the script. The drone stays on the ground.
import { type Drone, VoltigeError } from "voltige";
import { move } from "voltige/maneuvers";

export default async function (drone: Drone) {
  try {
    await drone(move({ forwardM: 2 }));
  } catch (error) {
    const isExpected = error instanceof VoltigeError && error.code === "unmet";
    if (!isExpected) throw error;
    console.log(`The code is ${error.code}. ${error.message}`);
  }
}
