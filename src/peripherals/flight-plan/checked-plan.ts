import { invalidArgument } from "../../base/errors.js";
import type { FlightPlanDialect, FlightPlanItem } from "./items.js";
import { itemOf, type Row } from "./rows.js";
import { writeLines } from "./text.js";

/** What a `FlightPlan` holds, once each of its lines has been checked. */
export abstract class CheckedPlan {
  readonly dialect: FlightPlanDialect;
  readonly items: readonly FlightPlanItem[];
  readonly #rows: readonly Row[];
  readonly #doubt: string | undefined;

  /** @internal */
  protected constructor(rows: readonly Row[], dialect: FlightPlanDialect, doubt: string | undefined) {
    if (rows.length === 0) throw invalidArgument("The flight plan has no items.");
    for (const { params } of rows) Object.freeze(params);
    this.#rows = rows;
    this.#doubt = doubt;
    this.dialect = dialect;
    this.items = Object.freeze(
      rows.map((row, index) => Object.freeze(itemOf(row, dialect, `Item ${index} of the flight plan`))),
    );
    Object.freeze(this);
  }

  /** @internal Why its file may have been misread. */
  get doubt(): string | undefined {
    return this.#doubt;
  }

  /** @internal A plan that begins with the items of these indexes, in this order, and goes on as this one does. */
  reordered(order: readonly number[]): CheckedPlan {
    const rows = this.#rows.map((row, at) => (at < order.length ? this.#rows[order[at]!]! : row));
    return new Reordered(rows, this.dialect);
  }

  /** The file, as a drone wants it. */
  toString(): string {
    return writeLines(this.#rows);
  }
}

class Reordered extends CheckedPlan {
  constructor(rows: readonly Row[], dialect: FlightPlanDialect) {
    super(rows, dialect, undefined);
  }
}
