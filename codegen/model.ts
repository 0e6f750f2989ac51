import type { FieldDefinition, MessageDefinition } from "../src/messages/definition.js";
import { fault, where, type Place } from "./diagnostics.js";

type Mutable<Type> = { -readonly [Key in keyof Type]: Type[Key] };

export interface Described {
  text: string;
  readonly place: Place;
}

export interface Field extends Mutable<FieldDefinition>, Described {
  unit?: string;
  noValue?: string;
}

/** What becomes one generated file. */
export interface Module extends Described {
  /** The file, without its extension: `ardrone3/Piloting`. */
  readonly path: string;
  /** What the full names of its messages begin with: `ardrone3.Piloting`. */
  readonly name: string;
  readonly form: "project" | "class" | "feature" | "protobuf";
}

export interface Declaration extends Described {
  /** The full name. */
  readonly name: string;
  /** The name within its module. */
  readonly localName: string;
  /** The path of its module. */
  readonly module: string;
}

export interface EnumValue extends Described {
  readonly name: string;
  readonly number: number;
  readonly fullName?: string;
}

export interface Enum extends Declaration {
  readonly values: readonly EnumValue[];
}

export interface Struct extends Declaration {
  /** `arguments` are those of an XML message that is a member of a multisetting. */
  readonly form: "protobuf" | "multisetting" | "arguments";
  readonly fields: Field[];
  readonly selectedFields?: number;
}

/** An expectation as its file has it. */
export interface ExpectationText {
  readonly text: string;
  readonly place: Place;
  readonly means: "success" | "failure";
}

export interface Message extends Declaration, Mutable<Omit<MessageDefinition, "fields" | "member">> {
  readonly id: number;
  /** Empty for a protobuf message: see {@link Model.argumentsOf}. */
  readonly fields: Field[];
  readonly member?: Field;
  readonly expectations: readonly ExpectationText[];
}

/** Where the declarations go that the inputs use but do not hold. */
export const IMPORTED_FOLDER = "imported";

/** Everything that a set of definition files declares, by full name. */
export class Model {
  readonly modules = new Map<string, Module>();
  readonly messages = new Map<string, Message>();
  readonly messagesById = new Map<number, Message>();
  readonly enums = new Map<string, Enum>();
  readonly structs = new Map<string, Struct>();
  readonly xmlFeatures = new Map<number, Module>();

  addModule(module: Module): void {
    addOnce(this.modules, module.path, module, `name ${module.name}`);
  }

  addMessage(message: Message): void {
    addOnce(this.messages, message.name, message, `message name ${message.name}`);
    const id = message.member?.number ?? message.id % 2 ** 16;
    addOnce(this.messagesById, message.id, message, `id ${id} of ${message.name}`);
  }

  addEnum(declared: Enum): void {
    addOnce(this.enums, declared.name, declared, `enum name ${declared.name}`);
  }

  addStruct(struct: Struct): void {
    addOnce(this.structs, struct.name, struct, `type name ${struct.name}`);
  }

  /** The arguments that users give or get. */
  argumentsOf({ member, fields }: Message): readonly Field[] {
    if (!member) return fields;
    return member.type === "struct" ? this.structOf(member).fields : [{ ...member, name: "value", oneof: undefined }];
  }

  enumOf(field: Field): Enum {
    return referenced(this.enums, field);
  }

  structOf(field: Field): Struct {
    return referenced(this.structs, field);
  }
}

function referenced<Item>(items: ReadonlyMap<string, Item>, field: Field): Item {
  const item = items.get(field.ref ?? "");
  if (!item) throw fault(field.place, `unknown type ${field.ref} of ${field.name}`);
  return item;
}

export function addOnce<Key, Item extends { readonly name: string; readonly place: Place }>(
  items: Map<Key, Item>,
  key: Key,
  item: Item,
  what: string,
): void {
  const first = items.get(key);
  if (first) throw fault(item.place, `duplicate ${what}: ${first.name} has it already, at ${where(first.place)}`);
  items.set(key, item);
}

/** The order of code units, which is the same in every locale. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : Number(a > b);
}
