import { VoltigeError } from "../../../base/errors.js";
import { locateCamera } from "../../../peripherals/camera/locate.js";
import type { FlightPlan } from "../../../peripherals/flight-plan/flight-plan.js";
import type { FlightPlanItem } from "../../../peripherals/flight-plan/items.js";
import { gimbalOf } from "../control/camera-aim.js";
import { ARRIVAL_M } from "../control/pilot.js";
import { MAX_SPEED_MPS } from "../mode-checks.js";
import { type GuidancePlace, locate } from "../places.js";
import type { Settings } from "./built-in.js";
import { checkNear, checkWay, refusal } from "./reach.js";
import { distance } from "../../../base/vector.js";

type Item = FlightPlanItem;

/** These change only how later waypoints are flown. */
const PASSIVE: readonly Item["type"][] = ["speed", "roi", "roiOff", "viewMode"];
export const isEnding = ({ type }: Item): boolean => type === "land" || type === "returnHome";

/** A take-off or a landing is at its place whatever the height, which is often given as 0. */
export function placeOf(item: Item): GuidancePlace | undefined {
  if (!("latitude" in item) || item.latitude === undefined || item.longitude === undefined) return undefined;
  const { latitude, longitude, altitudeM } = item;
  const isGround = (item.type === "land" || item.type === "takeOff") && !altitudeM;
  return isGround ? { latitude, longitude } : { latitude, longitude, altitudeM };
}

function problemWithPlace(item: Item, index: number, settings: Settings): string | undefined {
  const place = placeOf(item);
  if (!place) return undefined;
  if ("isAboveSea" in item && item.isAboveSea) return "its altitude is above the sea";
  const name = `item ${index} (${item.type})`;
  if (item.type === "roi") checkNear(settings, place, name);
  else checkWay(settings, [place], () => name);
  const { fence, origin } = settings.airspace();
  const point = locate(place, origin, fence.floorM);
  if (item.type === "roi" || distance(point, fence.nearest(point)) <= ARRIVAL_M) return undefined;
  throw refusal(settings, name, "is outside the geofence");
}

function problemWithCamera({ drone }: Settings): string | undefined {
  try {
    return void locateCamera(drone);
  } catch (thrown) {
    if (thrown instanceof VoltigeError && thrown.code === "unsupported") return "the drone has no camera to do it with";
    throw thrown;
  }
}

function problemWith(item: Item, index: number, plan: FlightPlan, settings: Settings): string | undefined {
  switch (item.type) {
    case "takeOff":
    case "waypoint":
    case "land":
    case "roi":
      return problemWithPlace(item, index, settings);
    case "returnHome":
    case "delay":
    case "roiOff":
      return undefined;
    case "speed":
      // Legacy plans say "airspeed" as a matter of course, by leaving the parameter 0.
      if (item.isAirspeed && plan.dialect === "standard") return "the drone does not report its airspeed";
      return item.speedMps > MAX_SPEED_MPS ? `the limit is ${MAX_SPEED_MPS} m/s` : undefined;
    case "viewMode": {
      const known = plan.items.slice(0, index).filter(({ type }) => type === "roi").length;
      return item.mode === "roi" && (item.roiIndex ?? 0) >= known ? "no such roi comes before it" : undefined;
    }
    case "gimbal": {
      const bounds = gimbalOf(settings.drone)?.boundsDeg.pitch;
      if (!bounds) return "the drone has no gimbal";
      if (item.yawDeg) return "only the gimbal's tilt is steered";
      return item.tiltDeg < bounds.min || item.tiltDeg > bounds.max ? "the gimbal does not tilt so far" : undefined;
    }
    case "startPhotos":
      if (item.count !== 1 || item.format) return "only a single photo, in the camera's present format, can be taken";
      return problemWithCamera(settings);
    case "startVideo":
    case "stopVideo":
      return problemWithCamera(settings);
    // No series can be running, so there is nothing to stop.
    case "stopPhotos":
      return undefined;
    default:
      return "only the drone itself can do that";
  }
}

/** Throws `unsupported` for the first item that could not be carried out, so that none is skipped in flight. */
export function checkPlan(plan: FlightPlan, settings: Settings): void {
  const endsAt = plan.items.findIndex(isEnding);
  for (const [index, item] of plan.items.entries()) {
    const isTooLate = endsAt >= 0 && index > endsAt && item.type !== "stopVideo" && !PASSIVE.includes(item.type);
    const problem = isTooLate ? `it follows a ${plan.items[endsAt]!.type}` : problemWith(item, index, plan, settings);
    if (!problem) continue;
    const name = item.type === "other" ? `command ${item.command}` : item.type;
    throw new VoltigeError(
      "unsupported",
      `Guidance cannot fly item ${index} of the flight plan (${name}): ${problem}.`,
    );
  }
}
