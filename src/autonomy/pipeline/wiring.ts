// Checks how a pipeline's parts are joined, and puts its producers in order.
import { toMilliseconds } from "../../base/duration.js";
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkFunction, checkInteger, checkKeys, checkRange, isPlainObject } from "../../base/options.js";
import { didYouMean } from "../../base/spelling.js";
import type { RecordOption } from "../../record/recorder.js";
import type { Controller, Environment, Named, Producer } from "./types.js";

export interface WiredController extends Controller<Named, Named> {
  readonly periodMs: number | undefined;
  readonly maxAgeMs: number;
}

export interface Wiring {
  readonly environment: Environment<Named, Named>;
  /** Each comes after those that it depends on. */
  readonly producers: ReadonlyMap<string, Producer<Named, unknown>>;
  /** For each producer, all that its value is computed from, however indirectly. */
  readonly ancestors: ReadonlyMap<string, ReadonlySet<string>>;
  readonly channels: ReadonlyMap<string, readonly string[]>;
  readonly controllers: ReadonlyMap<string, WiredController>;
  readonly actions: readonly string[];
  readonly queueSize: number;
  readonly record: boolean | RecordOption | undefined;
}

const KEYS = ["environment", "producers", "channels", "controllers", "actions", "queueSize", "record"];
const CONTROLLER_KEYS = ["channel", "every", "maxAge", "actions", "control", "listen"];
const DEFAULT_QUEUE_SIZE = 16;
const MAX_QUEUE_SIZE = 10_000;

function entriesOf<Part>(what: string, given: unknown = {}): [string, Part][] {
  if (isPlainObject(given)) return Object.entries(given) as [string, Part][];
  throw invalidArgument(`A pipeline's ${what} are an object of them by name; got ${formatValue(given)}.`);
}

function checkNames(what: string, names: unknown, minCount: number): readonly string[] {
  const isList = Array.isArray(names) && names.every((name) => typeof name === "string");
  if (isList && names.length >= minCount) return names;
  throw invalidArgument(`${what} must be a list of ${minCount ? "one or more " : ""}names; got ${formatValue(names)}.`);
}

function checkInputs(who: string, inputs: unknown, known: readonly string[]): readonly string[] {
  const names = checkNames(`The inputs of ${who}`, inputs, 1);
  const missing = names.find((name) => !known.includes(name));
  if (missing === undefined) return names;
  const hint = didYouMean(missing, known);
  throw invalidArgument(`Nothing gives "${missing}", which ${who} needs. There are: ${known.join(", ")}.${hint}`);
}

export function checkAction(what: string, name: unknown, declared: readonly string[]): void {
  if (declared.length > 0) checkChoice(what, name, declared);
  else throw invalidArgument(`${what} is ${formatValue(name)}, but no action is declared.`);
}

function checkRecord(record: unknown): Wiring["record"] {
  if (record === undefined || typeof record === "boolean") return record;
  const file = isPlainObject(record) ? record : { path: record };
  checkKeys("A pipeline's record", file, ["path", "overwrite"]);
  if (typeof file.path === "string" && file.path !== "") return { path: file.path, overwrite: file.overwrite === true };
  throw invalidArgument(
    `A pipeline's record is true, false, a path or { path, overwrite }; got ${formatValue(record)}.`,
  );
}

function inOrder(given: Wiring["producers"]): Pick<Wiring, "producers" | "ancestors"> {
  const producers = new Map<string, Producer<Named, unknown>>();
  const ancestors = new Map<string, Set<string>>();
  const visit = (name: string, path: readonly string[]) => {
    const producer = given.get(name);
    if (!producer || producers.has(name)) return;
    if (path.includes(name)) {
      const cycle = [...path.slice(path.indexOf(name)), name].map((part) => `"${part}"`);
      throw invalidArgument(`The producers form a cycle: ${cycle.join(" needs ")}.`);
    }
    for (const input of producer.inputs) visit(input, [...path, name]);
    producers.set(name, producer);
    ancestors.set(name, new Set(producer.inputs.flatMap((input) => [input, ...(ancestors.get(input) ?? [])])));
  };
  for (const name of given.keys()) visit(name, []);
  return { producers, ancestors };
}

function wireController(
  name: string,
  controller: Controller<Named, Named>,
  { channels, actions, environment }: Pick<Wiring, "channels" | "actions" | "environment">,
): WiredController {
  const who = `controller "${name}"`;
  checkKeys(`The ${who}`, controller, CONTROLLER_KEYS);
  const { channel, every, maxAge = environment.maxAge, control, listen } = controller;
  if (listen !== undefined) checkFunction(`The listen of ${who}`, listen);
  if (listen === undefined || (control ?? channel) !== undefined) {
    checkFunction(`The control of ${who}`, control);
    if (channels.size === 0) throw invalidArgument(`The ${who} needs a channel, and there is none.`);
    checkChoice(`The channel of ${who}`, channel, [...channels.keys()]);
  }
  for (const action of checkNames(`The actions of ${who}`, controller.actions ?? [], 0)) {
    checkAction(`An action of ${who}`, action, actions);
  }
  const pace = `The every of ${who}`;
  const periodMs = every === undefined ? undefined : checkRange(pace, toMilliseconds(every, pace), 1, 3_600_000);
  const maxAgeMs = maxAge === undefined ? Infinity : toMilliseconds(maxAge, `The maxAge of ${who}`);
  return { ...controller, periodMs, maxAgeMs };
}

/** Throws `invalid-argument`, naming the part that is at fault. */
export function wire(given: unknown): Wiring {
  const options = checkKeys("Pipeline", given, KEYS);
  const environment = options.environment as Wiring["environment"];
  if (typeof environment?.start !== "function" || typeof environment === "function") {
    throw invalidArgument("A pipeline needs an environment with a start(), such as droneEnvironment(drone) gives.");
  }
  const outputs = checkNames("The environment's outputs", environment.outputs, 0);
  const possible = checkNames("The environment's actions", environment.actions, 0);
  if (possible.length > 0 && typeof environment.act !== "function") {
    throw invalidArgument("An environment with actions needs an act().");
  }
  const actions = checkNames("A pipeline's actions", options.actions ?? possible, 0);
  for (const action of actions) checkAction("An action for this environment", action, possible);

  const producers = new Map(entriesOf<Producer<Named, unknown>>("producers", options.producers));
  const known = [...outputs, ...producers.keys()];
  for (const [name, producer] of producers) {
    checkKeys(`The producer "${name}"`, producer, ["inputs", "produce"]);
    if (outputs.includes(name)) throw invalidArgument(`Both the environment and a producer give "${name}".`);
    checkInputs(`producer "${name}"`, producer.inputs, known);
    checkFunction(`The produce of producer "${name}"`, producer.produce);
  }
  const channels = new Map(
    entriesOf("channels", options.channels).map(([name, keys]) => [
      name,
      checkInputs(`channel "${name}"`, keys, known),
    ]),
  );
  const controllers = new Map(
    entriesOf<Controller<Named, Named>>("controllers", options.controllers).map(([name, controller]) => [
      name,
      wireController(name, controller, { channels, actions, environment }),
    ]),
  );
  const queueSize = checkInteger("A pipeline's queueSize", options.queueSize ?? DEFAULT_QUEUE_SIZE, 1, MAX_QUEUE_SIZE);
  return {
    environment,
    ...inOrder(producers),
    channels,
    controllers,
    actions,
    queueSize,
    record: checkRecord(options.record),
  };
}
