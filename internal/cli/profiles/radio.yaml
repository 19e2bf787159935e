
# The text that the radio is held to. For one of Release 14 to 17, give that too.
edition: r18
# release: 15

# These are on loopback. Put in your own network's.
addresses:
  device: 127.0.0.2     # the radio
  listen: 127.0.0.1     # this machine; or name the interface:
  # interface: eth1
  # group: 239.1.2.3    # the group's multicast address; without it, all is unicast
  # ttl: 1
  floor_port: 25002
  media_port: 25000

# Remove this for a radio that is always in its group's call.
call_control:
  protocol: monp
  group_id: sip:group@example.org
  # How long the radio ignores its group after its user has left a call.
  rejoin_after: 30s

# The radio's MCPTT ID. A private call needs it; otherwise it is learnt from the packets.
user_id: sip:dut@example.org
priority: 100

# The radio's true values; "floorcheck doctor" measures them. They outweigh ue_config.
# ue_config: ue-init-config.xml
timers: {T201: 40ms, T203: 4s, T204: 80ms, T205: 80ms, T206: 27s, T207: 3s, T230: 10m, T233: 3s}
counters: {C201: 3, C204: 3, C205: 4}

# More than the round trip to the radio, and at most a quarter of T201.
tolerance: 10ms

# lacks: [queueing, private_call, broadcast_call]

# Only if the radio sends RTP each 20 ms while it has the floor, even when nobody speaks.
# steady_media: true

# Each value is hexadecimal, base64:TEXT, or env:NAME to keep it out of this file.
# srtp:
#   floor: {key: env:FLOOR_KEY, salt: env:FLOOR_SALT}
#   media: {key: env:MEDIA_KEY, salt: env:MEDIA_SALT}
