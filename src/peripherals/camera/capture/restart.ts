// A camera starts afresh for a new mode or format. That ends what it captures, and takes its zoom back to 1.
import { messageOf } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import type { Zoom } from "../zoom.js";
import type { Engine } from "../../../expect/engine.js";
import type { CaptureProtocol } from "./protocol.js";

const WIDEST = 1.01;
/** A switch whose capture has not begun by then has been given up. */
const OWED_MS = 15_000;

/** What it needs of the camera's tracker. */
interface Tracker {
  readonly engine: Engine;
  readonly protocol: CaptureProtocol;
  tell(): void;
}

export class Restarts {
  /** There once the script has the camera's object. */
  zoom: Zoom | undefined;
  readonly #tracker: Tracker;
  #owed: { readonly level: number; readonly untilMs: number } | undefined;
  #isRestoring = false;

  constructor(tracker: Tracker) {
    this.#tracker = tracker;
  }

  /** Call it as a change that the user has asked for leaves. */
  warnOf(change: string): void {
    const { protocol, engine } = this.#tracker;
    const level = this.#zoomedLevel;
    const isLapsing = protocol.photo.status() === "active" && String(protocol.photoMode()).endsWith("_lapse");
    const losses = [
      ...(protocol.recording.status() === "active" ? ["ends the recording"] : []),
      ...(isLapsing ? ["ends the lapse"] : []),
      ...(level ? [`resets the zoom, which was at ${formatValue(level)}`] : []),
    ];
    if (losses.length > 0) engine.logger.warn?.(`A change of ${change} ${losses.join(" and ")}.`);
  }

  /** Call it as a switch of mode leaves that a capture needs. The user has not asked for that, so the zoom is put back. */
  noteSwitch(): void {
    const level = this.#zoomedLevel;
    if (!this.zoom) this.warnOf("the camera's mode");
    else if (level) this.#owed = { level, untilMs: this.#tracker.engine.clock.now() + OWED_MS };
  }

  /** What a capture must still wait for, once the camera is ready in its new mode. */
  obstacle(): string | undefined {
    const owed = this.#owed;
    this.#owed = undefined;
    if (owed && !this.#zoomedLevel && this.#tracker.engine.clock.now() < owed.untilMs) void this.#restore(owed.level);
    return this.#isRestoring ? "the zoom to come back" : undefined;
  }

  get #zoomedLevel(): number | undefined {
    const level = this.#tracker.protocol.zoomLevel() ?? 1;
    return level > WIDEST ? level : undefined;
  }

  async #restore(level: number): Promise<void> {
    this.#isRestoring = true;
    const outcome = await this.zoom!.setLevel(level).wait();
    this.#isRestoring = false;
    if (!outcome.success && !["cancelled", "interrupted", "disconnected"].includes(outcome.error.code)) {
      const [reason] = messageOf(outcome.error).split("\n");
      this.#tracker.engine.logger.warn?.(
        `A change of the camera's mode has reset the zoom, which cannot be put back. ${reason}`,
      );
    }
    this.#tracker.tell();
  }
}
