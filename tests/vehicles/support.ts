import { SimulatedArDrone } from "../../src/sim/vehicles/ardrone2/index.js";
import { Arena } from "../../src/sim/vehicles/arena.js";
import { SimulatedFlix } from "../../src/sim/vehicles/flix/index.js";
import { VehicleSimulator } from "../../src/sim/vehicles/vehicle-simulator.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { decodeFrames, encodeFrame } from "../../src/vehicles/flix/mavlink/frame.js";

export const HOST = "127.0.0.1";

/** Sockets in memory, a millisecond apart. `taps` see each datagram, and one that gives true loses it. */
export function memoryNetwork(clock) {
  const [ports, servers, taps] = [new Map(), new Map(), new Set<(datagram, from, to) => unknown>()];
  let lastPort = 40_000;
  const claim = (holders, wanted, holder) => {
    const port = wanted || (lastPort += 10);
    if (holders.has(port)) throw Object.assign(new Error("in use"), { code: "EADDRINUSE" });
    holders.set(port, holder);
    return { port, close: async () => void holders.delete(port) };
  };
  return {
    taps,
    lookUp: async (host) => host,
    async bind(at, receive) {
      const bound = claim(ports, at.port, receive);
      const send = (datagram, to) => {
        if (!ports.has(bound.port) || [...taps].some((tap) => tap(datagram, bound.port, to.port) === true)) return;
        clock.after(1, () => ports.get(to.port)?.(datagram, { host: HOST, port: bound.port }));
      };
      return { ...bound, send };
    },
    listen: async (at, accept) => claim(servers, at.port, accept),
    connect(to, near) {
      let [far, isClosed] = [undefined, false];
      const close = () => !isClosed && (isClosed = true) && clock.after(1, () => (near.closed(), far?.closed()));
      const linkTo = (other) => ({
        backlogBytes: 0,
        write: (bytes) => clock.after(1, () => isClosed || other()?.data?.(bytes)),
        close,
      });
      clock.after(1, () => {
        if (isClosed || !servers.has(to.port)) return close();
        far = servers.get(to.port)(linkTo(() => near));
        near.opened?.();
      });
      return linkTo(() => far);
    },
  };
}

async function virtual(model, Simulated, options) {
  const clock = new VirtualClock();
  const network = memoryNetwork(clock);
  const arena = new Arena(options, network, clock);
  const vehicle = new Simulated(arena);
  const sim = await VehicleSimulator.start(arena, vehicle, { model, ...options });
  const warnings: string[] = [];
  const logger = { warn: (text) => warnings.push(text) };
  const port = Number(sim.address.split(":")[1]);
  return {
    ...{ clock, network, sim, vehicle, warnings, logger, port, clocks: arena.clocks },
    connect: (connectOptions = {}) => clock.until(sim.connect({ logger, ...connectOptions })),
    settled: (action) => clock.until(action),
    failureOf: async (action) => (await clock.until(action.wait())).error,
    /** Calls `steer` every 100 ms. */
    async during(durationMs, steer) {
      for (let leftMs = durationMs; leftMs > 0; leftMs -= 100) await (steer(), clock.advance(100));
    },
    /** As if the client's process had been killed. */
    cutUplink: () => network.taps.add((_, from, to) => to === port),
  };
}

/** A simulated Flix in virtual time. `raw` sends it a message as a client without any care would. */
export async function virtualFlix(options = {}) {
  const rig = await virtual("flix", SimulatedFlix, options);
  const [heard, sent] = [[], []];
  // Decoding every frame would double the time that the tests take.
  const lazily = (datagram) => new Proxy({}, { get: (_, key) => decodeFrames(datagram)[0]?.[key] });
  rig.network.taps.add((datagram, from) => void (from === rig.port ? heard : sent).push(lazily(datagram)));
  const socket = await rig.network.bind({ port: 0 }, () => {});
  async function raw(name, fields) {
    socket.send(encodeFrame(name, fields, { sequence: 0, systemId: 255, componentId: 0 }), { port: rig.port });
    await rig.clock.advance(20);
  }
  return { ...rig, heard, sent, raw };
}

/** A simulated AR.Drone in virtual time. `at` sends it commands as they are written, numbered by `#`. */
export async function virtualArDrone(options = {}) {
  const rig = await virtual("ardrone2", SimulatedArDrone, options);
  const sent: string[] = [];
  rig.network.taps.add(
    (datagram, _, to) => void (to === rig.port && sent.push(...`${datagram}`.split("\r").slice(0, -1))),
  );
  const packets = [];
  const socket = await rig.network.bind({ port: 0 }, (datagram) => packets.push(datagram));
  let number = 0;
  async function at(commands: string, durationMs = 90) {
    for (let leftMs = durationMs; leftMs > 0; leftMs -= 30) {
      socket.send(Buffer.of(1), { port: rig.port - 2 });
      socket.send(Buffer.from(commands.replaceAll("#", () => `${++number}`)), { port: rig.port });
      await rig.clock.advance(30);
    }
  }
  return { ...rig, sent, packets, at };
}
