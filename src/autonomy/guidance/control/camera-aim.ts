import { clamp } from "../../../base/numbers.js";
import { Drone } from "../../../drone/drone.js";
import type { Action } from "../../../expect/action.js";
import { VoltigeError } from "../../../base/errors.js";
import type { Expression } from "../../../expect/expression.js";
import { Camera } from "../../../peripherals/camera/camera.js";
import { Gimbal } from "../../../peripherals/gimbal/gimbal.js";
import { AXES, axesOf, perAxis } from "../../../peripherals/gimbal/readings.js";
import type { GuidanceOutput } from "../mode.js";

const LABEL = "guidance";
const MIN_GAP_MS = 100;

/** Nothing for a drone that has none, as a Bebop. */
export function gimbalOf(drone: Drone): Gimbal | undefined {
  try {
    return Gimbal.of(drone);
  } catch (thrown) {
    if (thrown instanceof VoltigeError && thrown.code === "unsupported") return undefined;
    throw thrown;
  }
}

/** Sends one part of the camera its latest target, when that has changed. */
class Channel {
  readonly #drone: Drone;
  #action: Action | undefined;
  #sent: string | undefined;
  #sentMs = -Infinity;
  #isBehind = false;

  constructor(drone: Drone) {
    this.#drone = drone;
  }

  get isBusy(): boolean {
    return this.#isBehind || this.#action?.run.isPending === true;
  }

  /** Throws if the target before has failed. */
  aim<Target>(target: Target | undefined, reach: (target: Target) => Expression): void {
    const { engine } = Drone.sessionOf(this.#drone);
    const failure = this.#action?.run.failure;
    if (failure) throw new VoltigeError(failure.code, failure.message);
    const key = JSON.stringify(target);
    // Something else may move the camera meanwhile, so the same target is news when it comes back.
    if (target === undefined) this.#sent = undefined;
    this.#isBehind = target !== undefined && key !== this.#sent;
    if (!this.#isBehind || engine.clock.now() < this.#sentMs + MIN_GAP_MS) return;
    this.#action = engine.start(reach(target!).plan, { isInternal: true });
    [this.#sent, this.#sentMs] = [key, engine.clock.now()];
  }

  stop(): void {
    this.#action?.cancel();
  }
}

/** Turns outputs into targets for the gimbal and the zoom. */
export class CameraAim {
  readonly #drone: Drone;
  readonly #gimbal: Channel;
  readonly #zoom: Channel;

  constructor(drone: Drone) {
    this.#drone = drone;
    this.#gimbal = new Channel(drone);
    this.#zoom = new Channel(drone);
  }

  /** Whether the drone has yet to report the latest targets as reached. */
  get isBusy(): boolean {
    return this.#gimbal.isBusy || this.#zoom.isBusy;
  }

  /** Throws where the drone lacks the part, refuses the target or does not reach it. */
  follow({ cameraPitchDeg: pitch, cameraYawDeg: yaw, cameraRollDeg: roll, zoom }: GuidanceOutput): void {
    const asked = { pitch, yaw, roll };
    const anglesDeg = perAxis(AXES, (axis) => {
      if (asked[axis] === undefined) return undefined;
      const { min = -360, max = 360 } = Gimbal.of(this.#drone).boundsDeg[axis] ?? {};
      return clamp(Math.round(asked[axis] * 10) / 10, min, max);
    });
    this.#gimbal.aim(axesOf(anglesDeg).length > 0 ? anglesDeg : undefined, (targetsDeg) =>
      Gimbal.of(this.#drone).pointing(LABEL, targetsDeg, undefined),
    );
    this.#zoom.aim(zoom === undefined ? undefined : Math.round(zoom * 100) / 100, (level) => {
      const part = Camera.of(this.#drone).zoom;
      return part.reaching("The zoom", clamp(level, 1, part.value?.maxLevel ?? 1));
    });
  }

  stop(): void {
    this.#gimbal.stop();
    this.#zoom.stop();
  }
}
