// Has a simulated SkyController change to another drone: node scripts/switch-drones.js
import { SkyController } from "voltige/fleet";
import { Simulator } from "voltige/sim";

const sim = await Simulator.start({ model: "skycontroller", speed: 5 });
const drone = await sim.connect();

try {
  const controller = SkyController.of(drone);
  controller.onDroneChange((info) => console.log(`The controller has ${info?.name ?? "no drone"}.`));

  const found = await controller.findDrones();
  const other = found.find(({ isPaired }) => !isPaired);
  await controller.connect(other.serial, { password: "open-sesame" });
} finally {
  await drone.disconnect();
  await sim.stop();
}
