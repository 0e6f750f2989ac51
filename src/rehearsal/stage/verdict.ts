import { messageOf, type VoltigeError } from "../../base/errors.js";
import type { SimulatorState } from "../../sim/state.js";
import type { Settings } from "../options.js";
import type { DroneEnd, Problem, ScriptEnd } from "../report.js";
import { formatSeconds, indent, tenths } from "../wording.js";
import { distanceOf, type DroneWatch, type Moment } from "./drone-watch.js";
import { lineOf, tidy } from "./journal.js";

const AT_HOME_M = 2;
/** Longer than a drone waits before it returns for a lost link, and than a low battery takes to become critical. */
const ADRIFT_MS = 180_000;

export interface Evidence {
  readonly settings: Settings;
  readonly isFairWeather: boolean;
  readonly script: ScriptEnd;
  /** What `voltige run` would exit with, for a script that ended of its own accord. */
  readonly exitCode: number;
  readonly drone: DroneWatch;
  /** The truth just after the script and the abort action had ended. Missing if they never did. */
  readonly released: SimulatorState | undefined;
  /** The last thing that the abort action said. */
  readonly abortRemark: string | undefined;
  /** A failure after which the script started nothing more. */
  readonly lastFailure: VoltigeError | undefined;
  readonly refusedConnection: VoltigeError | undefined;
}

const metres = (value: number) => `${tenths(value)} m`;
const placeOf = (state: SimulatorState) => `${metres(state.altitudeM)} up and ${metres(distanceOf(state))} from home`;
const detail = (text: string | undefined) => (text ? `\n${indent(text)}` : "");

export function isDown({ flyingState }: SimulatorState): boolean {
  return flyingState === "landed";
}

export function isComingDown(state: SimulatorState): boolean {
  return isDown(state) || ["landing", "emergency_landing", "emergency"].includes(state.flyingState);
}

function batteryFailsafes({ lowBatteryReturn, forcedLanding }: DroneWatch): Moment[] {
  return [lowBatteryReturn, forcedLanding].filter((moment) => moment !== undefined);
}

function fall({ drone: { fall, latest } }: Evidence): Problem | undefined {
  if (!fall && !latest.state.hasCrashed) return undefined;
  const { state, origin } = fall ?? latest;
  const line = lineOf(origin);
  return state.batteryPercent === 0
    ? { code: "battery-empty", message: `The battery ran out ${placeOf(state)}, and the drone fell.`, line }
    : { code: "crashed", message: `The motors stopped ${placeOf(state)}, and the drone fell.`, line };
}

function hang({ script: { ending, explanation, line } }: Evidence): Problem | undefined {
  if (ending === "stalled") return { code: "hung", message: explanation ?? "", line };
  if (ending !== "hung") return undefined;
  return { code: "hung", message: `The script has not ended after 2 hours.${detail(explanation)}`, line };
}

/** Nobody was flying the drone any more, and it was not on its way down. */
function abandonment({ script, drone, released, abortRemark, lastFailure }: Evidence): Problem | undefined {
  if (!released || isComingDown(released)) return undefined;
  const { forcedLanding, latest } = drone;
  const isForced = forcedLanding !== undefined && forcedLanding.state.timeMs > released.timeMs;
  const wasAborted = ["threw", "interrupted", "exited"].includes(script.ending);
  const landsByItself = !isForced && isDown(latest.state) && drone.longestHoverMs < ADRIFT_MS;
  if (landsByItself && (wasAborted || released.isReturningHome)) return undefined;

  const later = isForced ? formatSeconds((forcedLanding.state.timeMs - released.timeMs) / 1000) : "";
  const sequel = isForced ? ` Only its battery brought it down, ${later} later.` : "";
  const who = wasAborted ? "The abort action ended" : "The script ended";
  const headline = `${who} with the drone ${placeOf(released)}.${sequel}`;
  const code = "left-in-the-air";
  if (wasAborted || !lastFailure) {
    return { code, message: headline + detail(script.explanation) + detail(abortRemark), line: script.line };
  }
  const swallowed = `\nThis failure did not end the script, so no abort action ran:${detail(tidy(lastFailure.message))}`;
  return { code, message: headline + swallowed, line: lineOf(lastFailure) ?? script.line };
}

