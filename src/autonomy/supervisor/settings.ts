import type { Logger } from "../../base/logger.js";
import { checkKeys } from "../../base/options.js";
import { Cache } from "./cache.js";
import { type AdmittedBy, checkRule, checkValue, entriesOf, type ValueRule } from "./rules.js";

/** A mission's own settings, which can change while it flies. */
export interface SettingDefinitions {
  readonly [name: string]: { readonly default: unknown; readonly allowed: ValueRule };
}

export type SettingValues<Definitions extends SettingDefinitions> = {
  -readonly [Name in keyof Definitions]: AdmittedBy<Definitions[Name]["allowed"]>;
};

export function createSettings(definitions: SettingDefinitions, logger: Logger): Cache<Record<string, unknown>> {
  const defaults = entriesOf("A supervisor's settings", definitions).map(([name, definition]) => {
    checkKeys(`settings.${name}`, definition, ["default", "allowed"]);
    checkRule(`settings.${name}`, definition.allowed);
    checkValue(`The default of settings.${name}`, definition.default, definition.allowed);
    return [name, definition.default] as const;
  });
  return new Cache(Object.fromEntries(defaults), logger, (name, value) =>
    checkValue(`settings.${name}`, value, definitions[name]!.allowed),
  );
}
