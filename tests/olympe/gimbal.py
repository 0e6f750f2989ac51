"""Moves the gimbal of a running `voltige sim` with Parrot's Olympe, and prints what Olympe saw as one line of JSON.

    python gimbal.py DISCOVERY_PORT HTTP_PORT
"""

import sys

import olympe
from fly import controller, must, report
from olympe.messages import gimbal


def target(mode, frame, pitch):
    return gimbal.set_target(
        gimbal_id=0,
        control_mode=mode,
        yaw_frame_of_reference="none",
        yaw=0.0,
        pitch_frame_of_reference=frame,
        pitch=pitch,
        roll_frame_of_reference="none",
        roll=0.0,
    )


def at(pitch):
    return gimbal.attitude(gimbal_id=0, pitch_absolute=pitch, _policy="wait", _timeout=10)


def use(drone):
    def state(event):
        return drone.get_state(event)[0]

    bounds = state(gimbal.absolute_attitude_bounds)
    seen = {
        "axes": [axis.name for axis in state(gimbal.gimbal_capabilities)["axes"]],
        "boundsDeg": [bounds["min_pitch"], bounds["max_pitch"]],
    }
    must(drone(gimbal.set_max_speed(0, 90.0, 90.0, 90.0)))
    seen["maxSpeed"] = state(gimbal.max_speed)["current_pitch"]
    must(drone(target("position", "absolute", -45.0) >> at(-45.0)))
    seen["pitchDeg"] = state(gimbal.attitude)["pitch_absolute"]
    must(drone(target("position", "relative", 20.0) >> at(20.0)))
    seen["frame"] = state(gimbal.attitude)["pitch_frame_of_reference"].name
    must(drone(target("velocity", "absolute", -1.0) >> at(-90.0)))
    must(drone(gimbal.reset_orientation(0) & at(0.0)))
    must(drone(gimbal.start_offsets_update(0) >> gimbal.set_offsets(0, 0.0, 0.0, 9.0) >> gimbal.stop_offsets_update(0)))
    seen["rollOffsetDeg"] = state(gimbal.offsets)["current_roll"]
    must(drone(gimbal.calibrate(0) >> gimbal.calibration_result(gimbal_id=0, result="success", _timeout=10)))
    return seen


def main(discovery_port, http_port):
    olympe.log.update_config({"loggers": {"olympe": {"level": "ERROR"}}})
    drone = controller("anafi", discovery_port, http_port)
    try:
        assert drone.connect(), "Olympe could not connect"
        seen = use(drone)
        report(seen)
    finally:
        drone.destroy()


if __name__ == "__main__":
    main(*sys.argv[1:])
