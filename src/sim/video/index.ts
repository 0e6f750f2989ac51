import { Command } from "../../../generated/camera2.js";
import { systemClock } from "../../expect/clock.js";
import type { MulticopterParts } from "../multicopter-parts.js";
import type { Vehicle } from "../vehicle.js";
import { addArStream } from "./arstream.js";
import { momentOf } from "./moment.js";

/** The scene, the encoder and the servers are loaded for the first viewer. Video needs sockets, and keeps real time. */
export function addVideo(vehicle: Vehicle, parts: MulticopterParts): void {
  if (!parts.camera) return addArStream(vehicle, parts);
  parts.camera.film.look = () => momentOf(vehicle, parts);
  const form = vehicle.has(Command.StartPhoto) ? "protobuf" : "v3";
  vehicle.services.offer(
    "rtsp",
    async () => new (await import("./rtsp/service.js")).RtspService(vehicle, parts, form, systemClock),
  );
}
