// The modes that fly a figure.
import { invalidArgument } from "../../../base/errors.js";
import { pointIn } from "../control/sensors.js";
import { MAX_RANGE_M } from "../mode-checks.js";
import { locate } from "../places.js";
import { bearingDegOf, lengthOf, level, minus, plus, radians, turned, type Vector } from "../vector.js";
import { type Attitude, face, heading } from "./attitudes.js";
import { COMMON_KEYS, type Recipe } from "./built-in.js";
import { flyThrough, follow } from "./follow.js";
import { arc } from "./paths.js";

const MAX_SIZE_M = 10_000;
const MAX_LANES = 1000;
/** Of the greatest turning speed. The rest is for corrections. */
const TURN_SHARE = 0.8;

export const orbit: Recipe = {
  keys: ["centre", "radiusM", "altitudeM", "laps", "isClockwise", "headingDeg", ...COMMON_KEYS],
  prepare(settings) {
    const place = settings.place("centre");
    const radiusM = settings.number("radiusM", 1, MAX_SIZE_M);
    const altitudeM = settings.optional("altitudeM", -MAX_RANGE_M, MAX_RANGE_M);
    const laps = settings.number("laps", 0.01, Infinity, 1) * (settings.flag("isClockwise", true) ? 1 : -1);
    const [speedMps, headingDeg] = [settings.speedMps(), settings.headingDeg()];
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
    return (context) => {
      const { telemetry, airspace } = context;
      const corner = place ? locate(place, airspace.origin, telemetry.altitudeM) : pointIn(telemetry);
      const points = Array.from({ length: gaps + 1 }, (_, lane) =>
        (lane % 2 === 0 ? [0, lengthM] : [lengthM, 0]).map((aheadM) =>
          plus(corner, turned([aheadM, (widthM * lane) / (gaps || 1), 0], bearingDeg ?? telemetry.headingDeg)),
        ),
      );
      const turn = heading(context, headingDeg);
      return flyThrough(context, points.flat(), speedMps, (way) => {
        context.output.cameraPitchDeg = pitchDeg;
        return turn(way);
      });
    };
  },
};
