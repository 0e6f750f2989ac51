// A move that is sure to fail does so here, before anything is sent or stopped for it.
import { radians, rotate } from "../base/angles.js";
import { VoltigeError } from "../base/errors.js";
import { formatValue } from "../base/format.js";
import type { StateView } from "../expect/names.js";
import type { Args } from "../expect/vehicle.js";
import type { MessageCommand } from "../messages/message-class.js";
import { ALL_PRODUCTS, modelOf, traitsOf } from "../models/models.js";
import { altitudeOf, fixOf, readingOf } from "../telemetry/state.js";
import { offsetsOf } from "./deadlines.js";
import { isOlder } from "../base/versions.js";
import { type DroneInfo, droneTraitsOf } from "./info.js";
import { barrierTo, beyondRange, type Target } from "./reach.js";
import { FlatMap, placeOf } from "../base/places.js";

const BEBOP_IDS = ALL_PRODUCTS.filter(({ movesLikeBebop }) => movesLikeBebop).map(({ id }) => id);
/** What a build of Parrot's developers gives for its version. */
const UNRELEASED = /^0\.0\.0/;
/** The drone's reports wander by this much. */
const POSITION_DOUBT_M = 0.5;
/** A position is up to a second old, and a drone that is under way brakes before it starts a new move. */
const DRIFT_S = 3;

/** Why this drone would not know the command, as words that follow a colon. */
function lackOf({ schema, shortName }: MessageCommand, state: StateView, info: DroneInfo): string | undefined {
  const { support } = schema.definition;
  const { modelId, firmware = "" } = info.drone ?? info;
  // A Bebop does not announce its model, so it lacks only what both Bebops do.
  const candidates = modelId !== undefined ? [modelId] : droneTraitsOf(info, state).movesLikeBebop ? BEBOP_IDS : [];
  if (!support || candidates.length === 0) return undefined;
  const needs: string[] = [];
  for (const candidate of candidates) {
    const row = support.find(({ id }) => parseInt(id, 16) === candidate);
    const model = modelOf(candidate);
    if (!row && !model?.isController && traitsOf(candidate).isBeforeAnafi) continue;
    if (!row?.since || UNRELEASED.test(firmware) || !isOlder(firmware, row.since)) return undefined;
    needs.push(`${row.since} on ${model?.name ?? row.id}`);
  }
  if (needs.length === 0) return `a ${modelOf(candidates[0])!.name} has no ${shortName}`;
  return `the drone would ignore it. The firmware is ${formatValue(firmware)}, and ${shortName} needs ${needs.join(", ")}`;
}

/** How far from where it last said that it was the drone may begin a relative move. */
export function doubtMOf(state: StateView): number {
  const { speedMps = 0, upMps = 0 } = readingOf(state);
  return POSITION_DOUBT_M + DRIFT_S * Math.hypot(speedMps, upMps);
}

/** Where a move of metres forward, right and up would end, as far as the state tells. */
function targetAhead([forwardM, rightM, upM]: readonly [number, number, number], state: StateView): Target {
  const doubtM = doubtMOf(state);
  const nowM = altitudeOf(state);
  const altitudeM = upM > 0 && nowM !== undefined ? nowM + upM : undefined;
  const here = fixOf(state);
  const { headingDeg } = readingOf(state);
  if (!here || headingDeg === undefined || (forwardM === 0 && rightM === 0)) return { altitudeM, doubtM };
  const [northM, eastM] = rotate(forwardM, rightM, -radians(headingDeg));
  return { place: new FlatMap(here).placeAt({ northM, eastM }), altitudeM, doubtM };
}

function hindranceToOffset(args: Args, state: StateView, info: DroneInfo): string | undefined {
  const [forwardM, rightM, downM] = offsetsOf(args);
  const identity = info.drone ?? info;
  return (
    beyondRange(Math.hypot(forwardM, rightM), identity) ??
    barrierTo(targetAhead([forwardM, rightM, -downM], state), state, identity)?.reason
  );
}

/** By the drone's own word. One that has not told of its GPS yet may well have a fix. */
function lacksFix(state: StateView): boolean {
  return state.latest("ardrone3.GPSSettingsState.GPSFixStateChanged")?.fixed === 0;
}

/**
 * Throws for a move that this drone would ignore, or whose target it is sure not to reach. Any other command passes.
 * @param label Names the call in the error.
 */
export function checkMove(command: MessageCommand, state: StateView, info: DroneInfo, label = command.shortName): void {
  const { flight } = command.schema.definition;
  if (flight !== "move-by" && flight !== "move-to") return;
  const lack = lackOf(command, state, info);
  if (lack) throw new VoltigeError("unsupported", `${label} was not sent: ${lack}`);
  const { args } = command;
  if (flight === "move-to" && lacksFix(state))
    throw new VoltigeError("refused", `${label} was not sent. The drone has no GPS fix.`);
  const reason =
    flight === "move-by"
      ? hindranceToOffset(args, state, info)
      : barrierTo({ place: placeOf(args), altitudeM: Number(args.altitude) }, state, info.drone ?? info)?.reason;
  if (reason) throw new VoltigeError("unmet", `${label} was not sent: its target ${reason}`);
}
