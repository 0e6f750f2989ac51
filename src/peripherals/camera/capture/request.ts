import type { Drone } from "../../../drone/drone.js";
import { atItsTurn, type Situation } from "../../../maneuvers/maneuver.js";
import { type ErrorCode, VoltigeError } from "../../../base/errors.js";
import { type Expression, sequence } from "../../../expect/expression.js";
import { formatValue } from "../../../base/format.js";
import { onePerDrone } from "../../part.js";
import { presentDroneOf } from "../../present-drone.js";
import type { CameraPlace } from "../locate.js";
import { describeEnding, Exchange, type Goal } from "./exchange.js";
import type { Kind } from "./protocol.js";
import { captureProtocol1 } from "./protocol1.js";
import { captureProtocol2 } from "./protocol2.js";
import { Tracker } from "./tracker.js";
import { type Errand, Wait } from "./wait.js";
import { task } from "../../../expect/task.js";

const SWITCH_DEADLINE_MS = 5000;
const LONGEST_MS = 120_000;
const AWAITED_STATE = "the camera to report its state";
const OTHER = { photo: "recording", recording: "photo" } as const;

const trackersOf = onePerDrone(() => new Map<number | bigint, Tracker>());

export function trackerOf(given: Drone, place: CameraPlace): Tracker {
  const drone = presentDroneOf(given);
  const trackers = trackersOf(drone);
  let tracker = trackers.get(place.id);
  if (!tracker) {
    const protocol = place.generation === 1 ? captureProtocol1(drone, place.id) : captureProtocol2(drone, place.id);
    trackers.set(place.id, (tracker = new Tracker(drone, protocol)));
  }
  return tracker;
}

/** One call of `takePhoto()` or its like: what must hold before each of its commands. */
export class CaptureRequest {
  readonly #tracker: Tracker;
  readonly #label: string;
  readonly #kind: Kind;
  readonly #goal: Goal;

  constructor(tracker: Tracker, label: string, kind: Kind, goal: Goal) {
    this.#tracker = tracker;
    this.#label = label;
    this.#kind = kind;
    this.#goal = goal;
  }

  plan({ timeoutMs }: Situation): Expression {
    const [tracker, kind, goal] = [this.#tracker, this.#kind, this.#goal];
    const errand = (obstacle: Errand["obstacle"]): Errand => ({ tracker, label: this.#label, timeoutMs, obstacle });
    const { start, stop } = tracker.protocol[kind];
    const options = { deadlineMs: timeoutMs ?? LONGEST_MS };
    const ready = errand(() => (goal === "end" ? this.#beforeEnd() : this.#beforeBeginning()));
    const exchange = task(
      String(goal === "end" ? stop : start),
      (control) => new Exchange(ready, control, kind, goal).start(),
      options,
    );
    if (goal === "end" || !this.#needsSwitch()) return exchange;

    const free = errand(() => this.#beforeSwitch());
    const switchMode = () => {
      if (!this.#needsSwitch()) return undefined;
      tracker.restarts.noteSwitch();
      return tracker.protocol.switchTo(kind).timeout(timeoutMs ?? SWITCH_DEADLINE_MS);
    };
    return sequence(
      task("the camera is free", (control) => new Wait(free, control).start(), options),
      atItsTurn(`the camera's mode is "${kind}"`, switchMode, { isFlight: false }),
      exchange,
    );
  }

  /** A camera that can take a photo while it records keeps its mode. */
  #needsSwitch(): boolean {
    const { protocol } = this.#tracker;
    const canDoBoth =
      protocol[OTHER[this.#kind]].status() === "active" &&
      (protocol[this.#kind].status() ?? "unavailable") !== "unavailable";
    return protocol.mode() !== this.#kind && !canDoBoth;
  }

  #beforeSwitch(): string | undefined {
    this.#checkPossible();
    if (this.#tracker.protocol.mode() === undefined) return AWAITED_STATE;
    return this.#needsSwitch() ? this.#occupation(OTHER[this.#kind], ", and a change of mode would end it") : undefined;
  }

  #beforeBeginning(): string | undefined {
    this.#checkPossible();
    const { protocol } = this.#tracker;
    const status = protocol[this.#kind].status();
    if (status === undefined) return AWAITED_STATE;
    if (status !== "unavailable") return this.#occupation(this.#kind, " already") ?? this.#tracker.restarts.obstacle();
    if (protocol.mode() !== this.#kind) throw this.#unsent("interrupted", "something else changed the camera's mode");
    return `the camera to make ${this.#kind === "photo" ? "photos" : "recording"} available`;
  }

  #beforeEnd(): string | undefined {
    const { holder, channel, lastEnding } = this.#tracker[this.#kind];
    if (holder) return "an earlier request to end";
    if (channel.status() === undefined) return AWAITED_STATE;
    if (channel.status() === "active") return undefined;
    const why = lastEnding?.problem === undefined ? "" : `. At the end of the last, ${describeEnding(lastEnding)}`;
    throw this.#unsent("unmet", `no ${this.#kind === "photo" ? "capture" : "recording"} is running${why}`);
  }

  #checkPossible(): void {
    const { protocol } = this.#tracker;
    if (protocol.isActive() === false) throw this.#unsent("unmet", "this camera is not the active one");
    if (this.#goal !== "whole" || !this.#isLapse()) return;
    const cure = `Choose another, or use startPhotoCapture() and stopPhotoCapture()`;
    throw this.#unsent("unmet", `the photo mode is ${formatValue(protocol.photoMode())}, which has no end. ${cure}`);
  }

  /** A photo ends by itself, and is waited for. A recording or a lapse does not. */
  #occupation(kind: Kind, consequence: string): string | undefined {
    const { holder, channel, owesAnEnd, lastSignMs } = this.#tracker[kind];
    if (holder) return "an earlier request to end";
    const isActive = channel.status() === "active";
    if (isActive && (kind === "photo" ? this.#isLapse() : lastSignMs !== undefined)) {
      const [running, stop] = kind === "photo" ? ["lapse", "stopPhotoCapture"] : ["recording", "stopRecording"];
      throw this.#unsent("unmet", `a ${running} is running${consequence}. Call ${stop}() first`);
    }
    return isActive || owesAnEnd ? `an earlier ${kind} to be saved` : undefined;
  }

  #isLapse(): boolean {
    return String(this.#tracker.protocol.photoMode()).endsWith("_lapse");
  }

  #unsent(code: ErrorCode, reason: string): VoltigeError {
    return new VoltigeError(code, `${this.#label} was not sent: ${reason}`);
  }
}
