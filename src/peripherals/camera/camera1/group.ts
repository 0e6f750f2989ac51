// Settings that travel in one command, and whose first member is a mode.
import { isOneOf } from "../../../base/unknowns.js";
import { Drone } from "../../../drone/drone.js";
import { invalidArgument } from "../../../base/errors.js";
import type { CommandExpression, EventExpression } from "../../../expect/expression.js";
import { formatValue } from "../../../base/format.js";
import { checkKeys } from "../../../base/options.js";
import { DroneSetting } from "../../drone-setting.js";
import type { Range, Setting } from "../../setting.js";
import { checkAllowed, isSameValue, isWithin } from "../../setting-values.js";
import { UsersChoices } from "../users-choices.js";

type Member = string | number;
type Members = Readonly<Record<string, Member>>;
type Choices = readonly string[] | Range;

/** A value that is newer than the definitions is read as its number. */
export type ReportedGroup<Values> = { readonly [Name in keyof Values]: Values[Name] | number };

/**
 * Several values that are set as one. `value` leaves out those that do not count in its mode, and `allowed` gives what
 * each may be, given those before it.
 */
export type GroupSetting<Values> = Setting<
  ReportedGroup<Values>,
  {
    readonly [Name in keyof Values]-?: NonNullable<Values[Name]> extends string
      ? readonly NonNullable<Values[Name]>[]
      : Range;
  },
  Partial<Values> | ReportedGroup<Values>
>;

/** @internal A member that the drone ignores in all but some modes. */
export interface Detail {
  readonly modes: readonly string[];
  allowed(mode: Member): Choices;
}

/** @internal */
export interface GroupSource<Values> {
  readonly name: string;
  readonly report: EventExpression;
  /** The members that always count, `mode` first. Each depends on those before it. */
  readonly mains: readonly (keyof Values & string)[];
  /** The values that the main members can have together. */
  combinations(): readonly (readonly string[])[];
  readonly details: { readonly [Name in keyof Values]?: Detail };
  /** The drone's value of every member, whether it counts or not. */
  read(): { readonly [Name in keyof Values]-?: Member } | undefined;
  /** What a member that does not count is sent as, where the drone's own value has no name. */
  readonly fillers: Partial<Values>;
  /** Called as values leave that differ from the drone's, to warn of what else that will change. */
  beforeChange(isNewMode: boolean): unknown;
  command(values: Required<Values>): CommandExpression;
}

/** @internal Every way to take one name from each list. */
export function productOf(...lists: readonly (readonly Member[])[]): string[][] {
  return lists.reduce<string[][]>(
    (rows, list) => rows.flatMap((row) => list.flatMap((name) => (typeof name === "string" ? [[...row, name]] : []))),
    [[]],
  );
}

const column = (rows: readonly (readonly string[])[], index: number) => [...new Set(rows.map((row) => row[index]!))];
const fits = (value: Member | undefined, choices: Choices) =>
  "min" in choices ? isWithin(value, choices) : isOneOf(value, choices);

class GroupRules {
  readonly #source: GroupSource<Members>;
  readonly #details: [string, Detail][];
  /** What the drone last had in each mode. */
  readonly #lastUsed = new Map<Member | undefined, Members>();

  constructor(source: GroupSource<Members>) {
    this.#source = source;
    this.#details = Object.entries(source.details) as [string, Detail][];
  }

  remember(): void {
    const members = this.#source.read();
    if (members) this.#lastUsed.set(members.mode, members);
  }

  read(): Members | undefined {
    const members = this.#source.read();
    const counts = (name: string) => this.#source.details[name]?.modes.some((mode) => mode === members?.mode) ?? true;
    return members && Object.fromEntries(Object.entries(members).filter(([name]) => counts(name)));
  }

