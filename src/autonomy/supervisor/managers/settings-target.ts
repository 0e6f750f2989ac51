import { atItsTurn } from "../../../maneuvers/maneuver.js";
import { sequence } from "../../../expect/expression.js";
import { formatValue } from "../../../base/format.js";
import { isPlainObject } from "../../../base/options.js";
import type { DroneSetting } from "../../../peripherals/drone-setting.js";
import { withChange } from "../../../peripherals/setting-values.js";
import type { Target, Values } from "./overrides.js";

/** `{ photo: { mode } }` becomes `{ "photo.mode": mode }`. A range stays whole, and what is `undefined` is left out. */
export function flatten(values: Values): Values {
  const entries = Object.entries(values).flatMap(([name, value]): [string, unknown][] =>
    isPlainObject(value) && !("min" in value)
      ? Object.entries(value).map(([member, inner]) => [`${name}.${member}`, inner])
      : [[name, value]],
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

/** The share of one setting in a flat record, if it has any. */
function shareOf(name: string, values: Values): unknown {
  const members = Object.entries(values).filter(([key]) => key.startsWith(`${name}.`));
  if (members.length === 0) return values[name];
  return Object.fromEntries(members.map(([key, value]) => [key.slice(name.length + 1), value]));
}

/** Several settings as one target. They are changed in the order given, since one may depend on another. */
export function settingsTarget(name: string, settings: Readonly<Record<string, object>>, isEnforced = false): Target {
  const entries = Object.entries(settings) as [string, DroneSetting<unknown, unknown>][];
  const sharesOf = (change: Values) =>
    entries
      .map(([key, setting]) => ({ key, setting, share: shareOf(key, change) }))
      .filter(({ share }) => share !== undefined);
  return {
    name,
    isEnforced,
    isUpdating: () => entries.some(([, setting]) => setting.updating),
    read() {
      const values = flatten(Object.fromEntries(entries.map(([key, setting]) => [key, setting.value])));
      return Object.keys(values).length > 0 ? values : undefined;
    },
    apply: (change) =>
      atItsTurn(
        `${name} as ${formatValue(change)}`,
        () => sequence(...sharesOf(change).map(({ setting, share }) => setting.expression(share))),
        { isFlight: false },
      ),
    commands: (change, base) =>
      sharesOf(change).map(({ key, setting, share }) => setting.commandFor(withChange(shareOf(key, base), share))),
    onChange: (listener) => entries.forEach(([, setting]) => setting.onChange(listener)),
  };
}
