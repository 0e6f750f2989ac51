import { checkArity } from "../../../base/arguments.js";
import type { Config } from "../../../../generated/camera2.js";
import { isOneOf } from "../../../base/unknowns.js";
import type { Action } from "../../../expect/action.js";
import { invalidArgument } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { didYouMean } from "../../../base/spelling.js";
import type { Range } from "../../setting.js";
import { Draft } from "./draft.js";
import { type Parameter, PARAMETERS, type Rule, unionOf, type Values } from "./rules.js";

/** What a parameter can be set to: a name, or for a quantity a number. */
export type Camera2ConfigValue<Name extends keyof Config> = [Extract<Config[Name], string>] extends [never]
  ? number
  : Extract<Config[Name], string>;

/** A list, which may be empty, or for a quantity other than the bit rate a range, if there is one. */
export type Camera2SupportedValues<Name extends keyof Config> = Name extends "video_recording_bitrate"
  ? readonly number[]
  : [Extract<Config[Name], string>] extends [never]
    ? Range | undefined
    : readonly Extract<Config[Name], string>[];

/** @internal */
export interface EditorHost {
  readonly rules: () => readonly Rule[];
  commit(draft: Draft, entry: () => unknown): Action<Config>;
}

function checkParameter(taker: string, name: unknown): Parameter {
  if (isOneOf(name, PARAMETERS)) return name;
  throw invalidArgument(`${taker}: a camera has no parameter ${formatValue(name)}.${didYouMean(name, PARAMETERS)}`);
}

/** A camera's configuration on its way to a new one. Nothing reaches the drone before `commit()`. */
export class ConfigEditor {
  readonly #host: EditorHost;
  readonly #draft: Draft;

  /** @internal */
  constructor(host: EditorHost, config: Values, fromScratch: boolean) {
    this.#host = host;
    this.#draft = new Draft(host.rules, config, fromScratch);
  }

  /** Each parameter has a value, or has none that goes with the others. */
  get complete(): boolean {
    return this.#draft.missing().length === 0;
  }

  /** It is `undefined` if the parameter has been cleared, or has had no value. */
  get<Name extends keyof Config>(parameter: Name): Config[Name] {
    checkArity("get", arguments, 1);
    return this.#draft.values[checkParameter("get()", parameter)] as Config[Name];
  }

  /**
   * Sets a parameter, and clears those that conflict with it. `undefined` clears the parameter itself. A value that the
   * camera never supports throws `invalid-argument`, and changes nothing.
   */
  set<Name extends keyof Config>(parameter: Name, value: Camera2ConfigValue<Name> | undefined): this {
    checkArity("set", arguments, 2);
    checkParameter("set()", parameter);
    if (value === undefined) this.#draft.clear(parameter);
    else this.#draft.set(parameter, value);
    return this;
  }

  /** The values that go with those of the other parameters. */
  currentSupportedValues<Name extends keyof Config>(parameter: Name): Camera2SupportedValues<Name> {
    checkArity("currentSupportedValues", arguments, 1);
    const rules = this.#draft.rulesFor(checkParameter("currentSupportedValues()", parameter));
    return unionOf(rules, parameter) as Camera2SupportedValues<Name>;
  }

  /** The values that some configuration has. */
  overallSupportedValues<Name extends keyof Config>(parameter: Name): Camera2SupportedValues<Name> {
    checkArity("overallSupportedValues", arguments, 1);
    return unionOf(
      this.#host.rules(),
      checkParameter("overallSupportedValues()", parameter),
    ) as Camera2SupportedValues<Name>;
  }

  /** Gives each empty parameter its former value where that fits, and else the nearest listed one, or a range's lowest. */
  autoComplete(): this {
    checkArity("autoComplete", arguments, 0);
    this.#draft.autoComplete();
    return this;
  }

  /** Sends what differs from the drone's configuration, and resolves with the new one. It fails unless `complete`. */
  commit(): Action<Config> {
    checkArity("commit", arguments, 0);
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack starts
    return this.#host.commit(this.#draft, ConfigEditor.prototype.commit);
  }
}
