import { Command, type Config, type ConfigInput, Event } from "../../../../generated/camera2.js";
import type { Drone } from "../../../drone/drone.js";
import type { Action } from "../../../expect/action.js";
import { invalidArgument, VoltigeError } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { checkKeys } from "../../../base/options.js";
import { DroneSetting } from "../../drone-setting.js";
import { isSameValue } from "../../setting-values.js";
import { Draft } from "./draft.js";
import type { Camera2ConfigValue, EditorHost, Camera2SupportedValues } from "./editor.js";
import { accepting, type Parameter, PARAMETERS, rulesInForce, unionOf, type Values } from "./rules.js";
import type { Tracker } from "../capture/tracker.js";
import { UsersChoices } from "../users-choices.js";

export type Camera2ConfigChange = { readonly [Name in keyof Config]?: Camera2ConfigValue<Name> };
export type Camera2ConfigChoices = { readonly [Name in keyof Config]-?: Camera2SupportedValues<Name> };

const entriesOf = (values: Values) => Object.entries(values) as [Parameter, string | number][];

/** @internal Sends a camera's configuration, and knows what is on its way. */
export class Configuration implements EditorHost {
  readonly setting: DroneSetting<Config, Camera2ConfigChoices, Camera2ConfigChange | Draft>;
  readonly #drone: Drone;
  readonly #id: bigint;
  /** The part of each wanted configuration that is sent. The drone is free to change the rest. */
  readonly #changes = new WeakMap<Config, Values>();
  /** Sent and not reported back. Going back to the drone's value has to be sent too. */
  readonly #unconfirmed = new Map<Parameter, string | number>();

  constructor(drone: Drone, camera_id: bigint, tracker: Tracker) {
    const choices = new UsersChoices("camera.config", tracker.engine.logger);
    this.#drone = drone;
    this.#id = camera_id;
    drone.on(Event.State({ camera_id }), ({ config = {} }) => {
      for (const [name, value] of entriesOf(config)) {
        if (isSameValue(value, this.#unconfirmed.get(name))) this.#unconfirmed.delete(name);
      }
    });
    this.setting = new DroneSetting(drone, {
      name: "camera.config",
      report: Event.State({ camera_id }),
      isReport: (args) => args.config !== undefined,
      read: () => this.#reported,
      allowed: () => this.#choices(),
      resolve: (change, base) => {
        const wanted = this.#resolve(change instanceof Draft ? this.#whole(change) : this.#mended(change, base), base);
        choices.note(change instanceof Draft ? change.edited : change, { ...this.#reported });
        return wanted;
      },
      matches: (wanted, reported) =>
        entriesOf(this.#changes.get(wanted)!).every(([name, value]) => isSameValue(value, reported[name])),
      command: (wanted) => {
        const changes = this.#changes.get(wanted)!;
        const prefix = this.#reported?.camera_mode === "photo" ? "photo_" : "video_";
        const restarting = Object.keys(changes).filter((name) => name === "camera_mode" || name.startsWith(prefix));
        if (restarting.length > 0) tracker.restarts.warnOf(restarting.join(" and "));
        const command = Command.Configure({ camera_id, config: changes as ConfigInput });
        // The answer to an earlier change would look like a refusal of this one.
        const isAlone = entriesOf(changes).every(([name]) => !this.#unconfirmed.has(name));
        for (const [name, value] of entriesOf(changes)) this.#unconfirmed.set(name, value);
        return isAlone ? command : command.noExpect();
      },
    });
    drone.on(Event.State({ camera_id }), () => this.setting.updating || choices.review({ ...this.#reported }));
  }

  readonly rules = () => rulesInForce(this.#drone.getState(Event.State, this.#id));

  commit(draft: Draft, entry: () => unknown): Action<Config> {
    const label = `commit() of ${formatValue(draft.changesFrom(this.#reported ?? {}))}`;
    return this.#drone.start(this.setting.expression(draft, label), undefined, entry);
  }

  get #reported(): Config | undefined {
    return this.#drone.getState(Event.State, this.#id)?.config;
  }

  #choices(): Camera2ConfigChoices | undefined {
    const [config, rules] = [this.setting.value, this.rules()];
    if (!config) return undefined;
    const choices = PARAMETERS.map((name) => [name, unionOf(accepting(rules, config, name), name)]);
    return Object.fromEntries(choices) as Camera2ConfigChoices;
  }

  #mended(change: Camera2ConfigChange, base: Config): Draft {
    checkKeys("camera.config", change, PARAMETERS);
    const draft = new Draft(this.rules, base);
    draft.setAll(change);
    return draft;
  }

  #whole(draft: Draft): Draft {
    const missing = draft.missing();
    if (missing.length === 0) return draft;
    const cure = "Set them, or call autoComplete().";
    throw invalidArgument(`commit() was not sent: there is no value for ${missing.join(", ")}. ${cure}`);
  }

  #resolve(draft: Draft, base: Config): Config {
    const reported = this.#reported ?? {};
    const conflicts = draft.conflicts(reported).map((name) => `${name} ${formatValue(draft.values[name])}`);
    if (conflicts.length > 0) {
      const reason = `as things are now, no rule of the camera allows ${conflicts.join(", ")} with the other values`;
      throw new VoltigeError("unmet", `The configuration was not sent: ${reason}.`);
    }
    const changes = entriesOf(draft.values).filter(
      ([name, value]) => value !== reported[name] || (this.#unconfirmed.get(name) ?? value) !== value,
    );
    const wanted = Object.freeze({ ...base, ...draft.values }) as Config;
    this.#changes.set(wanted, Object.fromEntries(changes));
    return wanted;
  }
}
