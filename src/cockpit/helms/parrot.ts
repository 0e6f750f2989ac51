import { Emergency } from "../../../generated/ardrone3/Piloting.js";
import { attitude, set_target } from "../../../generated/gimbal.js";
import { setPilotingSource } from "../../../generated/skyctrl/CoPiloting.js";
import { pilotingSource } from "../../../generated/skyctrl/CoPilotingState.js";
import { Drone } from "../../drone/drone.js";
import { land, takeOff } from "../../drone/flight/ground.js";
import { flyingStateOf } from "../../drone/flight-state.js";
import { maneuver } from "../../drone/maneuver.js";
import type { Session } from "../../drone/session.js";
import type { Timer } from "../../expect/clock.js";
import { takePhoto } from "../../maneuvers/photo.js";
import type { MessageCommand } from "../../messages/message-class.js";
import { CaptureRequest, trackerOf } from "../../peripherals/camera/capture/request.js";
import type { Tracker } from "../../peripherals/camera/capture/tracker.js";
import { locateCamera } from "../../peripherals/camera/locate.js";
import { isOnGround } from "../../runner/abort.js";
import type { Alert, Deflection, Offer, Order } from "../protocol.js";
import { type Deed, type Helm, SpringSticks } from "./helm.js";

/** Of the gimbal's greatest speed, which is too fast to aim with. */
const GIMBAL_SHARE = 0.3;
/** The gimbal's targets are not acknowledged. */
const GIMBAL_STOPS = 5;
const GIMBAL_STOP_GAP_MS = 50;

export class ParrotHelm implements Helm {
  readonly #drone: Drone;
  readonly #session: Session;
  readonly #sticks: SpringSticks;
  #isTilting = false;
  #gimbalTimer: Timer | undefined;
  #hasTakenSticks = false;

  constructor(drone: Drone) {
    this.#drone = drone;
    this.#session = Drone.sessionOf(drone);
    const { sticks } = this.#session.vehicle;
    this.#sticks = new SpringSticks(
      (position, durationMs) => sticks.set(position, durationMs),
      () => sticks.centre(),
    );
  }

  get outage(): string | undefined {
    const { isConnected, info } = this.#session;
    if (!isConnected) return "the drone does not answer";
    return info.isController && !info.drone ? "the controller has no drone" : undefined;
  }

  identity() {
    const { info } = this.#session;
    const { name, model = "Parrot drone" } = info.drone ?? info;
    const through = info.drone ? ` through ${info.model ?? "a controller"}` : "";
    return { family: "arsdk", name: name || model, description: `${model}${through}` } as const;
  }

  offer(): Offer {
    const { state } = this.#session.engine;
    const source = this.#session.info.isController ? state.latest(pilotingSource.name)?.source : undefined;
    const camera = this.#camera();
    return {
      isOnGround: isOnGround(this.#session) || flyingStateOf(state) === "emergency",
      hasGimbal: state.items(attitude.name).length > 0,
      hasCamera: camera !== undefined,
      isRecording: camera?.recording.channel.status() === "active",
      sticksAreWith: source === undefined ? undefined : source === "Controller" ? "cockpit" : "controller",
    };
  }

  alerts(): Alert[] {
    if (this.offer().sticksAreWith !== "controller") return [];
    return [{ level: "warning", title: "The controller has the sticks", detail: "The keys do not steer." }];
  }

  link() {
    const { quality, roundTripMs } = this.#drone.stats;
    const known = [quality.rxPercent, quality.txPercent].filter((percent) => percent !== undefined);
    return { linkPercent: known.length > 0 ? Math.min(...known) : undefined, roundTripMs };
  }

  steer(deflection: Deflection, durationMs: number): void {
    this.#sticks.steer(deflection, durationMs);
    if (deflection.gimbal === 0) return this.#stopGimbal();
    this.#gimbalTimer?.cancel();
    this.#isTilting = true;
    this.#tilt(deflection.gimbal * GIMBAL_SHARE);
  }

  release(): void {
    this.#sticks.release();
    this.#stopGimbal();
  }

  /** Otherwise nobody at all could steer. */
  leave(): Deed | undefined {
    return this.#hasTakenSticks && this.offer().sticksAreWith !== "controller"
      ? this.deedFor("give-sticks")
      : undefined;
  }

  hover(): string {
    const { motions, standing } = this.#session.vehicle;
    this.release();
    motions.stopUnattended(true);
    standing.stopAll();
    return "Sticks centred.";
  }

  deedFor(order: Order): Deed | undefined {
    switch (order) {
      case "take-off":
        return { expression: takeOff(), done: "In the air." };
      case "land":
        return { expression: land(), done: "On the ground." };
      case "emergency":
        return { expression: Emergency(), done: "The motors are cut." };
      case "photo":
        return { expression: takePhoto(), done: "Photo saved on the drone." };
      case "start-recording":
        return this.#record("startRecording()", "begin", "Recording.");
      case "stop-recording":
        return this.#record("stopRecording()", "end", "Video saved on the drone.");
      case "take-sticks":
        this.#hasTakenSticks = true;
        return { expression: setPilotingSource("Controller"), done: "The keys steer, and the controller does not." };
      case "give-sticks":
        return { expression: setPilotingSource("SkyController"), done: "The controller steers." };
      default:
        return undefined;
    }
  }

  #camera(): Tracker | undefined {
    try {
      return trackerOf(this.#drone, locateCamera(this.#drone));
    } catch {
      return undefined;
    }
  }

  #record(label: string, goal: "begin" | "end", done: string): Deed | undefined {
    const camera = this.#camera();
    if (!camera) return undefined;
    const request = new CaptureRequest(camera, label, "recording", goal);
    return { expression: maneuver(label, (situation) => request.plan(situation), { isFlight: false }), done };
  }

  #stopGimbal(): void {
    if (!this.#isTilting) return;
    this.#isTilting = false;
    const stop = (left: number) => {
      this.#tilt(0);
      if (left > 1) this.#gimbalTimer = this.#session.linkClock.after(GIMBAL_STOP_GAP_MS, () => stop(left - 1));
    };
    stop(GIMBAL_STOPS);
  }

  /** Past `Gimbal`, which is the script's and is locked out with it. */
  #tilt(share: number): void {
    const [state] = this.#session.engine.state.items(attitude.name);
    if (!state || this.outage) return;
    const frame = state.pitch_frame_of_reference === "relative" ? "relative" : "absolute";
    const { command } = set_target(state.gimbal_id as number, "velocity", "none", 0, frame, share, "none", 0).plan;
    try {
      this.#session.send(command as MessageCommand);
    } catch {
      // The link is full, and the next target follows in a moment.
    }
  }
}