  allowed(value: Members): Record<string, Choices> {
    let rows = this.#source.combinations();
    const allowed: Record<string, Choices> = {};
    for (const [index, name] of this.#source.mains.entries()) {
      allowed[name] = column(rows, index);
      rows = rows.filter((row) => row[index] === value[name]);
    }
    for (const [name, detail] of this.#details) allowed[name] = detail.allowed(value.mode!);
    return allowed;
  }

  resolve(change: Partial<Members>, base: Members): Members {
    const { name: group, mains, details } = this.#source;
    checkKeys(group, change, [...mains, ...Object.keys(details)]);
    const former = { ...this.#source.read(), ...this.#lastUsed.get(change.mode) };
    if ((change.mode ?? base.mode) === base.mode) Object.assign(former, base);
    const wanted = this.#resolveMains(change, base, former);
    for (const [name, detail] of this.#details) {
      const [given, choices] = [change[name], detail.allowed(wanted.mode!)];
      const counts = isOneOf(wanted.mode, detail.modes);
      if (given !== undefined && !counts) {
        const modes = detail.modes.map((mode) => `"${mode}"`).join(" or ");
        throw invalidArgument(
          `${group}.${name} counts only in mode ${modes}, not ${formatValue(wanted.mode)}. Set the mode with it.`,
        );
      }
      if (given !== undefined) checkAllowed(`${group}.${name}`, given, choices);
      const fallback = fits(former[name], choices) ? undefined : "min" in choices ? choices.min : choices[0];
      if (counts) wanted[name] = given ?? fallback ?? former[name]!;
    }
    return wanted;
  }

  command(wanted: Members): CommandExpression {
    const before = this.read();
    if (!isSameValue(wanted, before)) this.#source.beforeChange(wanted.mode !== before?.mode);
    const known = Object.entries(this.#source.read() ?? {}).filter(([, value]) => typeof value === "string");
    return this.#source.command({ ...this.#source.fillers, ...Object.fromEntries(known), ...wanted } as Members);
  }

  /** A member that was not given changes only because one before it has. */
  #resolveMains(change: Partial<Members>, base: Members, former: Partial<Members>): Record<string, Member> {
    const { name: group, mains } = this.#source;
    const wanted: Record<string, Member> = {};
    let rows = this.#source.combinations();
    let hasChanged = false;
    for (const [index, name] of mains.entries()) {
      const suitable = rows.filter((row) => mains.every((other, at) => (change[other] ?? row[at]) === row[at]));
      const options = column(suitable.length > 0 ? suitable : rows, index);
      const free = [former[name], base[name]].find((value) => fits(value, options)) ?? options[0];
      const value: Member | undefined = change[name] !== undefined ? change[name] : hasChanged ? free : base[name];
      const context = index === 0 ? "" : `, with ${formatValue(wanted)},`;
      checkAllowed(`${group}.${name}${context}`, value, column(rows, index));
      wanted[name] = value!;
      hasChanged ||= value !== base[name];
      rows = rows.filter((row) => row[index] === value);
    }
    return wanted;
  }
}

/** @internal */
export function groupOf<Values>(drone: Drone, source: GroupSource<Values>): GroupSetting<Values> {
  const rules = new GroupRules(source as unknown as GroupSource<Members>);
  rules.remember();
  drone.on(source.report, () => rules.remember());
  const choices = new UsersChoices(source.name, Drone.sessionOf(drone).engine.logger);
  const setting: DroneSetting<Members, unknown, Partial<Members>> = new DroneSetting(drone, {
    name: source.name,
    report: source.report,
    read: () => rules.read(),
    allowed: () => setting.value && rules.allowed(setting.value),
    resolve(change, base) {
      const wanted = rules.resolve(change, base);
      choices.note(change, rules.read() ?? {});
      return wanted;
    },
    command: (wanted) => rules.command(wanted),
  });
  drone.on(source.report, () => setting.updating || choices.review(rules.read() ?? {}));
  return setting as unknown as GroupSetting<Values>;
}
