import { checkArity, warnOfOptions } from "../base/arguments.js";
import { isFunction, isObject } from "../base/unknowns.js";
import { connectThrough, type Drone } from "../drone/drone.js";
import type { Craft } from "../craft/craft.js";
import { checkConnectOptions, type ConnectOptions } from "../craft/options.js";
import { systemClock } from "../base/clock.js";
import { VoltigeError } from "../base/errors.js";
import type { Dialer } from "../link/channel.js";
import { ipv4Of, serveDevice } from "../link/device-server.js";
import { socketDialer } from "../link/socket-dialer.js";
import { cardOf, VEHICLE_KINDS, type VehicleKind } from "../vehicles/kinds.js";
import { object, oneOf } from "./checks.js";
import { checkFaults, type Faults } from "./faults.js";
import type { Observation } from "./observation.js";
import { MODEL_NAMES, OPTION_CHECKS, type SimulatorOptions } from "./options.js";
import type { World } from "./simulation.js";
import type { SimulatorState } from "./state.js";
import type { Vehicle } from "./vehicle.js";
import type { ArDrone2Simulator, ArDrone2SimulatorOptions } from "./vehicles/ardrone2/index.js";
import type { FlixSimulator, FlixSimulatorOptions } from "./vehicles/flix/index.js";
import type { VehicleSimulator, VehicleSimulatorOptions } from "./vehicles/vehicle-simulator.js";
import { checkMarker, type Marker, setMarker } from "./video/marker.js";
import { createWorld } from "./world.js";

/** The other vehicles have options of their own, and are here for the error that lists the models. */
const checkOptions = object({ ...OPTION_CHECKS, model: oneOf(...MODEL_NAMES, ...VEHICLE_KINDS) });

const LOOPBACK = "127.0.0.1";

/** Of each simulator, and of each drone that its `connect` has made. */
const worlds = new WeakMap<object, World>();

/** @internal How controllers reach a simulation. */
export interface Access {
  readonly address: string;
  readonly discoveryPort: number;
  dialer(options: ConnectOptions): Dialer;
  close(): Promise<void>;
}

/**
 * A simulated drone that speaks the real protocol on real sockets.
 *
 * @example
 * ```ts
 * await using sim = await Simulator.start({ speed: 10, faults: { loss: 0.2 } });
 * await using drone = await sim.connect();
 * ```
 */
export class Simulator {
  /** What `Drone.connect` takes, such as `127.0.0.1:40123`. */
  readonly address: string;
  /** The port of the announcement, which Olympe needs. */
  readonly discoveryPort: number;
  /**
   * For media, flight plans, missions and updates. It is `undefined` for a model that has no web server. A
   * SkyController has its own server here, and its drone's 100 higher.
   */
  readonly httpPort: number | undefined;
  /** For video. It is `undefined` for a model that has no RTSP server. */
  readonly rtspPort: number | undefined;
  readonly #simulation: World;
  readonly #access: Access;
  #stopped: Promise<void> | undefined;

