"""pyflix against our simulated Flix. FLIX_DEVICE names the loopback port to listen on."""
import json
import os

from pyflix import Flix

assert os.environ["FLIX_DEVICE"].startswith("udpin:127.0.0.1:")


def patiently(call, *args):
    """pyflix waits 300 ms in all for a reply, which a busy machine can miss."""
    for _ in range(9):
        try:
            return call(*args)
        except RuntimeError:
            pass
    return call(*args)


flix = Flix()
seen = {name: flix.wait(name, timeout=20) for name in ["mode", "landed", "voltage", "attitude", "acc", "motors"]}
patiently(flix.set_param, "CTL_ATT_R_P", 5.5)
seen["param"] = patiently(flix.get_param, "CTL_ATT_R_P")
seen["console"] = patiently(flix.cli, "p CTL_ATT_R")
patiently(flix.set_armed, True)
seen["armed"] = flix.wait("armed", True, timeout=20)
patiently(flix.set_mode, "AUTO")
flix.set_attitude([0.1, 0.2, 0.3], 0.7)
seen["euler"] = flix.wait("attitude_euler", lambda angles: angles[2] > 0.29, timeout=20)
print(json.dumps(seen), flush=True)
os._exit(0)
