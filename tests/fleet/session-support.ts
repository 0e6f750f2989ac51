import { Session } from "voltige/fleet";
import { Drone } from "../../src/drone/drone.js";
import { createLogger } from "../../src/base/logger.js";
import { Store } from "../../src/fleet/known/store.js";
import { leaseHub } from "../../src/fleet/session/hubs.js";
import { VirtualClock } from "../../src/sim/virtual-clock.js";
import { startVirtual } from "../../src/sim/virtual.js";

let worlds = 0;

/** Simulators at addresses of the test's choice, which it makes visible by hand, in virtual time. */
export async function virtualWorld({ keepsEverySetting = false } = {}) {
  const clock = new VirtualClock();
  const warnings: string[] = [];
  const logger = createLogger({ warn: (text) => warnings.push(text) });
  const dialers = new Map();
  const finder = { sightings: [], isRunning: false, close: async () => void (finder.isRunning = false) };
  let onChange = () => {};
  const key = `world ${++worlds}`;
  const store = new Store(undefined, logger);
  const surroundings = () => ({
    clock,
    logger,
    store,
    keepsEverySetting,
    find: async (changed) => ((onChange = changed), (finder.isRunning = true), finder),
    dialerTo: (address) => ({
      ...dialers.get(address),
      address,
      dial: (...args) => dialers.get(address).dial(...args),
    }),
  });
  const open = async () => Session.of(await leaseHub(key, surroundings));

  async function simulator(options = {}) {
    const sim = startVirtual(options, clock);
    const probe = await clock.until(sim.connect());
    const { serial, modelId, name } = probe.info;
    await clock.until(probe.disconnect());
    await clock.advance(1500);
    const received = [];
    sim.observe(({ kind, command }) => kind === "received" && received.push(command.name.split(".").at(-1)));
    const { dialer } = Drone.sessionOf(probe);
    const hide = () => {
      finder.sightings = finder.sightings.filter((sighting) => sighting.serial !== serial);
      onChange();
    };
    /** It answers there, whatever discovery says. */
    const moveTo = (address: string) => dialers.set(address, dialer);
    const show = (address = `drone-${serial}:44444`) => {
      moveTo(address);
      finder.sightings = [...finder.sightings.filter((s) => s.address !== address), { serial, modelId, name, address }];
      onChange();
    };
    return { sim, uid: serial, received, show, hide, moveTo };
  }

  return {
    clock,
    warnings,
    finder,
    store,
    open,
    simulator,
    session: await open(),
    until: (promise) => clock.until(promise),
    failureOf: (promise) =>
      clock.until(
        promise.then(
          () => Promise.reject(new Error("It succeeded")),
          (error) => error,
        ),
      ),
  };
}

/** Each state that a device goes through, as "connection/cause". */
export function historyOf(device) {
  const history: string[] = [];
  device.observe(({ connection, cause }) => {
    if (history.at(-1) !== `${connection}/${cause}`) history.push(`${connection}/${cause}`);
  });
  return history;
}
