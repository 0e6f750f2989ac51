// Where a device offers what does not travel on its command link.
import { VoltigeError } from "../base/errors.js";
import type { WebClient } from "../link/web.js";
import { traitsOf } from "../models/models.js";
import { Drone } from "./drone.js";

export const SERVICE_PORTS = { http: 80, rtsp: 554, updateFtp: 51, planFtp: 61 };
/** A controller passes its drone's ports on this much higher, all but RTSP's. The first SkyController adds nothing. */
export const RELAY_OFFSET = 100;

export interface Services {
  /** The device's IPv4 address. It is `undefined` for a simulator in memory, which has only `web`. */
  readonly host: string | undefined;
  readonly localAddress: string | undefined;
  readonly ports: Readonly<typeof SERVICE_PORTS>;
  /** @param port The web server's by default. */
  web(port?: number): Promise<WebClient>;
}

/**
 * Ask again for each use, since ports can change with each connection.
 * @param what Names the service in errors, such as "Media".
 * @param whose Through a SkyController, whether the drone behind it is meant or the controller itself.
 */
export function servicesOf(drone: Drone, what: string, whose: "drone" | "controller" = "drone"): Services {
  const { dialer, channel, info } = Drone.sessionOf(drone);
  const { reach } = dialer;
  if (!reach) throw new VoltigeError("unsupported", `${what} cannot be reached by way of ${dialer.address}.`);
  if (whose === "drone" && info.isController && !(info.drone && drone.connected))
    throw new VoltigeError("disconnected", `${what} cannot be reached: the controller is not connected to the drone.`);
  const { httpPort, rtspPort, updateFtpPort, planFtpPort } = channel.peer;
  const isRelayed = whose === "drone" && info.isController && traitsOf(info.modelId).shiftsRelayedPorts;
  const offset = isRelayed ? RELAY_OFFSET : 0;
  const ports = {
    http: (httpPort ?? SERVICE_PORTS.http) + offset,
    rtsp: rtspPort ?? SERVICE_PORTS.rtsp,
    updateFtp: (updateFtpPort ?? SERVICE_PORTS.updateFtp) + offset,
    planFtp: (planFtpPort ?? SERVICE_PORTS.planFtp) + offset,
  };
  return { host: reach.host, localAddress: reach.localAddress, ports, web: (port = ports.http) => reach.web(port) };
}
