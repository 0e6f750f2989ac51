import type { Clock } from "../base/clock.js";
import type { ProtocolVersion } from "../link/channel.js";
import type { WebClient } from "../link/web.js";
import { Endpoint } from "./endpoint.js";
import { FaultInjector } from "./fault-injector.js";
import type { Faults } from "./faults.js";
import { type DroneModel, MODELS } from "./models.js";
import type { SimulatorOptions } from "./options.js";
import type { ServicePorts } from "./services.js";
import type { SimulatorState } from "./state.js";
import type { Vehicle } from "./vehicle.js";
import { setMarker } from "./video/marker.js";
import { addOwnParts } from "./own-part.js";

export interface SimulationOptions extends SimulatorOptions {
  /** Lowers the model's highest protocol version. */
  readonly maxVersion?: ProtocolVersion;
  /** The second drone in a SkyController's range. */
  readonly otherModel?: DroneModel;
}

/** What a simulator runs: a drone, or a controller with its drones. */
export interface World extends Pick<Endpoint, "clocks" | "device" | "start" | "stop"> {
  /** The drone. Behind a controller it is the one that was connected last. */
  readonly drone: Vehicle;
  readonly drones: readonly Vehicle[];
  /** What answers at the simulator's address. */
  readonly vehicle: Vehicle;
  readonly state: SimulatorState;
  setFaults(faults: Faults): void;
  /** Opens the servers beside the command link. */
  listen(host: string, ports: ServicePorts): Promise<void>;
  close(): Promise<void>;
  /** What stands in for the server on a standard port, where there is no socket. */
  web(port: number): WebClient;
}

/** One drone, and what goes wrong for it. */
export class Simulation extends Endpoint implements World {
  readonly drone = this.vehicle;
  readonly drones = [this.vehicle];
  readonly #faults: FaultInjector;
  readonly #readState: () => SimulatorState;

  /** @param name Replaces the product's. */
  constructor(options: SimulationOptions, clock: Clock, name?: string) {
    const { model = "anafi", speed = 1, seed = 1, maxVersion } = options;
    const { product: standard, assemble } = MODELS[model as DroneModel];
    const product = { ...standard, name: name ?? standard.name, firmware: options.firmware ?? standard.firmware };
    super({ product, seed, speed, clock, maxVersion });
    const { vehicle } = this;
    this.#readState = assemble(vehicle);
    if (options.parts) addOwnParts(vehicle, options.parts, () => this.state);
    if (!vehicle.site.isEmpty) this.offerSite();
    if (options.marker) setMarker(vehicle, options.marker);

    this.#faults = new FaultInjector(vehicle);
    this.#faults.set(options.faults ?? {});
    for (const timed of options.timedFaults ?? []) this.#faults.schedule(timed);
  }

  get state(): SimulatorState {
    this.vehicle.time.catchUp();
    return this.#readState();
  }

  setFaults(faults: Faults): void {
    this.vehicle.time.catchUp();
    this.#faults.set(faults);
  }

  listen(host: string, ports: ServicePorts): Promise<void> {
    return this.vehicle.services.listen(host, ports);
  }

  close(): Promise<void> {
    return this.vehicle.services.close();
  }

  web(port: number): WebClient {
    return this.vehicle.services.inMemoryAt(port);
  }
}
