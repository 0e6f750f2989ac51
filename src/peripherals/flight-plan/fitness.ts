// Plans that a drone would take, and then fly otherwise than they say.
import type { Drone } from "../../drone/drone.js";
import type { StateView } from "../../drone/flight-state.js";
import { invalidArgument, VoltigeError } from "../../expect/errors.js";
import { formatValue } from "../../expect/format.js";
import { CheckedPlan } from "./checked-plan.js";
import { isMoving } from "./passage.js";

/** The Bebops, the Disco, and the ANAFIs from before the Ai. */
const LEGACY_MODELS = [0x0901, 0x090c, 0x090e, 0x0914, 0x0919, 0x091b, 0x091e];

export function checkFlyable(plan: unknown, drone: Drone): void {
  if (!(plan instanceof CheckedPlan)) {
    throw invalidArgument(
      `Expected a FlightPlan, from FlightPlan.parse() or new FlightPlan(); got ${formatValue(plan)}`,
    );
  }
  const { items, dialect } = plan;
  const returnIndex = items.findIndex(({ type }) => type === "returnHome");
  const ignored = items.findIndex((item, index) => returnIndex >= 0 && index > returnIndex && isMoving(item));
  if (ignored >= 0) {
    throw invalidArgument(
      `Item ${ignored} (${items[ignored]!.type}) would never be flown: returnHome, item ${returnIndex}, ends a plan`,
    );
  }
  const { modelId = 0, model } = drone.info.drone ?? drone.info;
  if (dialect === "standard" && LEGACY_MODELS.includes(modelId)) {
    throw new VoltigeError(
      "unsupported",
      `The ${model ?? "drone"} flies only legacy plans, and this one is standard. ` +
        `Convert it with new FlightPlan(plan.items), or name the file's dialect in FlightPlan.parse()`,
    );
  }
}

/** A drone stays under its ceiling, and need not say that it has missed a waypoint for that. */
export function checkCeiling({ items }: CheckedPlan, fromItem: number, state: StateView): void {
  const ceilingM = state.latest("ardrone3.PilotingSettingsState.MaxAltitudeChanged")?.current as number | undefined;
  for (const [index, item] of items.entries()) {
    if (index < fromItem || !isMoving(item) || !("altitudeM" in item) || item.isAboveSea) continue;
    if (ceilingM === undefined || Math.fround(item.altitudeM!) <= ceilingM) continue;
    throw new VoltigeError(
      "unmet",
      `The flight plan was not started: item ${index} is at ${item.altitudeM} m, ` +
        `and the drone's MaxAltitude is ${formatValue(ceilingM)} m`,
    );
  }
}
