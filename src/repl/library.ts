import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { descriptions } from "../../generated/descriptions.js";
import { isObject } from "../base/unknowns.js";
import { catalog } from "../catalog/built-in.js";
import { invalidArgument, messageOf } from "../base/errors.js";
import type { Catalog } from "../messages/catalog.js";
import type { DescriptionTable } from "../messages/definition.js";
import type { MessageSchema } from "../messages/schema.js";
import type { PromptHelp } from "../vehicles/card.js";
import { type VehicleKind, VEHICLES } from "../vehicles/kinds.js";
import { CLASSES, PERIPHERALS } from "./classes.js";
import { type Topic, TOPICS } from "./topics.js";

/** A catalog with its descriptions: Voltige's own, or a user's. */
export interface Shelf {
  readonly catalog: Catalog;
  readonly descriptions: DescriptionTable;
  /** A user's, as it was given. */
  readonly folder?: string;
  readonly vehicle?: VehicleFacts;
}

/** Of a vehicle that does not speak ARSDK. All its messages are in the entry point that is named after its kind. */
export interface VehicleFacts extends PromptHelp {
  readonly kind: VehicleKind;
}

export interface Feature {
  readonly name: string;
  /** What the prompt and a script call its module. */
  readonly identifier: string;
  readonly text: string;
  readonly shelf: Shelf;
  readonly entries: Entry[];
}

export interface Entry {
  readonly name: string;
  readonly kind: "command" | "event";
  /** The last part of its name. */
  readonly shortName: string;
  readonly text: string;
  readonly schema: MessageSchema;
  readonly feature: Feature;
  /** The module that exports it by its short name, such as `ardrone3/Piloting`. A protobuf message has none. */
  readonly modulePath: string | undefined;
}

const RESERVED = new Set(
  `drone help _ arguments await break case catch class const continue debugger default delete do else enum eval export
  extends false finally for function if implements import in instanceof interface let new null package private
  protected public return static super switch this throw true try typeof var void while with yield`.split(/\s+/),
);

const isTaken = (name: string) => RESERVED.has(name) || name in globalThis || /^\d/.test(name);

/** The file of a module in a user's folder, which holds TypeScript or what it was compiled to. */
export function fileIn(folder: string, modulePath: string): string | undefined {
  return [".ts", ".js"].map((ending) => resolve(folder, modulePath + ending)).find((file) => existsSync(file));
}

async function membersOf(specifier: string): Promise<object> {
  const module: unknown = await import(specifier);
  return isObject(module) ? module : {};
}

export async function importModule(shelf: Pick<Shelf, "folder" | "vehicle">, modulePath: string): Promise<object> {
  const { folder, vehicle } = shelf;
  if (vehicle) return membersOf(`voltige/${vehicle.kind}`);
  if (folder === undefined) return membersOf(`voltige/messages/${modulePath}`);
  const file = fileIn(folder, modulePath);
  try {
    if (!file) throw new Error('there is no such file. Run "voltige generate" again.');
    return await membersOf(pathToFileURL(file).href);
  } catch (problem) {
    throw invalidArgument(`Cannot load ${modulePath}.ts in ${folder}: ${messageOf(problem)}`);
  }
}

async function loadShelf(folder: string): Promise<Shelf> {
  const { loadCatalog } = await import("../runner/load-script.js");
  const catalog = await loadCatalog(folder);
  const described = fileIn(folder, "descriptions") && (await importModule({ folder }, "descriptions"));
  const undescribed = { features: {}, messages: {}, structs: {}, enums: {} };
  return { catalog, folder, descriptions: (described as Partial<Shelf> | undefined)?.descriptions ?? undescribed };
}

function topicsOf({ kind, maneuvers = [] }: VehicleFacts): Topic[] {
  const own = maneuvers.map((maneuver): Topic => ({ ...maneuver, kind: "maneuver", module: `voltige/${kind}` }));
  return [...TOPICS.filter(({ module }) => module === "voltige"), ...own];
}

