import { Drone } from "../../drone/drone.js";
import { VoltigeError } from "../../base/errors.js";
import { formatValue } from "../../base/format.js";
import { traitsOf } from "../../models/models.js";
import { event2, message1 } from "./messages.js";

export type CameraPlace = { readonly model: string | number; readonly isActive: boolean } & (
  { readonly generation: 1; readonly id: number } | { readonly generation: 2; readonly id: bigint }
);

/** Without `camera_states`, camera 0 is the active one. */
export function isCamera1Active(drone: Drone, id: number): boolean {
  const activeCameras = drone.getState(message1("camera_states"))?.active_cameras ?? 1;
  return id < 32 && ((activeCameras >>> id) & 1) === 1;
}

function camerasOf2(drone: Drone): CameraPlace[] {
  const states = drone.getState(event2("State"));
  const { modelId } = drone.info.drone ?? drone.info;
  // Connecting does not wait long for the list, and an ANAFI Ai's camera is known.
  const unlisted: Record<string, string> = traitsOf(modelId).hasMainCamera2 || states?.has(0n) ? { 0: "main" } : {};
  return Object.entries<string | number>(drone.getState(event2("CameraList"))?.cameras ?? unlisted).map(
    ([key, model]) => ({ generation: 2, id: BigInt(key), model, isActive: states?.get(BigInt(key))?.active === true }),
  );
}

function camerasOf1(drone: Drone): CameraPlace[] {
  const described = [...(drone.getState(message1("camera_capabilities"))?.values() ?? [])];
  const undescribed = drone.getState(message1("camera_mode"), 0) ? [{ cam_id: 0, model: "main" }] : [];
  return (described.length > 0 ? described : undescribed).map(({ cam_id: id, model }) => {
    return { generation: 1, id, model, isActive: isCamera1Active(drone, id) };
  });
}

/** The camera of that generation and model, or without them the one in use. Throws `unsupported` if there is none. */
export function locateCamera(drone: Drone, wanted?: { generation: 1 | 2; model: string }): CameraPlace {
  const refusal = Drone.sessionOf(drone).authority.outage;
  if (refusal) throw new VoltigeError(refusal.code, refusal.message);
  const cameras = [...camerasOf2(drone), ...camerasOf1(drone)];
  const newest = cameras.filter(({ generation }) => generation === cameras[0]?.generation);
  const found = wanted
    ? cameras.find(({ generation, model }) => generation === wanted.generation && model === wanted.model)
    : (newest.find(({ isActive }) => isActive) ?? newest[0]);
  if (found) return found;

  const drones = `The ${(drone.info.drone ?? drone.info).model ?? "drone"}`;
  if (!wanted || cameras.length === 0) {
    throw new VoltigeError("unsupported", `${drones} reports no camera of the camera or camera2 feature.`);
  }
  const had = cameras.map(({ generation, model }) => `a ${formatValue(model)} Camera${generation}`).join(" and ");
  const missing = `${formatValue(wanted.model)} Camera${wanted.generation}`;
  throw new VoltigeError("unsupported", `${drones} has no ${missing}; it has ${had}. Camera.of() takes either kind.`);
}
