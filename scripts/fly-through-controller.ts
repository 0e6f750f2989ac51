// Steers by sticks, through a SkyController if there is one: voltige run scripts/fly-through-controller.ts --sim skycontroller
import { delay, type Drone } from "voltige";
import { SkyController } from "voltige/fleet";
import { land, takeOff } from "voltige/maneuvers";

export default async function (drone: Drone) {
  const controller = drone.info.isController ? SkyController.of(drone) : undefined;
  await drone(takeOff());

  await controller?.setPilotingSource("Controller");
  try {
    drone.piloting({ pitch: 20 }, "2s");
    await drone(delay("2s"));
  } finally {
    await controller?.setPilotingSource("SkyController");
  }
  await drone(land());
}
