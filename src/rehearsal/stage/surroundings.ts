import type { EventEmitter } from "node:events";
import { createRequire, syncBuiltinESMExports } from "node:module";
import { Socket } from "node:net";
import { memberOf } from "../../base/unknowns.js";
import { Connection } from "../../craft/connection.js";
import { Drone } from "../../drone/drone.js";
import { Session } from "../../drone/session.js";
import { VoltigeError } from "../../base/errors.js";
import { Session as DeviceSession } from "../../fleet/session/session.js";
import { MEMORY_ADDRESS } from "../../link/memory-dialer.js";
import { STANDARD_PORTS } from "../../link/transport.js";
import { LogDialer } from "../../replay/log-dialer.js";
import { Simulator } from "../../sim/simulator.js";

const RTSP_PORT = 554;

/** What a script does to the world beyond its drone. */
export interface Outlet {
  printed(text: string): void;
  exited(code: number, call: Error): void;
  triedToConnect(refusal: VoltigeError): void;
}

function captureOutput(outlet: Outlet): void {
  const write = (chunk: string | Uint8Array, ...rest: unknown[]) => {
    outlet.printed(typeof chunk === "string" ? chunk : Buffer.from(chunk).toString());
    const callback = rest.at(-1);
    if (typeof callback === "function") process.nextTick(callback);
    return true;
  };
  process.stdout.write = process.stderr.write = write;
}

function refuseConnections(outlet: Outlet): void {
  const refusal = (what: string) => {
    const error = new VoltigeError(
      "unsupported",
      `${what} is refused in a rehearsal, which must never reach a real drone.\n` +
        "Fly the drone that the script is given: export default async function (drone) { … }",
    );
    outlet.triedToConnect(error);
    return error;
  };
  Drone.connect = () => Promise.reject(refusal("Drone.connect()"));
  Simulator.start = (): Promise<never> => Promise.reject(refusal("Simulator.start()"));
  DeviceSession.open = () => Promise.reject(refusal("Session.open()"));
  // Bridges and the other vehicles all come through here. A log reaches nothing.
  Connection.prototype.start = new Proxy(Reflect.get(Connection.prototype, "start"), {
    apply(start, connection: Connection, args: unknown[]): unknown {
      const dialer = connection instanceof Session ? connection.dialer : undefined;
      const isHarmless = dialer?.address === MEMORY_ADDRESS || dialer instanceof LogDialer;
      return isHarmless ? Reflect.apply(start, connection, args) : Promise.reject(refusal("Connecting"));
    },
  });

  // Another copy of Voltige, or another SDK, has a `connect` of its own, but goes to the same ports.
  const dronePorts: unknown[] = [STANDARD_PORTS.handshake, STANDARD_PORTS.announcement, RTSP_PORT];
  Socket.prototype.connect = new Proxy(Reflect.get(Socket.prototype, "connect"), {
    apply(connect, socket, args: unknown[]) {
      const [target] = args.flat();
      const port = Number(memberOf(target, "port") ?? target);
      if (dronePorts.includes(port)) throw refusal(`Connecting to a drone's port, ${port},`);
      return Reflect.apply(connect, socket, args) as Socket;
    },
  });
}

/** Takes the script's output, its `process.exit` and its own connections to a drone, for good. */
export function enclose(outlet: Outlet): void {
  captureOutput(outlet);
  refuseConnections(outlet);
  process.exit = (code = process.exitCode ?? 0) => {
    const call = new Error(`process.exit(${code}) was called.`);
    outlet.exited(Number(code), call);
    throw call;
  };
  syncBuiltinESMExports();
}

function keepKeys(holder: object, isKept: (key: string) => boolean = () => false): () => void {
  const known = new Set(Reflect.ownKeys(holder));
  return () => {
    for (const key of Reflect.ownKeys(holder)) {
      if (!known.has(key) && !isKept(String(key))) Reflect.deleteProperty(holder, key);
    }
  };
}

function keepListeners(emitter: EventEmitter): () => void {
  const listenersOf = (event: string | symbol) => emitter.rawListeners(event) as (() => void)[];
  const known = new Set(emitter.eventNames().flatMap(listenersOf));
  return () => {
    for (const event of emitter.eventNames()) {
      for (const listener of listenersOf(event)) if (!known.has(listener)) emitter.off(event, listener);
    }
  };
}

/** Notes how the process is now, and returns the function that takes back what a script has added to it. */
export function rememberProcess(): () => void {
  const [folder, environment] = [process.cwd(), { ...process.env }];
  const undoings = [
    keepKeys(globalThis),
    keepKeys(process.env),
    // A native addon cannot be loaded twice.
    keepKeys(createRequire(import.meta.url).cache, (path) => path.endsWith(".node")),
    keepListeners(process),
  ];
  return () => {
    for (const undo of undoings) undo();
    Object.assign(process.env, environment);
    process.chdir(folder);
    process.exitCode = undefined;
  };
}
