import { invalidArgument } from "../../expect/errors.js";
import { formatValue } from "../../expect/format.js";
import { checkChoice, checkKeys } from "../../expect/options.js";
import type { FlightPlanDialect, FlightPlanItem } from "./items.js";
import { FRAME } from "./layouts.js";
import { isKnown, itemOf, type Row, rowOf } from "./rows.js";
import { checkCount, type Line, readLines, writeLines } from "./text.js";

export interface FlightPlanOptions {
  /** A new plan is `legacy` by default. A file does not say which it is, so by default it is told by its look. */
  readonly dialect?: FlightPlanDialect;
}

export interface FlightPlanParseOptions extends FlightPlanOptions {
  /** Keeps a line with an unknown command as an `other` item, where it would be an error. */
  readonly allowUnknown?: boolean;
}

const DIALECTS = ["legacy", "standard"] as const;

function looksStandard({ frame, command, params }: Row): boolean {
  const isOnlyStandard = isKnown(command, "standard") && !isKnown(command, "legacy");
  return isOnlyStandard || frame !== FRAME.aboveTakeOff || params.some(Number.isNaN);
}

/** The lines of a file, on their way to the constructor. They hold more than the items tell, and all of it is kept. */
class Parsed {
  constructor(readonly lines: readonly Line[]) {}
}

/** A list of waypoints and actions that a drone flies by itself. It is an immutable value. */
export class FlightPlan {
  readonly dialect: FlightPlanDialect;
  readonly items: readonly FlightPlanItem[];
  readonly #rows: readonly Row[];

  /** Reads a `QGC WPL` file. Throws `invalid-argument`, which names the first bad line. */
  static parse(bytes: Uint8Array | string, options: FlightPlanParseOptions = {}): FlightPlan {
    checkKeys("FlightPlan.parse()'s options", options, ["dialect", "allowUnknown"]);
    const lines = readLines(bytes);
    const { dialect = lines.some(looksStandard) ? "standard" : "legacy", allowUnknown } = options;
    checkChoice("dialect", dialect, DIALECTS);
    for (const line of lines) {
      // Each line in turn, so that the first bad one is named.
      itemOf(line, dialect, line.where);
      if (allowUnknown === true || isKnown(line.command, dialect)) continue;
      throw invalidArgument(
        `${line.where}: ${line.command} is no command of a ${dialect} plan. The option allowUnknown lets it through.`,
      );
    }
    return new FlightPlan(new Parsed(lines) as never, { dialect });
  }

  /** Builds a plan. Throws `invalid-argument`, which names the first bad item. */
  constructor(items: readonly FlightPlanItem[], options: FlightPlanOptions = {}) {
    checkKeys("FlightPlan's options", options, ["dialect"]);
    const dialect = (this.dialect = checkChoice("dialect", options.dialect ?? "legacy", DIALECTS));
    const given: unknown = items;
    if (given instanceof Parsed) {
      this.#rows = given.lines;
    } else if (Array.isArray(given)) {
      checkCount(given.length);
      this.#rows = Array.from(given, (item, index) => rowOf(item, dialect, index));
    } else {
      throw invalidArgument(`new FlightPlan() takes an array of items; got ${formatValue(given)}.`);
    }
    if (this.#rows.length === 0) throw invalidArgument("The flight plan has no items.");
    for (const { params } of this.#rows) Object.freeze(params);
    this.items = Object.freeze(
      this.#rows.map((row, index) => Object.freeze(itemOf(row, dialect, `Item ${index} of the flight plan`))),
    );
    Object.freeze(this);
  }

  /** The file, as a drone wants it. */
  toString(): string {
    return writeLines(this.#rows);
  }
}
