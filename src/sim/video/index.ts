import { Command } from "../../../generated/camera2.js";
import { scaledClock } from "../../base/clock.js";
import type { MulticopterParts } from "../multicopter-parts.js";
import type { Vehicle } from "../vehicle.js";
import { addArStream } from "./arstream.js";
import { momentOf } from "./look.js";

/** The scene, the encoder and the servers are loaded for the first viewer. */
export function addVideo(vehicle: Vehicle, parts: MulticopterParts): void {
  // Thirty frames a second are as many as a viewer can take, whatever the speed.
  const clock = scaledClock(vehicle.time.clock, 1 / vehicle.speed);
  if (!parts.camera) return addArStream(vehicle, parts, clock);
  parts.camera.film.look = () => momentOf(vehicle, parts);
  const form = vehicle.has(Command.StartPhoto) ? "protobuf" : "v3";
  vehicle.services.offer(
    "rtsp",
    async () => new (await import("./rtsp/service.js")).RtspService(vehicle, parts, form, clock),
  );
}
