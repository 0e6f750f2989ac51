import { soon } from "../../base/clock.js";
import { invalidArgument, messageOf } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { Listeners } from "../../base/listeners.js";
import type { Logger } from "../../base/logger.js";
import { isSameValue } from "../../peripherals/setting-values.js";

export interface Subject<Value> {
  /** The latest value, with what tells whether it has changed. Nothing while there is nothing to tell. */
  read(): { readonly value: Value; readonly fingerprint: unknown } | undefined;
  /** Whether nothing can follow what was just read. */
  isOver?(): boolean;
}

interface Observer {
  readonly topic: string;
  readonly subject: Subject<unknown>;
  readonly stop: () => void;
  heard?: { readonly fingerprint: unknown };
}

/** One session's observers. Each hears the latest value, soon after it has changed and never from within a call. */
export class Observers {
  readonly #logger: Logger;
  readonly #observers = new Map<Observer, Listeners>();
  #isSuspended = false;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  /** Returns the function that ends it. */
  add<Value>(topic: string, subject: Subject<Value>, listener: (value: Value) => unknown): () => void {
    if (typeof listener !== "function")
      throw invalidArgument(`An observer must be a function; got ${formatValue(listener)}.`);
    const listeners = new Listeners(this.#logger);
    listeners.add(topic, listener);
    const observer: Observer = { topic, subject, stop: () => void this.#observers.delete(observer) };
    this.#observers.set(observer, listeners);
    soon(() => this.#tell(observer));
    return observer.stop;
  }

  readonly refresh = (): void => {
    for (const observer of [...this.#observers.keys()]) this.#tell(observer);
  };

  suspend(): void {
    this.#isSuspended = true;
  }

  resume(): void {
    if (!this.#isSuspended) return;
    this.#isSuspended = false;
    for (const observer of this.#observers.keys()) observer.heard = undefined;
    soon(this.refresh);
  }

  clear(): void {
    this.#observers.clear();
  }

  #tell(observer: Observer): void {
    const listeners = this.#observers.get(observer);
    if (!listeners || this.#isSuspended) return;
    const { subject, heard, topic } = observer;
    let latest: ReturnType<typeof subject.read>;
    try {
      latest = subject.read();
    } catch (thrown) {
      this.#logger.warn?.(`A filter for ${topic} threw: ${messageOf(thrown)}`);
    }
    if (subject.isOver?.()) observer.stop();
    if (!latest || (heard && isSameValue(heard.fingerprint, latest.fingerprint))) return;
    observer.heard = latest;
    listeners.emit(topic, latest.value);
  }
}
