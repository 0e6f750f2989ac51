import { checkArity } from "../../base/arguments.js";
import { connectThrough, type Drone } from "../../drone/drone.js";
import type { ConnectOptions } from "../../craft/options.js";
import { systemClock } from "../../base/clock.js";
import { checkKeys } from "../../base/options.js";
import type { BrokerAccess } from "./access.js";

/** The options of `Drone.connect` that are not about sockets, and those that open the broker's door. */
export interface BridgeOptions extends Omit<ConnectOptions, "localAddress" | "localPort" | "onAbort">, BrokerAccess {}

const CONNECT_KEYS = ["timeout", "signal", "reconnect", "catalogs", "record", "logger"];
const ACCESS_KEYS = ["username", "password", "passwordFile", "caFile", "certFile", "keyFile"];

/**
 * Connects to the drone beside a `voltige bridge`, and resolves once its states and settings are loaded. Sends no
 * flight command.
 * @param url The broker and the bridge's name: `mqtt://host[:port]/name`, or `mqtts://…` for TLS.
 * @example
 * ```ts
 * await using drone = await connectBridge("mqtt://127.0.0.1/alpha");
 * ```
 */
export async function connectBridge(url: string, options: BridgeOptions = {}): Promise<Drone> {
  checkArity("connectBridge", arguments, 2);
  checkKeys("connectBridge()", options, [...CONNECT_KEYS, ...ACCESS_KEYS]);
  const { username, password, passwordFile, caFile, certFile, keyFile, ...connectOptions } = options;
  const [{ mqttBroker }, { bridgeDialer }] = await Promise.all([import("./mqtt-broker.js"), import("./dialer.js")]);
  const access = { username, password, passwordFile, caFile, certFile, keyFile };
  const broker = await mqttBroker(url, access, options.logger);
  return connectThrough(bridgeDialer(broker), connectOptions, { link: systemClock, flight: systemClock });
}
