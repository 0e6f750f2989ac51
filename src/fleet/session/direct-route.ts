import { VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import type { Dialer } from "../../link/channel.js";
import type { Sighting } from "../discovery/sighting.js";
import { USB_HOST } from "../discovery/discovery.js";
import type { Route } from "./roles.js";
import { channelLike } from "./shared-link.js";
import type { Connector } from "./state.js";

export function directConnector(address: string): Connector {
  return { kind: "direct", technology: address.startsWith(`${USB_HOST}:`) ? "usb" : "wifi", address };
}

export function anotherDevice(address: string, found: string | undefined, wanted: string): VoltigeError {
  const finding = found === undefined ? "does not say which device it is" : `is now ${formatValue(found)}`;
  return new VoltigeError("connect-failed", `Could not connect to ${formatValue(wanted)}: ${address} ${finding}.`);
}

/** Straight to one device. Every Parrot drone has the same address, so each dial checks who has answered. */
export class DirectRoute implements Route {
  readonly #sightings: () => readonly Sighting[];
  readonly #dialerTo: (address: string) => Dialer;
  #target: Sighting;
  #dialer: Dialer;

  constructor(target: Sighting, sightings: () => readonly Sighting[], dialerTo: (address: string) => Dialer) {
    this.#target = target;
    this.#sightings = sightings;
    this.#dialerTo = dialerTo;
    this.#dialer = dialerTo(target.address);
  }

  get connector(): Connector {
    return directConnector(this.#target.address);
  }

  get isPromising(): boolean {
    return this.#sightings().some(({ serial }) => serial === this.#target.serial);
  }

  get address(): string {
    return this.#dialer.address;
  }

  get reach(): Dialer["reach"] {
    return this.#rival ? undefined : this.#dialer.reach;
  }

  readonly dial: Dialer["dial"] = async (listener, options) => {
    this.#followMove();
    const { serial, modelId, name, address } = this.#target;
    // A handshake would take the other device's one place for a controller.
    if (this.#rival) throw anotherDevice(address, this.#rival.serial, serial);
    const channel = await this.#dialer.dial(listener, options);
    const { peer } = channel;
    // A device that has no announcement shows its serial number once its settings are loaded.
    if (peer.serial === undefined) return channelLike(channel, { peer: { ...peer, modelId, name } });
    if (peer.serial === serial) return channel;
    await channel.close();
    throw anotherDevice(address, peer.serial, serial);
  };

  get #rival(): Sighting | undefined {
    const { address, serial } = this.#target;
    return this.#sightings().find((other) => other.address === address && other.serial !== serial);
  }

  #followMove(): void {
    const [only, ...more] = this.#sightings().filter(({ serial }) => serial === this.#target.serial);
    if (!only || more.length > 0 || only.address === this.#target.address) return;
    this.#target = only;
    this.#dialer = this.#dialerTo(only.address);
  }
}
