"""Counts the attitudes that a subscriber hears, with or without other expectations pending."""

import threading
import time

from talk import connect, finish, say_ready, settings

from olympe.messages.ardrone3.PilotingState import AttitudeChanged, FlyingStateChanged
from olympe.messages.common.CommonState import BatteryStateChanged

heard = 0
roll_sum = 0
cpu_marks_s = []
done = threading.Event()


def listener(event, _scheduler):
    global heard, roll_sum
    if getattr(getattr(event, "message", None), "id", None) != ATTITUDE_ID:
        return
    roll = event.args["roll"]
    heard += 1
    roll_sum += roll
    if heard == settings["warmUp"] or roll == settings["count"]:
        cpu_marks_s.append(time.process_time())
    if roll == settings["count"]:
        done.set()


def other_event(index):
    if index % 2 == 0:
        return FlyingStateChanged(state="hovering", _policy="wait")
    return BatteryStateChanged(percent=5, _policy="wait")


ATTITUDE_ID = AttitudeChanged.id
drone = connect()
pending = [drone(other_event(index)) for index in range(settings["pending"])]
# Picking the event in the listener is faster than giving Olympe an expectation, which it copies for each event.
drone.subscribe(listener, None, queue_size=None)
say_ready()
done.wait()
finish(
    cpuS=cpu_marks_s[1] - cpu_marks_s[0],
    heard=heard,
    rollSum=roll_sum,
    storedRoll=drone.get_state(AttitudeChanged)["roll"],
    stillPending=sum(not (each.success() or each.cancelled() or each.timedout()) for each in pending),
)
