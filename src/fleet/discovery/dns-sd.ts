import { createSocket, type RemoteInfo, type Socket } from "node:dgram";
import dns, { type Question } from "dns-packet";
import { systemClock, type Timer } from "../../base/clock.js";
import { messageOf } from "../../base/errors.js";
import type { Logger } from "../../base/logger.js";
import { currentInterfaces, type Interface } from "./interfaces.js";
import { ServiceCache } from "./service-cache.js";
import type { Finder, Sighting } from "./sighting.js";

const GROUP = "224.0.0.251";
const PORT = 5353;
const TICK_MS = 1000;
const TICKS_BETWEEN_QUERIES = 5;
/** A network that has just come up is asked at each of its first ticks. */
const EAGER_TICKS = 2;
/** Answers come in bursts, which are looked at together. */
const GATHER_MS = 30;
/** So many of ours fit one Ethernet frame. */
const QUESTIONS_PER_PACKET = 32;
const MAX_FOLLOW_UPS_PER_QUERY = 256;

/** Multicast DNS on one interface. A socket for all would ask only on the default route, seldom the drone's Wi-Fi. */
class Station {
  readonly cache = new ServiceCache();
  readonly #socket: Socket;
  readonly #asked = new Set<string>();
  #ticks = 0;
  #isReady = false;

  constructor(own: Interface, onHeard: () => void, onError: (problem: unknown) => void) {
    const socket = (this.#socket = createSocket({ type: "udp4", reuseAddr: true }));
    socket.on("error", onError);
    socket.on("message", (bytes, sender) => this.#receive(bytes, sender, own) && onHeard());
    socket.bind({ port: PORT, exclusive: true }, () => {
      try {
        socket.addMembership(GROUP, own.address);
        socket.setMulticastInterface(own.address);
        socket.setMulticastTTL(255);
      } catch (problem) {
        return onError(problem);
      }
      this.#isReady = true;
      this.tick();
    });
  }

  tick(): void {
    if (!this.#isReady) return;
    this.cache.expire(systemClock.now());
    const ticks = this.#ticks++;
    if (ticks >= EAGER_TICKS && ticks % TICKS_BETWEEN_QUERIES !== 0) return;
    this.#asked.clear();
    this.#ask(this.cache.browsing);
    this.followUp();
  }

  /** Each question is asked once between two queries. */
  followUp(): void {
    const isNew = ({ type, name }: Question) => {
      const key = `${type} ${name}`;
      return this.#asked.size < MAX_FOLLOW_UPS_PER_QUERY && !this.#asked.has(key) && this.#asked.add(key);
    };
    if (this.#isReady) this.#ask(this.cache.followUps(systemClock.now()).filter(isNew));
  }

  close(): Promise<void> {
    this.#isReady = false;
    return new Promise((resolve) => this.#socket.close(resolve));
  }

  #ask(all: readonly Question[]): void {
    for (let first = 0; first < all.length; first += QUESTIONS_PER_PACKET) {
      const questions = all.slice(first, first + QUESTIONS_PER_PACKET);
      // One that cannot be sent is lost like any other.
      this.#socket.send(dns.encode({ type: "query", questions }), PORT, GROUP, () => {});
    }
  }

  #receive(bytes: Buffer, { address, port }: RemoteInfo, own: Interface): boolean {
    if (port !== PORT || !own.reaches(address)) return false;
    try {
      const { type, answers = [], additionals = [] } = dns.decode(bytes);
      if (type !== "response") return false;
      this.cache.hear([...answers, ...additionals], address, systemClock.now(), (host) => own.reaches(host));
      return true;
    } catch {
      // Anything on the network can send here.
      return false;
    }
  }
}

/** Browses for devices on every network that this computer is on, or joins later. */
export class DnsSdBrowser implements Finder {
  sightings: readonly Sighting[] = [];
  readonly #onChange: () => void;
  readonly #logger: Logger;
  readonly #stations = new Map<string, Station>();
  #ticker: Timer | undefined;
  #gathering: Timer | undefined;

  constructor(onChange: () => void, logger: Logger) {
    this.#onChange = onChange;
    this.#logger = logger;
    this.#tick();
  }

  async close(): Promise<void> {
    this.#ticker?.cancel();
    this.#gathering?.cancel();
    const stations = [...this.#stations.values()];
    this.#stations.clear();
    await Promise.all(stations.map((station) => station.close()));
  }

  #tick(): void {
    this.#ticker = systemClock.after(TICK_MS, () => this.#tick());
    const interfaces = new Map(currentInterfaces().map((own) => [`${own.name} (${own.address})`, own]));
    for (const [name, station] of this.#stations) {
      if (interfaces.has(name)) station.tick();
      else if (this.#stations.delete(name)) void station.close();
    }
    for (const [name, own] of interfaces) {
      const warn = (problem: unknown) => this.#logger.warn?.(`DNS-SD does not work on ${name}: ${messageOf(problem)}.`);
      if (!this.#stations.has(name)) this.#stations.set(name, new Station(own, this.#gather, warn));
    }
    this.#publish();
  }

  readonly #gather = (): void => {
    this.#gathering ??= systemClock.after(GATHER_MS, () => {
      this.#gathering = undefined;
      for (const station of this.#stations.values()) station.followUp();
      this.#publish();
    });
  };

  #publish(): void {
    const sightings = [...this.#stations.values()].flatMap(({ cache }) => cache.sightings);
    if (JSON.stringify(sightings) === JSON.stringify(this.sightings)) return;
    this.sightings = sightings;
    this.#onChange();
  }
}
