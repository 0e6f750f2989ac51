// The modes that go on until they are left.
import { clamp } from "../../../base/numbers.js";
import { isFunction } from "../../../base/unknowns.js";
import { bearingDegOf, capped, lengthOf, level, minus, scaled, turned, type Vector } from "../../../base/vector.js";
import { stoppingSpeed } from "../braking.js";
import { pointIn } from "../control/sensors.js";
import { checkPlace, locate } from "../places.js";
import type { InnerContext } from "../inner-context.js";
import { face } from "./attitudes.js";
import { COMMON_KEYS, type Recipe } from "./built-in.js";

const NEAREST_M = 1.5;
const RANGE_GAIN_PER_S = 0.8;

/** Forward and right, from the sticks. */
function stickVelocity({ sticks }: InnerContext, speedMps: number): Vector {
  return scaled(capped([sticks.pitch / 100, sticks.roll / 100, 0], 1), speedMps);
}

/** With no velocity the drone holds its own position, which it does better than anything on the ground can. */
function flyBySticks(context: InnerContext, velocity: Vector, speedMps: number): void {
  const { output, sticks, limits } = context;
  if (sticks.pitch !== 0 || sticks.roll !== 0) [output.northMps, output.eastMps] = velocity;
  output.upMps = (sticks.gaz / 100) * limits.verticalMps;
  output.maxSpeedMps = speedMps;
}

export const manual: Recipe = {
  keys: COMMON_KEYS,
  readsSticks: true,
  prepare(settings) {
    const speedMps = settings.speedMps();
    return function* (context) {
      for (;;) {
        flyBySticks(context, turned(stickVelocity(context, speedMps), context.telemetry.headingDeg), speedMps);
        context.output.turnDegPerS = (context.sticks.yaw / 100) * context.limits.turnDegPerS;
        yield;
      }
    };
  },
};

export const pointOfInterest: Recipe = {
  keys: ["target", ...COMMON_KEYS],
  readsSticks: true,
  prepare(settings) {
    const [place, speedMps] = [settings.place("target"), settings.speedMps()];
    return function* (context) {
      const target = locate(place, context.airspace.origin);
      let keptM: number | undefined;
      for (;;) {
        const sight = level(minus(target, pointIn(context.telemetry)));
        const rangeM = lengthOf(sight);
        const [forwardMps, rightMps] = stickVelocity(context, speedMps);
        // Flying sideways would otherwise spiral outwards.
        keptM = forwardMps === 0 && rightMps !== 0 ? (keptM ?? rangeM) : undefined;
        const nearingMps = keptM === undefined ? forwardMps : (rangeM - keptM) * RANGE_GAIN_PER_S;
        const allowedMps = stoppingSpeed(rangeM - NEAREST_M, context.limits.accelerationMps2, 1);
        const bearingDeg = rangeM > 1 ? bearingDegOf(sight) : context.telemetry.headingDeg;
        flyBySticks(context, turned([clamp(nearingMps, -speedMps, allowedMps), rightMps, 0], bearingDeg), speedMps);
        face(context, target);
        yield;
      }
    };
  },
};

export const lookAt: Recipe = {
  keys: ["target"],
  prepare(settings) {
    const given = settings.value("target");
    const fixed = typeof given === "function" ? undefined : settings.place("target");
    return function* (context) {
      for (;;) {
        const place = isFunction(given) ? given() : fixed;
        if (place !== undefined) face(context, locate(checkPlace("lookAt: target", place), context.airspace.origin));
        yield;
      }
    };
  },
};
