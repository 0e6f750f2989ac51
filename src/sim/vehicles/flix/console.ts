import { degrees } from "../../../base/angles.js";
import { MODE_NAMES } from "./controller.js";
import { type Firmware, LOG_COLUMNS } from "./firmware.js";

type Command = (firmware: Firmware, args: string[]) => string | void;

const inDegrees = (angleRad: number) => `${degrees(angleRad).toFixed(1)}°`;
const short = (value: number) => (Number.isNaN(value) ? "nan" : String(Number(value.toPrecision(6))));

function parameter({ parameters }: Firmware, [name = "", value]: string[]): string {
  const line = (known: string) => `${known} = ${short(parameters.get(known))}\n`;
  if (value === undefined)
    return parameters.names
      .filter((one) => one.startsWith(name.toUpperCase()))
      .map(line)
      .join("");
  return parameters.set(name, parseFloat(value) || 0) ? line(name) : `Parameter not found: ${name}\n`;
}

function log({ log: rows }: Firmware, [what]: string[]): string {
  const written = what === "dump" ? rows.filter(([timeS]) => timeS !== 0).map((row) => row.map(short)) : [];
  return [LOG_COLUMNS, ...written].map((row) => `${row.join(",")}\n`).join("");
}

/** The names are the firmware's. The wording of the replies is not, apart from the echo and the error. */
const COMMANDS: ReadonlyMap<string, Command> = new Map<string, Command>([
  ["help", () => `Commands of the simulated Flix:\n${[...COMMANDS.keys()].join("\n")}\n`],
  ["p", parameter],
  ["log", log],
  ["time", ({ uptimeMs }) => `Time: ${uptimeMs / 1000}\n`],
  [
    "imu",
    ({ airframe: { rates, loadMps2 } }) =>
      `gyro: ${[rates.x, rates.y, rates.z].map(short).join(" ")}\nacc: 0 0 ${short(loadMps2)}\n`,
  ],
  [
    "st",
    ({ airframe: { attitude } }) =>
      Object.entries({ ...attitude })
        .map(([axis, rad]) => `${axis}: ${inDegrees(rad)}\n`)
        .join(""),
  ],
  [
    "rc",
    ({ controller: { sticks, mode, isArmed } }) =>
      `${JSON.stringify(sticks)}\nmode: ${MODE_NAMES[mode]}\narmed: ${+isArmed}\n`,
  ],
  ["pw", ({ volts }) => `Voltage: ${volts.toFixed(2)} V\n`],
  ["mot", ({ controller }) => `${controller.motors.map(short).join(" ")}\n`],
  ["sys", () => "Chip: simulated\n"],
  ["arm", ({ controller }) => void (controller.isArmed = true)],
  ["disarm", ({ controller }) => void (controller.isArmed = false)],
  ...MODE_NAMES.map((name, mode): [string, Command] => [
    name.toLowerCase(),
    ({ controller }) => void (controller.mode = mode),
  ]),
  ...["ap", "sta"].map((name): [string, Command] => [name, () => "Reboot to apply\n"]),
  ["reboot", (firmware) => firmware.reboot()],
  ["preset", (firmware) => (firmware.parameters.reset(), firmware.reboot())],
]);

/** What the console prints for a line. */
export function runCommand(firmware: Firmware, line: string): string {
  const [name = "", ...args] = line.trim().split(/ +/);
  if (name === "") return "";
  const command = COMMANDS.get(name.toLowerCase());
  return `> ${line}\n${command ? (command(firmware, args) ?? "") : `Invalid command: ${name}\n`}`;
}
