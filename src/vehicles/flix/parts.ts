import { Craft } from "../../craft/craft.js";
import type { VehicleParts } from "../card.js";
import type { FlixConnection } from "./connection.js";
import { dialect } from "./dialect.js";
import { Flix } from "./flix.js";
import { FlixHelm } from "./helm.js";
import { vocabulary } from "./messages.js";

export const parts: VehicleParts = {
  vocabulary,
  dialect,
  prompt: {
    className: "Flix",
    firstTry: 'await drone.cli("imu")',
    calls: [
      ["drone.mode, .armed, .attitudeEuler, .motors, …", "The latest readings."],
      ['await drone.wait("armed", true)', "Waits for a reading. drone.on takes the same names."],
      ['await drone.cli("imu")', "Runs a console command."],
      ["drone.getParam(), .setParam(), .getParams()", "Parameters."],
      ["drone.setControls(), .setAttitude(), .setRates(), .setMotors()", "Steering, which expires into a descent."],
    ],
  },
  connect: (address, options) => Flix.connect(address, options),
  helmOf: (craft) => new FlixHelm(Craft.connectionOf(craft) as FlixConnection),
};
