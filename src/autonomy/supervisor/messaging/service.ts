import { checkArity } from "../../../base/arguments.js";
import { invalidArgument } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { checkKeys } from "../../../base/options.js";
import { memberOf } from "../../../base/unknowns.js";
import { type AdmittedBy, checkFieldRules, checkName, entriesOf, type FieldRules } from "../rules.js";

declare const argsType: unique symbol;
declare const definitionTypes: unique symbol;

/** The fields of each message, by its name. */
export interface MessageDefinitions {
  readonly [name: string]: FieldRules;
}

/** A message or a notice of a service, as a transition's `on` takes it. */
export interface ServiceMessage<Args = unknown> {
  readonly kind: "service-message";
  /** Such as `operator.pause`. */
  readonly name: string;
  /** @hidden */
  readonly [argsType]?: Args;
}

/** `connected` and `active` are as on an endpoint, and the others are their ends. */
export type ServiceNotice = "connected" | "disconnected" | "active" | "inactive";

/** Commands go from clients to the server, and events from the server to its clients. */
export interface Service<Commands = MessageDefinitions, Events = MessageDefinitions> extends Readonly<
  Record<ServiceNotice, ServiceMessage<Record<string, never>>>
> {
  readonly name: string;
  readonly commands: { readonly [Name in keyof Commands]: ServiceMessage<AdmittedBy<Commands[Name]>> };
  readonly events: { readonly [Name in keyof Events]: ServiceMessage<AdmittedBy<Events[Name]>> };
  /** @hidden */
  readonly [definitionTypes]?: readonly [Commands, Events];
}

export const NOTICES: readonly ServiceNotice[] = ["connected", "disconnected", "active", "inactive"];

const definitionsOfServices = new WeakMap<object, { commands: MessageDefinitions; events: MessageDefinitions }>();

/** @param reserved Names that mean something else where these are used. */
export function checkMessages(what: string, definitions: MessageDefinitions, reserved: readonly string[]): void {
  for (const [name, fields] of entriesOf(what, definitions)) {
    checkName(`A name in ${what}`, name);
    if (reserved.includes(name)) throw invalidArgument(`${what} cannot have "${name}": that name is taken.`);
    checkFieldRules(name, fields);
  }
}

/**
 * Describes a service, for both of its ends. Every message is checked against it, when sent and when received.
 * @example
 * ```ts
 * const operator = defineService("operator", {
 *   commands: { recall: { reason: "string" } },
 *   events: { progress: { altitudeM: "number" } },
 * });
 * ```
 */
export function defineService<
  const Commands extends MessageDefinitions = Record<never, never>,
  const Events extends MessageDefinitions = Record<never, never>,
>(name: string, messages: { readonly commands?: Commands; readonly events?: Events }): Service<Commands, Events> {
  checkArity("defineService", arguments, 2);
  checkName("A service's name", name);
  checkKeys("defineService()", messages, ["commands", "events"]);
  const { commands = {}, events = {} } = messages;
  checkMessages(`${name}'s commands`, commands, NOTICES);
  checkMessages(`${name}'s events`, events, [...NOTICES, ...Object.keys(commands)]);
  const typesOf = (names: readonly string[]) =>
    Object.fromEntries(names.map((short) => [short, { kind: "service-message", name: `${name}.${short}` }]));
  const service = {
    name,
    commands: typesOf(Object.keys(commands)),
    events: typesOf(Object.keys(events)),
    ...typesOf(NOTICES),
  };
  definitionsOfServices.set(service, { commands, events });
  return service as unknown as Service<Commands, Events>;
}

export function definitionsOf(service: object): { commands: MessageDefinitions; events: MessageDefinitions } {
  const definitions = definitionsOfServices.get(service);
  if (definitions) return definitions;
  throw invalidArgument(`Expected a service from defineService(); got ${formatValue(service)}.`);
}

export function isServiceMessage(given: unknown): given is ServiceMessage {
  return memberOf(given, "kind") === "service-message";
}
