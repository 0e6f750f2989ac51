import { checkArity } from "../../base/arguments.js";
import type { VoltigeError } from "../../base/errors.js";
import type { EventType } from "../../expect/expression.js";
import type { Args } from "../../expect/vehicle.js";
import type { ServiceMessage } from "./messaging/service.js";

/** The messages that a supervisor makes by itself, with their arguments. */
export interface SupervisorMessages {
  /** The state has no work left: its promises, its actions and its guidance mode have ended well. */
  done: { readonly state: string };
  /** The state threw, or an action or its guidance mode failed unheeded. */
  failed: { readonly state: string; readonly error: VoltigeError };
  timeout: { readonly state: string };
  wakeup: { readonly state: string; readonly name: string | undefined };
  /** The state's guidance mode cannot get on. Unless the sticks fly it, it then fails. */
  stuck: { readonly state: string; readonly mode: string; readonly reason: string };
  /** The link to the drone is back, or a controller has its drone again. */
  connected: Record<string, never>;
  disconnected: { readonly reason: string };
  /** `statuses` has changed. The arguments are the keys that have. */
  statuses: Readonly<Record<string, unknown>>;
  /** `settings` has changed, likewise. */
  settings: Readonly<Record<string, unknown>>;
}

/** These belong to one state. Only its own `step` and its own rows get them. */
export const PRIVATE_MESSAGES: readonly string[] = ["done", "timeout", "wakeup", "stuck"];
export const BUILT_IN_MESSAGES = [...PRIVATE_MESSAGES, "failed", "connected", "disconnected", "statuses", "settings"];
/** What the first states are entered with, and the last ones left with. No row can wait for them. */
export const LIFE_MESSAGES = ["start", "reset", "stop"];

/** What a state or a transition is told. */
export interface SupervisorMessage<Known = SupervisorMessages> {
  /** For a drone's event or a service's message, the full name. */
  readonly name: string;
  readonly args: Readonly<Record<string, unknown>>;
  /** The arguments, typed, if it is that message. Otherwise `undefined`. */
  as<Name extends keyof Known & string>(name: Name): Known[Name] | undefined;
  as<Fields>(type: EventType<Fields, unknown> | ServiceMessage<Fields>): Fields | undefined;
}

export type MessageKind = "event" | "service-message" | "own";

export class Message implements SupervisorMessage {
  readonly kind: MessageKind;
  readonly name: string;
  readonly args: Args;

  constructor(kind: MessageKind, name: string, args: Args = {}) {
    this.kind = kind;
    this.name = name;
    this.args = args;
  }

  as(type: string | { readonly kind: string; readonly name: string }): never {
    checkArity("as", arguments, 1);
    const { kind, name } = typeof type === "string" ? { kind: "own", name: type } : type;
    return (kind === this.kind && name === this.name ? this.args : undefined) as never;
  }
}
