"""Flies a running `voltige sim` with Parrot's Olympe, and prints what Olympe saw as one line of JSON.

    python fly.py MODEL DISCOVERY_PORT HTTP_PORT
"""

import json
import logging
import os
import sys

import olympe
from olympe.messages import antiflicker, connectivity, network, rth, wifi
from olympe.messages.ardrone3.Piloting import Landing, TakeOff, moveBy, moveTo
from olympe.messages.ardrone3.PilotingEvent import moveByEnd
from olympe.messages.ardrone3.PilotingSettings import MaxTilt
from olympe.messages.ardrone3.PilotingSettingsState import MaxTiltChanged
from olympe.messages.ardrone3.PilotingState import (
    AltitudeChanged,
    AttitudeChanged,
    FlyingStateChanged,
    GpsLocationChanged,
    moveToChanged,
)
from olympe.messages.common.CommonState import BatteryStateChanged, SensorsStatesListChanged

HOST = "127.0.0.1"
CONTROLLERS = {"anafi": olympe.Anafi, "anafi-ai": olympe.AnafiAi}


def controller(model, discovery_port, http_port, **options):
    return CONTROLLERS[model](HOST, discovery_port=int(discovery_port), http_port=int(http_port), **options)


def report(seen):
    """Prints the result and leaves at once: Olympe takes 9 s to shut down its media client, and can crash doing so."""
    print(json.dumps(seen), flush=True)
    os._exit(0)


def must(expectation):
    if not expectation.wait().success():
        raise RuntimeError(expectation.explain())


def flying_state(name):
    return FlyingStateChanged(state=name, _timeout=20)


def use_settings(drone):
    seen = {
        "batteryPercent": drone.get_state(BatteryStateChanged)["percent"],
        "sensors": len(drone.get_state(SensorsStatesListChanged)),
        "securityTypes": [kind.name for kind in drone.get_state(wifi.supported_security_types)["types"]],
        "channels": [item["channel"] for item in drone.get_state(wifi.authorized_channel).values()],
        "maxTilt": dict(drone.get_state(MaxTiltChanged)),
        "tooLowTiltSucceeded": drone(MaxTilt(1, _timeout=0.5)).wait().success(),
    }
    must(drone(MaxTiltChanged(current=5.0)))
    must(drone(MaxTilt(10)))
    must(drone(wifi.set_environment("indoor")))
    return seen


def use_protobuf_features(drone):
    must(drone(antiflicker.Command.SetMode(mode="60_hz") >> antiflicker.Event.State(fixed="60_hz")))
    must(drone(network.Command.SetRoutingPolicy(policy="wlan")))
    state = drone.get_state(network.Event.State)
    return {
        "routingPolicy": state["routing_info"]["policy"].name,
        "cellularMaxBitrate": state["cellular_max_bitrate"]["max_bitrate"],
        "ssid": drone.get_state(connectivity.Event.State)[0]["access_point_config"]["ssid"],
    }


def fly(drone):
    start = drone.get_state(GpsLocationChanged)
    must(drone(TakeOff() >> flying_state("hovering")))
    must(drone(moveBy(10, 0, -2, 1.5, _timeout=20) >> flying_state("hovering")))
    end = drone.get_state(moveByEnd)
    seen = {
        "move": {"dX": end["dX"], "dZ": end["dZ"], "error": end["error"].name},
        "altitudeM": drone.get_state(AltitudeChanged)["altitude"],
        "yawRad": drone.get_state(AttitudeChanged)["yaw"],
        "degreesNorth": drone.get_state(GpsLocationChanged)["latitude"] - start["latitude"],
    }
    back = moveTo(start["latitude"], start["longitude"], 3, "NONE", 0)
    must(drone(back >> moveToChanged(status="DONE", _timeout=20)))
    must(drone(rth.return_to_home() >> rth.state(reason="finished", _timeout=20)))
    must(drone(Landing() >> flying_state("landed")))
    return seen


class ErrorLog(logging.Handler):
    """Olympe only logs a message that it cannot decode."""

    def __init__(self):
        super().__init__(logging.WARNING)
        self.lines = []

    def emit(self, record):
        self.lines.append(record.getMessage())


def main(model, discovery_port, http_port):
    olympe.log.update_config({"loggers": {"olympe": {"level": "WARNING"}}})
    log = ErrorLog()
    logging.getLogger("olympe").addHandler(log)
    drone = controller(model, discovery_port, http_port)
    try:
        assert drone.connect(), "Olympe could not connect"
        seen = use_settings(drone)
        if model == "anafi-ai":
            seen["protobuf"] = use_protobuf_features(drone)
        seen.update(fly(drone))
        # A second controller, since Olympe tidies up after disconnect() has returned, which can undo a new connection.
        first, drone = drone, controller(model, discovery_port, http_port)
        assert first.disconnect(), f"Olympe could not disconnect: {first.connection_state}"
        assert drone.connect(), f"Olympe could not connect again: {drone.connection_state}"
        seen["afterReconnecting"] = {
            "maxTilt": drone.get_state(MaxTiltChanged)["current"],
            "environment": drone.get_state(wifi.environment_changed)["environment"].name,
            "flyingState": drone.get_state(FlyingStateChanged)["state"].name,
        }
        seen["warnings"] = list(log.lines)
        report(seen)
    finally:
        drone.destroy()


if __name__ == "__main__":
    main(*sys.argv[1:])
