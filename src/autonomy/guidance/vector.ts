export * from "../../base/vector.js";
export { radians } from "../../base/angles.js";
export { clamp } from "../../base/numbers.js";
