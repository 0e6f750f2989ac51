import { degrees } from "../../../base/angles.js";
import { clamp } from "../../../base/numbers.js";
import { distance, dot, minus, plus, turned, unit, type Vector } from "../../../base/vector.js";

/** How much the velocity may jump at a corner. */
const CORNER_JOLT_MPS = 0.6;
const SAME_POINT_M = 1e-3;

/** A line to fly, measured in metres from its start. */
export interface Path {
  readonly lengthM: number;
  at(alongM: number): { readonly point: Vector; readonly direction: Vector; readonly maxSpeedMps: number };
}

export function polyline(given: readonly Vector[], accelerationMps2: number): Path {
  const points = [given[0]!];
  for (const point of given) if (distance(point, points.at(-1)!) > SAME_POINT_M) points.push(point);
  let lengthM = 0;
  const legs = points.slice(1).map((to, index) => {
    const from = points[index]!;
    const [startM, endM] = [lengthM, (lengthM += distance(from, to))];
    return { from, direction: unit(minus(to, from)), startM, endM, endMps: 0 };
  });
  const brakingFrom = (endMps: number, roomM: number) => Math.sqrt(endMps ** 2 + 2 * accelerationMps2 * roomM);
  for (let index = legs.length - 2; index >= 0; index--) {
    const [leg, next] = [legs[index]!, legs[index + 1]!];
    const bendRad = Math.acos(clamp(dot(leg.direction, next.direction), -1, 1));
    // Many short legs make a curve, whose sideways acceleration counts.
    const curveMps = Math.sqrt((accelerationMps2 * (next.endM - leg.startM)) / (2 * bendRad));
    const cornerMps = CORNER_JOLT_MPS / (2 * Math.sin(bendRad / 2));
    leg.endMps = Math.min(curveMps, cornerMps, brakingFrom(next.endMps, next.endM - next.startM));
  }
  let index = 0;
  return {
    lengthM,
    at(alongM) {
      while (index > 0 && alongM < legs[index]!.startM) index--;
      while (index < legs.length - 1 && alongM >= legs[index]!.endM) index++;
      const leg = legs[index];
      if (!leg) return { point: points[0]!, direction: [0, 0, 0], maxSpeedMps: 0 };
      const { from, direction, startM, endM, endMps } = leg;
      const maxSpeedMps = brakingFrom(endMps, Math.max(0, endM - alongM));
      return { point: plus(from, direction, alongM - startM), direction, maxSpeedMps };
    },
  };
}

interface Circle {
  readonly centre: Vector;
  readonly radiusM: number;
  /** Of its start, from the centre. */
  readonly bearingDeg: number;
  /** Negative is anticlockwise. */
  readonly laps: number;
}

export function arc({ centre, radiusM, bearingDeg, laps }: Circle, accelerationMps2: number): Path {
  const lengthM = 2 * Math.PI * radiusM * Math.abs(laps);
  return {
    lengthM,
    at(alongM) {
      const angleDeg = bearingDeg + Math.sign(laps) * degrees(alongM / radiusM);
      return {
        point: plus(centre, turned([radiusM, 0, 0], angleDeg)),
        direction: turned([0, Math.sign(laps), 0], angleDeg),
        maxSpeedMps: Math.sqrt(accelerationMps2 * Math.min(radiusM, 2 * Math.max(0, lengthM - alongM))),
      };
    },
  };
}