/** The script was still running, but only the battery ended the wait. */
function drift({ drone, released }: Evidence): Problem | undefined {
  const moment = batteryFailsafes(drone).find(({ state, hoveredMs }) => {
    return hoveredMs >= ADRIFT_MS && state.timeMs <= (released?.timeMs ?? Infinity);
  });
  if (!moment) return undefined;
  const hovered = formatSeconds(moment.hoveredMs / 1000);
  const message = `The drone hovered for ${hovered}, ${placeOf(moment.state)}, until its low battery made it act.`;
  return { code: "left-in-the-air", message, line: lineOf(moment.origin) };
}

function exhaustion({ drone, released, isFairWeather }: Evidence): Problem | undefined {
  const [first] = batteryFailsafes(drone);
  if (!isFairWeather || !first || first.state.timeMs > (released?.timeMs ?? Infinity)) return undefined;
  const { state, origin } = first;
  const message =
    `After ${formatSeconds(state.timeMs / 1000)}, ${metres(distanceOf(state))} from home, the battery was at ` +
    `${Math.round(state.batteryPercent)} % and the drone ${first === drone.forcedLanding ? "landed" : "turned back"} by itself.`;
  return { code: "too-long-for-battery", message, line: lineOf(origin) };
}

function breaches({ drone: { tooHigh, tooFar, highest, furthest }, settings }: Evidence): (Problem | undefined)[] {
  const why = tooHigh?.state.isReturningHome ? " It was returning home, which begins with a climb." : "";
  return [
    tooHigh && {
      code: "too-high",
      message: `The drone climbed to ${metres(highest.state.altitudeM)}, and the limit is ${settings.maxAltitudeM} m.${why}`,
      line: lineOf(tooHigh.origin),
    },
    tooFar && {
      code: "too-far",
      message: `The drone went ${metres(distanceOf(furthest.state))} from home, and the limit is ${settings.maxDistanceM} m.`,
      line: lineOf(tooFar.origin),
    },
  ];
}

function scriptFailure({ script, isFairWeather, exitCode }: Evidence): Problem | undefined {
  const { ending, explanation, line } = script;
  if (ending === "overlooked") {
    return {
      code: "overlooked-failure",
      message: `The script never looked at this failure:${detail(explanation)}`,
      line,
    };
  }
  if (!isFairWeather || ending === "hung" || ending === "stalled") return undefined;
  if (ending === "threw") return { code: "failed-in-fair-weather", message: explanation ?? "", line };
  if (exitCode === 0) return undefined;
  return { code: "failed-in-fair-weather", message: `The script ended with exit code ${exitCode}.`, line };
}

export function judge(evidence: Evidence): { problems: Problem[]; drone: DroneEnd } {
  const { drone, refusedConnection: refusal } = evidence;
  const fallen = fall(evidence);
  const left = abandonment(evidence) ?? drift(evidence);
  const problems = [
    refusal && ({ code: "own-connection", message: messageOf(refusal), line: lineOf(refusal) } as const),
    fallen,
    hang(evidence),
    left,
    left ? undefined : exhaustion(evidence),
    ...breaches(evidence),
    refusal ? undefined : scriptFailure(evidence),
  ].filter((problem) => problem !== undefined);

  const { state } = drone.latest;
  const distanceM = tenths(distanceOf(state));
  const landing = distanceM <= AT_HOME_M ? "landed-at-home" : "landed-elsewhere";
  const wreck = fallen?.code === "battery-empty" ? "battery-empty" : "crashed";
  return {
    problems,
    drone: {
      outcome: fallen ? wreck : left || !isDown(state) ? "left-in-the-air" : landing,
      distanceM,
      minBatteryPercent: tenths(drone.minBatteryPercent),
      maxAltitudeM: tenths(drone.highest.state.altitudeM),
      maxDistanceM: tenths(distanceOf(drone.furthest.state)),
    },
  };
}
