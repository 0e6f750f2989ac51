import { connectThrough, type Drone } from "../drone/drone.js";
import { checkConnectOptions, type ConnectOptions } from "../drone/options.js";
import { systemClock } from "../expect/clock.js";
import { VoltigeError } from "../expect/errors.js";
import type { Dialer } from "../link/channel.js";
import { ipv4Of, serveDevice } from "../link/device-server.js";
import { socketDialer } from "../link/socket-dialer.js";
import { checkFaults, type Faults } from "./faults.js";
import type { Observation } from "./observation.js";
import { checkOptions, type SimulatorOptions } from "./options.js";
import { Simulation } from "./simulation.js";
import type { SimulatorState } from "./state.js";

const LOOPBACK = "127.0.0.1";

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
  /** For media, flight plans, missions and updates. It is `undefined` for a model that has no web server. */
  readonly httpPort: number | undefined;
  /** For video. It is `undefined` for a model that has no RTSP server. */
  readonly rtspPort: number | undefined;
  readonly #simulation: Simulation;
  readonly #access: Access;
  #stopped: Promise<void> | undefined;

  /** Resolves once it listens. Throws `invalid-argument` for a wrong option, or for a port that cannot be had. */
  static async start(options: SimulatorOptions = {}): Promise<Simulator> {
    checkOptions(options, "options");
    const { host = LOOPBACK, port = 0, discoveryPort = 0, httpPort, rtspPort } = options;
    const simulation = new Simulation(options, systemClock);
    const { services } = simulation.vehicle;
    const server = await ipv4Of(host)
      .then((ipAddress) => services.listen(ipAddress, { http: httpPort, rtsp: rtspPort }))
      .then(() => serveDevice(simulation.device, { host, port, discoveryPort }))
      .catch(async (problem: unknown) => {
        await services.close();
        throw problem;
      });
    const address = `${host === "0.0.0.0" ? LOOPBACK : host}:${server.port}`;
    return Simulator.run(simulation, {
      address,
      discoveryPort: server.discoveryPort,
      dialer: ({ localAddress, localPort }) => socketDialer(address, { localAddress, localPort }),
      close: () => Promise.all([server.close(), services.close()]).then(() => {}),
    });
  }

  /** @internal */
  static run(simulation: Simulation, access: Access): Simulator {
    simulation.start();
    return new Simulator(simulation, access);
  }

  private constructor(simulation: Simulation, access: Access) {
    this.address = access.address;
    this.discoveryPort = access.discoveryPort;
    this.httpPort = simulation.vehicle.services.ports.http;
    this.rtspPort = simulation.vehicle.services.ports.rtsp;
    this.#simulation = simulation;
    this.#access = access;
  }

  /** A snapshot of the truth. It no longer changes once the simulator has stopped. */
  get state(): SimulatorState {
    return this.#simulation.state;
  }

  /** Like `Drone.connect(sim.address)`, but the deadlines and delays of actions follow the simulator's `speed`. */
  async connect(options: ConnectOptions = {}): Promise<Drone> {
    if (this.#stopped)
      throw new VoltigeError("connect-failed", "Cannot connect to the simulator: it has been stopped.");
    checkConnectOptions(options);
    return connectThrough(this.#access.dialer(options), options, this.#simulation.clocks);
  }

  /** Changes the faults that are given, at once, and leaves the others. */
  setFaults(faults: Faults): void {
    checkFaults(faults, "faults");
    this.#simulation.setFaults(faults);
  }

  /** @internal Tells each command that arrives and each thing that the vehicle does, until the result is called. */
  observe(listener: (observation: Observation) => void): () => void {
    const { vehicle } = this.#simulation;
    vehicle.on("observation", listener);
    return () => void vehicle.off("observation", listener);
  }

  /** Leaves no socket or timer of its own. A connected drone loses its link. Safe to call twice. */
  stop(): Promise<void> {
    if (!this.#stopped) this.#simulation.stop();
    return (this.#stopped ??= this.#access.close());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }
}
