// A file does not say what wrote it, and the same line can mean different things.
import { isSamePlace } from "./fitness.js";
import type { FlightPlanDialect } from "./items.js";
import { FRAME } from "./layouts.js";
import { isKnown, type Row } from "./rows.js";
import type { Line, PlanFile } from "./text.js";

const [WAYPOINT, LAND, TAKE_OFF, START_PHOTOS] = [16, 21, 22, 2000];
const PARROTS_VERSION = 120;
/** ArduPilot's tools write this version, and begin it with the home position. */
const VERSION_WITH_HOME = 110;

export interface Reading {
  readonly lines: readonly Line[];
  readonly dialect: FlightPlanDialect;
  /** Why it may have been misread, and so must not be flown. */
  readonly doubt: string | undefined;
}

const placeOf = ({ params }: Row) => ({ latitude: params[4]!, longitude: params[5]! });
const hasPlace = ({ params }: Row) => Boolean(params[4] || params[5]);

function looksStandard({ frame, command, params }: Row): boolean {
  const isOnlyStandard = isKnown(command, "standard") && !isKnown(command, "legacy");
  return isOnlyStandard || frame !== FRAME.aboveTakeOff || params.some(Number.isNaN);
}

/** The first line that makes sense in the dialect that was not guessed, and would be flown otherwise in that. */
function doubtAbout(lines: readonly Line[], guess: FlightPlanDialect, isParrots: boolean): string | undefined {
  let lastPlace: Line | undefined;
  for (const line of lines) {
    const { command, params, where } = line;
    const [first = 0, second = 0] = params;
    const doubt = (what: string) =>
      `${where} ${what}, and the file does not say which it is. Name the dialect in FlightPlan.parse()`;
    const isLegacy = guess === "legacy";
    if (command === START_PHOTOS && (isLegacy ? !isParrots && first === 0 && second > 0 : first > 0))
      return doubt("has its interval in parameter 1 in a legacy plan and in parameter 2 in a standard one");
    if (!isLegacy || !hasPlace(line)) continue;
    const isElsewhere = lastPlace ? !isSamePlace(placeOf(line), placeOf(lastPlace)) : !isParrots;
    if ((command === LAND && isElsewhere) || (command === TAKE_OFF && !isParrots))
      return doubt("has a place, which a standard plan flies to and a legacy one ignores");
    if (command === WAYPOINT) lastPlace = line;
  }
  return undefined;
}

export function interpret({ version, lines: all }: PlanFile, named: FlightPlanDialect | undefined): Reading {
  const [first, ...rest] = all;
  const mayBeHome = version === VERSION_WITH_HOME && first?.command === WAYPOINT;
  const isAboveSea = mayBeHome && first.frame === FRAME.aboveSea;
  // Flown as a waypoint, the home position is on the ground or under it.
  const isHome = isAboveSea
    ? rest.some(({ command, frame }) => command === TAKE_OFF || frame === FRAME.aboveTakeOff)
    : mayBeHome && rest[0]?.command === TAKE_OFF;
  const lines = isHome ? rest : all;
  // Such a file means what MAVLink says. Where both dialects agree on that, legacy lets every model fly it.
  const needsStandard = isHome && doubtAbout(lines, "legacy", false) !== undefined;
  const dialect = named ?? (needsStandard || lines.some(looksStandard) ? "standard" : "legacy");
  if (isAboveSea && !isHome) {
    const remedy = `If it is a waypoint, begin the file with "QGC WPL ${PARROTS_VERSION}". If not, put a take-off after it`;
    return { lines, dialect, doubt: `${first.where} may be the home position, on the ground. ${remedy}` };
  }
  return { lines, dialect, doubt: named ? undefined : doubtAbout(lines, dialect, version === PARROTS_VERSION) };
}
