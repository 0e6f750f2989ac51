import type { Deflection } from "../../protocol.js";

/** What a press asks for. Which order that is depends on how the vehicle stands. */
export type Intent = "take-off-or-land" | "hover" | "cut" | "photo" | "record" | "sticks" | "take-over";

type Push = readonly [axis: keyof Deflection, direction: 1 | -1];

/** By `KeyboardEvent.code`, which is a key's place and not its letter. */
export const STICK_KEYS = new Map<string, Push>([
  ["KeyW", ["pitch", 1]],
  ["KeyS", ["pitch", -1]],
  ["KeyA", ["roll", -1]],
  ["KeyD", ["roll", 1]],
  ["ArrowUp", ["gaz", 1]],
  ["ArrowDown", ["gaz", -1]],
  ["ArrowLeft", ["yaw", -1]],
  ["ArrowRight", ["yaw", 1]],
  ["KeyR", ["gimbal", 1]],
  ["KeyF", ["gimbal", -1]],
]);

export const ORDER_KEYS = new Map<string, Intent>([
  ["Enter", "take-off-or-land"],
  ["NumpadEnter", "take-off-or-land"],
  ["Space", "hover"],
  ["Escape", "cut"],
  ["KeyP", "photo"],
  ["KeyV", "record"],
  ["KeyC", "sticks"],
]);

/** A key is all or nothing, so it gives this share of a stick, unless Shift is down. */
export const KEY_SHARE = 0.5;

/** In the standard layout: A, B, X, Y, and Start. */
export const ORDER_BUTTONS = new Map<number, Intent>([
  [0, "take-off-or-land"],
  [1, "cut"],
  [2, "hover"],
  [3, "photo"],
  [9, "record"],
]);
export const GIMBAL_BUTTONS = { down: 4, up: 5 };
