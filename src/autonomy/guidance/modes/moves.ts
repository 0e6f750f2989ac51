// The modes that fly straight to one place, or through several.
import { plus, turned, type Vector } from "../../../base/vector.js";
import { land } from "../../../maneuvers/ground.js";
import { invalidArgument } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { Gimbal } from "../../../peripherals/gimbal/gimbal.js";
import { pointIn } from "../control/sensors.js";
import { MAX_RANGE_M } from "../mode-checks.js";
import { checkPlace, type GuidancePlace, locate } from "../places.js";
import { type Attitude, heading, turning } from "./attitudes.js";
import { COMMON_KEYS, type Flight, type Recipe, type Settings } from "./built-in.js";
import { checkAboveFloor, comeDown, flyThrough, MAX_TURN_DEG } from "./follow.js";
import { checkWay, placeAt, startOf } from "./reach.js";
import { ARRIVAL_M } from "../control/pilot.js";

const MAX_POINTS = 20_000;
const MAX_OFFSET_M = 10_000;
const OFFSET_KEYS = ["forwardM", "rightM", "upM", "turnDeg", ...COMMON_KEYS];

function offsetFlight(settings: Settings, isGradual: boolean): Flight {
  const metres = (key: string) => settings.number(key, -MAX_OFFSET_M, MAX_OFFSET_M, 0);
  const offset: Vector = [metres("forwardM"), metres("rightM"), metres("upM")];
  const turnDeg = settings.number("turnDeg", -MAX_TURN_DEG, MAX_TURN_DEG, 0);
  const [speedMps, toDeg] = [settings.speedMps(), settings.cameraPitchDeg()];
  const start = startOf(settings);
  const end = start && placeAt(plus(start.point, turned(offset, start.headingDeg)));
  if (end) checkWay(settings, [end], () => "its target", start.doubtM);
  return (context) => {
    const { telemetry, drone } = context;
    const turn = turning(context, turnDeg, isGradual);
    const fromDeg = toDeg === undefined ? 0 : (Gimbal.of(drone).attitude.absolute.pitch ?? toDeg);
    const attitude: Attitude = (way) => {
      if (toDeg !== undefined) context.output.cameraPitchDeg = fromDeg + (toDeg - fromDeg) * way.share;
      return turn(way);
    };
    return flyThrough(context, [plus(pointIn(telemetry), turned(offset, telemetry.headingDeg))], speedMps, attitude);
  };
}

function placesFlight(settings: Settings, places: readonly GuidancePlace[]): Flight {
  const [speedMps, headingDeg] = [settings.speedMps(), settings.headingDeg()];
  checkWay(settings, places, (index) => (places.length === 1 ? "its target" : `points[${index}]`));
  return (context) => {
    let { altitudeM } = context.telemetry;
    const points = places.map((place) =>
      locate(place, context.airspace.origin, (altitudeM = place.altitudeM ?? altitudeM)),
    );
    return flyThrough(context, points, speedMps, heading(context, headingDeg));
  };
}

export const relativeMove: Recipe = { keys: OFFSET_KEYS, prepare: (settings) => offsetFlight(settings, false) };

export const moveWithCamera: Recipe = {
  keys: [...OFFSET_KEYS, "cameraPitchDeg"],
  prepare: (settings) => offsetFlight(settings, true),
};

export const absoluteMove: Recipe = {
  keys: ["to", "headingDeg", ...COMMON_KEYS],
  prepare: (settings) => placesFlight(settings, [settings.place("to")]),
};

export const trajectory: Recipe = {
  keys: ["points", "headingDeg", ...COMMON_KEYS],
  prepare(settings) {
    const points = settings.value("points");
    if (!Array.isArray(points) || points.length === 0 || points.length > MAX_POINTS) {
      throw invalidArgument(
        `trajectory: points must be an array of 1 to ${MAX_POINTS} places; got ${formatValue(points)}.`,
      );
    }
    return placesFlight(
      settings,
      Array.from(points, (point, index) => checkPlace(`trajectory: points[${index}]`, point)),
    );
  },
};

export const descent: Recipe = {
  keys: ["altitudeM", "lands", ...COMMON_KEYS],
  prepare(settings) {
    const toM = settings.number("altitudeM", -MAX_RANGE_M, MAX_RANGE_M, 1);
    const [speedMps, lands] = [settings.speedMps(1), settings.flag("lands", false)];
    const start = startOf(settings);
    if (start && toM < start.point[2] - ARRIVAL_M - start.doubtM) checkAboveFloor(settings.airspace(), toM);
    return function* (context) {
      const { northM, eastM, altitudeM } = context.telemetry;
      yield* flyThrough(context, [[northM, eastM, Math.min(toM, altitudeM)]], speedMps, heading(context, undefined));
      return lands ? comeDown(context, land()) : undefined;
    };
  },
};
