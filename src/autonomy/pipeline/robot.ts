import { checkArity, warnOfOptions } from "../../base/arguments.js";
import { invalidArgument } from "../../base/errors.js";
import { checkKeys } from "../../base/options.js";
import { keyController } from "./keys.js";
import { Pipeline, type PipelineOptions, type PipelineRunOptions } from "./pipeline.js";
import type { Controller, Environment, Named, PipelineAction, Producer } from "./types.js";

/**
 * The usual pipeline, built a part at a time, with each value's type inferred. Each controller has its own channel.
 * @example
 * ```ts
 * await new Robot(droneEnvironment(drone, { video: false }))
 *   .produce("gaz", ["telemetry"], ({ telemetry }) => ((telemetry.altitudeM ?? 3) < 3 ? 30 : 0))
 *   .control("climb", ["gaz"], ({ gaz }) => ({ name: "sticks", args: { gaz } }), { every: "100ms" })
 *   .run({ duration: "10s" });
 * ```
 */
export class Robot<Data, Actions> {
  readonly #options: object;
  readonly #producers = new Map<string, unknown>();
  readonly #channels = new Map<string, unknown>();
  readonly #controllers = new Map<string, unknown>();
  /** While it runs. */
  #pipeline: Pipeline<Named, Named> | undefined;

  constructor(
    environment: Environment<Data, Actions>,
    options: Pick<PipelineOptions<Data, Actions>, "actions" | "queueSize" | "record"> = {},
  ) {
    checkArity("new Robot", arguments, 2);
    checkKeys("Robot", options, ["actions", "queueSize", "record"]);
    this.#options = { ...options, environment };
  }

  /** Adds the value `name`, computed from `inputs`. */
  produce<Name extends string, Input extends keyof Data & string, Value>(
    name: Name,
    inputs: readonly Input[],
    produce: Producer<Pick<Data, Input>, Value>["produce"],
  ): Robot<Data & Record<Name, Value>, Actions> {
    checkArity("produce", arguments, 3);
    add(this.#producers, "producer", name, { inputs, produce });
    return this as unknown as Robot<Data & Record<Name, Value>, Actions>;
  }

  /** Adds a controller, on a channel that holds `inputs`. */
  control<Input extends keyof Data & string>(
    name: string,
    inputs: readonly Input[],
    control: NonNullable<Controller<Pick<Data, Input>, Actions>["control"]>,
    pace: Pick<Controller<Data, Actions>, "every" | "maxAge"> = {},
  ): this {
    checkArity("control", arguments, 4);
    checkKeys("control()", pace, ["every", "maxAge"]);
    add(this.#controllers, "controller", name, { ...pace, channel: name, control });
    this.#channels.set(name, inputs);
    return this;
  }

  /** Adds a {@link keyController}, named "keys". */
  keys(bindings: Readonly<Record<string, PipelineAction<Actions>>>): this {
    checkArity("keys", arguments, 1);
    add(this.#controllers, "controller", "keys", keyController<Actions>(bindings));
    return this;
  }

  /** As {@link Pipeline.run}. */
  async run(options?: PipelineRunOptions): Promise<void> {
    checkArity("run", arguments, 1);
    // One that is running refuses by itself.
    if (this.#pipeline) return this.#pipeline.run(options);
    this.#pipeline = new Pipeline({
      ...this.#options,
      producers: Object.fromEntries(this.#producers),
      channels: Object.fromEntries(this.#channels),
      controllers: Object.fromEntries(this.#controllers),
    } as PipelineOptions<Named, Named>);
    await this.#pipeline.run(options).finally(() => (this.#pipeline = undefined));
  }

  /** As {@link Pipeline.stop}. */
  stop(): void {
    warnOfOptions("stop", arguments);
    this.#pipeline?.stop();
  }
}

function add(parts: Map<string, unknown>, kind: string, name: string, part: unknown): void {
  if (typeof name !== "string" || name === "") throw invalidArgument(`A ${kind} needs a name, as its first argument.`);
  if (parts.has(name)) throw invalidArgument(`There is a ${kind} named "${name}" already.`);
  parts.set(name, part);
}
