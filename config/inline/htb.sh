#!/bin/sh
# Shapes what leaves INTERFACE, in place of its root qdisc. The interface that faces the users shapes
# downloads. classify.rules or classify.nft chooses each packet's class.
set -eu

usage() {
  echo "Usage: $0 INTERFACE MBITS   (the link's rate, as a whole number of Mbit/s)" >&2
  exit 2
}

[ $# -eq 2 ] || usage
case $2 in '' | 0* | *[!0-9]*) usage ;; esac
interface=$1
kbits=$(($2 * 1000))

# class ID GUARANTEED_PERCENT CEILING_PERCENT PRIORITY
class() {
  tc class add dev "$interface" parent 1:1 classid "$1" htb \
    rate "$((kbits * $2 / 100))kbit" ceil "$((kbits * $3 / 100))kbit" prio "$4" quantum 1514
}

# There is nothing to delete the first time.
tc qdisc delete dev "$interface" root 2>/dev/null || true
tc qdisc add dev "$interface" root handle 1: htb default 20
tc class add dev "$interface" parent 1: classid 1:1 htb rate "${kbits}kbit" quantum 1514

class 1:10 30 100 0 # meetings
class 1:20 45 100 1 # everything else
class 1:30 20 20 2  # video
class 1:40 5 100 3  # bulk
