import type { DefinitionTable } from "../../src/messages/definition.js";
import { definitionTable } from "../emit/tables.js";
import { loadMissionModel } from "../load.js";

/** A mission's messages, without the generator's way round through TypeScript. */
export function missionTable(uid: string, label: string, protos: ReadonlyMap<string, Buffer>): DefinitionTable {
  if (protos.size === 0) return { format: 1, messages: [], enums: [], structs: [] };
  return definitionTable(loadMissionModel(uid, label, protos).model);
}
