# A stack behind an adapter: see docs/adapter-protocol.md and docs/profile.md.
name: my-stack

# lockstep runs on floorcheck's clock, in seconds; udp uses real sockets, in real time.
transport: lockstep

control:
  # Put your adapter here, as a list: no shell is used. This one is the reference device.
  command: [floorcheck, serve]
  # Or reach an adapter that is listening:
  # tcp: 127.0.0.1:7000

# The text that the stack is held to. For one of Release 14 to 17, give that too.
# "floorcheck run --edition auto" says which fits.
edition: r18
# release: 15
# mode: on-network
# lacks: [queueing, private_call]

# Only for a stack that cannot be configured at each reset: its true values.
# timers: {T201: 40ms, T203: 4s}
# counters: {C201: 3}
