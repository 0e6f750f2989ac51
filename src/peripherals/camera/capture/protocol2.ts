import type { ConfigInput, Event_Photo, Event_Recording } from "../../../../generated/camera2.js";
import type { Drone } from "../../../drone/drone.js";
import { Draft } from "../camera2/draft.js";
import { rulesInForce } from "../camera2/rules.js";
import { command2, event2 } from "../messages.js";
import { type CaptureProtocol, type Kind, type Notice, noticesFrom, type Status } from "./protocol.js";

export function captureProtocol2(drone: Drone, camera_id: bigint): CaptureProtocol {
  const state = () => drone.getState(event2("State"), camera_id);

  const statusOf = (kind: Kind): Status | undefined => {
    const { active, [kind]: capture } = state() ?? {};
    if (!capture) return undefined;
    return active === false || typeof capture.state === "number" ? "unavailable" : capture.state;
  };

  const read = (notice: Event_Photo | Event_Recording): Notice | undefined => {
    const { camera_id: id, type, stop_reason: reason, media_id } = notice;
    if (id !== camera_id) return undefined;
    if (type !== "stop")
      return type === "start" ? { step: "began" } : type === "taking_photo" ? { step: "took" } : undefined;
    if (reason === "already") return { step: "rejected", problem: reason };
    const problem = reason === "capture_done" || reason === "user_request" ? undefined : reason;
    return { step: "ended", mediaId: media_id || undefined, problem, wasBusy: reason === "arbitration" };
  };

  /** The new mode, and what has to change with it: a slow shutter, for one, does not go with video. */
  const changesFor = (camera_mode: Kind): ConfigInput => {
    const config = state()?.config ?? {};
    const rules = rulesInForce(state());
    if (!rules.some((rule) => rule.has("camera_mode"))) return { camera_mode };
    const draft = new Draft(() => rules, config);
    draft.setAll({ camera_mode });
    return draft.changesFrom(config) as ConfigInput;
  };

  return {
    stateNames: ["camera2.Event.State"],
    isActive: () => state()?.active,
    mode: () => state()?.config?.camera_mode,
    photoMode: () => state()?.config?.photo_mode,
    zoomLevel: () => drone.getState(event2("ZoomLevel"), camera_id)?.level,
    switchTo: (mode) => command2("Configure")({ camera_id, config: changesFor(mode) }),
    photo: {
      start: command2("StartPhoto")({ camera_id }),
      stop: command2("StopPhoto")({ camera_id }),
      status: () => statusOf("photo"),
      ...noticesFrom("camera2.Event.Photo", read),
    },
    recording: {
      start: command2("StartRecording")({ camera_id }),
      stop: command2("StopRecording")({ camera_id }),
      status: () => statusOf("recording"),
      ...noticesFrom("camera2.Event.Recording", read),
    },
  };
}
