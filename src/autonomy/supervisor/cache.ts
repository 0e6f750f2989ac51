import { isDeepStrictEqual } from "node:util";
import { checkArity } from "../../base/arguments.js";
import { VoltigeError } from "../../base/errors.js";
import { checkListener, Listeners } from "../../base/listeners.js";
import { createLogger, type Logger } from "../../base/logger.js";
import { checkChoice, checkKeys } from "../../base/options.js";
import { isFunction, memberOf } from "../../base/unknowns.js";
import { entriesOf } from "./rules.js";

/** Values that can be read and watched. */
export interface ReadonlyCache<Values> {
  readonly values: Readonly<Values>;
  get<Key extends keyof Values & string>(key: Key): Values[Key];
  /** Hears each change once, with the keys that changed. Returns the function that unsubscribes. */
  onChange(listener: (changes: Partial<Values>) => unknown): () => void;
  /** Hears each new value of one key. */
  onChange<Key extends keyof Values & string>(key: Key, listener: (value: Values[Key]) => unknown): () => void;
}

/** Listeners that keep changing what they hear are stopped after this many changes. */
const MAX_CHAINED_CHANGES = 1000;
const TOPIC = "a cache";

/**
 * Named values that tell their listeners when they really change. Values are compared deeply, so never alter one in
 * place.
 * @example
 * ```ts
 * const progress = new Cache({ laps: 0 });
 * progress.onChange("laps", (laps) => console.log(laps));
 * progress.set({ laps: 1 });
 * ```
 */
export class Cache<Values extends object> implements ReadonlyCache<Values> {
  readonly #initial: Readonly<Values>;
  readonly #listeners: Listeners;
  readonly #check: ((key: string, value: unknown) => void) | undefined;
  /** The changes of this round, told or not. */
  readonly #round: Partial<Values>[] = [];
  #values: Readonly<Values>;

  /** @param initial Names every key, and is what `reset` goes back to. */
  constructor(initial: Values);
  /** @internal */
  constructor(initial: Values, logger: Logger, check?: (key: string, value: unknown) => void);
  constructor(initial: Values, logger = createLogger(), check?: (key: string, value: unknown) => void) {
    checkArity("new Cache", arguments, 3);
    const entries = entriesOf("A cache's first values", initial as Record<string, unknown>);
    this.#values = this.#initial = Object.freeze(Object.fromEntries(entries)) as Values;
    this.#listeners = new Listeners(logger);
    this.#check = check;
  }

  get values(): Readonly<Values> {
    return this.#values;
  }

  get<Key extends keyof Values & string>(key: Key): Values[Key] {
    checkArity("get", arguments, 1);
    return this.#values[this.#known("get()", key)];
  }

  /** Sets several keys as one: listeners hear once, when all are set. If one value is refused, none is set. */
  set(changes: Partial<Values>): void {
    checkArity("set", arguments, 1);
    checkKeys("set()", changes, Object.keys(this.#initial));
    const given = Object.entries(changes);
    for (const [key, value] of given) this.#check?.(key, value);
    const news = given.filter(([key, value]) => !isDeepStrictEqual(value, memberOf(this.#values, key)));
    if (news.length === 0) return;
    if (this.#round.length >= MAX_CHAINED_CHANGES) {
      throw new VoltigeError("limit", `A cache's listeners have changed it ${MAX_CHAINED_CHANGES} times in a row.`);
    }
    const changed = Object.freeze(Object.fromEntries(news)) as Partial<Values>;
    this.#values = Object.freeze({ ...this.#values, ...changed });
    // A change that a listener makes waits its turn, so that every listener hears the changes in order.
    if (this.#round.push(changed) > 1) return;
    for (const change of this.#round) this.#listeners.emit(TOPIC, change);
    this.#round.length = 0;
  }

  /** Goes back to the first values, as one change: for these keys, or for all. */
  reset(...keys: (keyof Values & string)[]): void {
    const some = keys.map((key) => [key, this.#initial[this.#known("reset()", key)]]);
    this.set(keys.length === 0 ? this.#initial : (Object.fromEntries(some) as Partial<Values>));
  }

  onChange(listener: (changes: Partial<Values>) => unknown): () => void;
  onChange<Key extends keyof Values & string>(key: Key, listener: (value: Values[Key]) => unknown): () => void;
  onChange(first: unknown, listener?: (value: never) => unknown): () => void {
    checkArity("onChange", arguments, 2);
    checkListener(listener ?? first);
    if (!listener && isFunction(first)) return this.#listeners.add(TOPIC, first);
    const key = checkChoice("onChange()'s key", first, Object.keys(this.#initial));
    return this.#listeners.add(
      TOPIC,
      (changes: Partial<Values>) => Object.hasOwn(changes, key) && listener?.(memberOf(changes, key) as never),
    );
  }

  #known<Key extends string>(taker: string, key: Key): Key {
    checkChoice(`${taker}'s key`, key, Object.keys(this.#initial));
    return key;
  }
}
