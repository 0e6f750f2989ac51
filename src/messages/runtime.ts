/**
 * What generated code imports. Scripts have no use for it.
 * @module voltige/runtime
 */
export { command, createCatalog, enumeration, event } from "./catalog.js";
export type { Catalog } from "./catalog.js";
export type { DefinitionTable, DescriptionTable, MessageDescription } from "./definition.js";
export type {
  Bits,
  CommandClass,
  EnumObject,
  EventClass,
  EventMatch,
  NoArguments,
  Received,
  ValueMatch,
} from "./types.js";
