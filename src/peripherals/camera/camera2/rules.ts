import type { Config, Event_State } from "../../../../generated/camera2.js";
import { isOneOf } from "../../../base/unknowns.js";
import { schemaOf } from "../../../messages/catalog.js";
import type { Field, Struct } from "../../../messages/struct.js";
import type { Range } from "../../setting.js";
import { command2, event2 } from "../messages.js";

export type Parameter = keyof Config;
export type Value = string | number;
export type Values = { readonly [Name in Parameter]?: Value };
export type Allowed = readonly Value[] | Range;

/** Values that work together. A parameter that it does not mention is free, and an empty list refuses every value. */
export type Rule = ReadonlyMap<Parameter, Allowed>;

/** Each comes before those that depend on it. Conflicts are cleared from the end, so details give way to modes. */
export const PARAMETERS: readonly Parameter[] = [
  "spectrum",
  "camera_mode",
  "photo_mode",
  "photo_dynamic_range",
  "photo_resolution",
  "photo_format",
  "photo_file_format",
  "photo_signature",
  "photo_bracketing_preset",
  "photo_burst_value",
  "photo_time_lapse_interval",
  "photo_gps_lapse_interval",
  "photo_streaming_mode",
  "video_recording_mode",
  "video_recording_dynamic_range",
  "video_recording_codec",
  "video_recording_resolution",
  "video_recording_framerate",
  "video_recording_bitrate",
  "audio_recording_mode",
  "auto_record_mode",
  "exposure_mode",
  "exposure_maximum_iso_sensitivity",
  "exposure_manual_iso_sensitivity",
  "exposure_manual_shutter_speed",
  "ev_compensation",
  "white_balance_mode",
  "white_balance_temperature",
  "image_style",
  "image_contrast",
  "image_saturation",
  "image_sharpness",
  "zoom_max_speed",
  "zoom_velocity_control_quality_mode",
  "exposure_metering",
  "storage_policy",
  "low_light_mode_selection",
  "low_light_mode",
];

const structAt = (struct: Struct, name: string) => struct.field(name)!.struct;

export function fieldOf(parameter: Parameter): Field {
  return structAt(schemaOf(command2("Configure")).args, "config").field(parameter)!;
}

/** A parameter's field in a rule is numbered one higher than in a configuration. */
function ruleFieldNames(): [Parameter, string][] {
  const { fields } = structAt(structAt(schemaOf(event2("State")).args, "default_capabilities"), "rules");
  return PARAMETERS.map((parameter) => {
    const number = fieldOf(parameter).definition.number! + 1;
    return [parameter, fields.find(({ definition }) => definition.number === number)!.name];
  });
}

const rulesOfStates = new WeakMap<Event_State, readonly Rule[]>();

/** The default rules, with each current one added or put in the place of that with its index. */
export function rulesInForce(state: Event_State | undefined): readonly Rule[] {
  let rules = state ? rulesOfStates.get(state) : [];
  if (rules) return rules;
  const told = [...(state?.default_capabilities?.rules ?? []), ...(state?.current_capabilities?.rules ?? [])];
  const byIndex = new Map(told.map((rule) => [rule.index ?? rule, rule as Record<string, Allowed | undefined>]));
  const names = ruleFieldNames();
  rules = [...byIndex.values()].map(
    (rule): Rule => new Map(names.flatMap(([parameter, name]) => (rule[name] ? [[parameter, rule[name]]] : []))),
  );
  rulesOfStates.set(state!, rules);
  return rules;
}

export function admits(allowed: Allowed | undefined, value: unknown): boolean {
  if (!allowed) return false;
  if (!("min" in allowed)) return isOneOf(value, allowed);
  return typeof value === "number" && value >= allowed.min && value <= allowed.max;
}

/** The parameters whose values a rule has something against. */
export function refusedBy(rule: Rule, values: Values): Parameter[] {
  return [...rule.keys()].filter((name) => values[name] !== undefined && !admits(rule.get(name), values[name]));
}

/** The rules that have nothing against any value, that of `except` aside. */
export function accepting(rules: readonly Rule[], values: Values, except?: Parameter): Rule[] {
  return rules.filter((rule) => refusedBy(rule, values).every((name) => name === except));
}

/** The parameters that have a value which one rule both allows and accepts along with all the others. */
export function supportedAmong(rules: readonly Rule[], values: Values): Set<Parameter> {
  const mentioned = accepting(rules, values).flatMap((rule) => [...rule.keys()]);
  return new Set(mentioned.filter((name) => values[name] !== undefined));
}

/** Where a value stands among those of its parameter. */
export function rankOf(parameter: Parameter, value: Value): number {
  return typeof value === "number" ? value : fieldOf(parameter).enum.numberOf(value);
}

/**
 * The values that these rules list for a parameter, or the lower ends of their ranges, in the protocol's order. Values
 * that are newer than the definitions cannot be asked for, and are left out.
 */
export function choicesIn(rules: readonly Rule[], parameter: Parameter): Value[] {
  const isEnum = fieldOf(parameter).type === "enum";
  const choices = rules.flatMap((rule) => {
    const allowed = rule.get(parameter) ?? [];
    if ("min" in allowed) return allowed.min <= allowed.max ? [allowed.min] : [];
    return allowed.filter((value) => !isEnum || typeof value === "string");
  });
  return [...new Set(choices)].sort((one, other) => rankOf(parameter, one) - rankOf(parameter, other));
}

/** All that these rules allow for a parameter. Ranges are joined across their gaps; with none it is `undefined`. */
export function unionOf(rules: readonly Rule[], parameter: Parameter): Allowed | undefined {
  if (fieldOf(parameter).type !== "double") return choicesIn(rules, parameter);
  const ranges = rules
    .flatMap((rule) => {
      const allowed = rule.get(parameter);
      return allowed && "min" in allowed ? allowed : [];
    })
    .filter(({ min, max }) => min <= max);
  if (ranges.length === 0) return undefined;
  return { min: Math.min(...ranges.map(({ min }) => min)), max: Math.max(...ranges.map(({ max }) => max)) };
}
