import type { Action } from "../expect/action.js";
import type { Engine, Observer } from "../expect/engine.js";
import { invalidArgument, type VoltigeError } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import { checkKeys, isPlainObject } from "../base/options.js";
import { summaryOf } from "../expect/plan.js";
import type { Step } from "../expect/steps/step.js";
import type { Args, Command } from "../expect/vehicle.js";
import { MessageCommand } from "../messages/message-class.js";
import type { MessageSchema } from "../messages/schema.js";
import type { Dialect } from "../telemetry/dialect.js";
import { Telemetry } from "../telemetry/stream.js";
import { ACTIONS, COMMANDS, LINK, LOCATION, messageTopic, UNKNOWN_MESSAGES } from "./format.js";
import type { ActionBody, CommandBody, LinkBody, MessageBody, Topic } from "./format.js";
import { jsonSchemaOf, toBase64, toJson } from "./json.js";
import { LogFile } from "./log-file.js";
import { McapEncoder } from "./mcap-encoder.js";
import { Requests } from "./requests.js";
import { Blanker } from "./secrets.js";

export type RecordOption = string | { readonly path: string; readonly overwrite?: boolean };

export interface Recorder {
  /** Without a schema and arguments where it could not be decoded. */
  received(bytes: Uint8Array, schema?: MessageSchema, args?: Args): void;
  /** Called as a command first leaves, and not for one that is withdrawn before that. */
  sent(bytes: Uint8Array, schema: MessageSchema, args: Args): void;
  acknowledged(bytes: Uint8Array): void;
  /** A record of any other kind. `body` is turned into JSON later, so it must not change. */
  note(topic: Topic, body: object, sizeBytes?: number): void;
  connected(info: object): void;
  lost(reason: string): void;
  close(): Promise<void>;
}

/** Adds a record to the log, at the time of the call that it comes from. */
type Add = (topic: Topic, body: MessageBody | CommandBody | ActionBody | LinkBody | object) => void;

const NS_PER_S = 1_000_000_000n;
const UNKNOWN_COVARIANCE = { position_covariance: Array<number>(9).fill(0), position_covariance_type: 0 };

function outcomeOf(error: VoltigeError | undefined): string {
  if (!error) return "succeeded";
  return error.code === "timeout" ? "timedout" : error.code === "cancelled" ? "cancelled" : "failed";
}

class FlightRecorder implements Recorder, Observer {
  readonly #engine: Engine;
  readonly #encoder: McapEncoder;
  readonly #file: LogFile;
  readonly #blanker = new Blanker();
  readonly #telemetry: Telemetry;
  readonly #requests: Requests;
  readonly #topics = { received: new Map<MessageSchema, Topic>(), sent: new Map<MessageSchema, Topic>() };
  readonly #actionIds = new WeakMap<Action, number>();
  readonly #startNs = BigInt(Date.now()) * 1_000_000n;
  readonly #startMs: number;
  #actionCount = 0;
  #isInTurn = false;

  constructor(path: string, overwrite: boolean, engine: Engine, protocol: string, dialect?: Dialect) {
    this.#telemetry = new Telemetry(dialect);
    this.#encoder = new McapEncoder(protocol);
    this.#engine = engine;
    this.#startMs = engine.clock.now();
    this.#requests = new Requests((id, stage, command) => this.#noteCommand(id, stage, command));
    this.#file = new LogFile(path, overwrite, this.#encoder, engine.logger);
    engine.observers.add(this);
  }

