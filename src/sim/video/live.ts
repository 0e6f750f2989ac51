import type { Clock, Timer } from "../../base/clock.js";
import type { MulticopterParts } from "../multicopter-parts.js";
import type { Vehicle } from "../vehicle.js";
import { eachFrame, type Frame, unitsToSend } from "./frames.js";
import { Encoder } from "./h264/encoder.js";
import { momentOf } from "./look.js";
import type { PictureSize } from "./picture.js";
import { Scene } from "./scene/scene.js";
import { PREVIEW_SIZE, VIDEO_SIZE } from "./view.js";

const REFRESH_FRAMES = 15;
const MAX_LATE_MS = 200;

export type Interruption = "reconfigure" | "resolution change" | "photo trigger";

export interface Viewer {
  show(frame: Frame): void;
  /** No frame will come for a while. */
  interrupt(why: Interruption): void;
}

/** The camera's picture as it is now. All viewers share one encoder, which runs only while there is one. */
export class Live {
  readonly #vehicle: Vehicle;
  readonly #parts: MulticopterParts;
  readonly #clock: Clock;
  readonly #viewers = new Set<Viewer>();
  #timer: Timer | undefined;

  constructor(vehicle: Vehicle, parts: MulticopterParts, clock: Clock) {
    this.#vehicle = vehicle;
    this.#parts = parts;
    this.#clock = clock;
  }

  get size(): PictureSize {
    return this.#parts.camera?.truth.mode === "photo" ? PREVIEW_SIZE : VIDEO_SIZE;
  }

  watch(viewer: Viewer): Timer {
    this.#viewers.add(viewer);
    this.#timer ??= this.#run();
    return {
      cancel: () => {
        if (!this.#viewers.delete(viewer) || this.#viewers.size > 0) return;
        this.#timer?.cancel();
        this.#timer = undefined;
      },
    };
  }

  #run(): Timer {
    const { camera } = this.#parts;
    let { size } = this;
    let reconfigurations = camera?.reconfigurations;
    let tools: { scene: Scene; encoder: Encoder } | undefined;
    const interrupt = (why: Interruption) => {
      tools = undefined;
      for (const viewer of this.#viewers) viewer.interrupt(why);
    };
    return eachFrame(this.#clock, this.#clock.now(), MAX_LATE_MS, (atMs) => {
      const moment = momentOf(this.#vehicle, this.#parts);
      const before = { size, reconfigurations };
      [size, reconfigurations] = [this.size, camera?.reconfigurations];
      if (reconfigurations !== before.reconfigurations)
        interrupt(size === before.size ? "reconfigure" : "resolution change");
      if (tools && camera?.isBusyWithPhoto) interrupt("photo trigger");
      if (camera?.isReconfiguring || camera?.isBusyWithPhoto) return;

      tools ??= {
        scene: new Scene(size),
        encoder: new Encoder({ ...size, refresh: "rows", periodFrames: REFRESH_FRAMES }),
      };
      const { scene, encoder } = tools;
      const units = unitsToSend(encoder, encoder.encode(scene.draw(moment, moment.timeMs)));
      for (const viewer of this.#viewers) viewer.show({ units, size, moment, atMs });
    });
  }
}
