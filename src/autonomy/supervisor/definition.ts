// What the user writes, and the types that catch a misspelling in it.
import type { Duration } from "../../base/duration.js";
import type { EventExpression, EventType } from "../../expect/expression.js";
import type { AbortMode } from "../../craft/abort-modes.js";
import type { GuidanceConfigs } from "../guidance/index.js";
import type { SupervisorMessage, SupervisorMessages } from "./message.js";
import type { MessageDefinitions, ServiceMessage } from "./messaging/service.js";
import type { AdmittedBy, ValueRule } from "./rules.js";
import type { SettingDefinitions, SettingValues } from "./settings.js";
import type { ActiveState, StateSurroundings, SupervisorTypes } from "./state.js";

/** A message, as a supervisor of these types hands it over. */
export type SupervisorMessageOf<Types extends SupervisorTypes> = SupervisorMessage<
  SupervisorMessages & { [Name in keyof Types["messages"]]: AdmittedBy<Types["messages"][Name]> }
>;

export interface StateDefinition<Types extends SupervisorTypes = SupervisorTypes> {
  readonly states?: { readonly [name: string]: StateDefinition<Types> };
  /** The child that is entered unless a transition names another. The first one by default. */
  readonly initial?: string;
  /** Once it is done, so is its parent. At the top, that ends the supervisor. */
  readonly final?: boolean;
  /** Sends `timeout` this long after entering. */
  readonly timeout?: Duration;
  /** The guidance mode that flies once `enter` has finished, with its configuration or a function that gives it. */
  readonly guidance?:
    string | { readonly mode: string; readonly config?: object | ((state: ActiveState<Types>) => object) };
  /** What it needs of the supervisor's `config`, checked before anything flies. */
  readonly requires?: { readonly [Key in keyof Types["config"]]?: ValueRule };
  /** Called as the supervisor starts, and awaited, whether or not the state is ever entered. */
  activate?(state: StateSurroundings<Types>): unknown;
  /** Called as the supervisor ends, in any way. */
  deactivate?(state: StateSurroundings<Types>): unknown;
  /** Asked only of an innermost state. A refusal passes the message on to the next row. */
  canEnter?(state: StateSurroundings<Types>, message: SupervisorMessageOf<Types>): boolean;
  canExit?(state: ActiveState<Types>, message: SupervisorMessageOf<Types>): boolean;
  /** It may be `async`. The supervisor goes on handling messages meanwhile. */
  enter?(state: ActiveState<Types>, message: SupervisorMessageOf<Types>): unknown;
  /** Called once after entering, and then for each message that leaves the state active. */
  step?(state: ActiveState<Types>, message: SupervisorMessageOf<Types>): unknown;
  /** Called once all that the state began has been ended. */
  exit?(state: ActiveState<Types>, message: SupervisorMessageOf<Types>): unknown;
}

/** The full names of some states and of all within them. */
export type StateName<States> = string extends keyof States
  ? string
  : {
      [Name in keyof States & string]:
        Name | (States[Name] extends { readonly states: infer Inner } ? `${Name}.${StateName<Inner>}` : never);
    }[keyof States & string];

/** Refuses a misspelt hook or `initial`, and a wrong configuration for a built-in mode, which inference would let through. */
export type CheckedStates<States> = string extends keyof States
  ? unknown
  : {
      [Name in keyof States]: {
        [Key in keyof States[Name]]: Key extends "states"
          ? CheckedStates<States[Name][Key]>
          : Key extends "initial"
            ? string extends States[Name][Key]
              ? unknown
              : keyof States[Name]["states" & keyof States[Name]]
            : States[Name][Key] extends { readonly mode: infer Mode extends keyof GuidanceConfigs }
              ? { readonly config?: GuidanceConfigs[Mode] | ((state: never) => GuidanceConfigs[Mode]) }
              : Key extends keyof StateDefinition
                ? unknown
                : never;
      };
    };

/** One row of the table. The first row that matches a message, and is not refused, is taken. */
export interface Transition<Name extends string = string, Types extends SupervisorTypes = SupervisorTypes> {
  /** A pattern is also held against the latest state when `from` is entered, unless its policy is `wait`. */
  readonly on:
    | keyof SupervisorMessages
    | (keyof Types["messages"] & string)
    | EventType<unknown, unknown>
    | EventExpression
    | ServiceMessage;
  /** A state stands for all within it, and `*` for any. */
  readonly from: Name | "*" | readonly Name[];
  /** `null` stays, and keeps the message from the rows below. */
  readonly to: Name | null;
  /** A further condition. It is given the innermost state. */
  readonly when?: (state: ActiveState<Types>, message: SupervisorMessageOf<Types>) => boolean;
  /** Neither `canExit` nor `canEnter` is asked. */
  readonly critical?: boolean;
}

/** The types that follow from a supervisor's definition. */
export interface SupervisorTypesOf<
  Config extends object,
  Messages extends object,
  Settings extends SettingDefinitions,
> {
  readonly config: Config;
  readonly messages: Messages;
  readonly settings: SettingValues<Settings>;
}

export interface SupervisorDefinition<
  States,
  Config extends object,
  Messages extends MessageDefinitions,
  Settings extends SettingDefinitions,
> {
  /** For the log and the cockpit. `supervisor` by default. */
  readonly name?: string;
  /** Values that stay as they are. Each state says in `requires` what it needs of them. */
  readonly config?: Config;
  /** Messages of your own, with their fields, for `post`. */
  readonly messages?: Messages;
  readonly settings?: Settings;
  readonly states: States & NoInfer<CheckedStates<States>>;
  /** The first state by default. */
  readonly initial?: NoInfer<StateName<States>>;
  readonly transitions: NoInfer<
    readonly Transition<StateName<States>, SupervisorTypesOf<Config, Messages, Settings>>[]
  >;
  /** What the drone does after a failure that no row takes: `hover` by default. Under `voltige run`, `--on-abort` decides. */
  readonly onFailure?: AbortMode;
}
