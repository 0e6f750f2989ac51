import type { Logger } from "../../base/logger.js";
import type { Managers } from "./managers/index.js";
import type { StateSurroundings } from "./state.js";

/** What all the states of a supervisor have in common. */
export interface Common extends Omit<StateSurroundings, "name" | "log" | "managers" | "post"> {
  readonly supervisorName: string;
  readonly logger: Logger;
  /** The supervisor's own. */
  readonly managers: Managers;
  readonly post: (name: string, args?: object) => void;
}

export function namedLogger(logger: Logger, name: string): Required<Logger> {
  const at = (level: keyof Logger) => (message: string) => logger[level]?.(`[${name}] ${message}`);
  return { error: at("error"), warn: at("warn"), info: at("info"), debug: at("debug") };
}

export function surroundingsOf(name: string, { supervisorName, logger, ...shared }: Common): StateSurroundings {
  return { ...shared, name, log: namedLogger(logger, `${supervisorName} ${name}`) } as StateSurroundings;
}
