import { memberOf } from "../base/unknowns.js";
import { schemaOf } from "../messages/catalog.js";
import type { EventClass } from "../messages/types.js";

/** An event's class, whatever its state looks like to a client. */
export type EventOf<Args> = EventClass<Args, unknown>;
export type Send = <Args>(event: EventOf<Args>, args: NoInfer<Args>) => void;

interface Kept<Args> {
  readonly items: Map<unknown, Args>;
  readonly repeat: () => void;
}

/** The latest of each event that belongs in the answer to `AllStates`, or in the answer to `AllSettings`. */
export class Dump {
  readonly #send: Send;
  /** By event, and then by the key of a keyed event or the index of a list's item. */
  readonly #latest = new Map<object, Kept<unknown>>();

  constructor(send: Send) {
    this.#send = send;
  }

  get<Args>(event: EventOf<Args>, key?: unknown): Args | undefined {
    return this.#keptOf(event)?.items.get(key);
  }

  /** Keeps it, and sends it. */
  announce<Args>(event: EventOf<Args>, args: NoInfer<Args>): void {
    this.#itemsOf(event).set(keyOf(event, args), args);
    this.#send(event, args);
  }

  /** Keeps it, and sends it if it is news. */
  update<Args>(event: EventOf<Args>, args: NoInfer<Args>): void {
    const former = this.get(event, keyOf(event, args));
    if (!former || !areEqual(former, args)) this.announce(event, args);
  }

  /** Sends it again as it is, which is how a drone refuses a change. */
  repeat<Args>(event: EventOf<Args>): void {
    const items = [...this.#itemsOf(event).values()];
    const { state, fields = [] } = schemaOf(event).definition;
    const flags = fields.find(({ name }) => name === state?.flags);
    for (const [index, item] of items.entries()) {
      const [isFirst, isLast] = [index === 0, index === items.length - 1];
      const names = [...(isFirst ? ["First"] : []), ...(isLast ? ["Last"] : [])];
      // Older definitions give the flags as a plain integer.
      const bits = flags?.type === "bitfield" ? names : Number(isFirst) + 2 * Number(isLast);
      this.#send(event, flags ? { ...item, [flags.name]: bits } : item);
    }
  }

  /** Replaces all the items of a list or map, and sends them. There must be at least one. */
  announceList<Args>(event: EventOf<Args>, items: readonly NoInfer<Omit<Args, "list_flags">>[]): void {
    const kept = this.#itemsOf(event);
    kept.clear();
    for (const [index, item] of items.entries()) kept.set(keyOf(event, item) ?? index, item as Args);
    this.repeat(event);
  }

  sendAll(): void {
    for (const { repeat } of this.#latest.values()) repeat();
  }

  #keptOf<Args>(event: EventOf<Args>): Kept<Args> | undefined {
    return this.#latest.get(event) as Kept<Args> | undefined;
  }

  #itemsOf<Args>(event: EventOf<Args>): Map<unknown, Args> {
    let kept = this.#keptOf(event);
    if (!kept) this.#latest.set(event, (kept = { items: new Map(), repeat: () => this.repeat(event) }));
    return kept.items;
  }
}

function keyOf<Args>(event: EventOf<Args>, args: unknown): unknown {
  const key = schemaOf(event).definition.state?.key;
  return key === undefined ? undefined : memberOf(args, key);
}

function areEqual(former: unknown, next: unknown): boolean {
  // A bitfield is an array of names, which compares well as text.
  return Object.entries(next ?? {}).every(
    ([name, value]) =>
      name === "list_flags" || memberOf(former, name) === value || String(memberOf(former, name)) === String(value),
  );
}
