import { invalidArgument } from "../base/errors.js";
import { memberOf } from "../base/unknowns.js";
import { type Check, number, object, oneOf } from "./checks.js";

/** A wind that gusts by up to a fifth of its speed. */
export interface Wind {
  readonly speedMps: number;
  /** Where it blows from, clockwise from north. The default is 270, a west wind. */
  readonly fromDeg?: number;
}

/** What goes wrong. Whatever is left out stays as it is. */
export interface Faults {
  /** The probability, from 0 to 1, that a datagram is lost. Like the next three, it applies to both directions. */
  readonly loss?: number;
  /** The probability that a datagram arrives twice. */
  readonly duplication?: number;
  /** The probability that a datagram is held back, for up to 200 ms, so that later ones overtake it. */
  readonly reordering?: number;
  /** How long every datagram takes, one way. `speed` does not shorten it. */
  readonly delayMs?: number;
  /** Nothing gets through, and nobody can connect. A SkyController stays connected, and loses its drone. */
  readonly outage?: boolean;
  /** The drone has no GPS fix. */
  readonly gpsLoss?: boolean;
  readonly wind?: Wind;
  /** Sets the charge, which drains on from there. */
  readonly batteryPercent?: number;
  /** Restarts the drone once. Its motors stop, even in the air, and it is unreachable for 10 s. */
  readonly reboot?: boolean;
  /**
   * The next command is acknowledged but not carried out. `"refuse"` says so where the protocol has a way to, and
   * `"ignore"` stays silent. Sticks, `Emergency` and the requests that are part of connecting do not count.
   */
  readonly nextCommand?: "refuse" | "ignore";
}

/** Faults that begin by themselves. Both times are the vehicle's, which `speed` speeds up. */
export interface TimedFaults extends Faults {
  /** Since the simulator started. */
  readonly atMs: number;
  /** Without it they stay. */
  readonly durationMs?: number;
}

const ONE_OFF = ["batteryPercent", "reboot", "nextCommand"] as const;

/** The faults that last, as opposed to those that happen once. */
export type Conditions = Required<Omit<Faults, (typeof ONE_OFF)[number]>>;

export const FAIR_CONDITIONS: Conditions = {
  loss: 0,
  duplication: 0,
  reordering: 0,
  delayMs: 0,
  outage: false,
  gpsLoss: false,
  wind: { speedMps: 0 },
};

/** A copy of the lasting faults among `faults`. */
export function conditionsIn(faults: Faults): Partial<Conditions> {
  const entries = Object.entries(faults).filter(([key, value]) => key in FAIR_CONDITIONS && value !== undefined);
  return { ...Object.fromEntries(entries), ...(faults.wind && { wind: { ...faults.wind } }) };
}

const DAY_MS = 86_400_000;

const FAULT_CHECKS: Record<keyof Faults, Check> = {
  loss: number(0, 1),
  duplication: number(0, 1),
  reordering: number(0, 1),
  delayMs: number(0, 60_000),
  outage: oneOf(true, false),
  gpsLoss: oneOf(true, false),
  wind: object({ speedMps: number(0, 40), fromDeg: number(-360, 360) }, "speedMps"),
  batteryPercent: number(0, 100),
  reboot: oneOf(true, false),
  nextCommand: oneOf("refuse", "ignore"),
};

export const checkFaults = object(FAULT_CHECKS);

const checkTimedKeys = object({ atMs: number(0, DAY_MS), durationMs: number(0, DAY_MS), ...FAULT_CHECKS }, "atMs");

export const checkTimedFaults: Check = (value, path) => {
  checkTimedKeys(value, path);

  const oneOff = ONE_OFF.find((key) => memberOf(value, key) !== undefined);
  if (oneOff && memberOf(value, "durationMs") !== undefined) {
    throw invalidArgument(`The simulator's ${path}.${oneOff} happens once, so it cannot have a durationMs.`);
  }
};
