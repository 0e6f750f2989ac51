/**
 * What generated code imports. Scripts have no use for it.
 * @module voltige/runtime
 */
export { command, createCatalog, enumeration, event } from "./catalog.js";
export type { Catalog } from "./catalog.js";
export type { DefinitionTable, DescriptionTable } from "./definition.js";
export type { Bits, CommandClass, EnumObject, EventClass, NoArguments, Received } from "./types.js";
