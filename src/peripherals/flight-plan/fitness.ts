// Plans that a drone would take, and then fly otherwise than they say.
import { distanceM, type Place } from "../../base/places.js";
import { Drone } from "../../drone/drone.js";
import { droneTraitsOf } from "../../drone/info.js";
import { type Barrier, barrierTo } from "../../drone/reach.js";
import type { Session } from "../../drone/session.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { fixOf } from "../../telemetry/state.js";
import { CheckedPlan } from "./checked-plan.js";
import type { FlightPlanItem, FlightPlanPlace } from "./items.js";

const MOVING: readonly string[] = ["takeOff", "waypoint", "land", "returnHome"];
/** A waypoint's radius by default. */
const SAME_PLACE_M = 5;

export const isMoving = ({ type }: FlightPlanItem) => MOVING.includes(type);
export const isSamePlace = (one: Place, other: Place) => distanceM(one, other) <= SAME_PLACE_M;

/** Where an item has the drone fly to. */
export function destinationOf(item: FlightPlanItem): FlightPlanPlace | undefined {
  return isMoving(item) && "latitude" in item ? (item as FlightPlanPlace) : undefined;
}

/** Other autopilots read a zero as "here" or "on the ground". */
function checkPlaces(items: readonly FlightPlanItem[]): void {
  let last: FlightPlanPlace | undefined;
  for (const [index, item] of items.entries()) {
    const place = destinationOf(item);
    if (!place) continue;
    const name = `Item ${index} (${item.type})`;
    if (place.latitude === 0 && place.longitude === 0)
      throw invalidArgument(`${name} is at latitude 0 and longitude 0, which to this drone does not mean "here"`);
    if (item.type === "land" && place.altitudeM === 0 && last && !isSamePlace(place, last)) {
      throw invalidArgument(
        `${name} has a place but an altitude of 0, so the drone may land short of it. Put a waypoint above that place`,
      );
    }
    last = place;
  }
}

/** What a plan asks for that the drone passes over without a word, though it flies the rest as written. */
function warnOfIgnored({ items }: CheckedPlan, drone: Drone): void {
  const { logger } = Drone.sessionOf(drone).engine;
  const holding = items.findIndex((item) => item.type === "waypoint" && item.holdS);
  if (holding >= 0)
    logger.warn?.(`The drone ignores the holdS of a waypoint, as in item ${holding}. Put a delay after it.`);
  const next = items.findIndex(({ type }) => type === "returnHome") + 1;
  if (next > 0 && next < items.length)
    logger.warn?.(`The drone ignores item ${next} (${items[next]!.type}) and all after it: returnHome ends a plan.`);
}

export function checkFlyable(plan: unknown, drone: Drone): void {
  if (!(plan instanceof CheckedPlan)) {
    throw invalidArgument(
      `Expected a FlightPlan, from FlightPlan.parse() or new FlightPlan(); got ${formatValue(plan)}`,
    );
  }
  const { items, dialect, doubt } = plan;
  if (doubt) throw invalidArgument(doubt);
  checkPlaces(items);
  const returnIndex = items.findIndex(({ type }) => type === "returnHome");
  const ignored = items.findIndex((item, index) => returnIndex >= 0 && index > returnIndex && isMoving(item));
  if (ignored >= 0) {
    throw invalidArgument(
      `Item ${ignored} (${items[ignored]!.type}) would never be flown: returnHome, item ${returnIndex}, ends a plan`,
    );
  }
  const { info, engine } = Drone.sessionOf(drone);
  const { model } = info.drone ?? info;
  if (dialect === "standard" && droneTraitsOf(info, engine.state).fliesOnlyLegacyPlans) {
    throw new VoltigeError(
      "unsupported",
      `The ${model ?? "drone"} flies only legacy plans, and this one is standard. ` +
        `Convert it with new FlightPlan(plan.items), or name the file's dialect in FlightPlan.parse()`,
    );
  }
  warnOfIgnored(plan, drone);
}

function barrierBefore(place: FlightPlanPlace, { engine, info }: Session): Barrier | undefined {
  const target = { place, altitudeM: place.isAboveSea ? undefined : place.altitudeM };
  return barrierTo(target, engine.state, info.drone ?? info);
}

/** A drone stays within its limits, and need not say that it has missed a waypoint for that. */
export function isOutOfReach(item: FlightPlanItem, session: Session): boolean {
  const place = destinationOf(item);
  const barrier = place && barrierBefore(place, session);
  const here = fixOf(session.engine.state);
  return barrier !== undefined && !(barrier.limit === "geofence" && here && isSamePlace(here, place!));
}

/** Each place is judged alone, since a plan that is too long for one battery can be taken up again with the next. */
export function checkReach({ items }: CheckedPlan, fromItem: number, session: Session): void {
  for (const [index, item] of items.entries()) {
    const place = index < fromItem ? undefined : destinationOf(item);
    const barrier = place && barrierBefore(place, session);
    if (barrier) throw new VoltigeError("unmet", `The flight plan was not started: item ${index} ${barrier.reason}`);
  }
}
