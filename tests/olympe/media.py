"""Lists, downloads and deletes a photo of a running `voltige sim` with Parrot's Olympe, and prints one line of JSON.

    python media.py MODEL DISCOVERY_PORT HTTP_PORT
"""

import hashlib
import sys
import tempfile
from pathlib import Path

import olympe
from fly import controller, must, report
from olympe.features.media import delete_media, download_media, indexing_state, media_present
from olympe.messages import camera

NEW = {"_policy": "wait", "_timeout": 10}


def take_photo(drone):
    saved = camera.photo_progress(cam_id=0, result="photo_saved", **NEW)
    must(drone(saved & camera.take_photo(0)))
    return saved.received_events().last().args["media_id"]


def main(*address):
    olympe.log.update_config({"loggers": {"olympe": {"level": "ERROR"}}})
    # The first photo is taken by a controller whose media stay unconnected, so the second has it from the listing.
    drone = controller(*address, media=olympe.Media())
    try:
        assert drone.connect(), "Olympe could not connect"
        must(drone(camera.photo_state(cam_id=0, available="available", **NEW) & camera.set_camera_mode(0, "photo")))
        first = take_photo(drone)
    finally:
        drone.destroy()

    drone = controller(*address)
    try:
        assert drone.connect(), "Olympe could not connect again"
        must(drone.media(indexing_state(state="indexed", _timeout=20)))
        seen = {"listed": drone.media.list_media(), "mode": drone.media.media_info(first).photo_mode.name}
        must(drone.media(media_present(take_photo(drone), _timeout=10)))
        with tempfile.TemporaryDirectory() as folder:
            must(drone(download_media(first, download_dir=folder, integrity_check=True, _timeout=30)))
            (path,) = Path(folder).rglob("*.JPG")
            content = path.read_bytes()
        told = drone.media.resource_info(resource_id=path.name, with_md5=True)
        seen["file"] = {"name": path.name, "size": len(content), "start": content[:2].hex()}
        seen["isIntact"] = hashlib.md5(content).hexdigest() == told.md5
        must(drone.media(delete_media(first, _timeout=10)))
        seen["left"] = drone.media.list_media()
        report(seen)
    finally:
        drone.destroy()


if __name__ == "__main__":
    main(*sys.argv[1:])
