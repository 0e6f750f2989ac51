// Between the numbers of a line and the item that they stand for.
import { invalidArgument } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkInteger, checkKeys, checkRange, isPlainObject } from "../../base/options.js";
import { isList } from "../../base/unknowns.js";
import type { FlightPlanDialect, FlightPlanItem } from "./items.js";
import { FRAME, type Layout, LAYOUTS, type Param, PLACE } from "./layouts.js";

export interface Row {
  readonly frame: number;
  readonly command: number;
  /** Seven, with NaN for "not set". */
  readonly params: readonly number[];
}

type Fields = Readonly<Record<string, unknown>>;

export const MAX_COMMAND = 65_535;
export const MAX_PARAM = 1e12;
const DECIMALS = { legacy: 6, standard: 8 };
const TYPES = [...new Set([...LAYOUTS.legacy, ...LAYOUTS.standard].map(({ type }) => type))];
const OTHER_DIALECT = { legacy: "standard", standard: "legacy" } as const;

const layoutOf = (type: string, dialect: FlightPlanDialect) => LAYOUTS[dialect].find((one) => one.type === type);
const fieldsOf = (layout: Layout | undefined) =>
  layout ? ["type", ...Object.keys({ ...layout.params, ...(layout.place && { ...PLACE, isAboveSea: 0 }) })] : [];

export function isKnown(command: number, dialect: FlightPlanDialect): boolean {
  return LAYOUTS[dialect].some((layout) => layout.command === command);
}

function checkNumber(what: string, value: unknown, [min, max]: readonly [number, number], isWhole = false): number {
  return (isWhole ? checkInteger : checkRange)(what, value, min, max);
}

function read(what: string, number: number, param: Param): unknown {
  if (param.isOptional && (Number.isNaN(number) || number === param.absent)) return undefined;
  if (!("get" in param.allowed)) return checkNumber(what, number, param.allowed, param.isWhole);
  for (const [value, its] of param.allowed) if (its === number) return value;
  throw invalidArgument(`${what} must be ${[...param.allowed.values()].join(" or ")}; got ${number}.`);
}

function write(what: string, value: unknown, param: Param): number | undefined {
  if (value === undefined && param.isOptional) return param.absent;
  if (!("get" in param.allowed)) return checkNumber(what, value, param.allowed, param.isWhole);
  const number = typeof value === "string" ? param.allowed.get(value) : undefined;
  if (number !== undefined) return number;
  const choices = [...param.allowed.keys()].map((choice) => formatValue(choice)).join(", ");
  throw invalidArgument(`${what} must be one of ${choices}; got ${formatValue(value)}.`);
}

/** @param where Begins an error, as in `Line 3 of the flight plan`. */
export function itemOf(row: Row, dialect: FlightPlanDialect, where: string): FlightPlanItem {
  const { frame, command, params } = row;
  const layout = LAYOUTS[dialect].find((one) => one.command === command);
  if (!layout || layout.fits?.(params) === false) return { type: "other", command, frame, params };

  const hasPlace = layout.place === "required" || (layout.place === "optional" && Boolean(params[4] || params[5]));
  const item: Record<string, unknown> = { type: layout.type };
  for (const [name, param] of Object.entries({ ...(hasPlace && PLACE), ...layout.params })) {
    const value = read(`${where}: ${name} (parameter ${param.slot}) of ${layout.type}`, params[param.slot - 1]!, param);
    if (value !== undefined) item[name] = value;
  }
  if (!hasPlace || frame === FRAME.aboveTakeOff) return item as FlightPlanItem;
  if (frame === FRAME.aboveSea && dialect === "standard") return { ...item, isAboveSea: true } as FlightPlanItem;
  const orSea = dialect === "standard" ? " or 0 (above the sea)" : " in a legacy plan";
  throw invalidArgument(`${where}: the frame of a ${layout.type} must be 3 (above take-off)${orSea}; got ${frame}.`);
}

function otherRow(item: Fields, where: string): Row {
  checkKeys(where, item, ["type", "command", "frame", "params"]);
  const params = isList(item.params) ? Array.from(item.params) : [];
  if (params.length !== 7)
    throw invalidArgument(`${where}: params must be 7 numbers; got ${formatValue(item.params)}.`);
  return {
    command: checkInteger(`${where}: command`, item.command, 0, MAX_COMMAND),
    frame: checkInteger(`${where}: frame`, item.frame, 0, 255),
    params: params.map((one) => (Number.isNaN(one) ? NaN : checkRange(`${where}: params`, one, -MAX_PARAM, MAX_PARAM))),
  };
}

/** Refuses what the dialect cannot say, since leaving it out would change the flight. */
function checkFits(item: Fields, type: string, dialect: FlightPlanDialect, where: string): Layout {
  const layout = layoutOf(type, dialect);
  const other = OTHER_DIALECT[dialect];
  const own = fieldsOf(layout);
  checkKeys(where, item, [...new Set([...own, ...fieldsOf(layoutOf(type, other))])]);
  const isForeign = (name: string) =>
    name === "isAboveSea"
      ? item[name] === true && dialect === "legacy"
      : item[name] !== undefined && !own.includes(name);
  const foreign = layout ? Object.keys(item).find(isForeign) : type;
  if (layout && foreign === undefined) return layout;
  throw invalidArgument(`${where}: a ${dialect} plan has no ${foreign} here. It needs the dialect "${other}".`);
}

export function rowOf(item: unknown, dialect: FlightPlanDialect, index: number): Row {
  const label = `Item ${index} of the flight plan`;
  if (!isPlainObject(item)) {
    throw invalidArgument(`${label} must be an object such as { type: "takeOff" }; got ${formatValue(item)}.`);
  }
  const type = checkChoice(`${label}: type`, item.type, TYPES);
  const where = `${label} (${type})`;
  if (type === "other") return otherRow(item, where);

  const layout = checkFits(item, type, dialect, where);
  const hasPlace = layout.place === "required" || Object.keys(PLACE).some((name) => item[name] !== undefined);
  const params = Array.from({ length: 7 }, (_, at) => layout.fixed?.[at + 1] ?? (dialect === "legacy" ? 0 : NaN));
  for (const [name, param] of Object.entries({ ...(hasPlace && PLACE), ...layout.params })) {
    const number = write(`${where}: ${name}`, item[name], param);
    if (number !== undefined) params[param.slot - 1] = Number(number.toFixed(DECIMALS[dialect])) + 0;
  }
  const { isAboveSea = false } = item;
  if (typeof isAboveSea !== "boolean") {
    throw invalidArgument(`${where}: isAboveSea must be true or false; got ${formatValue(isAboveSea)}.`);
  }
  const hasFrame = dialect === "legacy" || layout.place !== undefined;
  const frame = !hasFrame ? FRAME.noPlace : isAboveSea ? FRAME.aboveSea : FRAME.aboveTakeOff;
  return { frame, command: layout.command, params };
}
