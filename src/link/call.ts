import type { Clock } from "../base/clock.js";
import { waitAtMost } from "../base/waiting.js";
import { type JsonObject, JsonReader, type Reading } from "./json-reader.js";
import type { Connection, ConnectionListener } from "./transport.js";

function deferred<Value>() {
  let resolve!: (value: Value) => void;
  const promise = new Promise<Value>((settle) => (resolve = settle));
  return { promise, resolve };
}

/** A connection on which the other end says one JSON object. Its promises never reject. */
export class Call implements ConnectionListener {
  /** Why it closed, if the system said. */
  error: Error | undefined;
  #isOver = false;
  readonly #reader = new JsonReader();
  readonly #opened = deferred<boolean>();
  readonly #said = deferred<Reading<JsonObject> | undefined>();
  readonly #ended = deferred<void>();

  get isOver(): boolean {
    return this.#isOver;
  }

  /** False if it never opened. */
  get whenOpened(): Promise<boolean> {
    return this.#opened.promise;
  }

  /** Nothing if it closed first. */
  get whenSaid(): Promise<Reading<JsonObject> | undefined> {
    return this.#said.promise;
  }

  get whenEnded(): Promise<void> {
    return this.#ended.promise;
  }

  /** Ends early, and leaves no timer, if the connection closes. */
  pause(clock: Clock, durationMs: number): Promise<void> {
    return waitAtMost(this.whenEnded, durationMs, clock);
  }

  opened(): void {
    this.#opened.resolve(true);
  }

  data(bytes: Uint8Array): void {
    const reading = this.#reader.read(bytes);
    if (reading) this.#said.resolve(reading);
  }

  closed(error?: Error): void {
    this.error = error;
    this.#isOver = true;
    this.#opened.resolve(false);
    this.#said.resolve(undefined);
    this.#ended.resolve();
  }
}

export interface OpenCall {
  readonly call: Call;
  readonly connection: Connection;
}