  received(bytes: Uint8Array, schema?: MessageSchema, args?: Args): void {
    this.#record(bytes.length, (add, timeNs) => {
      add(schema ? this.#topicOf("received", schema) : UNKNOWN_MESSAGES, this.#bodyOf(bytes, schema, args));
      if (schema && args) this.#addLocation(schema.name, args, timeNs);
    });
  }

  sent(bytes: Uint8Array, schema: MessageSchema, args: Args): void {
    const command = this.#requests.sent(bytes);
    this.#record(bytes.length, (add) =>
      add(this.#topicOf("sent", schema), { ...this.#bodyOf(bytes, schema, args), command }),
    );
  }

  acknowledged(bytes: Uint8Array): void {
    this.#requests.acknowledged(bytes);
  }

  note(topic: Topic, body: object, sizeBytes = 0): void {
    this.#record(sizeBytes, (add) => add(topic, body));
  }

  connected(vehicle: object): void {
    this.#record(0, (add) => add(LINK, { state: "connected", vehicle }));
    this.#file.open();
  }

  lost(reason: string): void {
    this.#record(0, (add) => add(LINK, { state: "lost", reason }));
  }

  close(): Promise<void> {
    this.#engine.observers.delete(this);
    this.#record(0, (add) => add(LINK, { state: "closed" }));
    return this.#file.close();
  }

  actionStarted(action: Action): void {
    this.#actionIds.set(action, ++this.#actionCount);
    this.#noteAction(action, () => ({ stage: "started" }));
  }

  actionEnded(action: Action, error: VoltigeError | undefined): void {
    const explanation = error?.message;
    this.#noteAction(action, () => ({
      stage: "ended",
      outcome: outcomeOf(error),
      code: error?.code,
      explanation: explanation && this.#blanker.text(explanation),
    }));
  }

  stepChanged(step: Step): void {
    this.#requests.stepChanged(step);
  }

  /** Notes the time now, and leaves all other work to `build`, which runs when the file is next written. */
  #record(payloadBytes: number, build: (add: Add, timeNs: bigint) => void): void {
    const elapsedMs = this.#engine.clock.now() - this.#startMs;
    const sameTurn = this.#isInTurn || undefined;
    if (!this.#isInTurn) queueMicrotask(this.#endTurn);
    this.#isInTurn = true;
    this.#file.enqueue(payloadBytes, () => {
      const timeNs = this.#startNs + BigInt(Math.round(elapsedMs * 1e6));
      build((topic, body) => this.#encoder.add(topic, timeNs, { ...body, sameTurn }), timeNs);
    });
  }

  readonly #endTurn = (): void => void (this.#isInTurn = false);

  #noteAction(action: Action, details: () => Omit<ActionBody, "id" | "label">): void {
    const id = this.#actionIds.get(action)!;
    const { plan } = action.run;
    this.#record(0, (add) => add(ACTIONS, { id, label: this.#blanker.text(summaryOf(plan)), ...details() }));
  }

  #noteCommand(id: number, stage: CommandBody["stage"], command: Command): void {
    this.#record(0, (add) => {
      if (stage !== "requested") return add(COMMANDS, { id, stage });
      const body = command instanceof MessageCommand ? this.#bodyOf(command.bytes, command.schema, command.args) : null;
      add(COMMANDS, { id, stage, label: this.#blanker.text(command.toString()), bytes: body?.bytes });
    });
  }

  #bodyOf(given: Uint8Array, schema?: MessageSchema, givenArgs?: Args): MessageBody {
    const { bytes, args, blanked } = this.#blanker.message(given, schema, givenArgs);
    return { args: schema && args && toJson(schema.args, args), bytes: toBase64(bytes), blanked };
  }

  #topicOf(kind: "received" | "sent", schema: MessageSchema): Topic {
    const topics = this.#topics[kind];
    if (!topics.has(schema)) topics.set(schema, messageTopic(kind, schema.name, jsonSchemaOf(schema.args)));
    return topics.get(schema)!;
  }

  #addLocation(name: string, args: Args, timeNs: bigint): void {
    const { latitude, longitude, seaAltitudeM: altitude } = this.#telemetry.read(name, args) ?? {};
    if (latitude === undefined) return;
    const timestamp = { sec: Number(timeNs / NS_PER_S), nsec: Number(timeNs % NS_PER_S) };
    const fix = { timestamp, frame_id: "drone", latitude, longitude, altitude, ...UNKNOWN_COVARIANCE };
    this.#encoder.add(LOCATION, timeNs, fix);
  }
}

function checkOption(option: unknown): { path: string; overwrite: boolean } {
  if (isPlainObject(option)) checkKeys("connect(): record", option, ["path", "overwrite"]);
  const { path, overwrite = false } = isPlainObject(option) ? option : { path: option };
  if (typeof path === "string" && path !== "" && typeof overwrite === "boolean") return { path, overwrite };
  throw invalidArgument(`connect(): record must be a file's path or { path, overwrite }; got ${formatValue(option)}.`);
}

/** Rejects with `invalid-argument` if the file cannot be had. It is created at the first `connected`. */
export function startRecording(
  option: RecordOption,
  engine: Engine,
  protocol: string,
  dialect?: Dialect,
): Promise<Recorder> {
  return new Promise((resolve) => {
    const { path, overwrite } = checkOption(option);
    resolve(new FlightRecorder(path, overwrite, engine, protocol, dialect));
  });
}
