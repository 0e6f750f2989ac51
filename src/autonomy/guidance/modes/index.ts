import type { Airspace } from "../airspace/airspace.js";
import type { GuidanceMode } from "../mode.js";
import { BuiltInMode, type Recipe } from "./built-in.js";
import type { GuidanceConfigs } from "./configs.js";
import { lookAt, manual, pointOfInterest } from "./endless.js";
import { flightPlan } from "./flight-plan.js";
import { absoluteMove, descent, moveWithCamera, relativeMove, trajectory } from "./moves.js";
import { carpet, orbit } from "./patterns.js";

const RECIPES: Record<keyof GuidanceConfigs, Recipe> = {
  ...{ manual, relativeMove, absoluteMove, trajectory, flightPlan, pointOfInterest },
  ...{ orbit, lookAt, carpet, moveWithCamera, descent },
};

export function builtInModes(airspace: (avoidsObstacles: boolean) => Airspace): Map<string, GuidanceMode> {
  return new Map(Object.entries(RECIPES).map(([name, recipe]) => [name, new BuiltInMode(name, recipe, airspace)]));
}
