"""Uses the camera of a running `voltige sim` with Parrot's Olympe, and prints what Olympe saw as one line of JSON.

    python camera.py MODEL DISCOVERY_PORT HTTP_PORT
"""

import sys

import olympe
from fly import controller, must, report
from olympe.messages import camera, camera2

NEW = {"_policy": "wait", "_timeout": 10}


def use_camera1(drone):
    def state(event):
        return drone.get_state(event)[0]

    def saved(event, result, command):
        answer = event(cam_id=0, result=result, **NEW)
        must(drone(answer & command))
        return answer.received_events().last().args["media_id"]

    must(drone(camera.start_recording(0)))
    seen = {"video": saved(camera.recording_progress, "stopped", camera.stop_recording(0))}
    conflict = camera.set_recording_mode(0, "standard", "res_uhd_4k", "fps_120", "ratio_15", _timeout=1)
    seen["conflictSucceeded"] = drone(conflict).wait().success()
    seen["framerate"] = state(camera.recording_mode)["framerate"].name
    must(drone(camera.photo_state(cam_id=0, available="available", **NEW) & camera.set_camera_mode(0, "photo")))
    seen["photo"] = saved(camera.photo_progress, "photo_saved", camera.take_photo(0))
    must(drone(camera.zoom_level(cam_id=0, level=2.0, **NEW) & camera.set_zoom_target(0, "level", 2.0)))
    return seen


def use_camera2(drone):
    Command, Event = camera2.Command, camera2.Event

    def saved(event, command):
        answer = event(camera_id=0, type="stop", **NEW)
        must(drone(answer & command))
        return answer.received_events().last().args["media_id"]

    must(drone(Command.StartRecording(camera_id=0)))
    seen = {"video": saved(Event.Recording, Command.StopRecording(camera_id=0))}
    conflict = Command.Configure(camera_id=0, config={"video_recording_framerate": "120"}, _timeout=1)
    seen["conflictSucceeded"] = drone(conflict).wait().success()
    seen["framerate"] = drone.get_state(Event.State)[0]["config"]["video_recording_framerate"].name
    must(drone(Command.Configure(camera_id=0, config={"camera_mode": "photo"})))
    must(drone(Event.State(camera_id=0, photo={"state": "inactive"}, _timeout=10)))
    seen["photo"] = saved(Event.Photo, Command.StartPhoto(camera_id=0))
    zoom = Command.SetZoomTarget(camera_id=0, control_mode="level", target=2.0)
    must(drone(Event.ZoomLevel(camera_id=0, level=2.0, **NEW) & zoom))
    return seen


def main(model, discovery_port, http_port):
    olympe.log.update_config({"loggers": {"olympe": {"level": "ERROR"}}})
    drone = controller(model, discovery_port, http_port)
    try:
        assert drone.connect(), "Olympe could not connect"
        seen = use_camera1(drone) if model == "anafi" else use_camera2(drone)
        report(seen)
    finally:
        drone.destroy()


if __name__ == "__main__":
    main(*sys.argv[1:])
