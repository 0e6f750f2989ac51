import { VoltigeError } from "../base/errors.js";
import { isList, isObject } from "../base/unknowns.js";
import type { Args, StateCell } from "../expect/vehicle.js";
import type { MessageDefinition } from "./definition.js";
import type { Struct } from "./struct.js";

interface EventSchema {
  readonly name: string;
  readonly definition: MessageDefinition;
  readonly args: Struct;
}

/** A list or map holds at most this many items, and this much text and binary. Further items are not stored. */
export const MAX_ITEMS = 4096;
export const MAX_COLLECTION_BYTES = 1 << 20;

export const FIRST = 1;
export const LAST = 2;
export const EMPTY = 4;
export const REMOVE = 8;

/** An item's list flags as a number, whether they are declared as a bitfield or as a plain integer. */
export function flagsOf(schema: EventSchema, args: Args): number {
  const flagsName = schema.definition.state?.flags;
  if (flagsName === undefined) return 0;
  const flags = args[flagsName];
  if (!isList(flags)) return Number(flags);
  const { enum: bits } = schema.args.field(flagsName)!;
  return flags.reduce<number>((sum, bit) => sum | (1 << bits.numberOf(bit)), 0);
}

function sizeOf(value: unknown): number {
  if (typeof value === "string") return value.length;
  if (typeof value !== "object" || value === null) return 8;
  if (ArrayBuffer.isView(value)) return value.byteLength;
  return Object.values(value).reduce<number>((sum, item) => sum + sizeOf(item), 8);
}

/** Nested messages and maps merge key by key, all else is replaced, and a member of a oneof displaces the others. */
function merge(struct: Struct, known: unknown, news: Args): Args {
  if (!isObject(known)) return news;
  const merged: Record<string, unknown> = { ...known };
  for (const field of struct.fields) {
    const value = news[field.name];
    if (value === undefined) continue;
    const { oneof, mapKey, repeated } = field.definition;
    const old = known[field.name];
    const mergeOne = (before: unknown, after: unknown) =>
      field.type === "struct" && isObject(after) ? merge(field.struct, before, after) : after;
    if (oneof) for (const sibling of struct.fields) if (sibling.definition.oneof === oneof) delete merged[sibling.name];
    if (mapKey && isObject(old) && isObject(value)) {
      const entries = Object.entries(value).map(([key, item]) => [key, mergeOne(old[key], item)] as const);
      merged[field.name] = Object.freeze({ ...old, ...Object.fromEntries(entries) });
    } else {
      merged[field.name] = repeated || mapKey ? value : mergeOne(old, value);
    }
  }
  return Object.freeze(merged);
}

class LatestCell implements StateCell {
  #args: Args | undefined;

  apply(args: Args): Args {
    return (this.#args = args);
  }

  items(): Args[] {
    return this.#args ? [this.#args] : [];
  }

  read(): Args | undefined {
    return this.#args;
  }
}

/** A list, a map, or one merged state: a list's items are keyed by a counter, and a lone state by `undefined`. */
class CollectionCell implements StateCell {
  readonly #schema: EventSchema;
  readonly #items = new Map<unknown, Args>();
  #bytes = 0;
  #appended = 0;

  constructor(schema: EventSchema) {
    this.#schema = schema;
  }

  apply(args: Args): Args {
    const { key: keyName, list, merge: isPartial } = this.#schema.definition.state!;
    const flags = flagsOf(this.#schema, args);
    if (flags & (EMPTY | FIRST)) {
      this.#items.clear();
      this.#bytes = 0;
    }
    if (flags & EMPTY) return args;

    const key = keyName === undefined ? undefined : args[keyName];
    if (flags & REMOVE) {
      this.#remove(list ? this.#keyOfEqual(args) : key);
      return args;
    }
    const item = isPartial ? merge(this.#schema.args, this.#items.get(key), args) : args;
    this.#put(list ? this.#appended++ : key, item);
    return item;
  }

  items(): Iterable<Args> {
    return this.#items.values();
  }

  read(key?: unknown): unknown {
    const { key: keyName, list } = this.#schema.definition.state!;
    if (list) return [...this.#items.values()];
    return keyName !== undefined && key === undefined ? new Map(this.#items) : this.#items.get(key);
  }

  #put(key: unknown, item: Args): void {
    const old = this.#items.get(key);
    const bytes = this.#bytes + sizeOf(item) - (old ? sizeOf(old) : 0);
    if (bytes > MAX_COLLECTION_BYTES || (!old && this.#items.size >= MAX_ITEMS)) {
      const limits = `${MAX_ITEMS} items or ${MAX_COLLECTION_BYTES} bytes`;
      throw new VoltigeError(
        "limit",
        `The state of ${this.#schema.name} has outgrown ${limits}; the rest is not kept.`,
      );
    }
    this.#bytes = bytes;
    this.#items.set(key, item);
  }

  #remove(key: unknown): void {
    const old = this.#items.get(key);
    if (old) this.#bytes -= sizeOf(old);
    this.#items.delete(key);
  }

  #keyOfEqual(args: Args): unknown {
    const names = this.#schema.args.fieldNames.filter((name) => name !== this.#schema.definition.state!.flags);
    for (const [key, item] of this.#items) {
      if (names.every((name) => String(item[name]) === String(args[name]))) return key;
    }
    return undefined;
  }
}

export function createStateCell(schema: EventSchema): StateCell {
  const { key, list, merge: isPartial } = schema.definition.state ?? {};
  return key !== undefined || list || isPartial ? new CollectionCell(schema) : new LatestCell();
}
