import type { Clock, Timer } from "../../base/clock.js";
import { type Endpoint, localAddressFor, LOOPBACK, type Network } from "../network.js";
import { SILENCE_MS, STANDARD_PORT, STATION_HEARTBEAT } from "./link.js";
import { decodeFrames, encodeFrame } from "./mavlink/frame.js";

export interface ProxyOptions {
  readonly host: string;
  readonly port: number | undefined;
  readonly localPort: number;
  /** On this computer. Each gets all that the vehicle sends, and only they may send to it. */
  readonly clientPorts: readonly number[];
  readonly onChange: (isHeard: boolean) => void;
}

const CALL_MS = 1000;

/** Shares one vehicle, which sends to a single port, among several programs. Returns the function that ends it. */
export async function startProxy(options: ProxyOptions, network: Network, clock: Clock): Promise<() => Promise<void>> {
  const host = await network.lookUp(options.host);
  const clients = options.clientPorts.map((port) => ({ host: LOOPBACK, port }));
  let vehicle: Endpoint = { host, port: options.port ?? STANDARD_PORT };
  let heardMs = -Infinity;
  let isHeard = false;
  let timer: Timer | undefined;

  const socket = await network.bind(
    { host: localAddressFor(host, undefined), port: options.localPort },
    (datagram, from) => {
      if (from.host === LOOPBACK && options.clientPorts.includes(from.port)) return socket.send(datagram, vehicle);
      if (from.host !== host || from.port !== (isHeard ? vehicle.port : (options.port ?? from.port))) return;
      // On one computer, our own call can come back to us.
      if (!isHeard && !decodeFrames(datagram).some(({ name, systemId }) => name && systemId !== 255)) return;
      [vehicle, heardMs] = [from, clock.now()];
      if (!isHeard) options.onChange((isHeard = true));
      for (const client of clients) socket.send(datagram, client);
    },
  );

  /** A vehicle that has heard nobody only broadcasts, which not every computer lets in. */
  function call(): void {
    if (isHeard && clock.now() - heardMs > SILENCE_MS) options.onChange((isHeard = false));
    const sender = { sequence: 0, systemId: 255, componentId: 0 };
    if (!isHeard) socket.send(encodeFrame("HEARTBEAT", STATION_HEARTBEAT, sender), vehicle);
    timer = clock.after(CALL_MS, call);
  }
  call();
  return () => (timer?.cancel(), socket.close());
}
