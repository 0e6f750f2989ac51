import type { Clock, Timer } from "../../base/clock.js";
import type { Beat, Details } from "../protocol.js";
import type { Source } from "../source.js";
import { parsePageMessage } from "./page-message.js";

const BEAT_MS = 50;
const DETAILS_MS = 250;
/** A tab that is this many beats behind gets no more until it answers, so nothing old queues up for it. */
const MAX_UNANSWERED = 4;
/** A tab that is silent for this long loses its place, and with it control. */
const MAX_SILENCE_MS = 5000;

export interface TabSocket {
  send(text: string): void;
  terminate(): void;
}

interface Tab {
  readonly socket: TabSocket;
  /** Each part of the details as this tab has it, in JSON. */
  readonly known: Map<string, string>;
  /** When each of the beats that it has not answered was sent. */
  unanswered: number[];
  detailsMs: number;
  /** The first beat that told it that it has control. What it sent before seeing that was sent as a watcher. */
  controlSinceMs: number | undefined;
}

/** The open tabs, oldest first. That one has control, and the others watch. */
export class Tabs {
  readonly #source: Source;
  readonly #clock: Clock;
  readonly #report: (problem: unknown) => void;
  #tabs: Tab[] = [];
  #timer: Timer | undefined;

  constructor(source: Source, clock: Clock, report: (problem: unknown) => void) {
    this.#source = source;
    this.#clock = clock;
    this.#report = report;
  }

  /** Returns what to call with each of the socket's messages, and when it has closed. */
  add(socket: TabSocket): { receive(text: string): void; remove(): void } {
    const tab: Tab = { socket, known: new Map(), unanswered: [], detailsMs: -Infinity, controlSinceMs: undefined };
    this.#tabs.push(tab);
    if (!this.#timer) this.#beat();
    return {
      receive: (text) => this.#guard(() => this.#receive(tab, text)),
      remove: () => this.#guard(() => this.#remove(tab)),
    };
  }

  /** Each tab is left showing how things ended. */
  close(): void {
    for (const tab of this.#tabs) tab.detailsMs = -Infinity;
    this.#guard(() => this.#send(this.#tabs, true));
    for (const tab of this.#tabs) this.#remove(tab);
  }

  /** Under a runner an exception would be taken for the script's, and end the flight. */
  #guard(work: () => void): void {
    try {
      work();
    } catch (problem) {
      this.#report(problem);
    }
  }

  #receive(tab: Tab, text: string): void {
    const message = parsePageMessage(text);
    const ageMs = this.#clock.now() - (message?.seenMs ?? 0);
    if (!message || ageMs < 0) return this.#remove(tab);
    tab.unanswered = tab.unanswered.filter((sentMs) => sentMs > message.seenMs);
    if (tab === this.#tabs[0] && message.seenMs >= (tab.controlSinceMs ?? Infinity))
      this.#source.receive(message, ageMs);
  }

  #remove(tab: Tab): void {
    const hadControl = tab === this.#tabs[0];
    this.#tabs = this.#tabs.filter((other) => other !== tab);
    tab.socket.terminate();
    if (this.#tabs.length === 0) {
      this.#timer?.cancel();
      this.#timer = undefined;
    }
    if (hadControl) this.#source.abandon();
  }

  readonly #beat = (): void => {
    this.#timer = this.#clock.after(BEAT_MS, this.#beat);
    this.#guard(() => {
      const nowMs = this.#clock.now();
      for (const tab of this.#tabs) if (nowMs - (tab.unanswered[0] ?? nowMs) > MAX_SILENCE_MS) this.#remove(tab);
      const keepingUp = this.#tabs.filter(({ unanswered }) => unanswered.length < MAX_UNANSWERED);
      this.#send(keepingUp, false);
    });
  };

  #send(tabs: readonly Tab[], isLast: boolean): void {
    const [nowMs, status] = [this.#clock.now(), this.#source.status()];
    for (const tab of tabs) {
      const hasControl = tab === this.#tabs[0];
      if (hasControl) tab.controlSinceMs ??= nowMs;
      tab.unanswered.push(nowMs);
      const beat: Beat = { ...status, sentMs: nowMs, hasControl, isLast, details: this.#newsFor(tab, nowMs) };
      tab.socket.send(JSON.stringify(beat));
    }
  }

  #newsFor(tab: Tab, nowMs: number): Partial<Details> {
    const news: Record<string, unknown> = {};
    if (nowMs - tab.detailsMs < DETAILS_MS) return news;
    tab.detailsMs = nowMs;
    // The beat has to go on without them: the sticks depend on it.
    this.#guard(() => {
      for (const [part, value] of Object.entries(this.#source.details())) {
        const json = JSON.stringify(value);
        if (json !== tab.known.get(part)) news[part] = value;
        tab.known.set(part, json);
      }
    });
    return news;
  }
}
