import { checkArity, warnOfOptions } from "../../base/arguments.js";
import { type Duration, toMilliseconds } from "../../base/duration.js";
import { VoltigeError } from "../../base/errors.js";
import { checkChoice, checkKeys, checkSignal } from "../../base/options.js";
import { showInCockpit } from "../exhibits.js";
import { valuesOf } from "./datum.js";
import { isImage, type PipelineImage, shrink } from "./image.js";
import { Run } from "./run.js";
import { type PipelineSnapshot, snapshotOf } from "./snapshot.js";
import type { Controller, Environment, Producer } from "./types.js";
import { wire, type Wiring } from "./wiring.js";

/** `Observed` is what the environment gives, and `Produced` what the producers add. */
export interface PipelineOptions<Observed, Actions, Produced = object> {
  readonly environment: Environment<Observed, Actions>;
  /** By the name of the value that each gives, in any order. */
  readonly producers?: NoInfer<{ readonly [Name in keyof Produced]: Producer<Observed & Produced, Produced[Name]> }>;
  /** By name, the values that each holds. */
  readonly channels?: NoInfer<Readonly<Record<string, readonly (keyof (Observed & Produced) & string)[]>>>;
  readonly controllers?: NoInfer<Readonly<Record<string, Controller<Observed & Produced, Actions>>>>;
  /** Those that controllers may ask for. By default all of the environment's. */
  readonly actions?: NoInfer<readonly (keyof Actions & string)[]>;
  /** How many actions may wait for the environment. 16 by default. */
  readonly queueSize?: number;
  /** A log of its own, or whether to write to the drone's. By default it does if the drone is being recorded. */
  readonly record?: boolean | string | { readonly path: string; readonly overwrite?: boolean };
}

export interface PipelineRunOptions {
  /** Stops it at once, and makes `run` throw `cancelled`. */
  readonly signal?: AbortSignal;
  /** Ends it in order after this long. */
  readonly duration?: Duration;
}

/**
 * From an environment's data, through producers, channels and controllers, to actions on that environment.
 * @example
 * ```ts
 * await new Pipeline({
 *   environment: droneEnvironment(drone, { video: false }),
 *   channels: { status: ["telemetry"] },
 *   controllers: {
 *     saver: {
 *       channel: "status",
 *       control: ({ telemetry }) => ((telemetry.batteryPercent ?? 100) < 30 ? { name: "land" } : undefined),
 *     },
 *   },
 *   actions: ["land"],
 * }).run({ duration: "5min" });
 * ```
 */
export class Pipeline<Observed, Actions, Produced = object> {
  readonly #wiring: Wiring;
  #run: Run | undefined;
  #isRunning = false;

  /** Throws `invalid-argument` for a cycle, a missing input or an undeclared action, and names it. */
  constructor(options: PipelineOptions<Observed, Actions, Produced>) {
    checkArity("new Pipeline", arguments, 1);
    this.#wiring = wire(options);
  }

  /** Resolves when it has ended and nothing of it is left. If a part fails, it throws a {@link PipelineError}. */
  async run(options: PipelineRunOptions = {}): Promise<void> {
    checkArity("run", arguments, 1);
    checkKeys("run()", options, ["signal", "duration"]);
    const { signal, duration } = options;
    checkSignal("run(): signal", signal);
    const durationMs = duration === undefined ? undefined : toMilliseconds(duration, "run(): duration");
    if (this.#isRunning) throw new VoltigeError("refused", "This pipeline is running already.");

    const { drone } = this.#wiring.environment;
    const run = (this.#run = new Run(this.#wiring));
    this.#isRunning = true;
    const cancel = () =>
      run.fail(new VoltigeError("cancelled", "The pipeline was cancelled.", { cause: signal?.reason }));
    signal?.addEventListener("abort", cancel);
    if (signal?.aborted) cancel();
    const timer = durationMs === undefined ? undefined : run.clock.after(durationMs, () => run.finish());
    const withdraw = drone && showInCockpit(drone, { kind: "pipeline", part: this });
    try {
      await run.ended;
    } finally {
      this.#isRunning = false;
      signal?.removeEventListener("abort", cancel);
      timer?.cancel();
      withdraw?.();
    }
  }

  /** Stops it at once: actions that wait are dropped, and `run` resolves. Safe to call at any time. */
  stop(): void {
    warnOfOptions("stop", arguments);
    this.#run?.stop();
  }

  /** The latest value of a channel, or `undefined` until it has had one. */
  read(channel: string): Partial<Observed & Produced> | undefined {
    checkArity("read", arguments, 1);
    checkChoice("read()'s channel", channel, [...this.#wiring.channels.keys()]);
    const sample = this.#run?.flow.channels.get(channel)?.latest;
    return sample && (valuesOf(sample) as Partial<Observed & Produced>);
  }

  /** @internal Of the latest run. */
  snapshot(): PipelineSnapshot | undefined {
    return this.#run && snapshotOf(this.#wiring, this.#run);
  }

  /** @internal The latest of one of the snapshot's `images`, as RGBA, no larger than `maxPixels` a side. */
  image(name: string, maxPixels = Infinity): PipelineImage | undefined {
    const value = this.#run?.flow.latest.get(name)?.value;
    return isImage(value) ? shrink(value, maxPixels) : undefined;
  }
}
