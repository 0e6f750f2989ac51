"""Answers each altitude with a stick command, in one of Olympe's ways to wait."""

import threading

from talk import connect, finish, say_ready, settings

from olympe.messages.ardrone3.Piloting import PCMD
from olympe.messages.ardrone3.PilotingState import AltitudeChanged

NUMBERS = range(1, settings["count"] + 1)


def prepare(number):
    """The altitudes are known, so both halves are built before the event, which spares Olympe that time."""
    return AltitudeChanged(altitude=float(number), _policy="wait"), PCMD(0, 0, 0, 0, 0, number)


def by_chaining(drone):
    for number in NUMBERS:
        event, command = prepare(number)
        # Unlike wait(), this does not wake Olympe's loop every 5 ms.
        done = threading.Event()
        drone(event >> command).add_done_callback(lambda _, done=done: done.set())
        done.wait()


def by_awaiting(drone):
    async def react():
        for number in NUMBERS:
            event, command = prepare(number)
            await drone(event)
            drone(command)

    # Olympe's own loop is faster than asyncio's, which is on another thread.
    drone.scheduler.run(react).result()


def by_blocking(drone):
    for number in NUMBERS:
        event, command = prepare(number)
        drone(event).wait()
        drone(command)


drone = connect()
say_ready()
{">>": by_chaining, "await": by_awaiting, ".wait()": by_blocking}[settings["way"]](drone)
finish()
