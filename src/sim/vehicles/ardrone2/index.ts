import { degrees } from "../../../base/angles.js";
import { codeOf } from "../../../base/thrown.js";
import type { Clocks } from "../../../craft/connection.js";
import { systemClock } from "../../../base/clock.js";
import { warnOfThrow } from "../../../link/callbacks.js";
import { ArDrone2 } from "../../../vehicles/ardrone2/ardrone2.js";
import type { ArDrone2Options } from "../../../vehicles/ardrone2/connection.js";
import type { Bound, Endpoint, Network, TcpLink, TcpListener, UdpPort } from "../../../vehicles/network.js";
import { systemNetwork } from "../../../vehicles/network.js";
import {
  checkVehicleOptions,
  type SimulatedVehicle,
  VehicleSimulator,
  type VehicleSimulatorOptions,
} from "../vehicle-simulator.js";
import { Arena } from "../arena.js";
import { Firmware } from "./firmware.js";
import type { ArDrone2Phase } from "./flight.js";

export type ArDrone2SimulatorOptions = VehicleSimulatorOptions<"ardrone2">;

/** The truth about a simulated AR.Drone 2.0. */
export interface ArDrone2State {
  readonly timeMs: number;
  readonly flyingState: ArDrone2Phase | "emergency";
  readonly northM: number;
  readonly eastM: number;
  readonly altitudeM: number;
  /** Clockwise from north, which it faces at the start. */
  readonly headingDeg: number;
  readonly batteryPercent: number;
  /** It has hit the ground at more than 6 m/s, and will not fly again. */
  readonly hasCrashed: boolean;
}

export type ArDrone2Simulator = VehicleSimulator<ArDrone2State, ArDrone2Options, ArDrone2>;

const STANDARD_PORT = 5556;
const MAX_PORT_SEARCHES = 20;
const DEMO_PERIOD_MS = 66;
const DUMP_PIECE_BYTES = 100;

/** @internal */
export class SimulatedArDrone implements SimulatedVehicle<ArDrone2State, ArDrone2Options, ArDrone2> {
  readonly firmware: Firmware;
  readonly #arena: Arena;
  readonly #controlLinks = new Set<TcpLink>();
  readonly #startMs: number;
  #bound: Bound[] = [];
  #navdataPort: UdpPort | undefined;
  #client: Endpoint | undefined;
  #reportedMs = -Infinity;

  constructor(arena: Arena) {
    this.#arena = arena;
    this.#startMs = arena.clocks.link.now();
    this.firmware = new Firmware(arena);
    this.firmware.onDump = () => this.#dump();
    arena.onWake = () => this.#report();
  }

  get state(): ArDrone2State {
    const { phase, emergency, northM, eastM, altitudeM, yawRad, batteryPercent, hasCrashed } = this.firmware.flight;
    const [timeMs, flyingState] = [this.#arena.time.now(), emergency ? "emergency" : phase] as const;
    return { timeMs, flyingState, northM, eastM, altitudeM, headingDeg: degrees(yawRad), batteryPercent, hasCrashed };
  }

  async listen(host: string, wanted: number | undefined): Promise<number> {
    for (let searches = 0; ; searches++) {
      try {
        return await this.#bindAround({ host, port: wanted ?? (searches === 0 ? STANDARD_PORT : 0) });
      } catch (problem) {
        await this.close();
        const isUnlucky = codeOf(problem) === "EADDRINUSE" || codeOf(problem) === "ERR_SOCKET_BAD_PORT";
        if (wanted || !isUnlucky || searches === MAX_PORT_SEARCHES) throw problem;
      }
    }
  }

  connect(address: string, options: ArDrone2Options, network: Network, clocks: Clocks): Promise<ArDrone2> {
    return ArDrone2.through(address, options, network, clocks);
  }

  async close(): Promise<void> {
    await Promise.all(this.#bound.splice(0).map((bound) => bound.close()));
  }

  /** Navdata, video and control are at 5554, 5555 and 5559 when the commands are at 5556. */
  async #bindAround(at: Endpoint): Promise<number> {
    const { firmware } = this;
    const keep = <One extends Bound>(bound: One) => (this.#bound.push(bound), bound);
    const { port } = keep(await this.#arena.bind(at, (datagram) => firmware.receive(datagram)));
    const wake = (datagram: Uint8Array, from: Endpoint) => {
      if (datagram[0] !== 1) return;
      this.#client = from;
      firmware.wakeUp();
    };
    this.#navdataPort = keep(await this.#arena.bind({ ...at, port: port - 2 }, wake));
    keep(await this.#arena.network.listen({ ...at, port: port - 1 }, (viewer) => this.#show(viewer)));
    const control = (link: TcpLink) => (
      this.#controlLinks.add(link),
      { closed: () => this.#controlLinks.delete(link) }
    );
    keep(await this.#arena.network.listen({ ...at, port: port + 3 }, control));
    return port;
  }

  #report(): void {
    const { firmware } = this;
    // It keeps up with a flight that runs fast, and with the link's timers in one that runs slowly.
    const nowMs = Math.max(this.#arena.clocks.link.now() - this.#startMs, this.#arena.time.now());
    firmware.watchLink();
    const isFull = !firmware.isBootstrap && firmware.settings.text("general:navdata_demo") !== "TRUE";
    if (!firmware.isAwake || (!isFull && nowMs - this.#reportedMs < DEMO_PERIOD_MS)) return;
    this.#reportedMs = nowMs;
    this.#navdataPort?.send(firmware.navdata(), this.#client!);
  }

  #dump(): void {
    const bytes = Buffer.from(this.firmware.settings.dump, "latin1");
    for (const link of this.#controlLinks) {
      if (link.backlogBytes > 16 * bytes.length) continue;
      for (let start = 0; start < bytes.length; start += DUMP_PIECE_BYTES)
        link.write(bytes.subarray(start, start + DUMP_PIECE_BYTES));
    }
  }

  #show(viewer: TcpLink): TcpListener {
    let isClosed = false;
    let stop: (() => void) | undefined;
    import("./camera.js")
      .then(({ streamVideo }) => (stop = isClosed ? undefined : streamVideo(viewer, this.firmware, this.#arena)))
      .catch(warnOfThrow);
    return { closed: () => ((isClosed = true), stop?.()) };
  }
}

/** @internal */
export function start(
  options: ArDrone2SimulatorOptions,
  network = systemNetwork,
  clock = systemClock,
): Promise<ArDrone2Simulator> {
  checkVehicleOptions(options);
  const arena = new Arena(options, network, clock);
  return VehicleSimulator.start(arena, new SimulatedArDrone(arena), options);
}
