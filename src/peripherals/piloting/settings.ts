// The shapes of setting that the piloting interfaces have.
import { finite } from "../../base/numbers.js";
import type { Drone } from "../../drone/drone.js";
import type { CommandExpression, EventType } from "../../expect/expression.js";
import { DroneSetting } from "../drone-setting.js";
import type { Range, Setting } from "../setting.js";

/** A number whose event also carries its range. */
export function rangedSetting<Args extends Range>(
  drone: Drone,
  name: string,
  event: EventType<Args>,
  field: keyof Args,
  command: (value: number) => CommandExpression,
): Setting<number, Range> {
  return new DroneSetting<number, Range>(drone, {
    name,
    report: event(),
    read: () => finite(drone.getState(event)?.[field]),
    allowed() {
      const report = drone.getState(event);
      return report && { min: report.min, max: report.max };
    },
    command,
  });
}

/** One of a fixed list. `read` may give a value that is not in it, as newer firmware can, and that reads as none. */
export function choiceSetting<Args, Value>(
  drone: Drone,
  name: string,
  event: EventType<Args>,
  choices: readonly Value[],
  { read, command }: { read: (args: Args) => unknown; command: (value: Value) => CommandExpression },
): Setting<Value> {
  return new DroneSetting<Value>(drone, {
    name,
    report: event(),
    read() {
      const report = drone.getState(event);
      return report && choices.find((choice) => choice === read(report));
    },
    allowed: () => drone.getState(event) && choices,
    command,
  });
}

export const ON_OR_OFF: readonly boolean[] = [false, true];
