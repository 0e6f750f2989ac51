"""Checks signatures, uses a mission and flies a plan with Parrot's Olympe, and prints one line of JSON.

    python missions.py DISCOVERY_PORT HTTP_PORT PLAN UID ARCHIVE...

This release's Mission.open() raises a TypeError for every archive, and its install() needs that. So nothing is
installed here, and a mission's command goes in its bare carrier.
"""

import json
import sys
import tarfile
import tempfile
from pathlib import Path

import olympe
from olympe.features.mission import MissionSignature
from olympe.messages import mission
from olympe.messages.common.Mavlink import Start
from olympe.messages.common.MavlinkState import MavlinkFilePlayingStateChanged, MissionItemExecuted
from olympe.parser.proto import ArsdkProto
from olympe.utils.crypto import tarball_hash

PACKAGE = "example.missions.winch.airsdk.messages"


def must(expectation):
    if not expectation.wait(60).success():
        raise RuntimeError(expectation.explain())


def is_well_signed(path):
    with tarfile.open(path) as archive, tempfile.TemporaryDirectory() as folder:
        name = next(name for name in archive.getnames() if name.startswith("signature.ecdsa"))
        copy = Path(folder) / "signature"
        copy.write_bytes(archive.extractfile(name).read())
        signature = MissionSignature.from_file(copy)
    digest = tarball_hash(Path(path), signature.filenames)
    digest.update(bytes.fromhex(signature.pub_key_der + (signature.pub_key_rpb or "")))
    return signature.public_key.verify(digest, signature.signature)


def main(discovery_port, http_port, plan_path, uid, *paths):
    drone = olympe.AnafiAi("127.0.0.1", discovery_port=int(discovery_port), http_port=int(http_port), media=olympe.Media())
    assert drone.connect(timeout=30)
    # Left alone, these clients may call port 80.
    drone.flightplan.set_hostname(f"127.0.0.1:{http_port}")
    drone.mission.set_hostname(f"127.0.0.1:{http_port}")
    seen = {"verified": [is_well_signed(path) for path in paths]}
    seen["listed"] = [[one.uid, one.version, one.target_model_id] for one in drone.mission.list_remote()]

    must(drone(mission.load(uid=uid)))
    must(drone(mission.activate(uid=uid)))
    address = drone.get_state(mission.capabilities)[uid]["recipient_id"]
    lower = bytearray.fromhex("0a050d00002040")  # Lower { length_m: 2.5 }
    must(drone(mission.custom_cmd(address, ArsdkProto.service_id(f"{PACKAGE}.Command"), 1, lower)))

    plan_id = drone.flightplan.upload(Path(plan_path).read_bytes(), timeout=20)
    last_item = MissionItemExecuted(idx=3, _policy="wait", _timeout=60)
    must(drone(Start(plan_id, "flightPlan") >> last_item >> MavlinkFilePlayingStateChanged(state="stopped")))
    drone.disconnect()
    drone.destroy()
    print(json.dumps(seen))


if __name__ == "__main__":
    main(*sys.argv[1:])
