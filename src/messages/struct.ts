// Enums, fields and structs with their references resolved.
import type { EnumDefinition, FieldDefinition, StructDefinition } from "./definition.js";

export interface References {
  enum(name: string): EnumSchema;
  struct(name: string): Struct;
}

export class EnumSchema {
  readonly name: string;
  /** By the names that users see. */
  readonly numbers = new Map<string, number>();
  readonly names = new Map<number, string>();
  /** From a protobuf value's full name to its short one. */
  readonly shortNames = new Map<string, string>();

  constructor(name: string, { values }: EnumDefinition) {
    this.name = name;
    for (const [valueName, number, fullName] of values) {
      this.numbers.set(valueName, number);
      if (!this.names.has(number)) this.names.set(number, valueName);
      if (fullName !== undefined) this.shortNames.set(fullName, valueName);
    }
  }

  /** A number that the definitions lack stands for itself. */
  nameOf(number: number): string | number {
    return this.names.get(number) ?? number;
  }

  /** For a value that has been checked. */
  numberOf(value: unknown): number {
    return typeof value === "string" ? this.numbers.get(value)! : Number(value);
  }
}

export class Field {
  readonly name: string;
  readonly type: FieldDefinition["type"];
  readonly definition: FieldDefinition;
  readonly #references: References;
  #enum: EnumSchema | undefined;

  constructor(definition: FieldDefinition, references: References) {
    this.name = definition.name;
    this.type = definition.type;
    this.definition = definition;
    this.#references = references;
  }

  /** For an enum or a bitfield. */
  get enum(): EnumSchema {
    return (this.#enum ??= this.#references.enum(this.definition.ref!));
  }

  /** Looked up late, since a protobuf type can contain itself. */
  get struct(): Struct {
    return this.#references.struct(this.definition.ref!);
  }
}

export class Struct {
  readonly fields: readonly Field[];
  readonly fieldNames: readonly string[];
  readonly selectedFields: number | undefined;

  constructor({ fields, selectedFields }: StructDefinition, references: References) {
    this.fields = fields.map((field) => new Field(field, references));
    this.fieldNames = fields.map(({ name }) => name);
    this.selectedFields = selectedFields;
  }

  field(name: string): Field | undefined {
    return this.fields.find((field) => field.name === name);
  }
}
