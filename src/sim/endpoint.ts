import { type Clock, scaledClock } from "../base/clock.js";
import type { Channel, ChannelListener, ProtocolVersion } from "../link/channel.js";
import { Device } from "../link/device.js";
import type { Product } from "./product.js";
import { Radio } from "./radio.js";
import { Vehicle } from "./vehicle.js";

export interface EndpointOptions {
  readonly product: Product;
  readonly seed: number;
  readonly speed: number;
  readonly clock: Clock;
  /** Lowers the product's highest protocol version. */
  readonly maxVersion?: ProtocolVersion;
  /** A further condition for answering a call. */
  readonly isReady?: () => boolean;
  /** Stands between the link and the vehicle. */
  readonly intercept?: (channel: Channel, vehicle: ChannelListener) => ChannelListener;
}

/** A drone or a controller, behind its radio and its end of the link. It has no socket. */
export class Endpoint {
  readonly clocks: { readonly link: Clock; readonly flight: Clock };
  readonly vehicle: Vehicle;
  readonly device: Device;
  readonly #radio: Radio;

  constructor({ product, seed, speed, clock, maxVersion = 3, isReady, intercept }: EndpointOptions) {
    this.clocks = { link: clock, flight: scaledClock(clock, speed) };
    const vehicle = (this.vehicle = new Vehicle({ product, seed, speed, clock: this.clocks.flight }));
    this.#radio = new Radio(clock, seed, () => vehicle.conditions);
    this.device = new Device({
      clock,
      identity: { modelId: product.id, serial: vehicle.serial, name: product.name },
      maxVersion: maxVersion < product.maxVersion ? maxVersion : product.maxVersion,
      replyEndsWithNul: product.maxVersion === 1,
      carry: (direction, datagram, deliver) => this.#radio.carry(direction, datagram, deliver),
      isReachable: () => vehicle.isReachable && (isReady?.() ?? true),
      handshakeReply: () => ({ ...vehicle.services.handshakeReply, ...vehicle.handshakeReply }),
      accept: (channel) => (intercept ? intercept(channel, vehicle.accept(channel)) : vehicle.accept(channel)),
    });
    vehicle.on("hang-up", (reason) => this.device.drop(reason));
  }

  start(): void {
    this.vehicle.time.start();
  }

  stop(): void {
    this.vehicle.time.catchUp();
    this.vehicle.time.stop();
    this.device.drop("the simulator was stopped");
    this.vehicle.dropConnections();
    this.#radio.close();
  }

  protected offerSite(): void {
    const { services, site } = this.vehicle;
    services.offer("http", async () => (await import("./web/http-service.js")).httpService(site));
    services.inMemory.set("http", site);
  }
}
