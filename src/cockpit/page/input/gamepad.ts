import { clamp } from "../../../base/numbers.js";
import { CENTRED, type Deflection } from "../../protocol.js";
import { GIMBAL_BUTTONS, type Intent, ORDER_BUTTONS } from "./bindings.js";

const DEAD_ZONE = 0.15;

function shareOf(axis = 0): number {
  return Math.sign(axis) * clamp((Math.abs(axis) - DEAD_ZONE) / (1 - DEAD_ZONE), 0, 1) || 0;
}

/**
 * The first gamepad with the standard layout, since on any other an axis can rest at its end. It counts only once it has
 * been seen at rest, so one that is plugged in or comes back with a stick or a button down does nothing.
 */
export class Pad {
  deflection = CENTRED;
  held: ReadonlySet<Intent> = new Set();
  isPresent = false;
  #trustedIndex: number | undefined;

  distrust(): void {
    this.#trustedIndex = undefined;
    this.deflection = CENTRED;
    this.held = new Set();
  }

  poll(): void {
    const pad = navigator.getGamepads?.().find((one) => one?.connected && one.mapping === "standard");
    this.isPresent = Boolean(pad);
    if (!pad) return this.distrust();
    const isDown = (button: number) => pad.buttons[button]?.pressed === true;
    const [yaw = 0, sink = 0, roll = 0, back = 0] = [0, 1, 2, 3].map((axis) => shareOf(pad.axes[axis]));
    const gimbal = Number(isDown(GIMBAL_BUTTONS.up)) - Number(isDown(GIMBAL_BUTTONS.down));
    const deflection: Deflection = { roll, pitch: 0 - back, yaw, gaz: 0 - sink, gimbal };
    const held = new Set([...ORDER_BUTTONS].flatMap(([button, intent]) => (isDown(button) ? intent : [])));
    const isAtRest = !Object.values(deflection).some(Boolean);
    if (isAtRest && held.size === 0) this.#trustedIndex = pad.index;
    if (this.#trustedIndex !== pad.index) return this.distrust();
    this.deflection = deflection;
    this.held = held;
  }
}
