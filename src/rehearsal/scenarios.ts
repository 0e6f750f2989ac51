import { invalidArgument } from "../base/errors.js";
import { formatValue, plural } from "../base/format.js";
import { didYouMean } from "../base/spelling.js";
import type { Faults } from "../sim/faults.js";
import { seededRandom } from "../sim/random.js";
import { MAX_RUNS } from "./options.js";

export interface Mishap {
  readonly description: string;
  readonly faults?: Faults;
  /** Without it the faults last. */
  readonly relief?: { readonly afterMs: number; readonly faults: Faults };
  readonly isCtrlC?: true;
}

function outage(seconds: number): Mishap {
  const relief = { afterMs: seconds * 1000, faults: { outage: false } };
  return { description: `an outage of ${seconds} s`, faults: { outage: true }, relief };
}

const TABLE = {
  // The link survives the short one. The long one breaks it, and is over while the abort action still waits for it.
  "short-outage": outage(2),
  "long-outage": outage(20),
  "heavy-loss": {
    description: "50 % loss for 60 s",
    faults: { loss: 0.5 },
    relief: { afterMs: 60_000, faults: { loss: 0 } },
  },
  "gps-loss": { description: "GPS loss", faults: { gpsLoss: true } },
  "low-battery": { description: "the battery down to 15 %", faults: { batteryPercent: 15 } },
  wind: { description: "a west wind of 10 m/s", faults: { wind: { speedMps: 10 } } },
  "refused-command": { description: "a refused command", faults: { nextCommand: "refuse" } },
  "ctrl-c": { description: "Ctrl-C", isCtrlC: true },
  "dead-link": { description: "an outage that never ends", faults: { outage: true } },
} satisfies Record<string, Mishap>;

export type MishapName = keyof typeof TABLE;
export const MISHAPS: Readonly<Record<MishapName, Mishap>> = TABLE;

const NAMES = Object.keys(MISHAPS) as MishapName[];
/** No script can act without a link, so a dead one tests the drone's settings. It gives a note, and not a verdict. */
const JUDGED = NAMES.filter((name) => name !== "dead-link");

export const MAX_FAULTED_STEPS = 40;

/** A mishap strikes as a step begins, before its command leaves, or at a time since the script began. */
export type Cue = { readonly mishap: MishapName } & ({ readonly step: number } | { readonly atMs: number });

export interface Scenario {
  readonly name: string;
  readonly cues: readonly Cue[];
}

/** What the other scenarios are laid out on. */
export interface FairFlight {
  readonly steps: number;
  readonly scriptMs: number;
}

export const FAIR_WEATHER: Scenario = { name: "fair-weather", cues: [] };

export function atStep(mishap: MishapName, step: number): Scenario {
  return { name: `${mishap}@${step}`, cues: [{ mishap, step }] };
}

/** Two or three different mishaps. It depends on no other mix, so `runs` does not change it. */
function mix(number: number, seed: number, { scriptMs }: FairFlight): Scenario {
  const name = `mix-${number}`;
  const random = seededRandom(seed, name);
  const cues: Cue[] = [];
  let pool = JUDGED;
  for (let left = random() < 0.5 ? 2 : 3; left > 0; left--) {
    const mishap = pool[Math.floor(random() * pool.length)]!;
    // The end of one outage would end the other.
    pool = pool.filter((other) => other !== mishap && !(other.endsWith("outage") && mishap.endsWith("outage")));
    cues.push({ mishap, atMs: Math.floor(random() * scriptMs) });
  }
  return { name, cues };
}

/** Every step, or as many as the cap allows, evenly spread from the first to the last. */
function faultedSteps(steps: number): number[] {
  const count = Math.min(steps, MAX_FAULTED_STEPS);
  return Array.from({ length: count }, (_, index) => 1 + Math.round((index * (steps - 1)) / Math.max(1, count - 1)));
}

export function planScenarios(fair: FairFlight, seed: number, runs: number): Scenario[] {
  return [
    ...JUDGED.flatMap((mishap) => faultedSteps(fair.steps).map((step) => atStep(mishap, step))),
    ...Array.from({ length: fair.scriptMs > 0 ? runs : 0 }, (_, index) => mix(index + 1, seed, fair)),
  ];
}

/** Checks the name at once, and gives the way to make its scenario when the fair-weather flight is known. */
export function scenarioNamed(name: string, seed: number): (fair: FairFlight) => Scenario {
  if (name === FAIR_WEATHER.name) return () => FAIR_WEATHER;
  const mixNumber = Number(/^mix-([1-9]\d*)$/.exec(name)?.[1]);
  if (mixNumber <= MAX_RUNS) return (fair) => mix(mixNumber, seed, fair);

  const [, given, step] = /^(.*)@([1-9]\d*)$/.exec(name) ?? [];
  const mishap = NAMES.find((known) => known === given);
  if (!mishap) {
    const hint = didYouMean(name, [FAIR_WEATHER.name, ...NAMES.map((known) => `${known}@${step ?? 1}`)]);
    throw invalidArgument(
      `There is no scenario ${formatValue(name)}.${hint} A name is fair-weather, mix-N or FAULT@STEP, ` +
        `where FAULT is one of ${NAMES.join(", ")}.`,
    );
  }
  return ({ steps }) => {
    if (Number(step) <= steps) return atStep(mishap, Number(step));
    throw invalidArgument(`There is no scenario ${name}: in fair weather the flight has ${plural(steps, "step")}.`);
  };
}
