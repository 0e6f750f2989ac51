import type { Clock, Timer } from "../../base/clock.js";
import { Arrivals } from "../arrivals.js";
import {
  type Endpoint,
  localAddressFor,
  type Network,
  type TcpLink,
  type TcpListener,
  type UdpPort,
} from "../network.js";
import { type AtCommand, formatAt, pcmd, PORT_OFFSETS } from "./at.js";
import { type Navdata, parseNavdata } from "./navdata/parse.js";

export const SILENCE_MS = 2000;
const BEAT_MS = 30;
/** Navdata comes every 67 ms. */
const WAKE_AFTER_MS = 250;
const WAKE_UP = Uint8Array.of(1, 0, 0, 0);
const FIRST_COMMAND = formatAt(pcmd({ roll: 0, pitch: 0, gaz: 0, yaw: 0 }), 1);
/** A number that is lower by more than this is a count that has begun again, and no late packet. */
const MAX_REORDERING = 400;

export interface LinkOptions {
  readonly network: Network;
  readonly clock: Clock;
  readonly host: string;
  readonly port: number;
  readonly localAddress: string | undefined;
  /** What goes out with each beat. */
  readonly beat: () => readonly AtCommand[];
  readonly received: (navdata: Navdata) => void;
  readonly fellSilent: () => void;
}

/** AT commands one way and navdata the other. No command leaves while the drone is not heard. */
export class ArDroneLink {
  readonly stats = { commandsSent: 0, packetsReceived: 0, malformedPackets: 0 };
  readonly navdata: Arrivals<Navdata>;
  latest: Navdata | undefined;
  /** Only the number 1 makes the drone forget an earlier client's count, so each datagram has one until this is set. */
  isObeyed = false;
  readonly #options: LinkOptions;
  #socket: UdpPort | undefined;
  #host = "";
  #sequence = 1;
  #heardMs = -Infinity;
  #wokenMs = -Infinity;
  #timer: Timer | undefined;

  constructor(options: LinkOptions) {
    this.#options = options;
    this.navdata = new Arrivals(options.clock);
  }

  get ageMs(): number {
    return this.#options.clock.now() - this.#heardMs;
  }

  async open(): Promise<void> {
    const { network, host, localAddress } = this.#options;
    this.#host = await network.lookUp(host);
    const at = { host: localAddressFor(this.#host, localAddress), port: 0 };
    this.#socket = await network.bind(at, (datagram, from) => from.host === this.#host && this.#receive(datagram));
    this.#beat();
  }

  async close(): Promise<void> {
    this.#timer?.cancel();
    this.latest = undefined;
    await this.#socket?.close();
  }

  /** In one datagram. */
  send(...commands: readonly AtCommand[]): void {
    if (!this.latest || commands.length === 0) return;
    this.stats.commandsSent += commands.length;
    const text = commands.map((command) => formatAt(command, ++this.#sequence)).join("");
    this.#socket?.send(Buffer.from(this.isObeyed ? text : FIRST_COMMAND + text), this.#endpoint("commands"));
  }

  connect(port: "video" | "control", listener: TcpListener): TcpLink {
    return this.#options.network.connect(this.#endpoint(port), listener, this.#options.localAddress);
  }

  #endpoint(name: keyof typeof PORT_OFFSETS): Endpoint {
    return { host: this.#host, port: this.#options.port + PORT_OFFSETS[name] };
  }

  readonly #beat = (): void => {
    const { clock, beat, fellSilent } = this.#options;
    this.#timer = clock.after(BEAT_MS, this.#beat);
    if (this.latest && this.ageMs >= SILENCE_MS) {
      this.latest = undefined;
      fellSilent();
    }
    if (this.ageMs >= WAKE_AFTER_MS && clock.now() - this.#wokenMs >= WAKE_AFTER_MS) {
      this.#wokenMs = clock.now();
      this.#socket?.send(WAKE_UP, this.#endpoint("navdata"));
    }
    if (this.latest) this.send(...beat());
  };

  #receive(datagram: Uint8Array): void {
    let navdata: Navdata;
    try {
      navdata = parseNavdata(datagram);
    } catch {
      return void this.stats.malformedPackets++;
    }
    const { watchdog, bootstrap, linkLost } = navdata.flags;
    const behind = (this.latest?.sequence ?? -1) - navdata.sequence;
    const isNewCount = behind > MAX_REORDERING || this.ageMs > 1000 || (behind > 0 && bootstrap && watchdog);
    if (behind >= 0 && !isNewCount) return;
    if (!this.latest || linkLost || (bootstrap && !this.latest.flags.bootstrap)) this.isObeyed = false;
    [this.latest, this.#heardMs] = [navdata, this.#options.clock.now()];
    this.stats.packetsReceived++;
    if (watchdog && !bootstrap) this.send(["COMWDG"]);
    this.#options.received(navdata);
    this.navdata.emit(navdata);
  }
}
