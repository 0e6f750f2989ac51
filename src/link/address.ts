import { invalidArgument } from "../base/errors.js";
import { withoutCredentials } from "../base/credentials.js";

/** An import would run the getters of that module, which load more of Node at every start. */
export const net = process.getBuiltinModule("node:net");

export interface Address {
  readonly host: string;
  readonly port: number | undefined;
}

const HOST_NAME = /^(?=.{1,253}$)\w[\w-]*(\.\w[\w-]*)*\.?$/;
/** The system would read "192.168.42" as 192.168.0.42, and "010.0.0.1" as 8.0.0.1: another machine. */
const ENDS_IN_NUMBER = /(^|\.)(\d+|0x[\da-f]*)\.?$/i;

export function isBridgeUrl(address: string): boolean {
  return /^mqtts?:\/\//i.test(address);
}

export function parseAddress(address: string): Address {
  const wrong = (why: string) =>
    invalidArgument(
      `${show(address)} is not a drone's address: ${why}. Write "host" or "host:port", as in "192.168.42.1".`,
    );
  if (typeof address !== "string") throw wrong("it is not a string");
  if (isBridgeUrl(address)) throw wrong("it is a bridge's URL, which is for connectBridge() from voltige/fleet");
  if (address.includes("://")) throw wrong("it is a URL");
  const [host = "", port, ...more] = address.trim().split(":");
  if (more.length > 0) throw wrong("it has more than one colon, and drones do not speak IPv6");
  if (host === "") throw wrong("it has no host");
  if (!net.isIPv4(host) && (ENDS_IN_NUMBER.test(host) || !HOST_NAME.test(host))) {
    throw wrong("its host is neither an IPv4 address nor a name");
  }
  if (port === undefined) return { host, port };
  if (!/^\d+$/.test(port) || Number(port) < 1 || Number(port) > 0xffff) throw wrong("its port is not from 1 to 65535");
  return { host, port: Number(port) };
}

export function checkLocalAddress(name: string, address: string): void {
  if (typeof address !== "string" || !net.isIPv4(address)) {
    throw invalidArgument(`${name} must be an IPv4 address of this computer, not ${show(address)}.`);
  }
}

export function checkLocalPort(name: string, port: number): void {
  if (!Number.isInteger(port) || port < 0 || port > 0xffff) {
    throw invalidArgument(`${name} must be a whole number from 1 to 65535, or 0 for a free port, not ${show(port)}.`);
  }
}

function show(value: unknown): string {
  const text = withoutCredentials(String(value));
  return typeof value === "string" ? JSON.stringify(text) : text;
}

/** The port that the system has given to a server that listens on TCP. */
export function listeningPortOf(server: { address(): { readonly port: number } | string | null }): number {
  const address = server.address();
  if (typeof address === "string" || address === null) throw new Error("The server does not listen on a port.");
  return address.port;
}
