export { type DroneActions, droneEnvironment } from "./environments/drone.js";
export type { DroneEnvironmentOptions } from "./environments/drone.js";
export type { ArDroneLike, DroneData } from "./environments/drone-types.js";
export { type Gym, type GymActions, type GymData, gymEnvironment } from "./environments/gym.js";
export type { GymAnswer, GymEnvironment, GymOptions, GymStep } from "./environments/gym.js";
export { videoEnvironment } from "./environments/video.js";
export type { VideoData, VideoEnvironmentOptions, VideoInput } from "./environments/video.js";
export { PipelineError } from "./failure.js";
export type { PipelineImage } from "./image.js";
export { keyController } from "./keys.js";
export { Pipeline, type PipelineOptions } from "./pipeline.js";
export type { PipelineRunOptions } from "./pipeline.js";
export { Robot } from "./robot.js";
export type {
  ControlContext,
  ControlDecision,
  Controller,
  Environment,
  EnvironmentFeed,
  ListenContext,
  PartContext,
  PipelineAction,
  Producer,
} from "./types.js";
export { inWorker } from "./worker.js";
