import type { Clocks } from "../../../craft/connection.js";
import { systemClock } from "../../../base/clock.js";
import type { Euler } from "../../../vehicles/flix/axes.js";
import type { FlixOptions } from "../../../vehicles/flix/connection.js";
import { Flix } from "../../../vehicles/flix/flix.js";
import { STANDARD_PORT } from "../../../vehicles/flix/link.js";
import { decodeFrames } from "../../../vehicles/flix/mavlink/frame.js";
import type { FlixMode } from "../../../vehicles/flix/messages.js";
import { type Endpoint, LOOPBACK, type Network, systemNetwork, type UdpPort } from "../../../vehicles/network.js";
import {
  checkVehicleOptions,
  type SimulatedVehicle,
  VehicleSimulator,
  type VehicleSimulatorOptions,
} from "../vehicle-simulator.js";
import { Arena } from "../arena.js";
import { MODE_NAMES } from "./controller.js";
import { Firmware } from "./firmware.js";
import { Mavlink } from "./mavlink.js";

export interface FlixSimulatorOptions extends VehicleSimulatorOptions<"flix"> {
  /** The port that it sends to, whatever port it hears from. The default is 14550. */
  readonly clientPort?: number;
}

/** The truth about a simulated Flix. It hovers at a thrust of 0.5. */
export interface FlixState {
  readonly timeMs: number;
  readonly mode: FlixMode;
  readonly isArmed: boolean;
  readonly motors: readonly number[];
  /** In radians, forward-left-up. It faces north at the start. */
  readonly attitude: Euler;
  readonly northM: number;
  readonly eastM: number;
  readonly altitudeM: number;
  readonly batteryPercent: number;
  /** It has hit the ground at more than 6 m/s. */
  readonly hasCrashed: boolean;
}

export type FlixSimulator = VehicleSimulator<FlixState, FlixOptions, Flix>;

const MAX_DATAGRAM_BYTES = 280;
/** The real one then broadcasts again. This one turns to the loopback address. */
const FORGET_CLIENT_MS = 5000;

/** @internal */
export class SimulatedFlix implements SimulatedVehicle<FlixState, FlixOptions, Flix> {
  readonly firmware: Firmware;
  readonly mavlink: Mavlink;
  readonly #arena: Arena;
  #socket: UdpPort | undefined;
  #clientPort: number;
  #client = { host: LOOPBACK, heardMs: 0 };

  constructor(arena: Arena, clientPort = STANDARD_PORT) {
    this.#arena = arena;
    this.#clientPort = clientPort;
    this.firmware = new Firmware(arena);
    this.mavlink = new Mavlink(this.firmware, arena, (frame) => this.#transmit(frame));
    this.firmware.onBoot = () => this.mavlink.print("Initializing complete\n");
    arena.onWake = () => void (this.firmware.uptimeMs >= 0 && this.mavlink.report());
  }

  get state(): FlixState {
    const { controller, airframe, batteryPercent } = this.firmware;
    const { attitude, northM, eastM, altitudeM, hasCrashed } = airframe;
    const { isArmed, motors } = controller;
    const [timeMs, mode] = [this.#arena.time.now(), MODE_NAMES[controller.mode]!];
    return { timeMs, mode, isArmed, motors, attitude, northM, eastM, altitudeM, batteryPercent, hasCrashed };
  }

  async listen(host: string, port = 0): Promise<number> {
    this.#socket = await this.#arena.bind({ host, port }, (datagram, from) => this.#receive(datagram, from));
    return this.#socket.port;
  }

  /** From now on it sends to this client's port, as if `WIFI_PORT_REM` had been set. */
  async connect(address: string, options: FlixOptions, network: Network, clocks: Clocks): Promise<Flix> {
    const bind: Network["bind"] = async (at, receive) => {
      const socket = await network.bind(at, receive);
      this.#clientPort = socket.port;
      return socket;
    };
    return Flix.through(address, { localPort: 0, ...options }, { ...network, bind }, clocks);
  }

  async close(): Promise<void> {
    await this.#socket?.close();
  }

  #transmit(frame: Uint8Array): void {
    const isKnown = this.#arena.clocks.link.now() - this.#client.heardMs < FORGET_CLIENT_MS;
    if (this.firmware.uptimeMs < 0) return;
    this.#socket?.send(frame, { host: isKnown ? this.#client.host : LOOPBACK, port: this.#clientPort });
  }

  #receive(datagram: Uint8Array, from: Endpoint): void {
    for (const message of decodeFrames(datagram.subarray(0, MAX_DATAGRAM_BYTES))) {
      if (message.name === undefined || this.firmware.uptimeMs < 0) continue;
      this.firmware.hasHeardClient = true;
      this.#client = { host: from.host, heardMs: this.#arena.clocks.link.now() };
      this.mavlink.receive(message);
      this.firmware.control();
    }
  }
}

/** @internal */
export function start(
  options: FlixSimulatorOptions,
  network = systemNetwork,
  clock = systemClock,
): Promise<FlixSimulator> {
  checkVehicleOptions(options, "clientPort");
  const arena = new Arena(options, network, clock);
  return VehicleSimulator.start(arena, new SimulatedFlix(arena, options.clientPort), options);
}
