import type { photo_stateArgs } from "../../../../generated/camera.js";
import type { Drone } from "../../../drone/drone.js";
import { isCamera1Active } from "../locate.js";
import { message1 } from "../messages.js";
import { type CaptureProtocol, type Notice, noticesFrom, type Status } from "./protocol.js";

function ending(result: string | number, mediaId: string): Notice {
  if (result === "error_bad_state") return { step: "rejected", problem: result, wasBusy: true };
  // With any other result the id means nothing.
  const hasMedia = ["photo_saved", "stopped", "stopped_no_storage_space"].includes(String(result));
  const problem = result === "photo_saved" || result === "stopped" ? undefined : result;
  return { step: "ended", mediaId: (hasMedia && mediaId) || undefined, problem };
}

export function captureProtocol1(drone: Drone, id: number): CaptureProtocol {
  const isActive = () => isCamera1Active(drone, id);
  const statusOf = (state: photo_stateArgs | undefined): Status | undefined => {
    if (!state) return undefined;
    if (!isActive()) return "unavailable";
    return state.state === "active" ? "active" : state.available === "available" ? "inactive" : "unavailable";
  };
  return {
    stateNames: ["camera.photo_state", "camera.recording_state", "camera.camera_mode", "camera.camera_states"],
    isActive,
    mode: () => drone.getState(message1("camera_mode"), id)?.mode,
    photoMode: () => drone.getState(message1("photo_mode"), id)?.mode,
    zoomLevel: () => drone.getState(message1("zoom_level"), id)?.level,
    switchTo: (mode) => message1("set_camera_mode")(id, mode),
    photo: {
      start: message1("take_photo")(id),
      stop: message1("stop_photo")(id),

      status: () => statusOf(drone.getState(message1("photo_state"), id)),
      ...noticesFrom("camera.photo_progress", ({ cam_id, result, photo_count, media_id }) => {
        if (cam_id !== id) return undefined;
        if (result === "taking_photo") return { step: "began" };
        return result === "photo_taken" ? { step: "took", photoCount: photo_count } : ending(result, media_id);
      }),
    },
    recording: {
      start: message1("start_recording")(id),
      stop: message1("stop_recording")(id),

      status: () => statusOf(drone.getState(message1("recording_state"), id)),
      ...noticesFrom("camera.recording_progress", ({ cam_id, result, media_id }) => {
        if (cam_id !== id) return undefined;
        return result === "started" ? { step: "began" } : ending(result, media_id);
      }),
    },
  };
}
