import { setPilotingSource } from "../../../generated/skyctrl/CoPiloting.js";
import { pilotingSource } from "../../../generated/skyctrl/CoPilotingState.js";
import { catalog } from "../../catalog/built-in.js";
import { RELAY_OFFSET, SERVICE_PORTS } from "../../drone/services.js";
import type { Clock } from "../../base/clock.js";
import { VoltigeError } from "../../base/errors.js";
import type { CommandName } from "../../expect/names.js";
import type { Channel, ChannelListener } from "../../link/channel.js";
import type { WebClient } from "../../link/web.js";
import { Decoder } from "../../messages/codec.js";
import { Endpoint } from "../endpoint.js";
import { conditionsIn, type Faults } from "../faults.js";
import { type ServiceName, type ServicePorts, Services, type TcpService } from "../services.js";
import { Simulation, type SimulationOptions, type World } from "../simulation.js";
import type { SimulatorState } from "../state.js";
import { addControllerUpdates } from "../update/index.js";
import type { Vehicle } from "../vehicle.js";
import { type DroneInRange, DroneManager } from "./drone-manager.js";
import { addControllerIdentity, SKYCONTROLLER_3 } from "./identity.js";

const OTHER_DRONE = { name: "ANAFI-SIM-2", password: "open-sesame" };
/** Far from the seeds of the other simulators of a fleet, so that no two devices share a serial number. */
const SEED_STRIDE = 1_000_000;
/** `skyctrl`, `drone_manager` and `mapper`. All other features are the drone's. */
const OWN_FEATURES = [4, 137, 138];
const MAX_TRIES_FOR_PORTS = 20;

/** A SkyController 3 on a faultless USB cable. Faults strike its drones, and the air between it and them. */
export class ControllerSimulation extends Endpoint implements World {
  readonly drones: readonly Vehicle[];
  readonly #inRange: readonly DroneInRange[];
  readonly #manager: DroneManager;
  readonly #decoder = new Decoder([catalog.schemas]);
  /** The drone's servers, as they show on the controller's higher ports. */
  readonly #relayed = new Services(() => this.vehicle.isReachable);
  #application: Channel | undefined;

  constructor(options: SimulationOptions, clock: Clock) {
    const { speed = 1, seed = 1, maxVersion, otherModel = "anafi" } = options;
    super({
      product: SKYCONTROLLER_3,
      seed: seed + SEED_STRIDE,
      speed,
      clock,
      maxVersion,
      isReady: () => this.#manager.isReady,
      intercept: (channel, own) => this.#accept(channel, own),
    });
    const other = {
      model: otherModel,
      parts: options.parts,
      speed,
      seed: seed + 2 * SEED_STRIDE,
      faults: conditionsIn(options.faults ?? {}),
    };
    this.#inRange = [
      { simulation: new Simulation({ ...options, model: "anafi" }, clock), password: "" },
      { simulation: new Simulation(other, clock, OTHER_DRONE.name), password: OTHER_DRONE.password },
    ];
    this.drones = this.#inRange.map(({ simulation }) => simulation.vehicle);

    const controller = this.vehicle;
    this.#manager = new DroneManager(controller, clock, this.#inRange, {
      message: (bytes) => this.#pass(bytes, this.#application, controller),
      gone: (drone) => drone.dropConnections(),
    });
    addControllerUpdates(controller);
    addControllerIdentity(controller, () => this.#manager.sendKnown());
    const takeSticksBack = () => controller.settings.update(pilotingSource, { source: "SkyController" });
    takeSticksBack();
    controller.on("disconnected", takeSticksBack);
    controller.answer(setPilotingSource, (args) => controller.settings.announce(pilotingSource, args));

    this.offerSite();
    controller.services.offer("rtsp", () => this.#forwarder("rtsp"));
    this.#relayed.offer("http", () => this.#forwarder("http"));
  }

  get drone(): Vehicle {
    return this.#manager.latest.simulation.vehicle;
  }

  get state(): SimulatorState {
    const { serial, product, time } = this.vehicle;
    time.catchUp();
    const { channel, latest } = this.#manager;
    const drones = this.#inRange.map(({ simulation: { vehicle }, password }) => {
      return { serial: vehicle.serial, name: vehicle.product.name, password: password || undefined };
    });
    const hasDrone = channel !== undefined;
    const controller = { serial, firmware: product.firmware, pilotingSource: this.#source, hasDrone, drones };
    return { ...latest.simulation.state, controller };
  }

  /** Lasting faults are in the air that both drones share. One that happens once strikes the drone in use. */
  setFaults(faults: Faults): void {
    const { latest } = this.#manager;
    for (const drone of this.#inRange) drone.simulation.setFaults(drone === latest ? faults : conditionsIn(faults));
  }

  override start(): void {
    super.start();
    for (const { simulation } of this.#inRange) simulation.start();
    this.#manager.start();
  }

  override stop(): void {
    super.stop();
    this.#manager.stop();
    for (const { simulation } of this.#inRange) simulation.stop();
  }

  async listen(host: string, ports: ServicePorts): Promise<void> {
    const { services } = this.vehicle;
    for (let tries = 1; ; tries++) {
      await services.listen(host, ports);
      try {
        return await this.#relayed.listen(host, { http: services.ports.http! + RELAY_OFFSET });
      } catch (problem) {
        // The port above a free one need not be free.
        if (ports.http || tries === MAX_TRIES_FOR_PORTS) throw problem;
        await services.close();
      }
    }
  }

  async close(): Promise<void> {
    const all = [this.vehicle.services, this.#relayed, ...this.drones.map(({ services }) => services)];
    await Promise.all(all.map((services) => services.close()));
  }

  web(port: number): WebClient {
    const isRelayed = port === SERVICE_PORTS.http + RELAY_OFFSET && this.#manager.channel;
    return isRelayed ? this.drone.site : this.vehicle.services.inMemoryAt(port);
  }

  get #source(): "SkyController" | "Controller" {
    return this.vehicle.settings.get(pilotingSource)?.source === "Controller" ? "Controller" : "SkyController";
  }

  #accept(channel: Channel, own: ChannelListener): ChannelListener {
    this.#application = channel;
    return {
      message: (bytes) => {
        if (OWN_FEATURES.includes(bytes[0]!)) own.message(bytes);
        else this.#pass(bytes, this.#manager.channel, this.drone);
      },
      down: (reason) => {
        if (this.#application === channel) this.#application = undefined;
        own.down(reason);
      },
    };
  }

  /** @param owner The device whose link `channel` is. */
  #pass(bytes: Uint8Array, channel: Channel | undefined, owner: Vehicle): void {
    const schema = channel && this.#decoder.identify(bytes);
    if (schema?.name === ("ardrone3.Piloting.PCMD" satisfies CommandName) && this.#source !== "Controller") return;
    try {
      channel?.send(bytes, { buffer: schema?.definition.buffer ?? "ACK", persistent: true });
    } catch (error) {
      if (!(error instanceof VoltigeError && error.code === "limit")) throw error;
      owner.emit("hang-up", "the other end does not keep up");
    }
  }

  #forwarder(name: ServiceName): Promise<TcpService> {
    return Promise.resolve({
      accept: (socket) => (this.#manager.channel ? this.drone.services.take(name, socket) : socket.destroy()),
      close() {},
    });
  }
}
