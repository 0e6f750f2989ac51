import { VoltigeError } from "../../../base/errors.js";
import { clamp } from "../../../base/numbers.js";
import { distance, lengthOf, plus, scaled, type Vector, ZERO } from "../../../base/vector.js";
import type { Expression } from "../../../expect/expression.js";
import { formatValue } from "../../../base/format.js";
import { type Airspace, TIGHT_M, WIDE_M } from "../airspace/airspace.js";
import { ARRIVAL_M } from "../control/pilot.js";
import { pointIn, velocityIn } from "../control/sensors.js";
import type { InnerContext } from "../inner-context.js";
import type { Attitude } from "./attitudes.js";
import type { Steps } from "./built-in.js";
import { type Path, polyline } from "./paths.js";

/** The point that the drone follows waits for it, so that it never gets further ahead than this. */
const LEASH_M = 1.6;
/** At a corner it is as short as this, or the point could go out and come back without the drone. */
const SHORT_LEASH_M = 0.4;
const LEASH_S = 0.6;
/** Of the leash, the share over which the point slows. */
const LEASH_GIVE = 0.625;
/** A path is flown along the fence's edge while it is only this far beyond it. */
export const BEYOND_FENCE_M = 0.6;
const CATCH_UP_MPS = 0.6;
const CREEP_MPS = 0.1;
const MAX_STEP_S = 0.2;
/** Of the greatest vertical speed. The rest is for corrections. */
const CLIMB_SHARE = 0.9;
const PROBE_M = 0.5;
const MAX_SKIP_M = 200;
const AT_REST_MPS = 0.25;
const SETTLING_S = 0.4;
/** Gusts and noise can keep it from coming this near. It then settles for having been near for longer. */
const EXACT_M = 0.1;
const LONG_SETTLING_S = 2;
const FRESH_S = 0.3;
const PATIENCE_S = 30;
export const MAX_TURN_DEG = 1080;

export function hold({ output }: InnerContext, point: Vector, velocity = ZERO): void {
  [output.northM, output.eastM, output.altitudeM] = point;
  [output.northMps, output.eastMps, output.upMps] = velocity;
}

/** A forgotten height, as in `new Ned({ northM: 10 })`, must not send the drone skimming over the ground. */
export function checkAboveFloor({ fence }: Airspace, altitudeM: number): void {
  if (altitudeM >= fence.floorM) return;
  const floor = `the geofence's minAltitudeM is ${fence.floorM}`;
  throw new VoltigeError("refused", `it would fly at a height of ${formatValue(altitudeM)} m, and ${floor}`);
}

/** A take-off or a landing is the drone's own, and goes straight up or down whatever is there. */
export function isClearToGround(airspace: Airspace, [northM, eastM, altitudeM]: Vector): boolean {
  const groundM = Math.min(0, airspace.fence.floorM, altitudeM);
  const column = polyline(
    [
      [northM, eastM, altitudeM],
      [northM, eastM, groundM],
    ],
    1,
  );
  return probe(airspace, column, 0, Infinity, (slackM) => slackM < 0) === undefined;
}

/** Gives `ending`, which brings the drone down from where it is, unless it is stuck for an obstacle below. */
export function comeDown(context: InnerContext, ending: Expression): Expression {
  if (!isClearToGround(context.airspace, pointIn(context.telemetry)))
    context.setStuck("an obstacle is below the drone");
  return ending;
}

/** The first place along the path, within a stretch, whose distance from the obstacles passes a test. */
function probe(airspace: Airspace, path: Path, fromM: number, spanM: number, test: (slackM: number) => boolean) {
  for (let alongM = fromM; airspace.hasObstacles && alongM < Math.min(fromM + spanM, path.lengthM); alongM += PROBE_M) {
    if (test(airspace.slackM(path.at(alongM).point))) return alongM;
  }
  return undefined;
}

/** Where the path is open again. Nothing if it doubles back meanwhile: leaving that out would not be going round. */
function pastObstacle(airspace: Airspace, path: Path, blockedM: number): number | undefined {
  const openM = probe(airspace, path, blockedM, MAX_SKIP_M, (slackM) => slackM >= WIDE_M) ?? path.lengthM;
  const skippedM = openM - blockedM;
  if (skippedM > MAX_SKIP_M) return undefined;
  return distance(path.at(blockedM).point, path.at(openM).point) >= skippedM / 2 ? openM : undefined;
}

