/**
 * Every message by name, and the codec. The messages themselves are in `voltige/messages/<feature>`.
 * @module voltige/messages
 */
import { checkArity } from "../base/arguments.js";
import { invalidArgument } from "../base/errors.js";
import { CommandExpression, EventExpression } from "../expect/expression.js";
import { formatValue } from "../base/format.js";
import type { Catalog } from "../messages/catalog.js";
import { decodeArguments, Decoder, encodeMessage, unidentified } from "../messages/codec.js";
import { MessageCommand } from "../messages/message-class.js";
import { MessageSchema } from "../messages/schema.js";
import { checkArguments, isBytes } from "../messages/values.js";
import { catalog as builtIn } from "./built-in.js";

export { enumNumbers } from "../messages/catalog.js";
export type { Catalog, MessageClass } from "../messages/catalog.js";

/** Every message that comes with Voltige. */
export const catalog: Catalog = builtIn;

const decoder = new Decoder([catalog.schemas]);

/**
 * A message's id and arguments, in its carrier if it is a protobuf one. An XML event needs all its fields.
 * @example
 * ```ts
 * const bytes = encode(MaxTilt(15));
 * ```
 */
export function encode(message: CommandExpression | EventExpression): Uint8Array {
  checkArity("encode", arguments, 1);
  if (message instanceof CommandExpression && message.plan.command instanceof MessageCommand) {
    return message.plan.command.bytes.slice();
  }
  if (message instanceof EventExpression && message.plan.pattern.kind instanceof MessageSchema) {
    const schema = message.plan.pattern.kind;
    return encodeMessage(schema, checkArguments(schema, message.args, "event"));
  }
  throw invalidArgument(
    `encode() takes one message with its arguments, such as TakeOff(); got ${formatValue(message)}.`,
  );
}

/**
 * Throws `unsupported` for an unknown id, and `invalid-argument` for a message that is cut short.
 * @example
 * ```ts
 * const { name, args } = decode(encode(MaxTilt(15)));
 * ```
 */
export function decode(bytes: Uint8Array): { name: string; args: Readonly<Record<string, unknown>> } {
  checkArity("decode", arguments, 1);
  if (!isBytes(bytes)) throw invalidArgument(`decode() takes a Uint8Array; got ${formatValue(bytes)}.`);
  const schema = decoder.identify(bytes);
  if (!schema) throw unidentified(bytes);
  return { name: schema.name, args: decodeArguments(schema, bytes) };
}
