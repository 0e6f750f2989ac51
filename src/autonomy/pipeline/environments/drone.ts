import { checkArity } from "../../../base/arguments.js";
import { Craft } from "../../../craft/craft.js";
import type { Drone } from "../../../drone/drone.js";
import type { StickInput } from "../../../craft/sticks.js";
import { VoltigeError } from "../../../base/errors.js";
import type { Expression } from "../../../expect/expression.js";
import { checkKeys } from "../../../base/options.js";
import type { DecodeOptions, VideoOptions } from "../../../video/types.js";
import type { Environment, EnvironmentFeed } from "../types.js";
import { airframeOf } from "./airframes.js";
import { DroneHands } from "./drone-hands.js";
import type { ArDroneLike, DroneData } from "./drone-types.js";

export interface DroneActions {
  /** As `drone.piloting`: they return to neutral after 400 ms. */
  sticks: StickInput;
  takeOff: undefined;
  land: undefined;
  /** Starts any expression. If it fails, so does the pipeline. */
  run: Expression;
}

export interface DroneEnvironmentOptions {
  /** With `false` there is no `frame`, and no need for FFmpeg. A smaller picture costs less. */
  readonly video?: boolean | (Pick<DecodeOptions, "width" | "height" | "ffmpeg"> & Pick<VideoOptions, "camera">);
}

async function watch(
  drone: Craft,
  video: Exclude<DroneEnvironmentOptions["video"], boolean>,
  feed: EnvironmentFeed<DroneData>,
) {
  const { camera, ...picture } = video ?? {};
  const { VideoStream } = await import("../../../video/index.js");
  const stream = await VideoStream.open(drone, { camera, signal: feed.signal });
  const close = () => void stream.close();
  feed.signal.addEventListener("abort", close);
  try {
    if (feed.signal.aborted) return;
    for await (const frame of stream.decode({ ...picture, format: "rgb" })) feed.emit({ frame });
    throw new VoltigeError("interrupted", `The video has ended: ${(await stream.ended).message}`);
  } catch (problem) {
    // The sticks must not wait for the stream to close.
    feed.fail(problem);
  } finally {
    await stream.close();
  }
}

/**
 * A drone's video and telemetry, and its sticks. When the pipeline ends, the drone is left where it is.
 * @example
 * ```ts
 * await new Robot(droneEnvironment(drone, { video: false }))
 *   .keys({ t: { name: "takeOff" }, l: { name: "land" } })
 *   .run();
 * ```
 */
export function droneEnvironment(
  drone: Drone | ArDroneLike,
  options: DroneEnvironmentOptions = {},
): Environment<DroneData, DroneActions> {
  checkArity("droneEnvironment", arguments, 2);
  const airframe = airframeOf(drone);
  checkKeys("droneEnvironment()", options, ["video"]);
  const video = options.video === true || options.video === undefined ? {} : options.video;
  if (video !== false) checkKeys("droneEnvironment(): video", video, ["width", "height", "ffmpeg", "camera"]);
  let hands: DroneHands;
  return {
    drone,
    outputs: video ? ["frame", "telemetry"] : ["telemetry"],
    actions: ["sticks", "takeOff", "land", "run"],
    maxAge: "1s",
    async start(feed) {
      const own = (hands = new DroneHands(drone, airframe, (problem) => feed.fail(problem)));
      const { listeners } = Craft.connectionOf(drone).engine;
      const unsubscribe = listeners.add(airframe.beat, () => feed.emit({ telemetry: airframe.telemetry() }));
      feed.signal.addEventListener("abort", () => {
        unsubscribe();
        own.letGo(feed.signal.reason);
      });
      if (video) await watch(drone, video, feed);
    },
    act(action) {
      if (action.name === "sticks") hands.sticks(action.args);
      else if (action.name === "run") hands.run(action.args);
      else hands.transition(action.name);
    },
    finish: () => hands.finish(),
  };
}
