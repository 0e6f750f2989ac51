/**
 * For programs that manage devices instead of knowing one address.
 * @module voltige/fleet
 */
export * from "./bridge/index.js";
export * from "./group/index.js";
export * from "./session/index.js";
export * from "./skycontroller/index.js";
