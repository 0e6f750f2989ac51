import { isObject } from "../base/unknowns.js";
import { MAX_JSON_BYTES } from "./limits.js";

export type JsonObject = Readonly<Record<string, unknown>>;

/** What was read, or what is wrong with the bytes, worded to follow "the reply" or "the request". */
export type Reading<Value> = { readonly value: Value; readonly fault?: never } | { readonly fault: string };

const code = (character: string) => character.charCodeAt(0);
const [OPEN, CLOSE, QUOTE, BACKSLASH, SPACE] = [code("{"), code("}"), code('"'), code("\\"), code(" ")];

/** Finds the end of one JSON object in a stream that has no length prefix, and may have no terminator. */
export class JsonReader {
  readonly #bytes: number[] = [];
  #seenBytes = 0;
  #depth = 0;
  #isInString = false;
  #isEscaped = false;
  #isDone = false;

  /** Gives its one result as soon as there is one, and ignores all that follows. */
  read(chunk: Uint8Array): Reading<JsonObject> | undefined {
    if (this.#isDone) return undefined;
    for (const byte of chunk) {
      const reading = this.#readByte(byte);
      if (!reading) continue;
      this.#isDone = true;
      this.#bytes.length = 0;
      return reading;
    }
    return undefined;
  }

  #readByte(byte: number): Reading<JsonObject> | undefined {
    if (++this.#seenBytes > MAX_JSON_BYTES) return { fault: `is longer than ${MAX_JSON_BYTES} bytes` };
    if (this.#depth === 0 && byte !== OPEN) return byte <= SPACE ? undefined : { fault: "is not a JSON object" };
    this.#bytes.push(byte);
    if (this.#isEscaped) this.#isEscaped = false;
    else if (byte === QUOTE) this.#isInString = !this.#isInString;
    else if (this.#isInString) this.#isEscaped = byte === BACKSLASH;
    else if (byte === OPEN) this.#depth++;
    else if (byte === CLOSE && --this.#depth === 0) return this.#parse();
    return undefined;
  }

  #parse(): Reading<JsonObject> {
    try {
      const value: unknown = JSON.parse(Buffer.from(this.#bytes).toString());
      return isObject(value) ? { value } : { fault: "is not a JSON object" };
    } catch {
      return { fault: "is not valid JSON" };
    }
  }
}

export function jsonBytes(object: JsonObject, endsWithNul = false): Uint8Array {
  return Buffer.from(JSON.stringify(object) + (endsWithNul ? "\0" : ""));
}
