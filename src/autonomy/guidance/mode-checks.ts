import { toMilliseconds } from "../../base/duration.js";
import { invalidArgument, VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { checkChoice, checkInteger, checkKeys, checkRange, isPlainObject } from "../../base/options.js";
import { didYouMean } from "../../base/spelling.js";
import type { GuidanceMode, GuidanceOutput } from "./mode.js";

export const TICK_MS = 50;
/** As for the sticks: an output holds until the next step, so no order outlives this. */
const MAX_STEP_MS = 5000;
const MIN_STEP_MS = 10;
export const MAX_RANGE_M = 100_000;
export const MAX_SPEED_MPS = 30;

export const STEP_HOOKS = [
  "beginStep",
  "generateDroneReference",
  "correctDroneReference",
  "generateAttitudeReferences",
  "endStep",
] as const;
const HOOKS = ["configure", "enter", ...STEP_HOOKS, "exit"] as const;
export type Hook = Exclude<(typeof HOOKS)[number], "configure">;

export type Pace =
  | { readonly kind: "tick"; readonly ticks: number }
  | { readonly kind: "timer" | "frame" | "depthMap"; readonly periodMs: number };

export function paceOf(name: string, { trigger = { ticks: 1 } }: GuidanceMode): Pace {
  const what = `The trigger of ${formatValue(name)}`;
  const { ticks, timer, input, timeout } = checkKeys(what, trigger, ["ticks", "timer", "input", "timeout"]);
  if (typeof input === "string" && /stereo|spheric|^smap/i.test(input)) {
    const remedy = 'Supply a "frame" or a "depthMap" of your own';
    throw new VoltigeError("unsupported", `The stereo camera and its spherical map exist only on board. ${remedy}.`);
  }
  const isOne = [ticks, timer, input].filter((choice) => choice !== undefined).length === 1;
  if (!isOne || (input === undefined) !== (timeout === undefined)) {
    throw invalidArgument(
      `${what} is one of { ticks }, { timer } and { input, timeout }; got ${formatValue(trigger)}.`,
    );
  }
  if (ticks !== undefined)
    return { kind: "tick", ticks: checkInteger(`${what}: ticks`, ticks, 1, MAX_STEP_MS / TICK_MS) };
  const period = `${what}: ${input === undefined ? "timer" : "timeout"}`;
  return {
    kind: input === undefined ? "timer" : checkChoice(`${what}: input`, input, ["frame", "depthMap"] as const),
    periodMs: checkRange(`${period}, in ms,`, toMilliseconds(timer ?? timeout, period), MIN_STEP_MS, MAX_STEP_MS),
  };
}

export function checkMode(name: string, mode: GuidanceMode): void {
  const what = `The mode ${formatValue(name)}`;
  if (!isPlainObject(mode)) {
    throw invalidArgument(`${what} must be an object, such as an instance of your class; got ${formatValue(mode)}.`);
  }
  for (const hook of HOOKS) {
    const given: unknown = Reflect.get(mode, hook);
    if (given === undefined || typeof given === "function") continue;
    throw invalidArgument(`${what}: ${hook} must be a method; got ${formatValue(given)}.`);
  }
  if (!STEP_HOOKS.some((hook) => mode[hook])) {
    const names = [mode, Object.getPrototypeOf(mode) ?? {}].flatMap((holder) => Object.getOwnPropertyNames(holder));
    const hint = names.map((given) => didYouMean(given, STEP_HOOKS)).find(Boolean) ?? "";
    throw invalidArgument(`${what} needs at least one of ${STEP_HOOKS.join(", ")}.${hint}`);
  }
  paceOf(name, mode);
}

/** Calls a mode's method. What an `async` one did after its first `await` would miss its step. */
export function callHook(hook: string, call: () => unknown): void {
  const result = call();
  if (Object.prototype.toString.call(result) !== "[object Promise]") return;
  Promise.resolve(result).catch(() => {});
  throw invalidArgument(`${hook} returned a promise, and a mode's methods must not be async`);
}

const OUTPUT_KEYS = [
  ...["northM", "eastM", "northMps", "eastMps", "altitudeM", "upMps", "headingDeg", "turnDegPerS", "maxSpeedMps"],
  ...["cameraPitchDeg", "cameraYawDeg", "cameraRollDeg", "zoom"],
];
const MAX_OUTPUT = 1e7;

export function checkOutput(output: GuidanceOutput): void {
  checkKeys("The output", output, OUTPUT_KEYS);
  for (const [key, value] of Object.entries(output)) {
    if (value !== undefined) checkRange(`output.${key}`, value, key === "maxSpeedMps" ? 0 : -MAX_OUTPUT, MAX_OUTPUT);
  }
  if ((output.northM === undefined) === (output.eastM === undefined)) return;
  throw invalidArgument("The output needs both northM and eastM, or neither");
}
