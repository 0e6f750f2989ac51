import type protobuf from "protobufjs";
import { paragraphs } from "./values.js";

/** Every text that a custom option is given. */
export function optionOf(object: protobuf.ReflectionObject, name: string): string[] {
  const options = (object.parsedOptions ?? []) as Record<string, unknown>[];
  return options.map((option) => option[`(${name})`]).filter((value) => typeof value === "string");
}

/** A blank line ends a paragraph. */
export function commentText(...comments: readonly (string | null | undefined)[]): string {
  return paragraphs(...comments.flatMap((comment) => (comment ?? "").split("\n\n")));
}

export function docOf(object: protobuf.ReflectionObject): string {
  const options = ["message_doc", "enum_doc", "field_doc"].flatMap((name) => optionOf(object, name));
  // Some of Parrot's `field_doc` options hold a list of products.
  return commentText(object.comment, ...options.filter((text) => !/^[\da-f]{4}:[\da-f.:;]+$/.test(text)));
}
