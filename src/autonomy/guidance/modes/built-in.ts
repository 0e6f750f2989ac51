import { isObject } from "../../../base/unknowns.js";
import type { Drone } from "../../../drone/drone.js";
import { invalidArgument } from "../../../base/errors.js";
import type { Expression } from "../../../expect/expression.js";
import { formatValue } from "../../../base/format.js";
import { checkKeys, checkRange } from "../../../base/options.js";
import { Gimbal } from "../../../peripherals/gimbal/gimbal.js";
import type { Airspace } from "../airspace/airspace.js";
import { MAX_SPEED_MPS } from "../mode-checks.js";
import type { InnerContext } from "../inner-context.js";
import type { GuidanceMode } from "../mode.js";
import { checkPlace, type GuidancePlace } from "../places.js";

/** Each `yield` ends a step. Returning finishes the mode. */
export type Steps<Result = void> = Generator<void, Result, void>;
export type Flight = ((context: InnerContext) => Steps<Expression | void>) & Pick<GuidanceMode, "depart">;

/** Reads a configuration, which for a JavaScript user may hold anything. */
export class Settings {
  readonly name: string;
  readonly drone: Drone;
  readonly airspace: () => Airspace;
  readonly #values: Readonly<Record<string, unknown>>;

  constructor(name: string, values: unknown, drone: Drone, airspace: () => Airspace) {
    this.name = name;
    this.drone = drone;
    this.airspace = airspace;
    this.#values = isObject(values) ? values : {};
  }

  value(key: string): unknown {
    return this.#values[key];
  }

  /** Without a fallback it is required. */
  number(key: string, min: number, max: number, fallback?: number): number {
    return checkRange(`${this.name}: ${key}`, this.value(key) === undefined ? fallback : this.value(key), min, max);
  }

  optional(key: string, min: number, max: number): number | undefined {
    return this.value(key) === undefined ? undefined : this.number(key, min, max);
  }

  flag(key: string, fallback: boolean): boolean {
    const value = this.value(key) ?? fallback;
    if (typeof value === "boolean") return value;
    throw invalidArgument(`${this.name}: ${key} must be true or false; got ${formatValue(value)}.`);
  }

  place(key: string): GuidancePlace {
    return checkPlace(`${this.name}: ${key}`, this.value(key));
  }

  speedMps(fallback = 2): number {
    return this.number("speedMps", 0.1, MAX_SPEED_MPS, fallback);
  }

  headingDeg(): number | "path" | undefined {
    return this.value("headingDeg") === "path" ? "path" : this.optional("headingDeg", -360, 360);
  }

  cameraPitchDeg(): number | undefined {
    if (this.value("cameraPitchDeg") === undefined) return undefined;
    const { min = -90, max = 90 } = Gimbal.of(this.drone).boundsDeg.pitch ?? {};
    return this.number("cameraPitchDeg", min, max);
  }
}

export interface Recipe {
  readonly keys: readonly string[];
  readonly readsSticks?: boolean;
  /** Checks the whole configuration before anything is flown. */
  prepare(settings: Settings): Flight;
}

export const COMMON_KEYS = ["speedMps", "avoidsObstacles"] as const;

/** A mode that is written as a generator. A new configuration starts it afresh, from where the drone is. */
export class BuiltInMode implements GuidanceMode {
  readonly readsSticks: boolean;
  avoidsObstacles = true;
  readonly #name: string;
  readonly #recipe: Recipe;
  readonly #airspace: (avoidsObstacles: boolean) => Airspace;
  #next: Flight | undefined;
  #steps: Steps<Expression | void> | undefined;

  constructor(name: string, recipe: Recipe, airspace: (avoidsObstacles: boolean) => Airspace) {
    this.#name = name;
    this.#recipe = recipe;
    this.#airspace = airspace;
    this.readsSticks = recipe.readsSticks ?? false;
  }

  configure(config: unknown = {}, drone: Drone): void {
    checkKeys(this.#name, config, this.#recipe.keys);
    const settings = new Settings(this.#name, config, drone, () => this.#airspace(avoidsObstacles));
    const avoidsObstacles: boolean = settings.flag("avoidsObstacles", true);
    this.#next = this.#recipe.prepare(settings);
    this.avoidsObstacles = avoidsObstacles;
  }

  depart(): Expression | undefined {
    return this.#next?.depart?.();
  }

  generateDroneReference(context: InnerContext): void {
    if (this.#next) {
      this.exit();
      this.#steps = this.#next(context);
      this.#next = undefined;
    }
    // A generator cannot be closed while it runs, and a user's function inside it may leave the mode.
    const steps = this.#steps!;
    this.#steps = undefined;
    const { done, value } = steps.next();
    this.#steps = steps;
    if (done) context.finish(value ?? undefined);
  }

  exit(): void {
    this.#steps?.return();
    this.#steps = undefined;
  }
}
