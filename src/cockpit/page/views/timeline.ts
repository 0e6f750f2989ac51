import type { PlaybackState } from "../../protocol.js";
import { byId, choice, refill, setShown, setText } from "../dom.js";
import { minutes } from "../format.js";

const SPEEDS = [0.5, 1, 4, 16];
const JUMP_MS = 5000;
/** The server's answer to a move of the slider takes a moment, and must not pull it back meanwhile. */
const SETTLE_MS = 400;

type Change = Partial<Omit<PlaybackState, "durationMs">>;

/** A log's slider and buttons. */
export class Timeline {
  readonly #slider = byId<HTMLInputElement>("slider");
  readonly #change: (change: Change) => void;
  #state: PlaybackState | undefined;
  #movedMs = -Infinity;

  constructor(change: (change: Change) => void) {
    this.#change = change;
    const toggle = () => change({ isPlaying: !this.#state?.isPlaying });
    byId("play").addEventListener("click", toggle);
    this.#slider.addEventListener("input", () => {
      this.#movedMs = performance.now();
      change({ positionMs: this.#slider.valueAsNumber, isPlaying: false });
    });
    addEventListener("keydown", (event) => {
      const { code, target } = event;
      if (!this.#state || target === byId("filter") || target instanceof HTMLButtonElement) return;
      const direction = Number(code === "ArrowRight") - Number(code === "ArrowLeft");
      if (code === "Space") toggle();
      else if (direction !== 0) change({ positionMs: Math.max(0, this.#state.positionMs + direction * JUMP_MS) });
      else return;
      event.preventDefault();
    });
  }

  show(state: PlaybackState | undefined, hasControl: boolean): void {
    this.#state = state;
    setShown(byId("timeline"), state !== undefined);
    if (!state) return;
    const { positionMs, durationMs, isPlaying, speed } = state;
    byId("timeline").inert = !hasControl;
    setText("play", isPlaying ? "Pause" : "Play");
    setText("time", `${minutes(positionMs)} / ${minutes(durationMs)}`);
    this.#slider.max = String(Math.ceil(durationMs));
    if (performance.now() - this.#movedMs > SETTLE_MS) this.#slider.valueAsNumber = Math.ceil(positionMs);
    refill(byId("speeds"), speed, () =>
      SPEEDS.map((one) => choice(`${one}×`, one === speed, () => this.#change({ speed: one }))),
    );
  }
}
