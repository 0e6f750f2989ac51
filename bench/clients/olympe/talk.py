"""Connects Olympe to the fake drone, and answers the harness as the JavaScript clients do."""

import json
import logging
import os
import signal
import sys

import olympe

settings = json.loads(sys.argv[1])

# After 22 s without an announcement Olympe tries the standard port, which is not the fake drone's.
CONNECT_LIMIT_S = 20


def connect():
    olympe.log.update_config({"loggers": {"olympe": {"level": "ERROR"}}})
    logging.disable(logging.WARNING)
    ports = settings["ports"][0]
    drone = olympe.Drone("127.0.0.1", discovery_port=ports["discoveryPort"], http_port=ports["httpPort"])
    signal.alarm(CONNECT_LIMIT_S)
    if not drone.connect():
        fail("Olympe could not connect.")
    signal.alarm(0)
    return drone


def say_ready():
    print('"ready"', flush=True)


def finish(**result):
    print(json.dumps(result), flush=True)
    os._exit(0)


def fail(reason):
    print(reason, file=sys.stderr, flush=True)
    os._exit(1)
