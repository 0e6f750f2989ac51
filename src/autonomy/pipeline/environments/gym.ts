import { setImmediate, setTimeout } from "node:timers/promises";
import { checkArity } from "../../../base/arguments.js";
import { type Duration, toMilliseconds } from "../../../base/duration.js";
import { invalidArgument } from "../../../base/errors.js";
import { formatValue } from "../../../base/format.js";
import { checkInteger, checkKeys, isPlainObject } from "../../../base/options.js";
import { isList } from "../../../base/unknowns.js";
import type { Environment, EnvironmentFeed } from "../types.js";

/** A gym may answer at once, or later. */
export type GymAnswer<Value> = Value | PromiseLike<Value>;

/** As Gymnasium has it, or as Gym had it, with `done` for `terminated` and `truncated`. */
export type GymStep<Observation> =
  | readonly [observation: Observation, reward: number, terminated: boolean, truncated: boolean, info?: object]
  | readonly [observation: Observation, reward: number, done: boolean, info?: object];

/** An environment in Gym's style. */
export interface Gym<Observation, Action> {
  reset(): GymAnswer<NoInfer<Observation> | readonly [observation: NoInfer<Observation>, info: object]>;
  step(action: Action): GymAnswer<GymStep<Observation>>;
  close?(): unknown;
}

export interface GymData<Observation> {
  observation: Observation;
  /** For the latest step. It is 0 at the very start. */
  reward: number;
  /** The latest step ended an episode. Unless that was the last, `observation` is the first of the next. */
  done: boolean;
  info: object;
}

export interface GymActions<Action> {
  step: Action;
  /** Gives up the episode, which then does not count. */
  reset: undefined;
}

export interface GymOptions {
  /** The pipeline ends after this many. 1 by default, and it can be `Infinity`. */
  readonly episodes?: number;
  /** Each step takes at least this long. By default it runs as fast as the controllers answer. */
  readonly stepPeriod?: Duration;
}

export interface GymEnvironment<Observation, Action> extends Environment<GymData<Observation>, GymActions<Action>> {
  /** The latest 10,000 that have ended in this run, with the sum of their rewards. */
  readonly episodes: readonly { readonly steps: number; readonly reward: number }[];
}

const MAX_KEPT_EPISODES = 10_000;

function readStep<Observation>(result: GymStep<Observation>): GymData<Observation> {
  const [, reward, terminated, ...rest]: readonly unknown[] = isList(result) ? result : [];
  if (typeof reward !== "number" || typeof terminated !== "boolean") {
    const wanted = "[observation, reward, terminated, truncated, info]";
    throw invalidArgument(`step() must give ${wanted}; got ${formatValue(result)}.`);
  }
  const info = rest.find(isPlainObject) ?? {};
  return { observation: result[0], reward, done: terminated || rest[0] === true, info };
}

/**
 * Each `step` action steps it and gives one observation. An episode that ends is followed by a reset.
 * @example
 * ```ts
 * let position = 0;
 * const walk = {
 *   reset: () => (position = 0),
 *   step: (stride: number) => [(position += stride), -1, position >= 10, false] as const,
 * };
 * await new Robot(gymEnvironment(walk, { episodes: 3 }))
 *   .control("walker", ["observation"], () => ({ name: "step", args: 1 }))
 *   .run();
 * ```
 */
export function gymEnvironment<Observation, Action>(
  gym: Gym<Observation, Action>,
  options: GymOptions = {},
): GymEnvironment<Observation, Action> {
  checkArity("gymEnvironment", arguments, 2);
  if (typeof gym?.reset !== "function" || typeof gym.step !== "function") {
    throw invalidArgument(`gymEnvironment() takes an object with reset() and step(); got ${formatValue(gym)}.`);
  }
  checkKeys("gymEnvironment()", options, ["episodes", "stepPeriod"]);
  const { episodes: maxEpisodes = 1, stepPeriod = 0 } = options;
  if (maxEpisodes !== Infinity) checkInteger("gymEnvironment(): episodes", maxEpisodes, 1, Number.MAX_SAFE_INTEGER);
  const periodMs = toMilliseconds(stepPeriod, "gymEnvironment(): stepPeriod");

  const episodes: { steps: number; reward: number }[] = [];
  let feed: EnvironmentFeed<GymData<Observation>>;
  let [episode, endedCount, steppedMs] = [{ steps: 0, reward: 0 }, 0, 0];

  async function reset(): Promise<Pick<GymData<Observation>, "observation" | "info">> {
    const result: unknown = await gym.reset();
    const hasInfo = Array.isArray(result) && result.length === 2 && isPlainObject(result[1]);
    const [observation, info] = (hasInfo ? result : [result, {}]) as [Observation, object];
    episode = { steps: 0, reward: 0 };
    return { observation, info };
  }

  async function step(action: Action): Promise<GymData<Observation>> {
    const data = readStep(await gym.step(action));
    episode.steps++;
    episode.reward += data.reward;
    if (!data.done) return data;
    if (episodes.push(episode) > MAX_KEPT_EPISODES) episodes.shift();
    return ++endedCount < maxEpisodes ? { ...data, observation: (await reset()).observation } : data;
  }

  return {
    outputs: ["observation", "reward", "done", "info"],
    actions: ["step", "reset"],
    isTurnBased: true,
    episodes,
    async start(given) {
      [feed, endedCount, episodes.length] = [given, 0, 0];
      feed.emit({ ...(await reset()), reward: 0, done: false });
    },
    async act({ name, args }) {
      // A controller answers the last observation like any other.
      if (endedCount >= maxEpisodes) return;
      const { signal } = feed;
      const waitMs = steppedMs + periodMs - performance.now();
      // Without a turn of the event loop between steps, no timer and no Ctrl-C would be heard.
      await (waitMs > 0 ? setTimeout(waitMs, undefined, { signal }) : setImmediate());
      if (signal.aborted) return;
      steppedMs = performance.now();
      feed.emit(name === "step" ? await step(args as Action) : { ...(await reset()), reward: 0, done: false });
      if (endedCount >= maxEpisodes) feed.end();
    },
    stop: () => gym.close?.(),
  };
}
