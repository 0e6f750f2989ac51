// `connect({ onAbort })`: the runner's promise, for a program that owns its process.
import type { VoltigeError } from "../../base/errors.js";
import type { AbortMode } from "../../craft/abort-modes.js";
import type { Connection } from "../../craft/connection.js";
import { Craft } from "../../craft/craft.js";
import type { Action } from "../../expect/action.js";
import type { Observer } from "../../expect/engine.js";
import { EXIT_FAILED, EXIT_INTERRUPTED, guardProcess } from "../process-guard.js";
import { describeThrown } from "../stack.js";
import { GuardianProcess } from "./launch.js";
import type { Line } from "./protocol.js";
import { abortFlight } from "./standing.js";
import { Ward, type WardListener } from "./ward.js";

const say = (line: string) => console.error(`voltige: ${line}`);

const inFlight = new Set<ProgramFlight>();
let unguard: (() => void) | undefined;
let isLeaving = false;

function leave(exitCode: number, why: string): void {
  if (isLeaving) return;
  isLeaving = true;
  process.exitCode = exitCode;
  say(why);
  void Promise.allSettled([...inFlight].map((flight) => flight.abort())).then(() => process.exit(exitCode));
}

/** On the ground, signals and exceptions are the program's own affair. */
function guardWhileInFlight(): void {
  if (inFlight.size > 0) {
    const interrupt = () => leave(EXIT_INTERRUPTED, "Interrupted. Press Ctrl-C again to leave at once.");
    unguard ??= guardProcess({ interrupt, crash: (thrown) => leave(EXIT_FAILED, describeThrown(thrown)) }, say);
  } else if (!isLeaving) {
    unguard?.();
    unguard = undefined;
  }
}

/** One connection of the program's. */
export class ProgramFlight implements WardListener, Observer {
  readonly #ward: Ward;
  readonly #connection: Connection;
  #lastFailure: VoltigeError | undefined;
  #aborted: Promise<void> | undefined;

  constructor(craft: Craft, onAbort: AbortMode, line: Line) {
    this.#connection = Craft.connectionOf(craft);
    this.#connection.engine.observers.add(this);
    this.#ward = Ward.keep(craft, { line, onAbort, way: this.#connection.way, mayBeEnded: false });
    this.#ward.listener = this;
    this.flightChanged();
  }

  flightChanged(): void {
    if (this.#ward.isInFlight) inFlight.add(this);
    else inFlight.delete(this);
    guardWhileInFlight();
  }

  actionStarted(): void {
    this.#lastFailure = undefined;
  }

  actionEnded(_: Action, error: VoltigeError | undefined): void {
    if (error?.code !== "cancelled") this.#lastFailure = error;
  }

  stalled(reason: string): void {
    if (this.#ward.isCutOff) return;
    say(reason);
    void this.abort();
  }

  /** Neither `finally` nor `await using` tells of an exception that is on its way. A failed action shows most. */
  disconnecting(): Promise<void> | undefined {
    if (this.#aborted || !this.#ward.isInFlight) return this.#aborted;
    if (!this.#lastFailure) return void this.#ward.part();
    say(`disconnect() was called in flight, just after a failure: ${this.#lastFailure.message.split("\n")[0]}`);
    return this.abort();
  }

  /** Runs the abort action, and disconnects. */
  abort(): Promise<void> {
    const { craft, onAbort } = this.#ward;
    return (this.#aborted ??= abortFlight(craft, onAbort, say).then(() => this.#ward.close()));
  }
}

export async function guardProgram<Vehicle extends Craft>(
  connecting: Promise<Vehicle>,
  onAbort: AbortMode,
): Promise<Vehicle> {
  const line = new GuardianProcess(say);
  const craft = await line.startDuring(connecting);
  new ProgramFlight(craft, onAbort, line);
  return craft;
}
