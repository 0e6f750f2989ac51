import { clamp } from "../../base/numbers.js";
import type { FlixConnection } from "./connection.js";
import { Arm, Descend, Disarm, SetMode } from "./messages.js";
import { checkSticks, IDLE_THRUST, sendMode, thrustOfMotors } from "./setpoints.js";
import type { Alert, Deflection, Offer, Order } from "../helm-terms.js";
import { type Deed, type Helm, movesVehicle } from "../helm.js";

const THROTTLE_PER_S = 0.25;
/** A late message does not make up for the time that it has missed. */
const MAX_STEP_MS = 250;

/**
 * A Flix cannot hold its height, so Up and Down move a throttle lever, which stays where it is left for as long as
 * someone attends to the page. When that lapses the lever is dropped, and the vehicle makes its level descent. Any stick
 * picks the lever up again at the thrust that the motors have by then, so the throttle never jumps back.
 */
export class FlixHelm implements Helm {
  readonly #connection: FlixConnection;
  #lever: { readonly throttle: number; readonly movedMs: number; readonly untilMs: number } | undefined;
  #isCatching = false;
  #counted = { framesReceived: 0, framesLost: 0 };

  constructor(connection: FlixConnection) {
    this.#connection = connection;
  }

  get outage(): string | undefined {
    return this.#connection.isConnected ? undefined : "the vehicle does not answer";
  }

  identity() {
    const { model, address } = this.#connection.info;
    return { name: model, description: address };
  }

  offer(): Offer {
    const { known } = this.#connection;
    return { isOnGround: !known.isArmed && !known.areMotorsTurning, throttle: this.#lever?.throttle ?? this.#thrust };
  }

  alerts(): Alert[] {
    const { controls } = this.#connection;
    if (controls.hasPilot)
      return [{ level: "warning", title: "A transmitter is on", detail: "The keys do not steer." }];
    if (this.#lever || this.#thrust === 0 || !controls.isBusy) return [];
    return [{ level: "warning", title: "Descending", detail: "Any stick key, or Space, takes the throttle." }];
  }

  link() {
    const [last, now] = [this.#counted, { ...this.#connection.link.stats }];
    this.#counted = now;
    const received = now.framesReceived - last.framesReceived;
    return { linkPercent: (100 * received) / Math.max(1, received + now.framesLost - last.framesLost) };
  }

  steer(deflection: Deflection, durationMs: number): void {
    const { controls, commands, known, link, engine } = this.#connection;
    const nowMs = engine.clock.now();
    const wantsLever = this.#isCatching || movesVehicle(deflection);
    this.#isCatching = false;
    // Sticks would replace a stop that the vehicle has yet to confirm.
    const maySteer = known.isArmed && !commands.isDisarmedByUser && !controls.hasPilot;
    if (!maySteer || nowMs > (this.#lever?.untilMs ?? Infinity)) this.release();
    if (!maySteer || !(this.#lever ?? wantsLever)) return;
    // Keys cannot fly rates or torques.
    if (known.mode !== "STAB") sendMode(link, "STAB");
    const { throttle: before = this.#thrust, movedMs = nowMs } = this.#lever ?? {};
    const change = (deflection.gaz * THROTTLE_PER_S * Math.min(MAX_STEP_MS, nowMs - movedMs)) / 1000;
    const throttle = clamp(before + change, 0, 1);
    this.#lever = { throttle, movedMs: nowMs, untilMs: nowMs + durationMs };
    const { roll, pitch, yaw } = deflection;
    controls.holdSticks(checkSticks({ roll, pitch, yaw, throttle }), durationMs);
  }

  release(): void {
    if (this.#lever) this.#connection.controls.expire();
    this.#lever = undefined;
    this.#isCatching = false;
  }

  hover(): string {
    this.#isCatching = true;
    return "Level, with the throttle held. A Flix does not hold its height.";
  }

  deedFor(order: Order): Deed | undefined {
    if (order === "take-off")
      return { expression: SetMode("STAB").then(Arm()), done: "Armed. Up raises the throttle." };
    if (order === "land") return { expression: Descend(), done: "The motors are off." };
    return order === "emergency" ? { expression: Disarm(), done: "The motors are off." } : undefined;
  }

  /** Idling counts as none. */
  get #thrust(): number {
    const { motors, isArmed } = this.#connection.known;
    const thrust = isArmed && motors ? thrustOfMotors(motors) : 0;
    return thrust > IDLE_THRUST * 1.05 ? thrust : 0;
  }
}
