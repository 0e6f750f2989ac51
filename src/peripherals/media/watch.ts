import { Drone } from "../../drone/drone.js";
import { servicesOf } from "../../drone/services.js";
import type { Timer } from "../../base/clock.js";
import { messageOf } from "../../base/errors.js";
import { printable } from "../../record/text.js";
import { listenersFor } from "../part.js";
import { isPresent, onPresenceChange } from "../presence.js";
import { API_PATH, readerFor } from "./server.js";
import type { MediaChange } from "./types.js";

const TOPIC = "media";
const REOPEN_MS = 1000;

/** The drone's news of its media. The WebSocket is open while somebody listens and the drone is there. */
export class Watch {
  readonly #drone: Drone;
  readonly #listeners;
  #feed: Timer | undefined;
  #isOpen = false;
  #hasWarned = false;

  constructor(drone: Drone) {
    this.#drone = drone;
    this.#listeners = listenersFor(drone);
    onPresenceChange(drone, () => this.#update());
  }

  add(listener: (change: MediaChange) => unknown): () => void {
    let isTold = false;
    const remove = this.#listeners.add(TOPIC, (change: MediaChange | "greeting") => {
      const wasTold = isTold;
      isTold = true;
      return change !== "greeting" ? listener(change) : wasTold || listener({ type: "watching" });
    });
    if (this.#isOpen) queueMicrotask(() => this.#isOpen && this.#listeners.emit(TOPIC, "greeting"));
    this.#update();
    return () => {
      remove();
      this.#update();
    };
  }

  #update(): void {
    if (this.#listeners.has(TOPIC) && isPresent(this.#drone)) return void (this.#feed ??= this.#open());
    this.#feed?.cancel();
    this.#feed = undefined;
    this.#isOpen = false;
  }

  #open(): Timer {
    const { linkClock, engine } = Drone.sessionOf(this.#drone);
    const services = servicesOf(this.#drone, "Media");
    const reader = readerFor(services);
    const warn = (what: string, problem: unknown) => {
      if (!this.#hasWarned)
        engine.logger.warn?.(`The drone's news of its media ${what}: ${printable(messageOf(problem))}`);
      this.#hasWarned = true;
    };
    let close: (() => void) | undefined;
    const feed = { cancel: () => close?.() };
    const opened = () => {
      [this.#isOpen, this.#hasWarned] = [true, false];
      this.#listeners.emit(TOPIC, { type: "watching" });
    };
    const message = (text: string) => {
      try {
        const change = reader.change(JSON.parse(text));
        if (change) this.#listeners.emit(TOPIC, change);
      } catch (problem) {
        warn("could not be read", problem);
      }
    };
    const closed = (problem?: unknown) => {
      if (this.#feed !== feed) return;
      if (!this.#isOpen && problem) warn("cannot be had, and is asked for again each second", problem);
      this.#isOpen = false;
      this.#feed = linkClock.after(REOPEN_MS, () => {
        this.#feed = undefined;
        this.#update();
      });
    };
    services.web().then((web) => {
      if (this.#feed === feed) close = web.follow(`${API_PATH}/notifications`, { opened, message, closed });
    }, closed);
    return feed;
  }
}
