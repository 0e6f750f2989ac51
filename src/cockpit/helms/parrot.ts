import { Emergency } from "../../../generated/ardrone3/Piloting.js";
import { setPilotingSource } from "../../../generated/skyctrl/CoPiloting.js";
import { Drone } from "../../drone/drone.js";
import { land, takeOff } from "../../maneuvers/ground.js";
import { flyingStateOf } from "../../drone/flight-state.js";
import type { Session } from "../../drone/session.js";
import { isOnGround, stopModes } from "../../runner/stopping.js";
import type { Alert, Deflection, Offer, Order } from "../protocol.js";
import { type Deed, type Helm, SpringSticks } from "../../vehicles/helm.js";
import { shutterOf, Tilter } from "./parrot-camera.js";

export class ParrotHelm implements Helm {
  readonly #drone: Drone;
  readonly #session: Session;
  readonly #sticks: SpringSticks;
  readonly #tilter: Tilter;
  #hasTakenSticks = false;

  constructor(drone: Drone) {
    this.#drone = drone;
    this.#session = Drone.sessionOf(drone);
    this.#tilter = new Tilter(this.#session);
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
    return { name: name || model, description: `${model}${through}` };
  }

  offer(): Offer {
    const { state } = this.#session.engine;
    const shutter = shutterOf(this.#drone);
    return {
      isOnGround: isOnGround(this.#session) || flyingStateOf(state) === "emergency",
      hasGimbal: this.#tilter.isPresent,
      hasCamera: shutter !== undefined,
      isRecording: shutter?.isRecording === true,
      sticksAreWith: this.#sticksAreWith,
    };
  }

  alerts(): Alert[] {
    if (this.#sticksAreWith !== "controller") return [];
    return [{ level: "warning", title: "The controller has the sticks", detail: "The keys do not steer." }];
  }

  link() {
    const { quality, roundTripMs } = this.#drone.stats;
    const known = [quality.rxPercent, quality.txPercent].filter((percent) => percent !== undefined);
    return { linkPercent: known.length > 0 ? Math.min(...known) : undefined, roundTripMs };
  }

  steer(deflection: Deflection, durationMs: number): void {
    this.#sticks.steer(deflection, durationMs);
    this.#tilter.tilt(deflection.gimbal);
  }

  release(): void {
    this.#sticks.release();
    this.#tilter.stop();
  }

  /** Otherwise nobody at all could steer. */
  leave(): Deed | undefined {
    return this.#hasTakenSticks && this.#sticksAreWith !== "controller" ? this.deedFor("give-sticks") : undefined;
  }

  hover(): string {
    this.release();
    this.#session.authority.course.dropAll("The drone was told to hover");
    stopModes(this.#session);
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
        return this.#cameraDeed("photo", "Photo saved on the drone.");
      case "start-recording":
        return this.#cameraDeed("startRecording", "Recording.");
      case "stop-recording":
        return this.#cameraDeed("stopRecording", "Video saved on the drone.");
      case "take-sticks":
        this.#hasTakenSticks = true;
        return { expression: setPilotingSource("Controller"), done: "The keys steer, and the controller does not." };
      case "give-sticks":
        return { expression: setPilotingSource("SkyController"), done: "The controller steers." };
      default:
        return undefined;
    }
  }

  get #sticksAreWith(): Offer["sticksAreWith"] {
    const { info, engine } = this.#session;
    const source = info.isController
      ? engine.state.latest("skyctrl.CoPilotingState.pilotingSource")?.source
      : undefined;
    return source === undefined ? undefined : source === "Controller" ? "cockpit" : "controller";
  }

  #cameraDeed(what: "photo" | "startRecording" | "stopRecording", done: string): Deed | undefined {
    const expression = shutterOf(this.#drone)?.[what]();
    return expression && { expression, done };
  }
}
