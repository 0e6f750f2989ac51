/**
 * Turns Parrot's XML and protobuf definitions, or your own, into typed modules.
 * @module voltige/codegen
 */
export { generate } from "./generate.js";
export type { GenerateOptions, GenerateResult } from "./generate.js";
