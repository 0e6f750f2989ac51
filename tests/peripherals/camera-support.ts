import * as camera from "voltige/messages/camera";
import { Event } from "voltige/messages/camera2";
import { Camera } from "voltige/peripherals";
import { virtualFlight } from "../support/flights.js";
import { ScriptedDrone } from "../support/scripted-drone.js";

/** The ways to see an action out in virtual time. */
const endings = (clock) => ({
  done: (action) => clock.until(action),
  failureOf: async (action) => (await clock.until(action.wait())).error ?? { code: "succeeded" },
});

export async function simulatedCamera(model = "anafi", options = {}) {
  const flight = await virtualFlight({ model, ...options });
  return { ...flight, ...endings(flight.clock), camera: Camera.of(flight.drone) };
}

export async function scriptedCamera(state, settings = {}) {
  const fake = await ScriptedDrone.connect(state, settings);
  return { fake, clock: fake.clock, drone: fake.drone, ...endings(fake.clock), camera: Camera.of(fake.drone) };
}

const state1 = (status) => ({
  available: status === "unavailable" ? "not_available" : "available",
  state: status === "active" ? "active" : "inactive",
});
const notice1 = (Notice, result, media_id = "", cam_id = 0) => Notice({ cam_id, result, media_id });

/** The same story in each generation's words. */
export const DIALECTS = {
  camera: {
    inMode: (mode) => [
      camera.camera_capabilities({ cam_id: 0, model: "main" }),
      camera.camera_mode({ cam_id: 0, mode }),
      camera.photo_state({ cam_id: 0, ...state1(mode === "photo" ? "inactive" : "unavailable") }),
      camera.recording_state({ cam_id: 0, ...state1(mode === "photo" ? "unavailable" : "inactive") }),
    ],
    mode: (mode) => camera.camera_mode({ cam_id: 0, mode }),
    photoIs: (status) => camera.photo_state({ cam_id: 0, ...state1(status) }),
    recordingIs: (status) => camera.recording_state({ cam_id: 0, ...state1(status) }),
    began: (id = 0) => notice1(camera.photo_progress, "taking_photo", "", id),
    took: () => notice1(camera.photo_progress, "photo_taken"),
    saved: (mediaId, id = 0) => notice1(camera.photo_progress, "photo_saved", mediaId, id),
    busy: () => notice1(camera.photo_progress, "error_bad_state"),
    full: () => notice1(camera.photo_progress, "error_no_storage_space"),
    recordingBegan: () => notice1(camera.recording_progress, "started"),
    recordingFull: (mediaId) => notice1(camera.recording_progress, "stopped_no_storage_space", mediaId),
    inactive: () => camera.camera_states({ active_cameras: 2 }),
    shoot: "take_photo",
    switch: "set_camera_mode",
  },
  camera2: {
    inMode: (camera_mode) => [
      Event.CameraList({ cameras: { 0: "main" } }),
      Event.State({
        camera_id: 0,
        active: true,
        config: { camera_mode },
        photo: { state: camera_mode === "photo" ? "inactive" : "unavailable" },
        recording: { state: camera_mode === "photo" ? "unavailable" : "inactive" },
      }),
    ],
    mode: (camera_mode) => Event.State({ camera_id: 0, config: { camera_mode } }),
    photoIs: (state) => Event.State({ camera_id: 0, photo: { state } }),
    recordingIs: (state) => Event.State({ camera_id: 0, recording: { state } }),
    began: (camera_id = 0) => Event.Photo({ camera_id, type: "start" }),
    took: () => Event.Photo({ camera_id: 0, type: "taking_photo" }),
    saved: (media_id, camera_id = 0) => Event.Photo({ camera_id, type: "stop", stop_reason: "capture_done", media_id }),
    busy: () => Event.Photo({ camera_id: 0, type: "stop", stop_reason: "already" }),
    full: () => Event.Photo({ camera_id: 0, type: "stop", stop_reason: "insufficient_storage_space" }),
    recordingBegan: () => Event.Recording({ camera_id: 0, type: "start" }),
    recordingFull: (media_id) =>
      Event.Recording({ camera_id: 0, type: "stop", stop_reason: "insufficient_storage_space", media_id }),
    inactive: () => Event.State({ camera_id: 0, active: false }),
    shoot: "StartPhoto",
    switch: "Configure",
  },
};
