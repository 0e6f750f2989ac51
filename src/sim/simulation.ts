import { type Clock, scaledClock } from "../expect/clock.js";
import type { ProtocolVersion } from "../link/channel.js";
import { Device } from "../link/device.js";
import { FaultInjector } from "./fault-injector.js";
import type { Faults } from "./faults.js";
import { MODELS } from "./models.js";
import type { SimulatorOptions } from "./options.js";
import { Radio } from "./radio.js";
import type { SimulatorState } from "./state.js";
import { Vehicle } from "./vehicle.js";

export interface SimulationOptions extends SimulatorOptions {
  /** Lowers the model's highest protocol version. */
  readonly maxVersion?: ProtocolVersion;
  /** Such as "3.2.0". The vehicle ignores the commands that came with a later one. */
  readonly firmware?: string;
}

/** A vehicle behind its radio and its end of the link. It has no socket. */
export class Simulation {
  readonly clocks: { readonly link: Clock; readonly flight: Clock };
  readonly vehicle: Vehicle;
  readonly device: Device;
  readonly #radio: Radio;
  readonly #faults: FaultInjector;
  readonly #readState: () => SimulatorState;

  constructor(options: SimulationOptions, clock: Clock) {
    const { model = "anafi", speed = 1, seed = 1 } = options;
    const { product: standard, assemble } = MODELS[model];
    const product = { ...standard, firmware: options.firmware ?? standard.firmware };
    this.clocks = { link: clock, flight: scaledClock(clock, speed) };
    const vehicle = (this.vehicle = new Vehicle({ product, seed, speed, clock: this.clocks.flight }));
    this.#readState = assemble(vehicle);
    if (!vehicle.site.isEmpty)
      vehicle.services.offer("http", async () => (await import("./web/http-service.js")).httpService(vehicle.site));

    this.#radio = new Radio(clock, seed, () => vehicle.conditions);
    this.device = new Device({
      clock,
      identity: { modelId: product.id, serial: vehicle.serial, name: product.name },
      maxVersion: Math.min(product.maxVersion, options.maxVersion ?? 3) as ProtocolVersion,
      replyEndsWithNul: product.maxVersion === 1,
      carry: (direction, datagram, deliver) => this.#radio.carry(direction, datagram, deliver),
      isReachable: () => vehicle.isReachable,
      handshakeReply: () => ({ ...vehicle.services.handshakeReply, ...vehicle.handshakeReply }),
      accept: (channel) => vehicle.accept(channel),
    });
    vehicle.on("hang-up", (reason) => this.device.drop(reason));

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

  start(): void {
    this.vehicle.time.start();
  }

  stop(): void {
    this.vehicle.time.catchUp();
    this.vehicle.time.stop();
    this.device.drop("the simulator was stopped");
    this.vehicle.site.dropConnections();
    this.#radio.close();
  }
}
