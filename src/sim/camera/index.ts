import { take_photo } from "../../../generated/camera.js";
import { Command } from "../../../generated/camera2.js";
import type { Flight } from "../flight/flight.js";
import type { Gimbal } from "../parts/gimbal.js";
import type { Vehicle } from "../vehicle.js";
import { addBebopCamera } from "./bebop.js";
import type { CameraBody } from "./body.js";
import { addCamera1 } from "./camera1.js";
import { addCamera2 } from "./camera2.js";

/** Adds the camera that the product has. A Bebop's saves nothing, and so has no body. */
export function addCamera(vehicle: Vehicle, flight: Flight, gimbal: Gimbal): CameraBody | undefined {
  if (vehicle.has(Command.StartPhoto)) return addCamera2(vehicle, flight);
  if (vehicle.has(take_photo)) return addCamera1(vehicle, flight);
  addBebopCamera(vehicle, gimbal);
  return undefined;
}
