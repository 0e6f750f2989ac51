import * as camera from "../../../generated/camera.js";
import type { Flight } from "../flight/flight.js";
import type { CommandOf, Vehicle } from "../vehicle.js";
import { CameraBody } from "./body.js";
import { announceCapabilities } from "./camera1-capabilities.js";
import { addAntiflicker, addExposure, addStyle, addWhiteBalance } from "./camera1-image.js";
import { Camera1Modes } from "./camera1-modes.js";
import { availabilityOf, stateOf } from "./camera1-setting.js";
import { CALENDAR_ORIGIN_MS } from "./storage.js";

const cam_id = 0;
const MAX_PHOTO_COUNT = 255;

const PHOTO_RESULTS = {
  done: "photo_saved",
  stopped: "photo_saved",
  full: "error_no_storage_space",
  reconfigured: "error",
} as const;
const RECORDING_RESULTS = {
  stopped: "stopped",
  full: "stopped_no_storage_space",
  reconfigured: "stopped_reconfigured",
} as const;

/** The ANAFI's camera, which speaks the `camera` feature. */
export function addCamera1(vehicle: Vehicle, flight: Flight): CameraBody {
  const { states } = vehicle;
  announceCapabilities(vehicle);
  const modes = new Camera1Modes(vehicle, () => {
    body.reconfigure();
    fitExposure();
  });
  const fitExposure = addExposure(vehicle, () => modes.framesPerSecond);
  addWhiteBalance(vehicle);
  addStyle(vehicle);
  addAntiflicker(vehicle);

  const tellPhoto = (result: camera.photo_result, media_id = "", photo_count = 0) =>
    vehicle.send(camera.photo_progress, { cam_id, result, media_id, photo_count });
  const tellRecording = (result: camera.recording_result, media_id = "") =>
    vehicle.send(camera.recording_progress, { cam_id, result, media_id });
  const updateStates = () => {
    const { shutter, recorder } = body;
    const available = availabilityOf(body.isReadyFor("photo"));
    states.update(camera.photo_state, { cam_id, available, state: stateOf(shutter.isActive) });
    states.update(camera.recording_state, {
      cam_id,
      available: availabilityOf(body.isReadyFor("recording")),
      state: stateOf(recorder.isActive),
      start_timestamp: BigInt(recorder.isActive ? CALENDAR_ORIGIN_MS + recorder.startMs : 0),
    });
  };
  const withStates = (tell: () => void) => body.inAnyOrder(tell, updateStates);
  const zoomed = (level: number) => states.update(camera.zoom_level, { cam_id, level });

  const body: CameraBody = new CameraBody(vehicle, flight, {
    shutter: {
      began: () => withStates(() => tellPhoto("taking_photo")),
      took: (count) => tellPhoto("photo_taken", "", Math.min(count, MAX_PHOTO_COUNT)),
      nextPictureIn: (remaining, mode) => vehicle.send(camera.next_photo_delay, { mode, remaining }),
      ended(ending, mediaId) {
        const result = ending === "stopped" && !mediaId ? "error" : PHOTO_RESULTS[ending];
        withStates(() => tellPhoto(result, result === "photo_saved" ? mediaId : ""));
      },
    },
    recorder: {
      began: () => withStates(() => tellRecording("started")),
      closing() {},
      ended: (ending, mediaId) =>
        withStates(() => tellRecording(RECORDING_RESULTS[ending], ending === "reconfigured" ? "" : mediaId)),
    },
    mode: () => modes.mode,
    bitsPerSecond: () => modes.bitsPerSecond,
    recordsEachFlight: () => modes.recordsEachFlight,
    zoomLimits: () => modes.zoomLimits,
    zoomed,
    availabilityChanged: updateStates,
  });
  updateStates();
  zoomed(1);

  /** `attempt` returns whether the camera was in a state to obey. */
  const onCapture = (
    message: CommandOf<{ cam_id: number }>,
    tell: (result: "error" | "error_bad_state") => void,
    attempt: () => boolean,
  ) =>
    vehicle.handle(message, {
      run: (args) => args.cam_id === cam_id && !attempt() && tell("error_bad_state"),
      refuse: (args) => args.cam_id === cam_id && tell("error"),
    });
  onCapture(camera.take_photo, tellPhoto, () => body.startPhoto(modes.shoot));
  onCapture(camera.stop_photo, tellPhoto, () => body.stopPhoto());
  onCapture(camera.start_recording, tellRecording, () => body.startRecording());
  onCapture(camera.stop_recording, tellRecording, () => body.stopRecording());

  // Like the sticks, a zoom target is repeated, so no fault is spent on one.
  vehicle.answer(camera.set_zoom_target, (args) => {
    if (args.cam_id === cam_id) body.lens.aim(args.control_mode, args.target);
  });
  vehicle.handle(camera.reset_zoom, { run: (args) => args.cam_id === cam_id && body.lens.reset() });
  return body;
}
