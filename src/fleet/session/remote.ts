import * as manager from "../../../generated/drone_manager.js";
import { Drone } from "../../drone/drone.js";
import { DRONE_LOADED } from "../../drone/relay.js";
import type { EventType } from "../../expect/expression.js";
import type { Identity } from "../../link/handshake.js";
import { isSerial, MAX_NAME_LENGTH } from "../discovery/sighting.js";
import { SkyController } from "../skycontroller/index.js";
import type { EntryRole } from "./roles.js";
import type { SharedLink } from "./shared-link.js";

/** A list as it was when it was last complete. While it is sent again, its drones have not gone. */
function wholeList<Item extends { readonly list_flags: readonly unknown[] }>(
  drone: Drone,
  event: EventType<Item, ReadonlyMap<string, Item>>,
  onChange: () => void,
): () => Item[] {
  let held: Item[] | undefined;
  let latest: Item[] = [];
  const read = () => (latest = [...(drone.getState(event)?.values() ?? [])]);
  drone.on(event, ({ list_flags: flags }) => {
    if (flags.includes("Last") || flags.includes("Empty")) held = undefined;
    else if (flags.includes("First")) held ??= latest;
    if (!held) onChange();
  });
  drone.on("disconnected", () => (held = undefined));
  return () => held ?? read();
}

/** A connected remote control, as a way to drones. */
export class Remote {
  readonly uid: string;
  readonly label: string;
  readonly drone: Drone;
  readonly controller: SkyController;
  readonly link: SharedLink;
  readonly #paired: () => manager.known_drone_itemArgs[];
  readonly #found: () => manager.drone_list_itemArgs[];

  constructor({ uid, label, hub }: EntryRole, drone: Drone, link: SharedLink) {
    this.uid = uid;
    this.label = label;
    this.drone = drone;
    this.controller = SkyController.of(drone);
    this.controller.guest = () => hub.entries.get(link.droneUid ?? "")?.connection?.drone;
    this.link = link;
    this.#paired = wholeList(drone, manager.known_drone_item, hub.changed);
    this.#found = wholeList(drone, manager.drone_list_item, hub.changed);
    const { listeners } = Drone.sessionOf(drone).engine;
    for (const topic of [manager.connection_state.name, DRONE_LOADED]) listeners.add(topic, hub.changed);
    drone.on(manager.authentication_failed, ({ serial }) => hub.entries.get(serial)?.noteBadPassword(uid));
  }

  /** The drones that it knows, has seen in its latest search, or is busy with. */
  get offers(): Identity[] {
    const current = this.drone.getState(manager.connection_state);
    const items = [
      ...this.#paired(),
      ...this.#found().filter(({ visible }) => visible.length > 0),
      ...(current && this.isBusyWith(current.serial) ? [current] : []),
    ];
    return items
      .filter(({ serial }) => isSerial(serial))
      .map(({ serial, model, name }) => ({ serial, modelId: model, name: name.slice(0, MAX_NAME_LENGTH) }));
  }

  knows(uid: string): boolean {
    return this.#paired().some(({ serial }) => serial === uid);
  }

  /** It is connecting to that drone, or connected. */
  isBusyWith(uid: string): boolean {
    const current = this.drone.getState(manager.connection_state);
    return current?.serial === uid && (current.state === "connecting" || current.state === "connected");
  }

  has(uid: string): boolean {
    return this.drone.connected && this.link.droneUid === uid;
  }

  /** The controller's own `Drone` asks for the drone's state first. A guest would take the end of that for its own. */
  isReadyWith(uid: string): boolean {
    return this.has(uid) && this.controller.drone?.serial === uid;
  }
}
