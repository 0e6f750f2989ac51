import { Craft } from "../../craft/craft.js";
import type { VehicleParts } from "../card.js";
import { ArDrone2 } from "./ardrone2.js";
import type { ArDroneConnection } from "./connection.js";
import { dialect } from "./dialect.js";
import { ArDroneHelm } from "./helm.js";
import { vocabulary } from "./messages.js";

export const parts: VehicleParts = {
  vocabulary,
  dialect,
  prompt: {
    className: "ArDrone2",
    firstTry: "await drone(TakeOff())",
    calls: [
      ['drone.piloting({ pitch: 20 }, "1s")', "Holds the sticks (roll, pitch, yaw, gaz), in percent."],
      ["drone.getConfig(), .setConfig(name, value)", "Settings."],
      ["drone.navdata", "The latest packet of telemetry."],
    ],
    maneuvers: [
      {
        name: "Move",
        text: "Holds the sticks (roll, pitch, yaw, gaz), in percent, for a time.",
        example: 'await drone(Move({ pitch: 20 }, "1s"))',
      },
    ],
  },
  connect: (address, options) => ArDrone2.connect(address, options),
  helmOf: (craft) => new ArDroneHelm(Craft.connectionOf(craft) as ArDroneConnection),
};
