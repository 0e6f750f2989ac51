/**
 * A state machine, a control loop and a perception pipeline, which run on the ground against any drone.
 * @module voltige/autonomy
 */
export * from "./geo/index.js";
export * from "./guidance/index.js";
export * from "./pipeline/index.js";
export * from "./supervisor/index.js";
