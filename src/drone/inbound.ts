import type { Engine } from "../expect/engine.js";
import { messageOf } from "../base/errors.js";
import { formatCall } from "../base/format.js";
import type { Args } from "../expect/vehicle.js";
import { decodeArguments, type Decoder, unidentified } from "../messages/codec.js";
import type { Recorder } from "../record/recorder.js";

/** Decodes what arrives and hands it to the engine. What cannot be decoded is counted, and stops nothing. */
export class Inbound {
  unknownMessages = 0;
  malformedMessages = 0;
  recorder: Recorder | undefined;
  readonly #engine: Engine;
  readonly #decoder: Decoder;

  constructor(engine: Engine, decoder: Decoder) {
    this.#engine = engine;
    this.#decoder = decoder;
  }

  receive(bytes: Uint8Array): void {
    const schema = this.#decoder.identify(bytes);
    if (!schema) {
      const problem = bytes.length < 4 ? "malformedMessages" : "unknownMessages";
      return this.#reject(bytes, problem, () => unidentified(bytes).message);
    }
    let args: Args;
    try {
      args = decodeArguments(schema, bytes);
    } catch (problem) {
      return this.#reject(bytes, "malformedMessages", () => messageOf(problem));
    }
    this.recorder?.received(bytes, schema, args);
    this.#engine.logger.debug?.(`← ${formatCall(schema.name, args)}`);
    if (schema.definition.kind === "event") this.#engine.receive(schema, args, bytes);
    else this.#engine.receiveOther({ name: schema.name, args, bytes });
  }

  #reject(bytes: Uint8Array, counter: "unknownMessages" | "malformedMessages", explain: () => string): void {
    this[counter]++;
    this.recorder?.received(bytes);
    this.#engine.logger.debug?.(`← ${explain()}`);
    this.#engine.receiveOther({ bytes });
  }
}
