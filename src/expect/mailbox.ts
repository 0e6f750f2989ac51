import { soon } from "../base/clock.js";
import type { Occurrence } from "./vehicle.js";

/** Something that waits for events of one name. */
export interface Watch {
  readonly eventName: string;
  readonly offer: (event: Occurrence) => void;
  /** It is offered only events after this one. */
  seenSerial: number;
}

/** Events kept for the step after a command whose acknowledgement is late. Beyond this the oldest are dropped. */
const MAX_BACKLOG = 1024;

export interface Recipient {
  /** Before the watches. */
  store(event: Occurrence): void;
  /** After them. */
  announce(event: Occurrence): void;
}

/** Delivers events one at a time and in order, to watches that are indexed by event name. */
export class Mailbox {
  readonly #recipient: Recipient;
  readonly #watches = new Map<string, Set<Watch>>();
  readonly #backlogs = new Set<Occurrence[]>();
  /** Holds no more than arrives while promise callbacks run: in practice the rest of one datagram. */
  #waiting: (Occurrence | (() => void))[] = [];
  #replay: Occurrence[] = [];
  #pauses = 0;
  #isDelivering = false;
  #latestSerial = 0;
  /** Where a new watch starts. It is behind the latest event only while a backlog is replayed. */
  #cursor = 0;

  constructor(recipient: Recipient) {
    this.#recipient = recipient;
  }

  get cursor(): number {
    return this.#cursor;
  }

  /** How often it has been paused since the event loop last had a turn. */
  get pauseCount(): number {
    return this.#pauses;
  }

  get watchCount(): number {
    return [...this.#watches.values()].reduce((count, watches) => count + watches.size, this.#backlogs.size);
  }

  /** A function is called when its turn comes, so that it keeps its place among the events. */
  post(item: Occurrence | (() => void)): void {
    if (this.#pauses > 0 || this.#isDelivering) this.#waiting.push(item);
    else this.#drain(item);
  }

  /** Holds back further events until the promise callbacks that are now due have run. */
  pause(): void {
    this.#pauses++;
    soon(this.#resumeAfterCallbacks);
  }

  watch(eventName: string, offer: (event: Occurrence) => void): Watch {
    const watch = { eventName, offer, seenSerial: this.#cursor };
    let watches = this.#watches.get(eventName);
    if (!watches) this.#watches.set(eventName, (watches = new Set()));
    watches.add(watch);
    return watch;
  }

  unwatch(watch: Watch): void {
    this.#watches.get(watch.eventName)?.delete(watch);
  }

  /** Collects the events delivered from now on, until `closeBacklog`. */
  openBacklog(): Occurrence[] {
    const backlog: Occurrence[] = [];
    this.#backlogs.add(backlog);
    return backlog;
  }

  closeBacklog(backlog: Occurrence[]): void {
    this.#backlogs.delete(backlog);
  }

  /** Watches that start next are offered these events again, before any newer one. */
  rewind(events: readonly Occurrence[]): void {
    const first = events[0];
    this.#cursor = first ? first.serial - 1 : this.#latestSerial;
    if (!first) return;
    // Every backlog runs up to the latest event, so the longer one holds the shorter.
    if (events.length > this.#replay.length) this.#replay = [...events];
    this.pause();
  }

  discardWaiting(): void {
    this.#waiting = [];
    this.#replay = [];
    this.#cursor = this.#latestSerial;
  }

  readonly #resumeAfterCallbacks = (): void => process.nextTick(this.#resume);

  readonly #resume = (): void => {
    if (--this.#pauses === 0) this.#drain(this.#next());
  };

  #next(): Occurrence | (() => void) | undefined {
    return this.#replay.shift() ?? this.#waiting.shift();
  }

  #drain(first: Occurrence | (() => void) | undefined): void {
    this.#isDelivering = true;
    try {
      for (let item = first; item; item = this.#pauses === 0 ? this.#next() : undefined) {
        if (typeof item === "function") item();
        else if (item.serial === 0) this.#deliver(item);
        else this.#offer(item);
      }
    } finally {
      this.#isDelivering = false;
    }
  }

  #deliver(event: Occurrence): void {
    event.serial = this.#cursor = ++this.#latestSerial;
    if (this.#backlogs.size > 0) {
      for (const backlog of this.#backlogs) if (backlog.push(event) > MAX_BACKLOG) backlog.shift();
    }
    this.#recipient.store(event);
    this.#offer(event);
    this.#recipient.announce(event);
  }

  #offer(event: Occurrence): void {
    if (event.serial > this.#cursor) this.#cursor = event.serial;
    const watches = this.#watches.get(event.kind.name);
    if (!watches) return;
    // A watch that starts during this loop is visited too, and its serial keeps this event from it.
    for (const watch of watches) {
      if (event.serial <= watch.seenSerial) continue;
      watch.seenSerial = event.serial;
      watch.offer(event);
    }
  }
}
