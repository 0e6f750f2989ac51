"""Flies the drone behind `voltige sim --model skycontroller` with Olympe, and prints what it saw as one line of JSON.

    python skycontroller.py DISCOVERY_PORT HTTP_PORT
"""

import sys

import olympe
from fly import HOST, flying_state, must, report
from olympe.messages import drone_manager
from olympe.messages.ardrone3.Piloting import Landing, TakeOff, moveBy
from olympe.messages.ardrone3.PilotingEvent import moveByEnd
from olympe.messages.ardrone3.PilotingState import AltitudeChanged
from olympe.messages.common.SettingsState import ProductNameChanged
from olympe.messages.skyctrl.CoPiloting import setPilotingSource


def fly(skyctrl):
    must(skyctrl(setPilotingSource(source="Controller")))
    must(skyctrl(flying_state("landed") >> TakeOff() >> flying_state("hovering")))
    must(skyctrl(moveBy(5, 0, -2, 0, _timeout=20) >> flying_state("hovering")))
    seen = {"dX": skyctrl.get_state(moveByEnd)["dX"], "altitudeM": skyctrl.get_state(AltitudeChanged)["altitude"]}
    must(skyctrl(Landing() >> flying_state("landed")))
    return seen


def change_drones(skyctrl):
    must(skyctrl(drone_manager.discover_drones() & drone_manager.drone_list_item(security="wpa2", _timeout=10)))
    listed = skyctrl.get_state(drone_manager.drone_list_item).values()
    serial = next(item["serial"] for item in listed if item["security"].name == "wpa2")
    refusal = drone_manager.authentication_failed(serial=serial, _policy="wait", _timeout=10)
    must(skyctrl(refusal & drone_manager.connect(serial, "wrong", _no_expect=True)))
    must(skyctrl(drone_manager.connect(serial, "open-sesame") >> ProductNameChanged(name="ANAFI-SIM-2", _timeout=10)))
    return sorted(item["name"] for item in skyctrl.get_state(drone_manager.known_drone_item).values())


def main(discovery_port, http_port):
    olympe.log.update_config({"loggers": {"olympe": {"level": "ERROR"}}})
    skyctrl = olympe.SkyController3(HOST, discovery_port=int(discovery_port), http_port=int(http_port))
    try:
        assert skyctrl.connect(), "Olympe could not connect"
        seen = fly(skyctrl)
        seen["mediaIndex"] = skyctrl.media.indexing_state.name
        seen["known"] = change_drones(skyctrl)
        report(seen)
    finally:
        skyctrl.destroy()


if __name__ == "__main__":
    main(*sys.argv[1:])
