// Built-in messages are referred to by full name, so that their modules need not be loaded. These types check the names.
import type { Args, Occurrence } from "./vehicle.js";

/* eslint-disable @typescript-eslint/no-empty-object-type -- `catalog/names.ts` fills them: the engine knows no message. */
export interface KnownEvents {}
export interface KnownCommands {}
/* eslint-enable @typescript-eslint/no-empty-object-type */

export type EventName = keyof KnownEvents;
export type CommandName = keyof KnownCommands;
export type MessageName = keyof (KnownEvents & KnownCommands);

/** A name that is written out must be one of `Known`. One that is only known at run time may be any. */
export type Checked<Name extends string, Known> = string extends Name ? Name : Name extends Known ? Name : Known;

/** An event's arguments as they arrive. */
export type EventArgs<Name extends string> = Name extends EventName ? KnownEvents[Name]["args"] : Args;

/** What is kept of an event: its arguments, or a list or a map of them. */
export type EventState<Name extends string> = Name extends EventName ? KnownEvents[Name]["state"] : Args;

/** A command's arguments as they are given. */
export type CommandArgs<Name extends string> = Name extends CommandName ? KnownCommands[Name] : Args;

export interface StateView {
  latest<Name extends string>(eventName: Checked<Name, EventName>): EventState<Name> | undefined;
}

/** The arguments of the event, if it is the one named. */
export function argsIf<Name extends EventName>(event: Occurrence, name: Name): EventArgs<Name> | undefined {
  return event.kind.name === name ? (event.args as EventArgs<Name>) : undefined;
}

/** A function for each of some events, to be looked up by the name of whatever arrives. */
export function byEvent<Result, More extends unknown[] = []>(table: {
  readonly [Name in EventName]?: (args: EventArgs<Name>, ...more: More) => Result;
}): ReadonlyMap<string, (args: Args, ...more: More) => Result> {
  return new Map(Object.entries(table)) as Map<string, (args: Args, ...more: More) => Result>;
}
