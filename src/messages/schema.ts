import { invalidArgument } from "../base/errors.js";
import type { EventKind, StateCell } from "../expect/vehicle.js";
import type { DefinitionTable, EnumDefinition, MessageDefinition, StructDefinition } from "./definition.js";
import { createStateCell } from "./state-cells.js";
import { EnumSchema, Field, Struct } from "./struct.js";

/** A definition with its references resolved: what the codec, the checks and the matching read. */
export class MessageSchema implements EventKind {
  readonly name: string;
  readonly shortName: string;
  readonly id: number;
  readonly definition: MessageDefinition;
  readonly notice: boolean;
  readonly args: Struct;
  /** A protobuf message's member of its service. */
  readonly member: Field | undefined;
  /** Where its replies are defined. */
  readonly schemas: Schemas;

  constructor(name: string, id: number, definition: MessageDefinition, schemas: Schemas) {
    const { member, fields = [] } = definition;
    this.name = name;
    // A project's names stand alone (`TakeOff`). A feature's do not (`rth.state`, `camera2.Event.State`).
    const parts = name.split(".");
    this.shortName = parts.length === 3 && !member ? parts[2]! : name;
    this.id = id;
    this.definition = definition;
    this.notice = definition.notice === true;
    this.schemas = schemas;
    this.member = member && new Field(member, schemas);
    if (this.member?.type === "struct") this.args = this.member.struct;
    else
      this.args = new Struct({ fields: member ? [{ ...member, name: "value", oneof: undefined }] : fields }, schemas);
  }

  createCell(): StateCell {
    return createStateCell(this);
  }
}

function memoised<Row extends readonly [string, ...unknown[]], Parsed>(
  rows: readonly Row[],
  parse: (row: Row) => Parsed,
): (name: string) => Parsed | undefined {
  const parsed = new Map<string, Parsed>();
  let rowsByName: Map<string, Row> | undefined;
  return (name) => {
    let result = parsed.get(name);
    if (result !== undefined) return result;
    const row = (rowsByName ??= new Map(rows.map((row) => [row[0], row]))).get(name);
    if (row) parsed.set(name, (result = parse(row)));
    return result;
  };
}

/** The generator closes a table over its references, so only one that has been edited lacks a row. */
function closed<Parsed>(find: (name: string) => Parsed | undefined): (name: string) => Parsed {
  return (name) => {
    const found = find(name);
    if (found === undefined) throw invalidArgument(`The definitions lack ${name}. Generate them again.`);
    return found;
  };
}

/** A table of definitions, each parsed when first asked for. */
export class Schemas {
  readonly table: DefinitionTable;
  readonly message: (name: string) => MessageSchema | undefined;
  readonly enum: (name: string) => EnumSchema;
  readonly struct: (name: string) => Struct;
  #namesById: Map<number, string> | undefined;

  constructor(table: DefinitionTable) {
    this.table = table;
    this.message = memoised(
      table.messages,
      ([name, id, json]) => new MessageSchema(name, id, JSON.parse(json) as MessageDefinition, this),
    );
    this.enum = closed(
      memoised(table.enums, ([name, json]) => new EnumSchema(name, JSON.parse(json) as EnumDefinition)),
    );
    this.struct = closed(memoised(table.structs, ([, json]) => new Struct(JSON.parse(json) as StructDefinition, this)));
  }

  messageById(id: number): MessageSchema | undefined {
    const name = (this.#namesById ??= new Map(this.table.messages.map((row) => [row[1], row[0]]))).get(id);
    return name === undefined ? undefined : this.message(name);
  }
}
