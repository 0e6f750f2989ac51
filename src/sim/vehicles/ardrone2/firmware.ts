import { clamp } from "../../../base/numbers.js";
import type { Arena } from "../arena.js";
import { Flight, NO_MOVEMENT } from "./flight.js";
import { ALL_OPTIONS, writeNavdata } from "./navdata.js";
import { Settings } from "./settings.js";

const MAX_DATAGRAM_BYTES = 1024;
const WATCHDOG_MS = 50;
const LINK_LOST_MS = 2000;
const BOOT_MS = 10_000;
const FLIP_MS = 1000;
/** Altitude control, camera ready, the PIC's version and four threads. */
const ALWAYS_SET = 0x0f800090;

const floatOf = (bits: string | undefined) => {
  const value = new Float32Array(Int32Array.of(Number(bits)).buffer)[0]!;
  return clamp(value || 0, -1, 1);
};

/** An AR.Drone without its sockets: AT commands in, navdata out. Its watchdogs keep the link's time. */
export class Firmware {
  readonly settings = new Settings();
  readonly flight: Flight;
  /** What it has been told to play, for those who look. */
  readonly played = { animations: 0, leds: "" };
  onDump = (): void => {};
  isBootstrap = true;
  /** It sends navdata from a wake-up until its link is lost. */
  isAwake = false;
  readonly #arena: Arena;
  #bootedAtMs = 0;
  #lastNumber = 0;
  #heardMs: number | undefined;
  #wokenMs = 0;
  #navdataCount = 0;
  #ref = 0;
  #isAcknowledging = false;
  #hasWatchdogFired = false;

  constructor(arena: Arena) {
    this.#arena = arena;
    this.flight = new Flight(arena, this.settings);
    arena.onFaults = ({ batteryPercent = this.flight.batteryPercent }) =>
      void (this.flight.batteryPercent = batteryPercent);
    arena.reboot = () => {
      this.#bootedAtMs = arena.time.now() + BOOT_MS;
      this.flight.cutMotors();
      this.#loseLink();
      this.#lastNumber = this.#ref = 0;
    };
  }

  get isBooting(): boolean {
    return this.#arena.time.now() < this.#bootedAtMs;
  }

  wakeUp(): void {
    if (!this.isAwake) this.#wokenMs = this.#arena.clocks.link.now();
    this.isAwake = !this.isBooting;
  }

  watchLink(): void {
    const silenceMs = this.#arena.clocks.link.now() - Math.max(this.#heardMs ?? 0, this.#wokenMs);
    this.#hasWatchdogFired ||= silenceMs > WATCHDOG_MS;
    if (silenceMs > LINK_LOST_MS && (this.isAwake || this.#heardMs !== undefined)) this.#loseLink();
  }

  navdata(): Buffer {
    const { flight, settings, isBootstrap } = this;
    const isDemo = settings.text("general:navdata_demo") === "TRUE";
    const bits = {
      ...{
        0: flight.phase !== "landed",
        5: (this.#ref & 512) !== 0,
        6: this.#isAcknowledging,
        10: isDemo && !isBootstrap,
      },
      ...{
        11: isBootstrap,
        15: flight.isBatteryLow,
        16: flight.emergency === "user",
        22: flight.emergency === "cut-out",
      },
      ...{ 30: this.#hasWatchdogFired, 31: flight.emergency !== undefined },
    };
    const stateWord = Object.entries(bits).reduce(
      (word, [bit, isSet]) => word + (isSet ? 2 ** Number(bit) : 0),
      ALWAYS_SET,
    );
    const options = isBootstrap ? 0 : isDemo ? settings.number("general:navdata_options") | 1 : ALL_OPTIONS;
    const hasFix = !this.#arena.conditions.gpsLoss;
    return writeNavdata({ stateWord, sequence: ++this.#navdataCount, options, hasFix }, flight);
  }

  receive(datagram: Uint8Array): void {
    if (datagram.length > MAX_DATAGRAM_BYTES || this.isBooting) return;
    let ids: string[] | undefined;
    // What follows the last carriage return is no whole command.
    for (const line of Buffer.from(datagram).toString("latin1").split("\r").slice(0, -1)) {
      const [, name, number, rest = ""] = /^AT\*([A-Z_]+)=(\d+)((?:,(?:-?\d+|"[^"]*"))*),?$/.exec(line) ?? [];
      if (!name || (Number(number) <= this.#lastNumber && number !== "1")) continue;
      this.#lastNumber = Number(number);
      this.#heardMs = this.#arena.clocks.link.now();
      const args = [...rest.matchAll(/,(?:"([^"]*)"|([^,]+))/g)].map(([, text, bare]) => text ?? bare!);
      if (name === "CONFIG") this.#configure(args, ids);
      else this.#obey(name, args);
      ids = name === "CONFIG_IDS" ? args : undefined;
    }
  }

  #obey(name: string, [first, ...rest]: string[]): void {
    const { flight } = this;
    if (name === "REF") this.#follow(Number(first));
    else if (name === "PCMD" || name === "PCMD_MAG") {
      const [roll = 0, pitch = 0, gaz = 0, yaw = 0] = rest.map(floatOf);
      flight.movement = { leans: (Number(first) & 1) === 1, roll, pitch, gaz, yaw };
    } else if (name === "FTRIM") flight.trim = { rollRad: flight.rollRad, pitchRad: flight.pitchRad };
    else if (name === "CALIB") flight.animate(3000);
    else if (name === "COMWDG") this.#hasWatchdogFired = false;
    else if (name === "ANIM") this.#play("control:flight_anim", [first, ...rest].join());
    else if (name === "LED") this.#play("leds:leds_anim", [first, ...rest].join());
    else if (name === "CTRL" && (first === "4" || first === "5")) {
      this.#isAcknowledging = first === "4";
      if (first === "4") this.onDump();
    }
  }

  #follow(ref: number): void {
    const { flight } = this;
    const hasRisen = (ref & 256) !== 0 && (this.#ref & 256) === 0;
    this.#ref = ref;
    if (hasRisen) flight.cutMotors(flight.emergency ? undefined : "user");
    else flight.want((ref & 512) !== 0);
  }

  #configure([key = "", value = ""]: string[], ids: string[] | undefined): void {
    if (!this.settings.admits(key, ids)) return;
    this.#isAcknowledging = true;
    if (key === "general:navdata_demo") this.isBootstrap = false;
    if (this.#arena.nextCommand && !/^(custom:|general:navdata_)/.test(key))
      return void (this.#arena.nextCommand = undefined);
    this.settings.write(key, value);
    this.#play(key, value);
  }

  #play(key: string, value: string): void {
    if (key === "leds:leds_anim") this.played.leds = value;
    if (key !== "control:flight_anim" || !this.flight.takesSticks) return;
    const [animation = 0, durationMs = 0] = value.split(",").map(Number);
    this.played.animations++;
    this.flight.animate(animation >= 16 ? FLIP_MS : durationMs || 0);
  }

  /** It stays in the air, and keeps the count of its last client. */
  #loseLink(): void {
    this.flight.movement = NO_MOVEMENT;
    this.settings.forgetIds();
    [this.isAwake, this.isBootstrap, this.#heardMs, this.#navdataCount] = [false, true, undefined, 0];
  }
}
