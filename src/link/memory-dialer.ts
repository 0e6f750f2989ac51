import type { Clock } from "../base/clock.js";
import type { Dialer, ProtocolVersion } from "./channel.js";
import type { Device } from "./device.js";
import { dial, type Route } from "./dial.js";
import { type Connection, type ConnectionListener, type DatagramPort, STANDARD_PORTS } from "./transport.js";
import type { WebClient } from "./web.js";

export const MEMORY_ADDRESS = "the in-memory device";
/** The same for everything, which keeps it in order. Timers of 0 ms can overtake one another. */
const LATENCY_MS = 1;

let dialCount = 0;

interface MemoryOptions {
  readonly maxVersion?: ProtocolVersion;
  readonly web?: (port: number) => WebClient;
}

/** Reaches a device with no socket. Everything travels by the dial's clock, which must run for the dial to end. */
export function memoryDialer(device: Device, options: MemoryOptions = {}): Dialer {
  const { web } = options;
  return {
    address: MEMORY_ADDRESS,
    reach: web && { host: undefined, localAddress: undefined, web: (port) => Promise.resolve(web(port)) },
    dial(listener, dialOptions) {
      const network = new MemoryNetwork(dialOptions.clock, `controller ${++dialCount}`);
      const { handshake, announcement } = STANDARD_PORTS;
      const route: Route = {
        port: handshake,
        standardPorts: STANDARD_PORTS,
        maxVersion: options.maxVersion ?? 3,
        clock: dialOptions.clock,
        hasRealPorts: false,
        describe: () => MEMORY_ADDRESS,
        connect: (port, caller) =>
          network.connect(caller, (connection) =>
            port === handshake ? device.shakeHands(connection, announcement) : device.announce(connection, handshake),
          ),
      };
      return dial(route, listener, dialOptions);
    },
  };
}

interface End {
  listener?: ConnectionListener;
  isClosed: boolean;
}

/** Joins one controller to one device. */
class MemoryNetwork {
  readonly #clock: Clock;
  readonly #controllerHost: string;
  readonly #ports = new Map<number, DatagramPort>();
  #lastPort = 0;

  constructor(clock: Clock, controllerHost: string) {
    this.#clock = clock;
    this.#controllerHost = controllerHost;
  }

  connect(caller: ConnectionListener, accept: (connection: Connection) => ConnectionListener): Connection {
    const near: End = { listener: caller, isClosed: false };
    const far: End = { isClosed: false };
    this.#clock.after(LATENCY_MS, () => {
      if (near.isClosed) return;
      far.listener = accept(this.#connection(far, near, this.#controllerHost));
      caller.opened?.();
    });
    return this.#connection(near, far, "device");
  }

  #connection(own: End, other: End, host: string): Connection {
    return {
      host,
      write: (bytes) => {
        if (!own.isClosed) this.#clock.after(LATENCY_MS, () => other.isClosed || other.listener?.data(bytes));
      },
      bind: () => Promise.resolve(this.#bind()),
      close: async () => {
        if (own.isClosed) return;
        own.isClosed = true;
        this.#clock.after(LATENCY_MS, () => {
          if (other.isClosed) return;
          other.isClosed = true;
          other.listener?.closed();
        });
        await Promise.resolve();
        own.listener?.closed();
      },
    };
  }

  #bind(): DatagramPort {
    const number = ++this.#lastPort;
    const datagrams: DatagramPort = {
      number,
      receive() {},
      send: (datagram, port) => {
        if (!this.#ports.has(number) || !this.#ports.has(port)) return;
        const copy = new Uint8Array(datagram);
        this.#clock.after(LATENCY_MS, () => this.#ports.get(port)?.receive(copy));
      },
      close: () => Promise.resolve(void this.#ports.delete(number)),
    };
    this.#ports.set(number, datagrams);
    return datagrams;
  }
}
