import { checkArity } from "../../../base/arguments.js";
import * as camera from "../../../../generated/camera.js";
import type { Drone } from "../../../drone/drone.js";
import type { Action } from "../../../expect/action.js";
import { sequence } from "../../../expect/expression.js";
import { formatValue } from "../../../base/format.js";
import { checkListener } from "../../../base/listeners.js";
import { checkKeys } from "../../../base/options.js";
import { DroneSetting } from "../../drone-setting.js";
import { act } from "../../part.js";
import type { Range } from "../../setting.js";
import { type Inspection, inspectValue, isSameValue } from "../../setting-values.js";
import { named } from "../messages.js";
import type { GroupSetting } from "./group.js";

// eslint-disable-next-line facts/message-names -- a setting, which is spelt like a message
const NAME = "camera.style";

export interface StyleSettings {
  style: camera.styleEnum;
  /** Like the next two, a whole number. Each style has its own. */
  saturation: number;
  contrast: number;
  sharpness: number;
}

type Tuning = Omit<StyleSettings, "style">;
type Style = GroupSetting<StyleSettings>;
type Value = NonNullable<Style["value"]>;

/** @internal A style and its tuning are two commands, and the tuning's ranges are known once the style is in force. */
export class StyleGroup implements Style {
  readonly #drone: Drone;
  readonly #style: DroneSetting<Value["style"], readonly camera.styleEnum[]>;
  readonly #tuning: DroneSetting<Tuning, Record<keyof Tuning, Range>, Partial<Tuning>>;

  constructor(drone: Drone, cam_id: number) {
    const state = () => drone.getState(camera.style, cam_id);
    const each = <Item>(read: (args: camera.styleArgs, name: keyof Tuning) => Item) => {
      const args = state();
      return (
        args && {
          saturation: read(args, "saturation"),
          contrast: read(args, "contrast"),
          sharpness: read(args, "sharpness"),
        }
      );
    };
    const common = { name: NAME, report: camera.style({ cam_id }) };
    this.#drone = drone;
    this.#style = new DroneSetting(drone, {
      ...common,
      read: () => state()?.style,
      allowed: () => named(drone.getState(camera.camera_capabilities, cam_id)?.styles),
      command: (style) => camera.set_style(cam_id, style as camera.styleEnum),
    });
    this.#tuning = new DroneSetting(drone, {
      ...common,
      read: () => each((args, name) => args[name]),
      allowed: () => each((args, name) => ({ min: args[`${name}_min`], max: args[`${name}_max`] })),
      command: (tuning) => camera.set_style_params({ cam_id, ...tuning }),
    });
  }

  get value(): Style["value"] {
    const [style, tuning] = [this.#style.value, this.#tuning.value];
    return style === undefined ? undefined : tuning && { style, ...tuning };
  }

  get allowed(): Style["allowed"] {
    const [style, tuning] = [this.#style.allowed, this.#tuning.allowed];
    return style && tuning && { style, ...tuning };
  }

  [Symbol.for("nodejs.util.inspect.custom")](...how: Inspection): string {
    return inspectValue(this.value, ...how);
  }

  get updating(): boolean {
    return this.#style.updating || this.#tuning.updating;
  }

  set(change: Partial<Value>): Action<Value> {
    checkArity("set", arguments, 1);
    const decide = () => {
      checkKeys(NAME, change, ["style", "saturation", "contrast", "sharpness"]);
      const { style, ...tuning } = change;
      // Naming the style again holds the tuning back until a change of style that is under way has been made.
      const wanted = style ?? (this.#style.updating ? this.#style.value : undefined);
      return sequence(
        ...(wanted === undefined ? [] : [this.#style.expression(wanted)]),
        this.#tuning.expression(tuning),
      );
    };
    const label = `camera.style.set(${formatValue(change)})`;
    // eslint-disable-next-line @typescript-eslint/unbound-method -- it only marks where the stack starts
    return act(this.#drone, StyleGroup.prototype.set, label, decide, { result: () => this.value! });
  }

  onChange(listener: (value: Style["value"]) => unknown): () => void {
    checkArity("onChange", arguments, 1);
    checkListener(listener);
    const snapshot = () => [this.value, this.allowed, this.updating];
    let shown = snapshot();
    const once = () => !isSameValue(shown, (shown = snapshot())) && listener(this.value);
    const subscriptions = [this.#style.onChange(once), this.#tuning.onChange(once)];
    return () => subscriptions.forEach((unsubscribe) => unsubscribe());
  }
}
