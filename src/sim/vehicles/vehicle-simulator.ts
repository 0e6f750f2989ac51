import { checkArity, warnOfOptions } from "../../base/arguments.js";
import { codeOf } from "../../base/thrown.js";
import type { Clocks } from "../../craft/connection.js";
import { messageOf, VoltigeError } from "../../base/errors.js";
import { LOOPBACK, type Network } from "../../vehicles/network.js";
import { integer, object, oneOf } from "../checks.js";
import { checkFaults, type Faults } from "../faults.js";
import { OPTION_CHECKS, type SimulatorOptions } from "../options.js";
import type { Arena } from "./arena.js";

export interface VehicleSimulatorOptions<Model extends string> extends Pick<
  SimulatorOptions,
  "speed" | "seed" | "faults" | "timedFaults" | "host"
> {
  readonly model: Model;
  /**
   * Where it listens; 0 takes a free one, as a Flix does by default. An AR.Drone takes four ports around this one, that
   * of its AT commands: by default the standard 5556, or a free one if that is taken.
   */
  readonly port?: number;
}

/** @internal */
export interface SimulatedVehicle<State, Options, Client> {
  readonly state: State;
  /** Gives the port that is in its address. Leaves nothing open if it throws. */
  listen(host: string, port: number | undefined): Promise<number>;
  connect(address: string, options: Options, network: Network, clocks: Clocks): Promise<Client>;
  close(): Promise<void>;
}

/** @internal */
export function checkVehicleOptions(options: { readonly model: string }, ...ownPorts: string[]): void {
  const { speed, seed, faults, timedFaults, host, port } = OPTION_CHECKS;
  const own = Object.fromEntries(ownPorts.map((name) => [name, integer(1, 65_535)]));
  object({ model: oneOf(options.model), speed, seed, faults, timedFaults, host, port, ...own })(options, "options");
}

/** A simulated Flix or AR.Drone 2.0, which speaks its real protocol on real sockets. */
export class VehicleSimulator<State, Options, Client> {
  /** What the vehicle's `connect` takes. */
  readonly address: string;
  readonly #arena: Arena;
  readonly #vehicle: SimulatedVehicle<State, Options, Client>;
  #stopped: Promise<void> | undefined;

  /** @internal */
  static async start<State, Options, Client>(
    arena: Arena,
    vehicle: SimulatedVehicle<State, Options, Client>,
    { host = LOOPBACK, port, faults = {}, timedFaults = [] }: VehicleSimulatorOptions<string>,
  ): Promise<VehicleSimulator<State, Options, Client>> {
    const bound = await arena.network
      .lookUp(host)
      .then((ipAddress) => vehicle.listen(ipAddress, port))
      .catch((cause: unknown) => {
        const why =
          codeOf(cause) === "EADDRINUSE" ? "a port is in use. Choose another, or 0 for a free one" : messageOf(cause);
        throw new VoltigeError("invalid-argument", `Cannot listen on ${host}:${port ?? 0}: ${why}.`, { cause });
      });
    arena.faults.set(faults);
    for (const timed of timedFaults) arena.faults.schedule(timed);
    arena.start();
    return new VehicleSimulator(arena, vehicle, `${host === "0.0.0.0" ? LOOPBACK : host}:${bound}`);
  }

  private constructor(arena: Arena, vehicle: SimulatedVehicle<State, Options, Client>, address: string) {
    this.#arena = arena;
    this.#vehicle = vehicle;
    this.address = address;
  }

  /** A snapshot of the truth. */
  get state(): State {
    this.#arena.time.catchUp();
    return this.#vehicle.state;
  }

  /** Connects on free ports, with the deadlines of actions following the simulator's `speed`. */
  async connect(options = {} as Options): Promise<Client> {
    checkArity("connect", arguments, 1);
    if (this.#stopped)
      throw new VoltigeError("connect-failed", "Cannot connect to the simulator: it has been stopped.");
    return this.#vehicle.connect(this.address, options, this.#arena.network, this.#arena.clocks);
  }

  /** Changes the faults that are given, at once, and leaves the others. */
  setFaults(faults: Faults): void {
    checkArity("setFaults", arguments, 1);
    checkFaults(faults, "faults");
    this.#arena.time.catchUp();
    this.#arena.faults.set(faults);
  }

  /** Leaves no socket or timer of its own. Safe to call twice. */
  stop(): Promise<void> {
    warnOfOptions("stop", arguments);
    if (!this.#stopped) this.#arena.stop();
    return (this.#stopped ??= this.#vehicle.close());
  }

  [Symbol.asyncDispose](): Promise<void> {
    return this.stop();
  }
}
