import { checkArity } from "../../base/arguments.js";
import type { Drone } from "../../drone/drone.js";
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkKeys } from "../../base/options.js";
import { CheckedPlan } from "./checked-plan.js";
import type { FlightPlanDialect, FlightPlanItem } from "./items.js";
import { interpret } from "./origin.js";
import { type FlightPlanPilot, pilotOf } from "./pilot.js";
import { isKnown, itemOf, type Row, rowOf } from "./rows.js";
import { checkCount, type Line, readPlanFile } from "./text.js";

export interface FlightPlanOptions {
  /**
   * A new plan is `legacy` by default. A file does not say which it is, so by default it is told by its look, and
   * is not uploaded where a wrong guess would change the flight.
   */
  readonly dialect?: FlightPlanDialect;
}

export interface FlightPlanParseOptions extends FlightPlanOptions {
  /** Keeps a line with an unknown command as an `other` item, where it would be an error. */
  readonly allowUnknown?: boolean;
}

const DIALECTS = ["legacy", "standard"] as const;

/** The lines of a file, on their way to the constructor. They hold more than the items tell, and all of it is kept. */
class Parsed {
  constructor(
    readonly lines: readonly Line[],
    readonly doubt: string | undefined,
  ) {}
}

/**
 * A list of waypoints and actions that a drone flies by itself. It is an immutable value.
 * @example
 * ```ts
 * const plan = new FlightPlan([
 *   { type: "takeOff" },
 *   { type: "waypoint", latitude: 48.879, longitude: 2.3678, altitudeM: 10 },
 *   { type: "land" },
 * ]);
 * await FlightPlan.of(drone).fly(plan);
 * ```
 */
export class FlightPlan extends CheckedPlan {
  /**
   * What uploads plans to this drone and flies them. Throws `unsupported` for a drone that flies none.
   * @example
   * ```ts
   * const plan = FlightPlan.parse(await readFile("survey.mavlink"));
   * await FlightPlan.of(drone).fly(plan);
   * ```
   */
  static of(drone: Drone): FlightPlanPilot {
    checkArity("FlightPlan.of", arguments, 1);
    return pilotOf(drone);
  }

  /**
   * Reads a `QGC WPL` file. Throws `invalid-argument`, which names the first bad line.
   * @example
   * ```ts
   * const plan = FlightPlan.parse(await readFile("survey.mavlink"), { dialect: "legacy" });
   * console.log(plan.items.length);
   * ```
   */
  static parse(bytes: Uint8Array | string, options: FlightPlanParseOptions = {}): FlightPlan {
    checkArity("FlightPlan.parse", arguments, 2);
    checkKeys("FlightPlan.parse()'s options", options, ["dialect", "allowUnknown"]);
    if (options.dialect !== undefined) checkChoice("dialect", options.dialect, DIALECTS);
    const { lines, dialect, doubt } = interpret(readPlanFile(bytes), options.dialect);
    for (const line of lines) {
      // Each line in turn, so that the first bad one is named.
      itemOf(line, dialect, line.where);
      if (options.allowUnknown === true || isKnown(line.command, dialect)) continue;
      throw invalidArgument(
        `${line.where}: ${line.command} is no command of a ${dialect} plan. The option allowUnknown lets it through.`,
      );
    }
    return new FlightPlan(new Parsed(lines, doubt) as never, { dialect });
  }

  /** Builds a plan. Throws `invalid-argument`, which names the first bad item. */
  constructor(items: readonly FlightPlanItem[], options: FlightPlanOptions = {}) {
    checkArity("new FlightPlan", arguments, 2);
    checkKeys("FlightPlan's options", options, ["dialect"]);
    const dialect = checkChoice("dialect", options.dialect ?? "legacy", DIALECTS);
    super(rowsOf(items, dialect), dialect, items instanceof Parsed ? items.doubt : undefined);
  }
}

function rowsOf(given: unknown, dialect: FlightPlanDialect): readonly Row[] {
  if (given instanceof Parsed) return given.lines;
  if (!Array.isArray(given))
    throw invalidArgument(`new FlightPlan() takes an array of items; got ${formatValue(given)}.`);
  checkCount(given.length);
  return Array.from(given, (item, index) => rowOf(item, dialect, index));
}