/**
 * Leads the drone along a path, and returns once its own reports show it at rest at the end. A stretch that runs
 * through an obstacle is passed over, and the correcting step finds the way round.
 */
export function* follow(context: InnerContext, path: Path, speedMps: number, attitude: Attitude): Steps {
  let alongM = 0;
  let paceMps = 0;
  let giveUpS = Infinity;
  let settledS = 0;
  for (;;) {
    const { telemetry, limits, airspace, elapsedS } = context;
    const { accelerationMps2 } = limits;
    const stepS = Math.min(context.stepS, MAX_STEP_S);
    const here = pointIn(telemetry);
    const { point, direction, maxSpeedMps } = path.at(alongM);
    // The drone is led to the nearest point inside, which is also how it comes back in.
    const gapM = distance(here, airspace.fence.nearest(point));
    const leashM = Math.min(LEASH_M, SHORT_LEASH_M + LEASH_S * maxSpeedMps);
    const before = alongM;

    const blockedM = probe(airspace, path, alongM, 2 + paceMps ** 2 / accelerationMps2, (slackM) => slackM < TIGHT_M);
    const roomM = (blockedM ?? Infinity) - alongM;
    const allowedMps = Math.min(
      ...[speedMps, Math.max(CREEP_MPS, maxSpeedMps), Math.sqrt(2 * accelerationMps2 * roomM)],
      (CLIMB_SHARE * limits.verticalMps) / Math.abs(direction[2]),
    );
    paceMps = Math.min(allowedMps * clamp((1 - gapM / leashM) / LEASH_GIVE, 0, 1), paceMps + accelerationMps2 * stepS);
    const [nowM, nextM] = [point, plus(point, direction, 0.01)].map((at) => distance(at, airspace.fence.nearest(at)));
    if (nextM! > BEYOND_FENCE_M && nextM! > nowM! - 1e-4) paceMps = 0;
    alongM = Math.min(path.lengthM, alongM + paceMps * stepS);
    if (roomM === 0 || (roomM <= 2 * PROBE_M && gapM < LEASH_M)) {
      const openM = pastObstacle(airspace, path, blockedM!);
      if (openM === undefined) context.setStuck("an obstacle is in the way");
      alongM = openM ?? alongM;
      paceMps = 0;
    }

    const isAtEnd = alongM === path.lengthM;
    const next = path.at(alongM);
    hold(context, next.point, scaled(next.direction, isAtEnd ? 0 : paceMps));
    context.output.maxSpeedMps = speedMps + (paceMps > 0 ? CATCH_UP_MPS : 0);
    const hasTurned = attitude({ share: isAtEnd ? 1 : alongM / path.lengthM, direction: next.direction });

    const isThere = distance(here, next.point) < ARRIVAL_M && lengthOf(velocityIn(telemetry)) < AT_REST_MPS;
    settledS = isAtEnd && isThere && hasTurned ? settledS + stepS : 0;
    const neededS = distance(here, next.point) < EXACT_M ? SETTLING_S : LONG_SETTLING_S;
    if (settledS >= neededS && telemetry.ageS <= FRESH_S) return;

    if (alongM > before || giveUpS === Infinity) {
      const flightS = distance(here, next.point) / Math.min(speedMps, limits.verticalMps, 1);
      giveUpS = elapsedS + PATIENCE_S + 5 * flightS + MAX_TURN_DEG / limits.turnDegPerS;
    }
    if (elapsedS > giveUpS) {
      const off = `${distance(here, next.point).toFixed(1)} m from its target${hasTurned ? "" : ", and off its heading"}`;
      throw new VoltigeError("timeout", `the drone does not arrive: it is still ${off}`);
    }
    yield;
  }
}

/** Straight from where the drone is, through some points. */
export function flyThrough(context: InnerContext, points: Vector[], speedMps: number, attitude: Attitude): Steps {
  const here = pointIn(context.telemetry);
  // A drone that is under the floor may keep its height.
  for (const point of points) if (point[2] < here[2] - ARRIVAL_M) checkAboveFloor(context.airspace, point[2]);
  return follow(context, polyline([here, ...points], context.limits.accelerationMps2), speedMps, attitude);
}
