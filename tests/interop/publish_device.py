"""Publishes a Parrot device by DNS-SD with zeroconf, until standard input closes. Run it only in a network namespace."""

import json
import socket
import sys

from zeroconf import ServiceInfo, Zeroconf

host, port, model_id, name, serial = sys.argv[1:]
service_type = f"_arsdk-{model_id}._udp.local."
text = json.dumps({"device_id": serial}, separators=(",", ":")).encode()
info = ServiceInfo(
    service_type,
    f"{name}.{service_type}",
    port=int(port),
    addresses=[socket.inet_aton(host)],
    properties=bytes([len(text)]) + text,
    server="device.local.",
)
zeroconf = Zeroconf(interfaces=[host])
zeroconf.register_service(info)
print("published", flush=True)
sys.stdin.read()
# This says goodbye.
zeroconf.close()
