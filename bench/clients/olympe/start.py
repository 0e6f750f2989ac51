"""Connects and takes off."""

import re

from talk import connect, fail, finish

from olympe.messages.ardrone3.Piloting import TakeOff

take_off = connect()(TakeOff()).wait()
if not take_off.success():
    fail(take_off.explain())
with open("/proc/self/status") as status:
    finish(peakBytes=int(re.search(r"VmHWM:\s*(\d+)", status.read())[1]) * 1024)
