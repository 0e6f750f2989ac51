#!/bin/sh
# Gives one radio a network namespace of its own, so that several drones at 192.168.42.1 can share a Linux computer.
# Run it as root: sh scripts/radio-namespace.sh NAME NUMBER INTERFACE [WPA_SUPPLICANT_FILE]
# In the namespace, this computer is 10.99.NUMBER.1.
set -eu

if [ $# -lt 3 ] || [ $# -gt 4 ]; then
  echo "Usage: $0 NAME NUMBER INTERFACE [WPA_SUPPLICANT_FILE]" >&2
  exit 2
fi
name=$1 number=$2 interface=$3 wpa_file=${4:-}
phy=/sys/class/net/$interface/phy80211/name

case $number in
  [0-9] | [1-9][0-9]) ;;
  *) echo "NUMBER must be from 0 to 99, and another for each radio." >&2 && exit 2 ;;
esac
ip link show dev "$interface" >/dev/null
if [ -e "$phy" ] && [ ! -r "$wpa_file" ]; then
  echo "$interface is a Wi-Fi adapter, so it needs a file that wpa_passphrase has written." >&2
  exit 2
fi

[ -e "/run/netns/$name" ] || ip netns add "$name"
ip -n "$name" link set lo up

# A cable from this computer to the namespace, for the way to the broker.
ip link add "voltige$number" type veth peer name uplink netns "$name"
ip address add "10.99.$number.1/24" dev "voltige$number"
ip link set "voltige$number" up
ip -n "$name" address add "10.99.$number.2/24" dev uplink
ip -n "$name" link set uplink up
ip -n "$name" route add default via "10.99.$number.1"

if [ -e "$phy" ]; then
  iw phy "$(cat "$phy")" set netns name "$name"
  ip netns exec "$name" wpa_supplicant -B -i "$interface" -c "$wpa_file"
else
  ip link set dev "$interface" netns "$name"
fi
ip -n "$name" address replace "${OWN_ADDRESS:-192.168.42.2/24}" dev "$interface"
ip -n "$name" link set dev "$interface" up
