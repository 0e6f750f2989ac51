import { Drone } from "../../drone/drone.js";
import type { ReceivedMessage } from "../../expect/engine.js";
import type { Occurrence } from "../../expect/vehicle.js";
import type { Chart } from "./chart.js";
import type { Machine } from "./machine.js";
import { Message } from "./message.js";

/** Feeds the machine with the drone's events and the caches' changes. Gives what unsubscribes. */
export function feed(machine: Machine, { rows, states }: Chart): (() => void)[] {
  const { drone, statuses, settings } = machine.common;
  const { listeners } = Drone.sessionOf(drone).engine;
  const own = (name: string, isFromOutside: boolean) => (args?: object) =>
    machine.deliver({ message: new Message("own", name, { ...args }) }, isFromOutside);
  // A pattern needs the whole occurrence, which only a listener by name is given.
  const awaited = new Set(rows.flatMap(({ trigger }) => (trigger.pattern ? [trigger.name] : [])));
  const hearAwaited = (event: Occurrence) =>
    machine.deliver({ message: new Message("event", event.kind.name, event.args), event }, true);
  const hasSteps = states.some(({ definition }) => definition.step !== undefined);
  const hearOther = ({ name, args }: ReceivedMessage) =>
    name === undefined || awaited.has(name) || machine.deliver({ message: new Message("event", name, args) }, true);
  return [
    ...[...awaited].map((name) => listeners.add(name, hearAwaited)),
    ...(hasSteps ? [listeners.add("message", hearOther)] : []),
    statuses.onChange(own("statuses", true)),
    settings.onChange(own("settings", false)),
  ];
}
