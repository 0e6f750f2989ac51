import { type Clock, systemClock } from "../base/clock.js";
import { lineOfSample, SHOWN_LINES } from "./panel/journal.js";
import { Track } from "./panel/track.js";
import type { Branch, Details, PageMessage, Status } from "./protocol.js";
import type { LoggedAction, Recording, Still } from "./recording.js";
import type { Source } from "./source.js";

const SHOWN_ACTIONS = 12;

function branchOf({ label, startMs, end }: LoggedAction, nowMs: number): Branch {
  if (!end || end.timeMs > nowMs) return { label, status: "running", detail: "", notes: [], parts: [] };
  const status = end.outcome === "succeeded" ? "succeeded" : end.outcome === "cancelled" ? "stopped" : "failed";
  const detail = `${((end.timeMs - startMs) / 1000).toFixed(1)} s`;
  return { label, status, detail, notes: end.explanation?.split("\n").slice(0, 1) ?? [], parts: [] };
}

/** A log, played, paused and sought. It begins when a tab first looks at it. */
export class Playback implements Source {
  readonly #recording: Recording;
  readonly #clock: Clock;
  #state = { positionMs: 0, isPlaying: true, speed: 1 };
  #sinceMs: number | undefined;
  #drawn = { track: new Track(), stillCount: 0 };

  constructor(recording: Recording, clock = systemClock) {
    this.#recording = recording;
    this.#clock = clock;
  }

  status(): Status {
    this.#advance();
    const { durationMs, flaw } = this.#recording;
    return {
      panel: this.#still.panel,
      playback: { ...this.#state, durationMs },
      notice: flaw === undefined ? undefined : { text: flaw, isProblem: true },
    };
  }

  details(): Details {
    const { identity, lines, actions, stills } = this.#recording;
    const { positionMs } = this.#state;
    if (this.#drawn.stillCount > this.#index + 1) this.#drawn = { track: new Track(), stillCount: 0 };
    while (this.#drawn.stillCount <= this.#index) {
      const { position } = stills[this.#drawn.stillCount++]!.panel.readings;
      if (position) this.#drawn.track.add(position);
    }
    const lineCount = lines.findLastIndex(({ timeMs }) => timeMs <= Math.round(positionMs)) + 1;
    const begun = [...actions.values()].filter(({ startMs }) => startMs <= positionMs);
    return {
      identity,
      track: this.#drawn.track.points,
      lines: lines.slice(Math.max(0, lineCount - SHOWN_LINES), lineCount),
      streams: this.#still.streams.map(lineOfSample),
      actions: begun.slice(-SHOWN_ACTIONS).map((action) => branchOf(action, positionMs)),
      exhibits: [],
      imageChannels: [],
    };
  }

  receive(message: PageMessage): void {
    if (message.kind !== "playback") return;
    this.#advance();
    const { durationMs } = this.#recording;
    const startsAgain = message.isPlaying && this.#state.positionMs >= durationMs;
    const { positionMs = startsAgain ? 0 : this.#state.positionMs } = message;
    const { isPlaying = this.#state.isPlaying, speed = this.#state.speed } = message;
    this.#state = { positionMs: Math.min(positionMs, durationMs), isPlaying, speed };
  }

  abandon(): void {}

  close(): void {}

  get #index(): number {
    const { stills, stepMs, durationMs } = this.#recording;
    const { positionMs } = this.#state;
    return positionMs >= durationMs ? stills.length - 1 : Math.floor(positionMs / stepMs);
  }

  get #still(): Still {
    return this.#recording.stills[this.#index]!;
  }

  #advance(): void {
    const nowMs = this.#clock.now();
    const { positionMs, isPlaying, speed } = this.#state;
    const { durationMs } = this.#recording;
    const reachedMs = Math.min(durationMs, positionMs + (nowMs - (this.#sinceMs ?? nowMs)) * speed);
    if (isPlaying) this.#state = { positionMs: reachedMs, isPlaying: reachedMs < durationMs, speed };
    this.#sinceMs = nowMs;
  }
}
