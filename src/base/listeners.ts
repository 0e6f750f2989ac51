import { EventEmitter } from "eventemitter3";
import { invalidArgument, messageOf } from "./errors.js";
import { formatValue } from "./format.js";
import type { Logger } from "./logger.js";
import { stackOf } from "./thrown.js";

/** Listeners by topic. One that throws or rejects is reported, and stops nothing. */
export class Listeners {
  readonly #emitter = new EventEmitter();
  readonly #logger: Logger;

  constructor(logger: Logger) {
    this.#logger = logger;
  }

  get count(): number {
    return this.#emitter.eventNames().reduce((count, topic) => count + this.#emitter.listenerCount(topic), 0);
  }

  has(topic: string): boolean {
    return this.#emitter.listenerCount(topic) > 0;
  }

  /** Returns the function that unsubscribes, which is safe to call twice. */
  add<Payload>(topic: string, listener: (payload: Payload) => unknown): () => void {
    const report = (thrown: unknown) => {
      const trace = stackOf(thrown) ?? messageOf(thrown);
      this.#logger.warn?.(`A listener for ${topic} threw: ${trace}`);
    };
    let isSubscribed = true;
    const guarded = (payload: Payload) => {
      try {
        // The emitter still calls a listener that an earlier one removed during the same event.
        const result = isSubscribed ? listener(payload) : undefined;
        if (typeof result === "object" && result instanceof Promise && !("run" in result)) result.catch(report);
      } catch (thrown) {
        report(thrown);
      }
    };
    this.#emitter.on(topic, guarded);
    return () => {
      isSubscribed = false;
      this.#emitter.off(topic, guarded);
    };
  }

  emit(topic: string, payload?: unknown): void {
    this.#emitter.emit(topic, payload);
  }
}

export function checkListener(listener: unknown): void {
  if (typeof listener !== "function") throw invalidArgument(`on() takes a function; got ${formatValue(listener)}.`);
}