/** Every message that help and the prompt know, and the names by which each is reached. */
export class Library {
  readonly shelves: readonly Shelf[];
  readonly vehicle: VehicleFacts | undefined;
  readonly topics: readonly Topic[];
  readonly features = new Map<string, Feature>();
  readonly entries = new Map<string, Entry>();
  readonly #byShortName = new Map<string, Entry[]>();

  /** @param folders Those that `voltige generate` has written. A feature of theirs replaces ours of the same name. */
  static async load(folders: readonly string[] = []): Promise<Library> {
    return new Library([...(await Promise.all(folders.map(loadShelf))), { catalog, descriptions }]);
  }

  static async ofVehicle(kind: VehicleKind): Promise<Library> {
    const { vocabulary, prompt } = await VEHICLES[kind].load();
    const { catalog, descriptions } = vocabulary;
    return new Library([{ catalog, descriptions, vehicle: { ...prompt, kind } }]);
  }

  constructor(shelves: readonly Shelf[]) {
    this.shelves = shelves;
    const vehicle = (this.vehicle = shelves[0]?.vehicle);
    for (const shelf of shelves) {
      const { schemas } = shelf.catalog;
      for (const [name] of schemas.table.messages) this.#add(schemas.message(name)!, shelf);
    }
    const topics = vehicle ? topicsOf(vehicle) : TOPICS;
    // A user's message or feature keeps its name.
    const isFree = ({ name }: Topic) => !this.#byShortName.has(name) && !this.features.has(name);
    this.topics = [...topics, ...[...(vehicle ? [] : PERIPHERALS), ...CLASSES].filter(isFree)];
  }

  topicNamed(name: string): Topic | undefined {
    return this.topics.find((topic) => topic.name === name);
  }

  /** The messages that a full name, or its last parts, can mean. */
  named(name: string): Entry[] {
    const exact = this.entries.get(name);
    if (exact) return [exact];
    const namesakes = this.#byShortName.get(name.split(".").at(-1)!) ?? [];
    return namesakes.filter((entry) => entry.name.endsWith(`.${name}`) || this.pathOf(entry) === name);
  }

  /** The short names that hide nothing else: no global, maneuver or feature. Some belong to several messages. */
  freeShortNames(): string[] {
    return [...this.#byShortName.keys()].filter((name) => this.#isFree(name));
  }

  /** How it is reached through its feature, which always works. */
  pathOf({ name, feature }: Entry): string {
    return feature.identifier + name.slice(feature.name.length);
  }

  /** How an example spells it: `TakeOff`, but `gimbal.attitude`, since that says little without its feature. */
  spellingOf(entry: Entry): string {
    const { shortName, schema } = entry;
    const saysEnough = schema.shortName === shortName || this.vehicle !== undefined;
    const standsAlone = saysEnough && this.#isFree(shortName) && this.named(shortName).length === 1;
    return standsAlone ? shortName : this.pathOf(entry);
  }

  #isFree(name: string): boolean {
    return !isTaken(name) && !this.topicNamed(name) && !this.features.has(name);
  }

  #add(schema: MessageSchema, shelf: Shelf): void {
    const { name, definition } = schema;
    const member = schema.member && !shelf.vehicle;
    const parts = name.split(".");
    const feature = this.#featureOf(member ? parts.slice(0, -2).join(".") : parts[0]!, shelf);
    if (feature.shelf !== shelf) return;
    const shortName = parts.pop()!;
    const text = shelf.descriptions.messages[name]?.text ?? "";
    const modulePath = member ? undefined : parts.join("/");
    const entry = { name, kind: definition.kind, shortName, text, schema, feature, modulePath };
    this.entries.set(name, entry);
    feature.entries.push(entry);
    this.#byShortName.set(shortName, [...(this.#byShortName.get(shortName) ?? []), entry]);
  }

  #featureOf(name: string, shelf: Shelf): Feature {
    if (!this.features.has(name)) {
      const flat = name.replaceAll(".", "_");
      const identifier = isTaken(flat) ? `_${flat}` : flat;
      this.features.set(name, { name, identifier, text: shelf.descriptions.features[name] ?? "", shelf, entries: [] });
    }
    return this.features.get(name)!;
  }
}
