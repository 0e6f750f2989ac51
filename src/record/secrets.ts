// People share logs, so passwords and keys never reach one: not in arguments, not in bytes and not in text.
import { isList, isObject } from "../base/unknowns.js";
import { catalog } from "../catalog/built-in.js";
import { quote } from "../base/format.js";
import type { Args } from "../expect/vehicle.js";
import { Decoder, encodeMessage } from "../messages/codec.js";
import { protobufId } from "../messages/definition.js";
import type { MessageSchema } from "../messages/schema.js";
import type { Field, Struct } from "../messages/struct.js";
import { ID_BYTES } from "../messages/xml-codec.js";

const SECRET_WORD =
  /(pass(word|wd|phrase|code)|secret|token|credential)s?$|^((api|private|ssh)?keys?|pass|pwd|psk|pin|pincode|puk|otp|auth|authorization)$/;
/** `has_saved_key` and `key_type` are about a secret, and are none. */
const ABOUT_A_SECRET = /^(has|is|invalid|saved) | (id|type|tries|count|length)$/;

/** Built-in secrets whose names do not give them away, by message or by field. */
const SECRET_FIELDS = ["activation_code", "confirmation_code", "secure_message"];
const SECRET_MESSAGES = /\.(SetSecureMessage|SendSms|RegisterApc\w+List|HttpRequest|HttpResponse)$/;

/** Narrower numbers hold no PIN, and are often a count or a switch. */
const BLANKS: Partial<Record<Field["type"], unknown>> = {
  ...{ string: "", binary: new Uint8Array() },
  ...{ i16: 0, u16: 0, i32: 0, u32: 0, i64: 0n, u64: 0n },
};

const STRING = String.raw`"(?:[^"\\\n]|\\.)*"`;
const PLAIN_VALUE = new RegExp(String.raw`(?:${STRING}|-?\d+n?|<\d+ bytes>)(?=[,) ])|.*`, "y");
const PLAIN_ARGUMENTS = new RegExp(String.raw`(?:${STRING}|[^"()=\n])*(?=\))|.*`, "y");
const BLANKED = "<blanked>";
const MAX_REMEMBERED = 256;
/** A shorter secret is blanked only beside its name, since it would be found in ordinary words. */
const MIN_REMEMBERED_LENGTH = 4;

const builtIn = new Decoder([catalog.schemas]);

function isSecretName(name: string): boolean {
  const words = name.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g)?.map((word) => word.toLowerCase()) ?? [];
  if (ABOUT_A_SECRET.test(words.join(" "))) return false;
  return SECRET_FIELDS.includes(name) || words.some((word) => SECRET_WORD.test(word));
}

/** All the text and bytes of such a message are secret, as in `set_password(value)`. */
function isSecretMessage(name: string): boolean {
  return SECRET_MESSAGES.test(name) || isSecretName(name.slice(name.lastIndexOf(".") + 1));
}

function isSecretField(field: Field, isInsideSecret: boolean): boolean {
  const isText = field.type === "string" || field.type === "binary";
  return (isInsideSecret && (isText || field.type === "struct")) || isSecretName(field.name);
}

function holdsSecret(struct: Struct, isInsideSecret: boolean, around: readonly Struct[] = []): boolean {
  if (around.includes(struct)) return false;
  return struct.fields.some((field) => {
    const isSecret = isSecretField(field, isInsideSecret);
    if (field.type !== "struct") return isSecret && field.type in BLANKS;
    return holdsSecret(field.struct, isSecret, [...around, struct]);
  });
}

const verdicts = new WeakMap<MessageSchema, boolean>();

export function canHoldSecret(schema: MessageSchema): boolean {
  if (!verdicts.has(schema)) verdicts.set(schema, holdsSecret(schema.args, isSecretMessage(schema.name)));
  return verdicts.get(schema)!;
}

