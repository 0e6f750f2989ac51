// The data that the generator writes and the codec reads. All of it is plain JSON, and defaults are left out.

export type IntegerType = "i8" | "u8" | "i16" | "u16" | "i32" | "u32" | "i64" | "u64";
export type ScalarType = IntegerType | "float" | "double" | "bool" | "string" | "binary";

/** An XML argument, a protobuf field, or a member of a multisetting. */
export interface FieldDefinition {
  readonly name: string;
  /** A `struct` is a protobuf message or a multisetting. For a map, this is the type of its values. */
  readonly type: ScalarType | "enum" | "bitfield" | "struct";
  /** The full name of the enum or struct, which the same table holds. */
  readonly ref?: string;
  /** A bitfield's width on the wire. */
  readonly bits?: 8 | 16 | 32 | 64;
  /** NaN is this argument's "no value" marker, so a command may carry it. */
  readonly allowsNaN?: true;

  /** Protobuf: the field number. Multisetting: the member's message id. */
  readonly number?: number;
  /** Protobuf: how an integer is written when it is no plain varint (`sint32`, `fixed32`, `sfixed64`). */
  readonly encoding?: "zigzag" | "fixed";
  /** Protobuf: the scalar travels in one of Google's wrapper messages. */
  readonly wrapper?: true;
  readonly repeated?: true;
  /** Protobuf: this is a map with such keys. */
  readonly mapKey?: Pick<FieldDefinition, "encoding"> & { readonly type: IntegerType | "bool" | "string" };
  /** Protobuf: the name of its oneof. An `optional` field is alone in a oneof of its own. */
  readonly oneof?: string;
}

export interface EnumDefinition {
  /** Name and number, in declared order. A protobuf value with a short name has its full name third. */
  readonly values: readonly (readonly [name: string, number: number, fullName?: string])[];
}

export interface StructDefinition {
  /** Without `selected_fields`. A multisetting has one `struct` field for each member, of that message's arguments. */
  readonly fields: readonly FieldDefinition[];
  /** The number of the `selected_fields` map, where the type has one. */
  readonly selectedFields?: number;
}

/** What a field of a reply must be. A plain value is written as users write it: a name, bit names, a number, text. */
export type ValueTemplate =
  | string
  | number
  | boolean
  | readonly string[]
  /** The command's own argument. Between different enums, or an enum and an integer, it goes by number. */
  | { readonly this: string }
  | { readonly anyOf: readonly ValueTemplate[] }
  | { readonly not: ValueTemplate }
  | { readonly fields: Readonly<Record<string, ValueTemplate>> };

export interface ReplyTemplate {
  /** The full name of an event in the same table. */
  readonly event: string;
  readonly args?: Readonly<Record<string, ValueTemplate>>;
}

/** A reply that means that the command has failed. */
export interface FailureTemplate extends ReplyTemplate {
  readonly code: "refused" | "interrupted";
  /** The drone did nothing, so even a relative move can be tried again. */
  readonly notBegun?: true;
}

/** How an event's state is kept, when it is more than its latest arguments. */
export interface StateDefinition {
  /** One state for each value of this argument. */
  readonly key?: string;
  /** The items add up to a list. Never together with `key`. */
  readonly list?: true;
  /** The argument that holds First, Last, Empty and Remove, as a bitfield or a plain integer. */
  readonly flags?: string;
  /** Each event is partial, and is merged into what is known. */
  readonly merge?: true;
}

/** What a command does to a flight. It decides how the command is sent, replaced, stopped and explained. */
export type FlightRole =
  "take-off" | "land" | "toggle" | "move-by" | "move-to" | "return-home" | "stop" | "emergency" | "other";

export interface ProductSupport {
  /** Four lower-case hex digits. */
  readonly id: string;
  readonly since?: string;
  readonly until?: string;
}

export interface MessageDefinition {
  readonly kind: "command" | "event";
  /** An XML message's arguments. */
  readonly fields?: readonly FieldDefinition[];
  /**
   * A protobuf message's content: its member of the service's oneof. The arguments are the fields of that struct;
   * for any other type of member they are `{ value }`.
   */
  readonly member?: FieldDefinition;
  /** The uid of the Air SDK mission that a protobuf message belongs to. It then travels in `mission`'s carriers. */
  readonly mission?: string;
  readonly buffer?: "NON_ACK" | "HIGH_PRIO";
  /** XML `timeout="RETRY"`. */
  readonly persistent?: true;
  readonly deprecated?: true;
  readonly support?: readonly ProductSupport[];

  /** Every line must be met, each by any one of its alternatives. Immediate replies come before delayed ones. */
  readonly replies?: readonly (readonly ReplyTemplate[])[];
  readonly failures?: readonly FailureTemplate[];
  readonly deadlineMs?: number;
  readonly flight?: FlightRole;

  /** News rather than state. */
  readonly notice?: true;
  readonly state?: StateDefinition;
  /** The absolute tolerance with which its floats match by default. */
  readonly tolerance?: number;
}

/**
 * Every definition of a catalog, each as JSON text that is parsed when first needed: a script that uses ten messages
 * should not pay for a thousand. Whatever a row refers to is in the same table.
 */
export interface DefinitionTable {
  /** The layout of the rows. Users keep generated tables, so every later release must read this one. */
  readonly format: 1;
  /** Full name, id (see `xmlId` and `protobufId`) and a `MessageDefinition`. */
  readonly messages: readonly (readonly [name: string, id: number, json: string])[];
  /** Full name and an `EnumDefinition`. */
  readonly enums: readonly (readonly [name: string, json: string])[];
  /** Full name and a `StructDefinition`. */
  readonly structs: readonly (readonly [name: string, json: string])[];
}

/** What the definitions say to people. It is a table of its own because only help needs it. */
export interface DescriptionTable {
  readonly features: Readonly<Record<string, string>>;
  readonly messages: Readonly<Record<string, MessageDescription>>;
  readonly structs: Readonly<Record<string, MessageDescription>>;
  readonly enums: Readonly<
    Record<string, { readonly text: string; readonly values: Readonly<Record<string, string>> }>
  >;
}

export interface MessageDescription {
  readonly text: string;
  readonly fields: Readonly<
    Record<string, { readonly text: string; readonly unit?: string; readonly noValue?: string }>
  >;
}

const FIRST_PROTOBUF_ID = 2 ** 32;

/** Multiplies, since a shift would turn feature ids above 127 negative. */
export function xmlId(featureId: number, classId: number, messageId: number): number {
  return featureId * 2 ** 24 + classId * 2 ** 16 + messageId;
}

export function protobufId(serviceId: number, fieldNumber: number): number {
  return FIRST_PROTOBUF_ID + serviceId * 2 ** 16 + fieldNumber;
}

/** In a range of its own, since a mission's service may have the same hash as one of the drone's. */
export function missionMessageId(serviceId: number, fieldNumber: number): number {
  return FIRST_PROTOBUF_ID + protobufId(serviceId, fieldNumber);
}

export function splitXmlId(id: number): [featureId: number, classId: number, messageId: number] {
  return [id >>> 24, (id >>> 16) & 0xff, id & 0xffff];
}

/** Also for a mission's. */
export function splitProtobufId(id: number): [serviceId: number, fieldNumber: number] {
  return [(id - FIRST_PROTOBUF_ID) >>> 16, id & 0xffff];
}
