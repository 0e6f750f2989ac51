import { wrapDeg } from "../../../base/angles.js";
import { clamp } from "../../../base/numbers.js";
import { distance, type Vector } from "../../../base/vector.js";
import { Drone } from "../../../drone/drone.js";
import { land, takeOff } from "../../../maneuvers/ground.js";
import { returnHome } from "../../../maneuvers/return-home.js";
import { atItsTurn, type Decide } from "../../../maneuvers/maneuver.js";
import { invalidArgument, VoltigeError } from "../../../base/errors.js";
import { delay, type Expression, sequence } from "../../../expect/expression.js";
import { formatValue } from "../../../base/format.js";
import type { Goal } from "../../../peripherals/camera/capture/exchange.js";
import type { Kind } from "../../../peripherals/camera/capture/protocol.js";
import { CaptureRequest, trackerOf } from "../../../peripherals/camera/capture/request.js";
import { locateCamera } from "../../../peripherals/camera/locate.js";
import { FlightPlan } from "../../../peripherals/flight-plan/flight-plan.js";
import type { FlightPlanItem } from "../../../peripherals/flight-plan/items.js";
import { Gimbal } from "../../../peripherals/gimbal/gimbal.js";
import { fixOf, homeOf } from "../../../telemetry/state.js";
import type { InnerContext } from "../inner-context.js";
import { type GuidancePlace, locate } from "../places.js";
import { type Attitude, face, heading, turning } from "./attitudes.js";
import { COMMON_KEYS, type Recipe, type Steps } from "./built-in.js";
import { comeDown, flyThrough, isClearToGround } from "./follow.js";
import { checkPlan, isEnding, placeOf } from "./plan-checks.js";

/** For a drone that does not tell how high it returns. */
const RETURN_M = 20;
const AT_HOME_M = 1;
/** Where a take-off ends. */
const TAKE_OFF_M = 1;

/** What an item does that needs no steering. */
function deedOf(item: FlightPlanItem, drone: Drone): Expression | undefined {
  const deed = (decide: Decide) => atItsTurn(item.type, decide, { isFlight: false });
  const capture = (kind: Kind, goal: Goal) =>
    deed((situation) =>
      new CaptureRequest(trackerOf(drone, locateCamera(drone)), item.type, kind, goal).plan(situation),
    );
  switch (item.type) {
    case "waypoint":
      return item.holdS ? delay(item.holdS * 1000) : undefined;
    case "delay":
      return delay(item.durationS * 1000);
    case "gimbal":
      return deed(() => Gimbal.of(drone).pointing("the flight plan", { pitch: item.tiltDeg }, undefined));
    case "startPhotos":
      return capture("photo", "whole");
    case "startVideo":
      return capture("recording", "begin");
    case "stopVideo":
      return capture("recording", "end");
    default:
      return undefined;
  }
}

const deedsOf = (items: readonly FlightPlanItem[], drone: Drone) => items.flatMap((item) => deedOf(item, drone) ?? []);

/** One flight of a plan, item by item. */
class PlanFlight {
  readonly #context: InnerContext;
  readonly #regions: Vector[] = [];
  #speedMps: number;
  #region: Vector | undefined;
  #turnsGradually = false;

  constructor(context: InnerContext, speedMps: number) {
    this.#context = context;
    this.#speedMps = speedMps;
  }

  /** @param firstDeed The deeds of earlier items were done on the ground. */
  *fly(items: readonly FlightPlanItem[], firstDeed: number): Steps<Expression | void> {
    const { drone } = this.#context;
    for (const [index, item] of items.entries()) {
      yield* this.#steerBy(item);
      const deed = index >= firstDeed && deedOf(item, drone);
      if (deed) yield* this.#hoverDuring(deed);
      if (!isEnding(item)) continue;
      const ending = comeDown(this.#context, item.type === "land" ? land() : returnHome());
      return sequence(ending, ...deedsOf(items.slice(index), drone));
    }
  }

  *#steerBy(item: FlightPlanItem): Steps {
    const { airspace } = this.#context;
    const place = placeOf(item);
    switch (item.type) {
      case "returnHome":
        return yield* this.#flyHome();
      case "takeOff":
      case "waypoint":
      case "land":
        return place && (yield* this.#flyTo(place, item.headingDeg));
      case "speed":
        return void (this.#speedMps = item.speedMps);
      case "roi":
        return void this.#regions.push((this.#region = locate(place!, airspace.origin)));
      case "roiOff":
        return (this.#region = undefined);
      case "viewMode":
        this.#turnsGradually = item.mode === "continuous";
        return void (this.#region = item.mode === "roi" ? this.#regions[item.roiIndex ?? 0] : undefined);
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

  /** Where the drone's own return would be blind to something, it is left only the way down. */
  *#flyHome(): Steps {
    const context = this.#context;
    const { telemetry, airspace, drone } = context;
    if (!airspace.hasObstacles && !airspace.fence.isOwn) return;
    const { state } = Drone.sessionOf(drone).engine;
    const place = homeOf(state);
    if (!place) throw new VoltigeError("unmet", "the drone has not told where its home is");
    const returnM = Number(state.latest("rth.min_altitude")?.current ?? RETURN_M);
    const heightM = clamp(telemetry.altitudeM, returnM, airspace.fence.ceilingM);
    const above: Vector = [telemetry.northM, telemetry.eastM, heightM];
    const home = locate(place, airspace.origin, heightM);
    if (distance(above, home) > AT_HOME_M)
      yield* flyThrough(context, [above, home], this.#speedMps, heading(context, "path"));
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
      throw invalidArgument(
        `flightPlan: plan must be a FlightPlan, as FlightPlan.parse() gives; got ${formatValue(plan)}.`,
      );
    }
    checkPlan(plan, settings);
    const { items } = plan;
    const firstFlown = items.findIndex((item) => isEnding(item) || item.type === "takeOff" || item.type === "waypoint");
    let firstDeed = 0;
    const depart = () => {
      if (items[firstFlown]?.type !== "takeOff") return undefined;
      const airspace = settings.airspace();
      const here = fixOf(Drone.sessionOf(settings.drone).engine.state)!;
      if (!isClearToGround(airspace, locate({ ...here, altitudeM: TAKE_OFF_M }, airspace.origin))) {
        throw new VoltigeError("unmet", "The flight plan was not started: an obstacle is too near for a take-off.");
      }
      firstDeed = firstFlown;
      return sequence(...deedsOf(items.slice(0, firstFlown), settings.drone), takeOff());
    };
    const fly = (context: InnerContext) => new PlanFlight(context, speedMps).fly(items, firstDeed);
    return Object.assign(fly, { depart });
  },
};
