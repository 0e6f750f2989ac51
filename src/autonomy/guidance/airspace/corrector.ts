import { clamp } from "../../../base/numbers.js";
import { distance, lengthOf, level, scaled, unit, type Vector } from "../../../base/vector.js";
import { stoppingSpeed } from "../braking.js";
import type { Forecast } from "../control/predictor.js";
import type { Limits } from "../control/sensors.js";
import type { Wish } from "../control/tracker.js";
import type { GuidanceOutput } from "../mode.js";
import { type Airspace, TIGHT_M, WIDE_M } from "./airspace.js";
import { findDetour } from "./detour.js";

const HORIZON_M = 30;
const DETOUR_SPEED_MPS = 2.5;
/** How many points of a detour it looks ahead for a short cut. */
const SHORT_CUT_POINTS = 8;
const RETRY_MS = 1500;
const GOAL_DRIFT_M = 2;
/** With less room than this it is left to the drone to hold still. */
const NO_ROOM_M = 0.1;
const DRIFT_MPS = 0.12;

export type Obstruction = "the geofence" | "an obstacle";

export function targetOf({ northM, eastM, altitudeM }: GuidanceOutput, here: Vector): Vector {
  return [northM ?? here[0], eastM ?? here[1], altitudeM ?? here[2]];
}

/** Moves an output's position inside the fence, and round what is in its way. */
export class Corrector {
  #detour: { readonly goal: Vector; points: Vector[] } | undefined;
  #searchedMs = -Infinity;

  /** Returns what keeps the drone from the position that was asked for, if anything does. */
  correct(output: GuidanceOutput, here: Vector, airspace: Airspace, nowMs: number): Obstruction | undefined {
    const asked = targetOf(output, here);
    const goal = airspace.fence.nearest(asked);
    const isPastSide = output.northM !== undefined && (goal[0] !== asked[0] || goal[1] !== asked[1]);
    const isPastEnd = output.altitudeM !== undefined && goal[2] !== asked[2];
    if (isPastSide) Object.assign(output, { northM: goal[0], eastM: goal[1], northMps: 0, eastMps: 0 });
    if (isPastEnd) Object.assign(output, { altitudeM: goal[2], upMps: 0 });
    const fenced = isPastSide || isPastEnd ? "the geofence" : undefined;

    const target = targetOf(output, here);
    if (output.northM === undefined || airspace.isClear(here, target, this.#detour ? WIDE_M : TIGHT_M, HORIZON_M)) {
      this.#detour = undefined;
      return fenced;
    }
    const next = this.#nextPoint(here, target, airspace, nowMs);
    if (!next) return "an obstacle";
    const maxSpeedMps = Math.min(output.maxSpeedMps ?? Infinity, DETOUR_SPEED_MPS);
    Object.assign(output, { northM: next[0], eastM: next[1], northMps: 0, eastMps: 0, maxSpeedMps });
    if (output.altitudeM !== undefined) Object.assign(output, { altitudeM: next[2], upMps: 0 });
    return fenced;
  }

  #nextPoint(here: Vector, goal: Vector, airspace: Airspace, nowMs: number): Vector | undefined {
    const next = this.#followDetour(here, goal, airspace);
    if (next || nowMs < this.#searchedMs + RETRY_MS) return next;
    this.#searchedMs = nowMs;
    const points = findDetour(airspace, here, goal, HORIZON_M);
    this.#detour = points && { goal, points };
    return this.#followDetour(here, goal, airspace);
  }

  /** The furthest of the next few points that can be flown to straight. */
  #followDetour(here: Vector, goal: Vector, airspace: Airspace): Vector | undefined {
    const detour = this.#detour;
    if (!detour || distance(detour.goal, goal) > GOAL_DRIFT_M) return (this.#detour = undefined);
    const { points } = detour;
    const ahead = [...points, goal].slice(0, SHORT_CUT_POINTS);
    for (const marginM of [WIDE_M - TIGHT_M, 0]) {
      const index = ahead.findLastIndex(
        (point) => airspace.slackM(point) >= 0 && airspace.isClear(here, point, marginM),
      );
      // Standing at the last point that can be reached, it needs a new way.
      if (index < 0 || (index < points.length && distance(here, ahead[index]!) < 2 * TIGHT_M)) continue;
      detour.points = points.slice(index);
      return ahead[index];
    }
    return (this.#detour = undefined);
  }
}

/**
 * Slows a wish to what can be stopped short of the fence and of any obstacle. It applies at every tick, so it also
 * covers velocities, slow modes, and obstacles that appear between steps.
 */
export function restrain(
  wish: Wish,
  { point, velocity, loopS }: Forecast,
  airspace: Airspace,
  limits: Limits,
): { readonly wish: Wish; readonly obstruction: Obstruction | undefined } {
  const { fence } = airspace;
  const brakingMps2 = limits.accelerationMps2;
  const reactionS = 0.8 + 1.5 * loopS;
  const allowedMps = (roomM: number) => (roomM < NO_ROOM_M ? 0 : stoppingSpeed(roomM, brakingMps2, reactionS));
  const stoppingM = (speedMps: number, share = 1) => share * speedMps * (reactionS + speedMps / (2 * brakingMps2));

  const over = level(wish.velocity);
  const overShare = Math.min(1, allowedMps(fence.roomM(point, unit(over))) / lengthOf(over) || 0);
  const verticalMps = (roomM: number) => stoppingSpeed(roomM, 1.5, 0.5 + loopS);
  const upMps = clamp(wish.velocity[2], -verticalMps(point[2] - fence.floorM), verticalMps(fence.ceilingM - point[2]));
  const fenced: Vector = [over[0] * overShare, over[1] * overShare, upMps];
  const speedMps = lengthOf(fenced);
  const freeM = airspace.freeM(point, unit(fenced), stoppingM(speedMps) + NO_ROOM_M);
  const share = speedMps > 0 ? Math.min(1, allowedMps(freeM) / speedMps) : 1;

  // The drone's own brake is harder than any that the sticks' tilt limit allows, and needs no telemetry.
  const lastChanceM = lengthOf(velocity) > DRIFT_MPS ? stoppingM(lengthOf(velocity), 0.5) : 0;
  const isAboutToHit = airspace.freeM(point, unit(velocity), lastChanceM) < lastChanceM;
  const isAboutToLeave =
    lengthOf(level(velocity)) > DRIFT_MPS &&
    fence.roomM(point, unit(level(velocity))) < stoppingM(lengthOf(level(velocity)), 0.5);
  const isHalted = lengthOf(over) > 0 && overShare * share === 0;

  const isFenced = isAboutToLeave || distance(fenced, wish.velocity) > 1e-6;
  return {
    wish: {
      velocity: scaled(fenced, isAboutToHit ? 0 : share),
      steers: wish.steers && !isAboutToHit && !isAboutToLeave && !isHalted,
      turnDegPerS: wish.turnDegPerS,
    },
    obstruction: isAboutToHit || share < 1 ? "an obstacle" : isFenced ? "the geofence" : undefined,
  };
}
