import { take_photo } from "../../../generated/camera.js";
import { Command } from "../../../generated/camera2.js";
import type { Flight } from "../flight/flight.js";
import type { Vehicle } from "../vehicle.js";
import type { CameraBody } from "./body.js";
import { addCamera1 } from "./camera1.js";
import { addCamera2 } from "./camera2.js";

/** Adds the camera that the product has. The Bebop's is not modelled. */
export function addCamera(vehicle: Vehicle, flight: Flight): CameraBody | undefined {
  if (vehicle.has(Command.StartPhoto)) return addCamera2(vehicle, flight);
  return vehicle.has(take_photo) ? addCamera1(vehicle, flight) : undefined;
}
