import { systemClock } from "../base/clock.js";
import { checkLocalAddress, checkLocalPort, net, parseAddress } from "./address.js";
import type { Dialer, LocalEnd } from "./channel.js";
import { dial, type Route } from "./dial.js";
import { connectionOf, listenTo } from "./sockets.js";
import { STANDARD_PORTS } from "./transport.js";

export interface SocketDialerOptions extends LocalEnd {
  /** @internal Lets a test own every port that is dialled. */
  readonly standardPorts?: typeof STANDARD_PORTS;
}

/** Reaches the device at "host[:port]" over TCP and UDP. */
export function socketDialer(address: string, options: SocketDialerOptions = {}): Dialer {
  const { host, port } = parseAddress(address);
  const { localAddress, localPort = 0, standardPorts = STANDARD_PORTS } = options;
  if (localAddress !== undefined) checkLocalAddress("localAddress", localAddress);
  checkLocalPort("localPort", localPort);

  // A name is looked up once, so that reconnecting cannot reach another drone.
  let ipAddress = net.isIPv4(host) ? host : undefined;
  const lookUp = async () => {
    const { lookup } = await import("node:dns/promises");
    ipAddress ??= (await lookup(host, { family: 4 })).address;
  };

  const route: Route = {
    port,
    standardPorts,
    maxVersion: 3,
    clock: systemClock,
    hasRealPorts: true,
    describe: (somePort) => `${host}:${somePort}`,
    lookUp: ipAddress ? undefined : lookUp,
    connect(somePort, listener) {
      const socket = net.connect({ host: ipAddress, port: somePort, localAddress });
      listenTo(socket, listener);
      return connectionOf(socket, localPort);
    },
  };
  return {
    address: route.describe(port ?? standardPorts.handshake),
    reach: {
      get host() {
        return ipAddress;
      },
      localAddress,
      async web(webPort) {
        const { socketWebClient } = await import("./socket-web.js");
        return socketWebClient({ host: ipAddress!, port: webPort, localAddress });
      },
    },
    get beyond() {
      return { address: `${ipAddress ?? host}${port ? `:${port}` : ""}`, options: { localAddress, localPort } };
    },
    dial: (listener, dialOptions) => dial(route, listener, dialOptions),
  };
}
