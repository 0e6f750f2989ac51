import { AttitudeChanged, SpeedChanged } from "../../../../generated/ardrone3/PilotingState.js";
import { Drone } from "../../../drone/drone.js";
import { altitudeOf, flyingStateOf, type Position, positionIn } from "../../../drone/flight-state.js";
import type { StickInput } from "../../../drone/sticks.js";
import { VoltigeError } from "../../../expect/errors.js";
import type { Expression } from "../../../expect/expression.js";
import { checkKeys } from "../../../expect/options.js";
import type { DecodedFrame, DecodeOptions, VideoOptions } from "../../../video/types.js";
import type { Environment, Feed } from "../types.js";
import { DroneHands } from "./drone-hands.js";

export interface DroneData {
  /** In RGB. */
  frame: DecodedFrame;
  /** Five times a second. A figure is missing where the drone has not reported it. */
  telemetry: {
    readonly flyingState?: string | number;
    readonly position?: Position;
    /** Above take-off. */
    readonly altitudeM?: number;
    /** Clockwise from north. */
    readonly headingDeg?: number;
    /** Over the ground, along the heading and across it. */
    readonly forwardMps?: number;
    readonly rightMps?: number;
    readonly batteryPercent?: number;
  };
}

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

function telemetryOf(drone: Drone): DroneData["telemetry"] {
  const { state } = Drone.sessionOf(drone).engine;
  const [attitude, speed] = [drone.getState(AttitudeChanged), drone.getState(SpeedChanged)];
  const speedToward = (offsetRad: number) =>
    attitude &&
    speed &&
    speed.speedX * Math.cos(attitude.yaw + offsetRad) + speed.speedY * Math.sin(attitude.yaw + offsetRad);
  return {
    flyingState: flyingStateOf(state),
    position: positionIn(state),
    altitudeM: altitudeOf(state),
    headingDeg: attitude && (attitude.yaw * 180) / Math.PI,
    forwardMps: speedToward(0),
    rightMps: speedToward(Math.PI / 2),
    batteryPercent: state.latest("common.CommonState.BatteryStateChanged")?.percent as number | undefined,
  };
}

async function watch(drone: Drone, video: Exclude<DroneEnvironmentOptions["video"], boolean>, feed: Feed<DroneData>) {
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

/** A drone's video and telemetry, and its sticks. When the pipeline ends, the drone is left where it is. */
export function droneEnvironment(
  drone: Drone,
  options: DroneEnvironmentOptions = {},
): Environment<DroneData, DroneActions> {
  Drone.sessionOf(drone);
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
      const own = (hands = new DroneHands(drone, (problem) => feed.fail(problem)));
      const unsubscribe = drone.on(AttitudeChanged, () => feed.emit({ telemetry: telemetryOf(drone) }));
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
