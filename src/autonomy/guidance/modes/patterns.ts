// The modes that fly a figure.
import { radians } from "../../../base/angles.js";
import { invalidArgument } from "../../../base/errors.js";
import { bearingDegOf, lengthOf, level, minus, plus, turned, type Vector } from "../../../base/vector.js";
import { pointIn } from "../control/sensors.js";
import { MAX_RANGE_M } from "../mode-checks.js";
import { type GuidancePlace, locate } from "../places.js";
import { type Attitude, face, heading } from "./attitudes.js";
import { COMMON_KEYS, type Recipe, type Settings } from "./built-in.js";
import { flyThrough, follow } from "./follow.js";
import { arc } from "./paths.js";
import { checkNear, checkWay, placeAt, startOf } from "./reach.js";

const MAX_SIZE_M = 10_000;
const MAX_LANES = 1000;
const RIM_POINTS = 72;
/** Of the greatest turning speed. The rest is for corrections. */
const TURN_SHARE = 0.8;

/** Of a part of a circle, only the height and the distance are known before it is flown. */
function checkCircle(
  settings: Settings,
  place: GuidancePlace,
  { radiusM, altitudeM, isWhole }: { radiusM: number; altitudeM: number | undefined; isWhole: boolean },
): void {
  const start = startOf(settings);
  if (!start) return;
  checkNear(settings, place, "its centre");
  const { fence, origin } = settings.airspace();
  const centre = level(locate(place, origin));
  const rim = Array.from({ length: RIM_POINTS }, (_, at) =>
    plus(centre, turned([radiusM, 0, 0], (360 * at) / RIM_POINTS)),
  );
  const height = altitudeM === undefined ? {} : { altitudeM };
  const places = (isWhole ? rim : [fence.nearest(start.point)]).map(([northM, eastM]) => ({
    northM,
    eastM,
    ...height,
  }));
  checkWay(settings, places, () => "its circle");
}

export const orbit: Recipe = {
  keys: ["centre", "radiusM", "altitudeM", "laps", "isClockwise", "headingDeg", ...COMMON_KEYS],
  prepare(settings) {
    const place = settings.place("centre");
    const radiusM = settings.number("radiusM", 1, MAX_SIZE_M);
    const altitudeM = settings.optional("altitudeM", -MAX_RANGE_M, MAX_RANGE_M);
    const laps = settings.number("laps", 0.01, Infinity, 1) * (settings.flag("isClockwise", true) ? 1 : -1);
    const [speedMps, headingDeg] = [settings.speedMps(), settings.headingDeg()];
    checkCircle(settings, place, { radiusM, altitudeM, isWhole: Math.abs(laps) >= 1 });
    return function* (context) {
      const { telemetry, limits, airspace } = context;
      const target = locate(place, airspace.origin);
      const centre: Vector = [target[0], target[1], altitudeM ?? telemetry.altitudeM];
      const outward = level(minus(pointIn(telemetry), centre));
      const bearingDeg = lengthOf(outward) > 0.5 ? bearingDegOf(outward) : telemetry.headingDeg + 180;
      const circle = arc({ centre, radiusM, bearingDeg, laps }, limits.accelerationMps2);
      const attitude: Attitude = headingDeg === undefined ? () => face(context, target) : heading(context, headingDeg);
      const turnableMps =
        typeof headingDeg === "number" ? Infinity : TURN_SHARE * radians(limits.turnDegPerS) * radiusM;
      yield* flyThrough(context, [circle.at(0).point], speedMps, attitude);
      yield* follow(context, circle, Math.min(speedMps, turnableMps), attitude);
    };
  },
};

export const carpet: Recipe = {
  keys: ["lengthM", "widthM", "spacingM", "corner", "bearingDeg", "headingDeg", "cameraPitchDeg", ...COMMON_KEYS],
  prepare(settings) {
    const [lengthM, widthM] = [settings.number("lengthM", 1, MAX_SIZE_M), settings.number("widthM", 0, MAX_SIZE_M)];
    const gaps = Math.max(0, Math.ceil(widthM / settings.number("spacingM", 0.5, MAX_SIZE_M) - 1e-9));
    if (gaps >= MAX_LANES)
      throw invalidArgument(`carpet: that makes ${gaps + 1} lanes, and the limit is ${MAX_LANES}.`);
    const place = settings.value("corner") === undefined ? undefined : settings.place("corner");
    const bearingDeg = settings.optional("bearingDeg", -360, 360);
    const [speedMps, headingDeg, pitchDeg] = [settings.speedMps(), settings.headingDeg(), settings.cameraPitchDeg()];
    const pointsFrom = (here: Vector, hereDeg: number) => {
      const corner = place ? locate(place, settings.airspace().origin, here[2]) : here;
      return Array.from({ length: gaps + 1 }, (_, lane) =>
        (lane % 2 === 0 ? [0, lengthM] : [lengthM, 0]).map((aheadM) =>
          plus(corner, turned([aheadM, (widthM * lane) / (gaps || 1), 0], bearingDeg ?? hereDeg)),
        ),
      ).flat();
    };
    const start = startOf(settings);
    if (start) {
      if (place) checkNear(settings, place, "its corner");
      checkWay(settings, pointsFrom(start.point, start.headingDeg).map(placeAt), () => "a lane's end", start.doubtM);
    }
    return (context) => {
      const points = pointsFrom(pointIn(context.telemetry), context.telemetry.headingDeg);
      const turn = heading(context, headingDeg);
      return flyThrough(context, points, speedMps, (way) => {
        context.output.cameraPitchDeg = pitchDeg;
        return turn(way);
      });
    };
  },
};
