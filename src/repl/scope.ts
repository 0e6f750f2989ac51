import { inspect } from "node:util";
import { invalidArgument, type VoltigeError } from "../base/errors.js";
import { didYouMean } from "../base/spelling.js";
import { isFunction, isObject, memberOf } from "../base/unknowns.js";
import type { Import } from "./imports.js";
import { type Entry, type Feature, importModule, type Library, type VehicleFacts } from "./library.js";
import type { Topic } from "./topics.js";

const MAX_SUGGESTED = 10;

type Members = Record<string, unknown>;

/** How a script says what the first `length` names of a chain say at the prompt: `imported`, then `rest`. */
export interface Origin {
  readonly imported: Import;
  readonly length: number;
  readonly rest: string;
}

const hasMembers = (value: unknown): value is object => isObject(value) || isFunction(value);

function holdsMessages(value: unknown): value is object {
  return typeof value === "object" && value !== null && Object.values(value).some((item) => typeof item === "function");
}

export function ambiguity(name: string, entries: readonly Entry[], library: Library): VoltigeError {
  const paths = entries.slice(0, MAX_SUGGESTED).map((entry) => library.pathOf(entry));
  const more = entries.length > paths.length ? `\n  … and ${entries.length - paths.length} more: .find ${name}` : "";
  return invalidArgument(
    `${entries.length} messages are called ${name}. Reach one through its feature:\n  ${paths.join("\n  ")}${more}`,
  );
}

/** The names that Voltige puts at the prompt: features, messages, maneuvers and peripherals. */
export class Scope {
  readonly values = new Map<string, unknown>();
  /** The full name of each feature's, class's and service's object. */
  readonly namespaces = new Map<unknown, string>();
  readonly ambiguous = new Map<string, Entry[]>();
  readonly #library: Library;

  /** All comes from the very modules that a script imports, so a saved line finds the same in them. */
  static async load(library: Library): Promise<Scope> {
    const load = async (feature: Feature) => [feature, await importModule(feature.shelf, feature.name)] as const;
    const loadTopic = async ({ name, module }: Topic) => [name, memberOf(await import(module), name)] as const;
    const [modules, topics] = await Promise.all([
      Promise.all([...library.features.values()].map(load)),
      Promise.all(library.topics.map(loadTopic)),
    ]);
    return new Scope(library, modules, topics);
  }

  private constructor(
    library: Library,
    modules: readonly (readonly [Feature, object])[],
    topics: readonly (readonly [string, unknown])[],
  ) {
    this.#library = library;
    for (const [name, value] of topics) this.values.set(name, value);
    for (const [feature, module] of modules) this.#addFeature(feature, module);
    for (const [feature] of modules) if (feature.name.includes(".")) this.#addDottedPath(feature);
    for (const name of library.freeShortNames().filter((name) => !this.values.has(name))) {
      const entries = library.named(name);
      if (entries.length > 1) this.ambiguous.set(name, entries);
      else this.values.set(name, this.resolve(library.pathOf(entries[0]!).split(".")));
    }
  }

  get vehicle(): VehicleFacts | undefined {
    return this.#library.vehicle;
  }

  resolve([first = "", ...rest]: readonly string[]): unknown {
    return rest.reduce((value, name) => memberOf(value, name), this.values.get(first));
  }

  /** Throws for an ambiguous name, or a member that a feature lacks. */
  check([first = "", ...rest]: readonly string[]): void {
    const entries = this.ambiguous.get(first);
    if (entries) throw ambiguity(first, entries, this.#library);
    let value = this.values.get(first);
    for (const name of rest) {
      const owner = this.namespaces.get(value);
      if (owner === undefined || !hasMembers(value)) return;
      if (!(name in value)) {
        const inside = this.#library.named(name).find((entry) => entry.name.startsWith(`${owner}.`));
        const advice = inside ? ` Did you mean "${inside.name}"?` : didYouMean(name, Object.keys(value));
        throw invalidArgument(`${owner} has no ${name}.${advice}`);
      }
      value = memberOf(value, name);
    }
  }

  originOf(chain: readonly string[]): Origin | undefined {
    const [first = "", second = ""] = chain;
    if (!this.values.has(first)) return undefined;
    const topic = this.#library.topicNamed(first);
    const whole = ({ identifier, name, shelf }: Feature, length: number, rest = ""): Origin => {
      return { imported: { name: identifier, module: name, shelf, isNamespace: true }, length, rest };
    };
    const value = this.values.get(first);
    if (topic && !(this.namespaces.has(value) && hasMembers(value) && Object.keys(value).includes(second)))
      return { imported: { name: first, module: topic.module, isNamespace: false }, length: 1, rest: "" };
    for (const feature of this.#library.features.values()) {
      if (feature.identifier === first) return whole(feature, 1);
      if (`${chain.join(".")}.`.startsWith(`${feature.name}.`)) return whole(feature, feature.name.split(".").length);
    }
    const [entry] = this.#library.named(first);
    if (!entry) return undefined;
    const { feature, modulePath: module } = entry;
    if (module === undefined) return whole(feature, 1, entry.name.slice(feature.name.length));
    return { imported: { name: first, module, shelf: feature.shelf, isNamespace: false }, length: 1, rest: "" };
  }

  #namespace(name: string, members: object, holder: object = {}): object {
    for (const [key, member] of Object.entries(members)) {
      const value: unknown = holdsMessages(member) ? this.#namespace(`${name}.${key}`, member) : member;
      Object.defineProperty(holder, key, { value, enumerable: true });
    }
    this.namespaces.set(holder, name);
    const kind = typeof holder === "function" ? "maneuver and feature" : "feature";
    const show = () => `[${kind} ${name}: ${Object.keys(holder).join(", ")}]`;
    return Object.defineProperty(holder, inspect.custom, { value: show });
  }

  /** `move` is a maneuver and a feature, so it can be called and has members too. */
  #addFeature({ name, identifier }: Feature, module: object): void {
    const namesake = this.values.get(identifier);
    this.values.set(
      identifier,
      this.#namespace(name, module, isFunction(namesake) ? namesake.bind(undefined) : undefined),
    );
  }

  /** Makes `arsdk.nightvision` reachable as its messages' full names spell it. */
  #addDottedPath({ name, identifier }: Feature): void {
    const [first = "", ...rest] = name.split(".");
    if (first in globalThis) return;
    if (!this.values.has(first)) this.values.set(first, {});
    const last = rest.pop()!;
    const holder = rest.reduce((outer, part) => (outer[part] ??= {}) as Members, this.values.get(first) as Members);
    holder[last] ??= this.values.get(identifier);
  }
}
