import type { Euler } from "../../../vehicles/flix/axes.js";
import { STEP_MS } from "../../flight/airframe.js";
import type { Arena } from "../arena.js";
import { Airframe } from "./airframe.js";
import { Controller, type StickState } from "./controller.js";
import { Parameters } from "./parameters.js";

export const LOG_COLUMNS = [
  "t",
  ...["rates", "ratesTarget", "attitude", "attitudeTarget"].flatMap((name) =>
    ["x", "y", "z"].map((axis) => `${name}.${axis}`),
  ),
  "thrustTarget",
];
const LOG_ROWS = 1000;
const LOOP_MS = 10;
const BOOT_MS = 2000;
const FLIGHT_TIME_S = 300;
const UNUSED = { x: NaN, y: NaN, z: NaN };

const emptyLog = () => Array.from({ length: LOG_ROWS }, () => LOG_COLUMNS.map(() => 0));
const anglesOf = (euler: Euler | undefined) => (euler ? [euler.roll, euler.pitch, euler.yaw] : [NaN, NaN, NaN]);

/** A Flix without its link: the control loop, the airframe, the battery and the log. */
export class Firmware {
  readonly parameters = new Parameters();
  readonly airframe = new Airframe();
  controller = new Controller(this.parameters);
  log = emptyLog();
  batteryPercent = 100;
  /** The sticks of a radio transmitter that is on. */
  transmitter: StickState | undefined;
  /** Telemetry starts with the first valid frame. */
  hasHeardClient = false;
  onBoot = (): void => {};
  readonly #arena: Arena;
  #bootedAtMs = 0;
  #logRow = 0;

  constructor(arena: Arena) {
    this.#arena = arena;
    arena.reboot = () => this.reboot();
    arena.onFaults = ({ batteryPercent = this.batteryPercent }) => void (this.batteryPercent = batteryPercent);
    arena.time.onStep(() => {
      for (let leftMs = STEP_MS - LOOP_MS; leftMs >= 0; leftMs -= LOOP_MS) this.#loop(this.uptimeMs - leftMs);
    });
  }

  /** It is negative while it boots. */
  get uptimeMs(): number {
    return this.#arena.time.now() - this.#bootedAtMs;
  }

  get volts(): number {
    return 3.4 + (0.8 * this.batteryPercent) / 100;
  }

  get isLanded(): boolean {
    return !this.controller.motors.some(Boolean) && this.airframe.altitudeM === 0;
  }

  /** The real loop runs a thousand times a second, and so between any two datagrams. */
  control(stepS = 0): void {
    const { controller, airframe, transmitter } = this;
    const nowMs = this.#arena.clocks.link.now();
    if (transmitter) [controller.sticks, controller.sticksHeardMs] = [transmitter, nowMs];
    controller.run(airframe.attitude, airframe.rates, stepS, nowMs);
  }

  reboot(): void {
    this.controller = new Controller(this.parameters);
    [this.log, this.#logRow, this.hasHeardClient] = [emptyLog(), 0, false];
    this.#bootedAtMs = this.#arena.time.now() + BOOT_MS;
    this.#arena.time.after(BOOT_MS, () => this.onBoot());
  }

  #loop(uptimeMs: number): void {
    const { controller, airframe } = this;
    const stepS = LOOP_MS / 1000;
    this.control(stepS);
    airframe.fly(this.batteryPercent > 0 ? controller.motors : [0, 0, 0, 0], stepS, this.#arena.conditions);
    const load = controller.motors.reduce((sum, motor) => sum + (motor || 0), 0) / 2;
    this.batteryPercent = Math.max(0, this.batteryPercent - (100 * load * stepS) / FLIGHT_TIME_S);
    if (!controller.isArmed) return;
    const vectors = [airframe.rates, controller.ratesTarget ?? UNUSED].flatMap(({ x, y, z }) => [x, y, z]);
    const angles = [airframe.attitude, controller.attitudeTarget].flatMap(anglesOf);
    this.log[this.#logRow++ % LOG_ROWS] = [uptimeMs / 1000, ...vectors, ...angles, controller.thrust];
  }
}
