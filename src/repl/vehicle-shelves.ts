// What the prompt offers for the vehicles that do not speak ARSDK.
import type { VehicleKind } from "../vehicles/kinds.js";
import type { Shelf } from "./library.js";

async function flix(): Promise<Shelf> {
  const { catalog, descriptions } = (await import("../vehicles/flix/messages.js")).vocabulary;
  const calls = [
    ["drone.mode, .armed, .attitudeEuler, .motors, …", "The latest readings."],
    ['await drone.wait("armed", true)', "Waits for a reading. drone.on takes the same names."],
    ['await drone.cli("imu")', "Runs a console command."],
    ["drone.getParam(), .setParam(), .getParams()", "Parameters."],
    ["drone.setControls(), .setAttitude(), .setRates(), .setMotors()", "Steering, which expires into a descent."],
  ] as const;
  const vehicle = { kind: "flix", className: "Flix", firstTry: 'await drone.cli("imu")', calls, topics: [] } as const;
  return { catalog, descriptions, vehicle };
}

async function ardrone2(): Promise<Shelf> {
  const { catalog, descriptions } = (await import("../vehicles/ardrone2/messages.js")).vocabulary;
  const calls = [
    ['drone.piloting({ pitch: 20 }, "1s")', "Holds the sticks (roll, pitch, yaw, gaz), in percent."],
    ["drone.getConfig(), .setConfig(name, value)", "Settings."],
    ["drone.navdata", "The latest packet of telemetry."],
  ] as const;
  const move = {
    ...({ name: "Move", kind: "maneuver", module: "voltige/ardrone2" } as const),
    text: "Holds the sticks (roll, pitch, yaw, gaz), in percent, for a time.",
    example: 'await drone(Move({ pitch: 20 }, "1s"))',
  };
  const vehicle = {
    kind: "ardrone2",
    className: "ArDrone2",
    firstTry: "await drone(TakeOff())",
    calls,
    topics: [move],
  } as const;
  return { catalog, descriptions, vehicle };
}

export const shelfOf = (kind: VehicleKind): Promise<Shelf> => ({ flix, ardrone2 })[kind]();
