import { connectThrough } from "../../src/drone/drone.js";
import { VoltigeError } from "../../src/base/errors.js";
import { Bridge } from "../../src/fleet/bridge/bridge.js";
import { bridgeDialer } from "../../src/fleet/bridge/dialer.js";
import { virtualFlight } from "../support/flights.js";

/** A broker in virtual time, with the faults of a real one. `pipes` has one entry for each topic. */
export function memoryBroker(clock) {
  const clients = new Set<{ hears; listener; will }>();
  const pipe = () => ({ delayMs: 5, lastMs: 0, copies: () => 1, log: [] });
  const pipes = { commands: pipe(), events: pipe() };
  const publish = (topic, payload: string) => {
    const way = pipes[topic];
    const packet = payload.startsWith("{") && JSON.parse(payload);
    way.log.push(packet);
    way.lastMs = Math.max(way.lastMs, clock.now() + way.delayMs);
    for (let copies = way.copies(packet); copies > 0; copies--) {
      clock.after(way.lastMs - clock.now(), () => {
        for (const { hears, listener } of clients) if (hears === topic) listener.message(Buffer.from(payload));
      });
    }
  };
  const other = (topic) => (topic === "commands" ? "events" : "commands");
  const broker = {
    address: "mqtt://127.0.0.1/test",
    isUp: true,
    pipes,
    clients,
    publish,
    async open(listener, { hears, will }) {
      if (!broker.isUp) throw new VoltigeError("connect-failed", "The broker is down.");
      const client = { hears, listener, will };
      clients.add(client);
      return {
        publish: (payload) => void (clients.has(client) && publish(other(hears), payload)),
        close: async () => void clients.delete(client),
      };
    },
    /** As when the process of those that hear `topic` is killed. */
    kill(topic) {
      for (const client of clients)
        if (client.hears === topic && clients.delete(client)) publish(other(topic), client.will);
    },
    stop() {
      broker.isUp = false;
      for (const client of [...clients]) if (clients.delete(client)) client.listener.lost("the broker has gone");
    },
  };
  return broker;
}

/** A simulated drone behind a bridge, and a script's `drone`, whose clock is far off and runs a little fast. */
export async function bridgedFlight(simOptions = {}, settings = {}) {
  const flight = await virtualFlight(simOptions);
  const { clock } = flight;
  const broker = memoryBroker(clock);
  const said: string[] = [];
  const defaults = { maxDelayMs: 500, leaseMs: 3000, handoverMs: 30_000, onAbort: "auto" };
  const startBridge = (own = flight.drone) =>
    Bridge.start(own, broker, { ...defaults, say: (line) => said.push(line), ...settings });
  const bridge = await startBridge();
  const scriptClock = { now: () => clock.now() * 1.0005 + 9e9, after: (ms, callback) => clock.after(ms, callback) };
  const connect = (options = {}) =>
    clock.until(
      connectThrough(
        bridgeDialer(broker),
        { logger: { warn: (text) => flight.warnings.push(text) }, ...options },
        { link: scriptClock, flight: clock },
      ),
    );
  const drone = await connect();
  const before = flight.commands().length;
  return {
    ...flight,
    broker,
    bridge,
    startBridge,
    said,
    drone,
    connect,
    direct: flight,
    run: (expression) => clock.until(drone(expression)),
    errorOf: async (action) => (await clock.until(action.wait())).error,
    commands: () => flight.commands().slice(before),
    sent: () => flight.sent().slice(before),
  };
}
