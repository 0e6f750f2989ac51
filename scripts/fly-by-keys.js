// Flies from the terminal: t takes off, l lands, the arrows move. Ctrl-C ends it.
// Run it with: voltige run scripts/fly-by-keys.js --sim
import { droneEnvironment, Robot } from "voltige/autonomy";

export default async function (drone) {
  await new Robot(droneEnvironment(drone, { video: false }))
    .keys({
      t: { name: "takeOff" },
      l: { name: "land" },
      up: { name: "sticks", args: { pitch: 30 } },
      down: { name: "sticks", args: { pitch: -30 } },
      left: { name: "sticks", args: { yaw: -30 } },
      right: { name: "sticks", args: { yaw: 30 } },
    })
    .run();
}
