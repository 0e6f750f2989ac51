// How Parrot's dialect maps protobuf to messages, names and ids.
import protobuf from "protobufjs";
import type { FieldDefinition, ScalarType } from "../../src/messages/definition.js";

export const SCALARS = new Map<string, Pick<FieldDefinition, "type" | "encoding">>([
  ["bool", { type: "bool" }],
  ["string", { type: "string" }],
  ["bytes", { type: "binary" }],
  ["float", { type: "float" }],
  ["double", { type: "double" }],
  ["int32", { type: "i32" }],
  ["int64", { type: "i64" }],
  ["uint32", { type: "u32" }],
  ["uint64", { type: "u64" }],
  ["sint32", { type: "i32", encoding: "zigzag" }],
  ["sint64", { type: "i64", encoding: "zigzag" }],
  ["fixed32", { type: "u32", encoding: "fixed" }],
  ["fixed64", { type: "u64", encoding: "fixed" }],
  ["sfixed32", { type: "i32", encoding: "fixed" }],
  ["sfixed64", { type: "i64", encoding: "fixed" }],
]);

export const WRAPPERS = new Map<string, ScalarType>([
  ["google.protobuf.BoolValue", "bool"],
  ["google.protobuf.StringValue", "string"],
  ["google.protobuf.BytesValue", "binary"],
  ["google.protobuf.FloatValue", "float"],
  ["google.protobuf.DoubleValue", "double"],
  ["google.protobuf.Int32Value", "i32"],
  ["google.protobuf.Int64Value", "i64"],
  ["google.protobuf.UInt32Value", "u32"],
  ["google.protobuf.UInt64Value", "u64"],
]);

/** A top-level `Command` or `Event`, each member of whose oneof is a message. */
export function isService(type: protobuf.ReflectionObject | null | undefined): type is protobuf.Type {
  if (!(type instanceof protobuf.Type) || type.parent instanceof protobuf.Type) return false;
  return (type.name === "Command" || type.name === "Event") && type.oneofsArray.length > 0;
}

/** Jenkins' one-at-a-time hash of the service's full name, cut to 16 bits. */
export function serviceId(fullName: string): number {
  let hash = 0;
  for (const character of fullName) {
    hash = (hash + character.charCodeAt(0)) | 0;
    hash = (hash + (hash << 10)) | 0;
    hash ^= hash >>> 6;
  }
  hash = (hash + (hash << 3)) | 0;
  hash ^= hash >>> 11;
  return (hash + (hash << 15)) & 0xffff;
}

/** `photo` for `CAMERA_MODE_PHOTO` of `CameraMode`, if every value begins with the enum's name. */
export function shortNames(enumName: string, fullNames: readonly string[]): string[] | undefined {
  const prefix = `${enumName.replace(/(?<=[a-z\d])(?=[A-Z])/g, "_").toUpperCase()}_`;
  if (!fullNames.every((name) => name.startsWith(prefix) && name !== prefix)) return undefined;
  const names = fullNames.map((name) => name.slice(prefix.length).toLowerCase());
  return new Set(names).size === names.length && !names.includes("__proto__") ? names : undefined;
}
