// The hubs of this process. Sessions that are opened with the same options share one.
import { resolve } from "node:path";
import { defaultDataFolder } from "../../record/data-folder.js";
import { systemClock } from "../../base/clock.js";
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { createLogger } from "../../base/logger.js";
import { checkKeys } from "../../base/options.js";
import { socketDialer } from "../../link/socket-dialer.js";
import { Discovery } from "../discovery/discovery.js";
import { scopeOf } from "../discovery/scope.js";
import { Store } from "../known/store.js";
import { DeviceList } from "./device-list.js";
import { Hub, type Surroundings } from "./hub.js";
import type { SessionOptions } from "./options.js";
import { View } from "./view.js";

/** A share in a hub. It passes from a retained session to the one that is restored. */
export interface Lease {
  newView(): { view: View; drones: DeviceList; remoteControls: DeviceList };
  /** Call it once. The last one closes the hub. */
  release(): Promise<void>;
}

const shared = new Map<string, { readonly opened: Promise<Hub>; leases: number }>();
/** A device has one place for a controller, which a hub that is closing may still hold. */
let closings: Promise<unknown> = Promise.resolve();

export async function leaseHub(key: string, surroundings: () => Surroundings): Promise<Lease> {
  const share = shared.get(key) ?? { opened: closings.then(() => Hub.open(surroundings())), leases: 0 };
  shared.set(key, share);
  share.leases++;
  const hub = await share.opened.catch((problem: unknown) => {
    if (shared.get(key) === share) shared.delete(key);
    throw problem;
  });
  return {
    newView() {
      const source = { view: new View(hub), devices: new WeakMap() };
      const drones = new DeviceList({ ...source, noun: "drone" });
      return { view: source.view, drones, remoteControls: new DeviceList({ ...source, noun: "remote control" }) };
    },
    async release() {
      if (--share.leases > 0) return;
      shared.delete(key);
      const closing = hub.close();
      closings = Promise.allSettled([closings, closing]).then(() => {});
      await closing;
    },
  };
}

async function folderOf(given: unknown): Promise<string | undefined> {
  if (given === false) return undefined;
  if (typeof given === "string" && given !== "") return resolve(given);
  if (given !== undefined)
    throw invalidArgument(`Session.open(): dataFolder must be a path, or false; got ${formatValue(given)}.`);
  return defaultDataFolder();
}

export async function leaseFor(options: SessionOptions): Promise<Lease> {
  checkKeys("Session.open()", options, ["hosts", "dnsSd", "dataFolder", "offlineSettings", "logger"]);
  const { offlineSettings: keepsEverySetting = false, logger: custom } = options;
  if (typeof keepsEverySetting !== "boolean")
    throw invalidArgument(
      `Session.open(): offlineSettings must be true or false; got ${formatValue(keepsEverySetting)}.`,
    );
  if (custom !== undefined && (typeof custom !== "object" || custom === null))
    throw invalidArgument(`Session.open(): logger must be an object such as console; got ${formatValue(custom)}.`);
  const scope = scopeOf(options, "Session.open(): hosts");
  const folder = await folderOf(options.dataFolder);
  return leaseHub(JSON.stringify([scope.hosts?.toSorted(), scope.dnsSd, folder, keepsEverySetting]), () => {
    const logger = createLogger(custom);
    return {
      clock: systemClock,
      logger,
      store: new Store(folder, logger),
      keepsEverySetting,
      find: (onChange) => Discovery.start(scope, onChange, logger),
      dialerTo: (address, localPort) => socketDialer(address, { localPort }),
    };
  });
}
