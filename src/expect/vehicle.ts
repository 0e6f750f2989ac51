// All that the engine knows about messages and vehicles. Each protocol supplies these.
import type { ErrorCode } from "../base/errors.js";
import type { Ear } from "./hearing.js";

export type Args = Readonly<Record<string, unknown>>;

/** What is known from one kind of event. */
export interface StateCell {
  /**
   * Stores the event, and returns what is now known of its item: more than `args` where events are partial.
   * Throws `limit` when it is full.
   */
  apply(args: Args): Args;
  items(): Iterable<Args>;
  /** What `getState` gives. */
  read(key?: unknown): unknown;
}

export interface EventKind {
  readonly name: string;
  readonly shortName: string;
  /** News rather than state: it passes a check only until the next command. */
  readonly notice: boolean;
  createCell(): StateCell;
}

/** One event on its way through the engine. */
export interface Occurrence {
  readonly kind: EventKind;
  readonly args: Args;
  /** The message as it arrived. */
  readonly bytes: Uint8Array | undefined;
  /** An event whose epoch is no greater than a command's had arrived before that command left. */
  readonly epoch: number;
  /** Its place in the order of delivery. */
  serial: number;
  /** What {@link StateCell.apply} made of it. */
  merged: Args;
}

export interface Pattern {
  readonly kind: EventKind;
  matchesState(item: Args): boolean;
  matches(event: Occurrence): boolean;
  /** For an event that does not match: whether it is about the same thing, and not, say, another camera. */
  isContradictedBy(event: Occurrence): boolean;
  withTolerance(absolute: number): Pattern;
  toString(): string;
}

export interface FailureReply {
  readonly pattern: Pattern;
  /** A further test, for what takes several fields together. */
  readonly onlyIf?: (args: Args) => boolean;
  readonly code: "refused" | "interrupted";
  /** The vehicle did nothing. */
  readonly notBegun?: boolean;
  /** Says what the reply means, where its name and arguments do not. */
  readonly meaning?: string;
}

/** All that a command needs of a pattern that it waits for. */
export type Reply = Pick<Pattern, "kind" | "matches" | "toString">;

/** Replies that a command waits for: every line, each by any of its alternatives. A failure is looked for first. */
export interface Stage {
  readonly replies: readonly (readonly Reply[])[];
  readonly failures: readonly FailureReply[];
}

export interface Command {
  readonly name: string;
  readonly shortName: string;
  readonly args: Args;
  /** It sets the vehicle in motion, so an emergency stop interrupts every action that holds it. */
  readonly isFlight: boolean;
  /** It cuts the motors, and is let through even when the user is locked out. */
  readonly isEmergency: boolean;
  /** Its effect depends on where the vehicle is: running it twice goes twice as far, or toggles back. */
  readonly mustNotRepeat: boolean;
  readonly expected: Stage;
  toString(): string;
}

export interface Failure {
  readonly code: ErrorCode;
  readonly message: string;
  readonly cause?: unknown;
}

/** The part of an action that a command belongs to. */
export interface CommandOwner {
  readonly action: { fail(failure: Failure): void };
  /** Whether a part that runs beside this one has yet to end, and holds a flight command. */
  hasFlightBeside(): boolean;
  /** @param epoch From `Engine.commandLeft`. */
  sent(epoch: number): void;
  acknowledged(): void;
  givenUp(): void;
  fail(failure: Failure): void;
  /** Its deadline, or that of a part around it, has passed, though the timer may not have fired. */
  isOverdue(): boolean;
  /** Offers again an event that the dispatch had it ignore. */
  reconsider(event: Occurrence): void;
}

/** `refused` is any failure that the vehicle itself has reported. */
export type Ending = "succeeded" | "refused" | "abandoned";

/** One command in the hands of a vehicle. */
export interface Dispatch {
  readonly tries: number;
  readonly defaultDeadlineMs: number;
  /** May call the owner at once, and may throw a `VoltigeError`. */
  start(): void;
  /** Whether an event that looks like a reply belongs to another command. */
  ignores(event: Occurrence): boolean;
  end(how: Ending): void;
  /** It has succeeded, and what it began may still be going on. */
  readonly isStanding: boolean;
  /** It has succeeded, but what it was a part of has been cancelled or has failed. */
  disown(): void;
  /** Likely reasons why it has not succeeded, as sentences. */
  diagnose(): readonly string[];
}

export interface Vehicle {
  /** Hears whoever sends that kind of event. */
  earFor(kind: EventKind): Ear;
  prepare(command: Command, owner: CommandOwner): Dispatch;
  /** Throws `unsupported` for an event that could never be decoded, and so would be awaited for ever. */
  checkKnown(kind: EventKind): void;
  /** Sees each event after it is stored, and before anything that waits for it. */
  observe(event: Occurrence): void;
}
