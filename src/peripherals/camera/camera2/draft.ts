import { invalidArgument, VoltigeError } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { memberOf } from "../../../base/unknowns.js";
import { checkAllowed } from "../../setting-values.js";
import {
  accepting,
  admits,
  choicesIn,
  type Parameter,
  PARAMETERS,
  rankOf,
  refusedBy,
  type Rule,
  supportedAmong,
  unionOf,
  type Value,
  type Values,
} from "./rules.js";

/** A value that had to give way is filled in again, in the next round. Rules that never settle get this many. */
const MAX_ROUNDS = 8;

/** A configuration that is being put together. Each value that it is given stays supported, or is cleared. */
export class Draft {
  readonly values: { [Name in Parameter]?: Value };
  readonly #rules: () => readonly Rule[];
  readonly #start: Values;
  /** What each parameter last was. */
  readonly #former: { [Name in Parameter]?: Value };
  /** The parameters that were set, the latest last. */
  #chosen: Parameter[] = [];

  /** @param rules Asked each time, since the drone may change them. */
  constructor(rules: () => readonly Rule[], former: Values, fromScratch = false) {
    this.#rules = rules;
    this.#start = former;
    this.#former = { ...former };
    this.values = fromScratch ? {} : { ...former };
  }

  /** The values that were set or filled in, and not merely kept. An untouched draft puts back all of its own. */
  get edited(): Values {
    if (this.#chosen.length === 0) return this.values;
    const chosen = Object.fromEntries(this.#chosen.map((name) => [name, this.values[name]]));
    return { ...this.changesFrom(this.#start), ...chosen };
  }

  /** The rules that leave the choice of this parameter open, given the others. */
  rulesFor(parameter: Parameter): Rule[] {
    return accepting(this.#rules(), this.values, parameter);
  }

  /** The parameters that could have a value, and have none. */
  missing(): Parameter[] {
    return PARAMETERS.filter((name) => this.values[name] === undefined && this.#hasChoices(name));
  }

  /** The values that no rule supports, but for those that the drone holds unsupported itself, as for another mode. */
  conflicts(config: Values): Parameter[] {
    const [supported, onDrone] = [this.#supported(), supportedAmong(this.#rules(), config)];
    return PARAMETERS.filter((name) => {
      const value = this.values[name];
      return value !== undefined && !supported.has(name) && (value !== config[name] || onDrone.has(name));
    });
  }

  changesFrom(config: Values): Values {
    return Object.fromEntries(Object.entries(this.values).filter(([name, value]) => value !== memberOf(config, name)));
  }

  clear(parameter: Parameter): void {
    this.#former[parameter] = this.values[parameter] ?? this.#former[parameter];
    delete this.values[parameter];
    this.#chosen = this.#chosen.filter((name) => name !== parameter);
  }

  /** Throws, and changes nothing, unless some rule allows the value. */
  set(parameter: Parameter, value: Value): void {
    const allowing = this.#rules().filter((rule) => admits(rule.get(parameter), value));
    if (allowing.length === 0) this.#reject(parameter, value);
    const supportedBefore = this.#supported();
    const unusedBefore = PARAMETERS.filter((name) => !supportedBefore.has(name) && !this.#hasChoices(name));
    this.clear(parameter);
    this.values[parameter] = value;
    this.#chosen.push(parameter);

    // Even a value that one rule supports can take away the rule that another value stood on.
    const fits = this.#supported().has(parameter);
    const isHurt = (name: Parameter) =>
      supportedBefore.has(name) || (unusedBefore.includes(name) && this.#hasChoices(name));
    for (const name of PARAMETERS.toReversed()) {
      if (name === parameter || this.values[name] === undefined || this.#supported().has(name)) continue;
      if (!fits || isHurt(name)) this.clear(name);
    }

    // What is in its way may stand on rules that do not mention it.
    const obstacles = allowing.map((rule) => refusedBy(rule, this.values));
    for (const name of this.#cheapest(obstacles, (names) => names)!) this.clear(name);
  }

  /** Sets several values and mends what they clear. Throws unless they go together. */
  setAll(changes: Values): void {
    const names = PARAMETERS.filter((name) => changes[name] !== undefined);
    const count = new Set([...Object.keys(this.values), ...names]).size;
    for (const name of names) this.set(name, changes[name]!);
    // A value can be cleared for a conflict that a later one has since removed.
    if (Object.keys(this.values).length < count) this.autoComplete(names);
    const lost = names.find((name) => this.values[name] !== changes[name]);
    if (!lost) return;
    const others = Object.fromEntries(names.filter((name) => name !== lost).map((name) => [name, changes[name]]));
    throw invalidArgument(`The camera cannot have ${lost} ${formatValue(changes[lost])} with ${formatValue(others)}.`);
  }

  /** @param first Parameters whose former values count for more than the others'. */
  autoComplete(first: readonly Parameter[] = []): void {
    for (const name of [...first, ...PARAMETERS]) {
      const former = this.#former[name];
      if (this.values[name] !== undefined || !this.#canHave(name, former)) continue;
      if (this.#victimsOf(name, former).length === 0) this.values[name] = former;
    }
    for (let round = 0; round < MAX_ROUNDS && this.missing().length > 0; round++) {
      for (const name of PARAMETERS) if (this.values[name] === undefined) this.#fill(name);
    }
  }

  #fill(parameter: Parameter): void {
    const former = this.#former[parameter];
    const choices = choicesIn(this.rulesFor(parameter), parameter);
    const isListed = this.#rules().some((rule) => Array.isArray(rule.get(parameter)));
    if (former !== undefined && isListed) {
      const distance = (value: Value) => Math.abs(rankOf(parameter, value) - rankOf(parameter, former));
      choices.sort((one, other) => distance(one) - distance(other));
    }
    if (this.#canHave(parameter, former)) choices.unshift(former);
    const value = this.#cheapest(choices, (choice) => this.#victimsOf(parameter, choice));
    if (value === undefined) return;
    for (const name of this.#victimsOf(parameter, value)) this.clear(name);
    this.values[parameter] = value;
  }

  /** The first option that clears the least. A value that was set weighs more than all that were set before it. */
  #cheapest<Option>(options: readonly Option[], victimsOf: (option: Option) => Parameter[]): Option | undefined {
    const weightOf = (name: Parameter) => (this.#chosen.includes(name) ? 64 * 2 ** this.#chosen.indexOf(name) : 1);
    let best: Option | undefined;
    let leastCost = Infinity;
    for (const option of options) {
      const cost = victimsOf(option).reduce((sum, name) => sum + weightOf(name), 0);
      if (cost === 0) return option;
      if (cost < leastCost) [best, leastCost] = [option, cost];
    }
    return best;
  }

  /** The values that would lose their support. */
  #victimsOf(parameter: Parameter, value: Value): Parameter[] {
    const after = supportedAmong(this.#rules(), { ...this.values, [parameter]: value });
    return [...this.#supported()].filter((name) => !after.has(name));
  }

  #supported(): Set<Parameter> {
    return supportedAmong(this.#rules(), this.values);
  }

  #hasChoices(parameter: Parameter): boolean {
    return choicesIn(this.rulesFor(parameter), parameter).length > 0;
  }

  #canHave(parameter: Parameter, value: Value | undefined): value is Value {
    return value !== undefined && this.rulesFor(parameter).some((rule) => admits(rule.get(parameter), value));
  }

  #reject(parameter: Parameter, value: Value): never {
    const rules = this.#rules();
    if (choicesIn(rules, parameter).length === 0) {
      throw new VoltigeError("unsupported", `The camera supports no value for ${parameter}.`);
    }
    const isQuoteMissing = typeof value === "number" && rules.some((rule) => admits(rule.get(parameter), `${value}`));
    if (isQuoteMissing) throw invalidArgument(`${parameter} takes a name, in quotes: "${value}"; got ${value}.`);
    checkAllowed(parameter, value, unionOf(rules, parameter));
    const ranges = [...new Set(rules.flatMap((rule) => (rule.has(parameter) ? formatValue(rule.get(parameter)) : [])))];
    throw invalidArgument(`${parameter} must be within one of ${ranges.join(", ")}; got ${formatValue(value)}.`);
  }
}