/** Whether this is a bare carrier, as `generic.custom_cmd`, of a protobuf message that can hold a secret. */
function carriesSecret({ name, schemas }: MessageSchema, { service_id, msg_num }: Args): boolean {
  if (!name.startsWith("generic.custom_")) return false;
  const carried = schemas.messageById(protobufId(Number(service_id), Number(msg_num)));
  return carried !== undefined && canHoldSecret(carried);
}

export interface Blanked {
  readonly bytes: Uint8Array;
  readonly args?: Args;
  readonly blanked?: true;
}

/** Blanks what goes into one log. It remembers the latest secrets, to find them where no name marks them. */
export class Blanker {
  readonly #remembered = new Set<string>();
  #blankedCount = 0;

  message(bytes: Uint8Array, schema?: MessageSchema, args?: Args): Blanked {
    const idAlone = () => ({ bytes: bytes.subarray(0, ID_BYTES), blanked: true }) as const;
    if (!schema || !args) {
      const malformed = builtIn.identify(bytes);
      return malformed && canHoldSecret(malformed) ? idAlone() : { bytes };
    }
    const isCarrier = carriesSecret(schema, args);
    if (!isCarrier && !canHoldSecret(schema)) return { bytes, args };
    const countBefore = this.#blankedCount;
    const blankedArgs = this.#struct(schema.args, args, isCarrier || isSecretMessage(schema.name));
    if (this.#blankedCount === countBefore) return { bytes, args };
    try {
      return { bytes: encodeMessage(schema, blankedArgs), args: blankedArgs, blanked: true };
    } catch {
      return { ...idAlone(), args: blankedArgs };
    }
  }

  /** For labels and explanations, which show messages as `name(field: value)`. In doubt, the rest of the line goes. */
  text(text: string): string {
    let blanked = "";
    let copiedTo = 0;
    // Each name is judged by itself, because a predicate that was cut short can leave a quote open.
    for (const { 0: whole, 1: name = "", 2: mark, index } of text.matchAll(/(?<![\w.])([\w.]+)(: |\()/g)) {
      if (!(mark === "(" ? isSecretMessage(name) : isSecretName(name))) continue;
      const value = mark === "(" ? PLAIN_ARGUMENTS : PLAIN_VALUE;
      const start = (value.lastIndex = index + whole.length);
      const end = start + value.exec(text)![0].length;
      if (start >= copiedTo && end > start) blanked += text.slice(copiedTo, start) + BLANKED;
      if (end > start) copiedTo = Math.max(copiedTo, end);
    }
    blanked += text.slice(copiedTo);
    for (const secret of this.#remembered) blanked = blanked.replaceAll(secret, BLANKED);
    return blanked;
  }

  #struct(struct: Struct, args: Args, isInsideSecret: boolean): Args {
    const blanked: Record<string, unknown> = { ...args };
    for (const field of struct.fields) {
      const value = args[field.name];
      if (value === undefined) continue;
      const isSecret = isSecretField(field, isInsideSecret);
      const blank = (item: unknown) => this.#item(field, item, isSecret);
      if (field.definition.mapKey && isObject(value)) {
        blanked[field.name] = Object.fromEntries(Object.entries(value).map(([key, item]) => [key, blank(item)]));
      } else blanked[field.name] = field.definition.repeated && isList(value) ? value.map(blank) : blank(value);
    }
    return blanked;
  }

  #item(field: Field, item: unknown, isSecret: boolean): unknown {
    if (field.type === "struct" && isObject(item)) return this.#struct(field.struct, item, isSecret);
    const blank = BLANKS[field.type];
    if (!isSecret || blank === undefined || item === blank) return item;
    this.#blankedCount++;
    if (typeof item === "string" && item.length >= MIN_REMEMBERED_LENGTH) {
      this.#remembered.add(quote(item).slice(1, -1)).add(item);
      for (const oldest of this.#remembered)
        if (this.#remembered.size > MAX_REMEMBERED) this.#remembered.delete(oldest);
    }
    return blank;
  }
}