  /**
   * Resolves once it listens. Throws `invalid-argument` for a wrong option, or for a port that cannot be had.
   * @example
   * ```ts
   * await using sim = await Simulator.start({ model: "anafi-ai", speed: 5 });
   * await using drone = await sim.connect();
   * await drone(takeOff());
   * console.log(sim.state.altitudeM);
   * ```
   */
  static start(options: FlixSimulatorOptions): Promise<FlixSimulator>;
  static start(options: ArDrone2SimulatorOptions): Promise<ArDrone2Simulator>;
  static start(options: VehicleSimulatorOptions<VehicleKind>): Promise<VehicleSimulator<unknown, object, Craft>>;
  static start(options?: SimulatorOptions): Promise<Simulator>;
  static async start(given: SimulatorOptions | VehicleSimulatorOptions<VehicleKind> = {}): Promise<object> {
    checkArity("Simulator.start", arguments, 1);
    const card = cardOf(given?.model);
    if (card) return (await card.loadSimulator()).start(given as VehicleSimulatorOptions<VehicleKind>);
    const options = given as SimulatorOptions;
    checkOptions(options, "options");
    const { host = LOOPBACK, port = 0, discoveryPort = 0, httpPort, rtspPort } = options;
    const simulation = createWorld(options, systemClock);
    const server = await ipv4Of(host)
      .then((ipAddress) => simulation.listen(ipAddress, { http: httpPort, rtsp: rtspPort }))
      .then(() => serveDevice(simulation.device, { host, port, discoveryPort }))
      .catch(async (problem: unknown) => {
        await simulation.close();
        throw problem;
      });
    const address = `${host === "0.0.0.0" ? LOOPBACK : host}:${server.port}`;
    return Simulator.run(simulation, {
      address,
      discoveryPort: server.discoveryPort,
      dialer: ({ localAddress, localPort }) => socketDialer(address, { localAddress, localPort }),
      close: () => Promise.all([server.close(), simulation.close()]).then(() => {}),
    });
  }

  /** @internal */
  static run(simulation: World, access: Access): Simulator {
    simulation.start();
    return new Simulator(simulation, access);
  }

  /** @internal What a simulator runs, or the one whose `connect` made this drone. */
  static worldOf(simulatorOrDrone: unknown): World | undefined {
    return isObject(simulatorOrDrone) || isFunction(simulatorOrDrone) ? worlds.get(simulatorOrDrone) : undefined;
  }

  /** @internal The drone's vehicle, found in the same way. */
  static vehicleOf(simulatorOrDrone: unknown): Vehicle | undefined {
    return Simulator.worldOf(simulatorOrDrone)?.drone;
  }

  private constructor(simulation: World, access: Access) {
    this.address = access.address;
    this.discoveryPort = access.discoveryPort;
    this.httpPort = simulation.vehicle.services.ports.http;
    this.rtspPort = simulation.vehicle.services.ports.rtsp;
    this.#simulation = simulation;
    this.#access = access;
    worlds.set(this, simulation);
  }

  /** A snapshot of the truth. It no longer changes once the simulator has stopped. */
  get state(): SimulatorState {
    return this.#simulation.state;
  }

  /** Like `Drone.connect(sim.address)`, but the deadlines and delays of actions follow the simulator's `speed`. */
  async connect(options: ConnectOptions = {}): Promise<Drone> {
    checkArity("connect", arguments, 1);
    if (this.#stopped)
      throw new VoltigeError("connect-failed", "Cannot connect to the simulator: it has been stopped.");
    checkConnectOptions(options);
    const drone = await connectThrough(this.#access.dialer(options), options, this.#simulation.clocks);
    worlds.set(drone, this.#simulation);
    return drone;
  }

  /** Changes the faults that are given, at once, and leaves the others. */
  setFaults(faults: Faults): void {
    checkArity("setFaults", arguments, 1);
    checkFaults(faults, "faults");
    this.#simulation.setFaults(faults);
  }

  /** Moves the red ball in the camera's picture. What is left out stays as it is. */
  setMarker(marker: Partial<Marker>): void {
    checkArity("setMarker", arguments, 1);
    checkMarker(marker, "marker");
    setMarker(this.#simulation.drone, marker);
  }

  /** @internal Tells each command that arrives and each thing that the vehicle does, until the result is called. */
  observe(listener: (observation: Observation) => void): () => void {
    const { drones } = this.#simulation;
    for (const drone of drones) drone.on("observation", listener);
    return () => drones.forEach((drone) => drone.off("observation", listener));
  }

  /** Leaves no socket or timer of its own. A connected drone loses its link. Safe to call twice. */
  stop(): Promise<void> {
    warnOfOptions("stop", arguments);
    if (!this.#stopped) this.#simulation.stop();
    return (this.#stopped ??= this.#access.close());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }
}
