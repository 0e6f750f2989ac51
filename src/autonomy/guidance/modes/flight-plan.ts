import { Drone } from "../../../drone/drone.js";
import { land } from "../../../drone/flight/ground.js";
import { returnHome } from "../../../drone/flight/return-home.js";
import { maneuver } from "../../../drone/maneuver.js";
import { invalidArgument, VoltigeError } from "../../../expect/errors.js";
import { delay, type Expression, sequence } from "../../../expect/expression.js";
import { formatValue } from "../../../expect/format.js";
import { CaptureRequest, trackerOf } from "../../../peripherals/camera/capture/request.js";
import { locateCamera } from "../../../peripherals/camera/locate.js";
import { FlightPlan } from "../../../peripherals/flight-plan/flight-plan.js";
import type { FlightPlanItem } from "../../../peripherals/flight-plan/items.js";
import { wrapDeg } from "../../../peripherals/gimbal/angles.js";
import { Gimbal } from "../../../peripherals/gimbal/gimbal.js";
import type { GuidanceContext } from "../mode.js";
import { type GuidancePlace, locate } from "../places.js";
import type { Vector } from "../vector.js";
import { type Attitude, face, heading, turning } from "./attitudes.js";
import { COMMON_KEYS, type Recipe, type Steps } from "./built-in.js";
import { flyThrough } from "./follow.js";
import { checkPlan, isEnding, placeOf } from "./plan-checks.js";

const CAPTURES = {
  startPhotos: ["photo", "whole"],
  startVideo: ["recording", "begin"],
  stopVideo: ["recording", "end"],
} as const;

function capture(drone: Drone, type: keyof typeof CAPTURES): Expression {
  const [kind, goal] = CAPTURES[type];
  const request = () => new CaptureRequest(trackerOf(drone, locateCamera(drone)), type, kind, goal);
  return maneuver(type, (situation) => request().plan(situation), { isFlight: false });
}

/** One flight of a plan, item by item. */
class PlanFlight {
  readonly #context: GuidanceContext;
  readonly #regions: Vector[] = [];
  #speedMps: number;
  #region: Vector | undefined;
  #turnsGradually = false;

  constructor(context: GuidanceContext, speedMps: number) {
    this.#context = context;
    this.#speedMps = speedMps;
  }

  *fly(items: readonly FlightPlanItem[]): Steps<Expression | void> {
    for (const [index, item] of items.entries()) {
      yield* this.#carryOut(item);
      if (!isEnding(item)) continue;
      const stops = items.slice(index).filter(({ type }) => type === "stopVideo");
      const ending = item.type === "land" ? land() : returnHome();
      return sequence(ending, ...stops.map(() => capture(this.#context.drone, "stopVideo")));
    }
  }

  *#carryOut(item: FlightPlanItem): Steps {
    const { drone, airspace } = this.#context;
    const place = placeOf(item);
    switch (item.type) {
      case "takeOff":
      case "land":
        return place && (yield* this.#flyTo(place, item.headingDeg));
      case "waypoint":
        yield* this.#flyTo(place!, item.headingDeg);
        return item.holdS ? yield* this.#hoverDuring(delay(item.holdS * 1000)) : undefined;
      case "delay":
        return yield* this.#hoverDuring(delay(item.durationS * 1000));
      case "speed":
        return void (this.#speedMps = item.speedMps);
      case "roi":
        return void this.#regions.push((this.#region = locate(place!, airspace.origin)));
      case "roiOff":
        return (this.#region = undefined);
      case "viewMode":
        this.#turnsGradually = item.mode === "continuous";
        return void (this.#region = item.mode === "roi" ? this.#regions[item.roiIndex ?? 0] : undefined);
      case "gimbal":
        return yield* this.#hoverDuring(Gimbal.of(drone).pointing("the flight plan", { pitch: item.tiltDeg }, undefined));
      case "startPhotos":
      case "startVideo":
      case "stopVideo":
        return yield* this.#hoverDuring(capture(drone, item.type));
    }
  }

  *#flyTo(place: GuidancePlace, headingDeg: number | undefined): Steps {
    const context = this.#context;
    const { telemetry, airspace } = context;
    const region = this.#region;
    const attitude: Attitude = region
      ? () => face(context, region)
      : this.#turnsGradually && headingDeg !== undefined
        ? turning(context, wrapDeg(headingDeg - telemetry.headingDeg), true)
        : heading(context, headingDeg ?? "path");
    yield* flyThrough(context, [locate(place, airspace.origin, telemetry.altitudeM)], this.#speedMps, attitude);
    // The camera's last target has to be reached before another item may give it one.
    while (context.isCameraBusy()) yield;
  }

  *#hoverDuring(expression: Expression): Steps {
    const action = Drone.sessionOf(this.#context.drone).engine.start(expression.plan, { isInternal: true });
    try {
      do yield;
      while (action.run.isPending);
    } finally {
      action.cancel();
    }
    const { failure } = action.run;
    if (failure) throw new VoltigeError(failure.code, failure.message);
  }
}

export const flightPlan: Recipe = {
  keys: ["plan", ...COMMON_KEYS],
  prepare(settings) {
    const [plan, speedMps] = [settings.value("plan"), settings.speedMps()];
    if (!(plan instanceof FlightPlan)) {
      throw invalidArgument(`flightPlan: plan must be a FlightPlan, as FlightPlan.parse() gives; got ${formatValue(plan)}.`);
    }
    checkPlan(plan, settings);
    const takesOff = plan.items.find((item) => isEnding(item) || ["takeOff", "waypoint"].includes(item.type))?.type === "takeOff";
    return Object.assign((context: GuidanceContext) => new PlanFlight(context, speedMps).fly(plan.items), { takesOff });
  },
};
