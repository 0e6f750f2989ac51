import { VoltigeError } from "../../base/errors.js";
import type { Hub } from "./hub.js";
import { Observers } from "./observers.js";

/** What is one session's own, of a hub that it shares. */
export class View {
  readonly hub: Hub;
  readonly observers: Observers;
  isOpen = true;
  readonly #unsubscribe: () => void;

  constructor(hub: Hub) {
    this.hub = hub;
    this.observers = new Observers(hub.logger);
    this.#unsubscribe = hub.onChange(this.observers.refresh);
  }

  checkOpen(): void {
    if (!this.isOpen) throw new VoltigeError("cancelled", "The session is closed.");
  }

  close(): void {
    this.isOpen = false;
    this.#unsubscribe();
    this.observers.clear();
    // Whatever is waiting finds out.
    this.hub.changed();
  }
}
