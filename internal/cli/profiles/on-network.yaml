# An on-network participant behind an adapter: see docs/adapter-protocol.md and docs/profile.md.
# floorcheck is its floor control server.
name: my-stack
mode: on-network

# lockstep runs on floorcheck's clock, in seconds; udp uses real sockets, in real time.
transport: lockstep

control:
  # Put your adapter here, as a list: no shell is used. This one is the reference device.
  command: [floorcheck, serve]
  # Or reach an adapter that is listening:
  # tcp: 127.0.0.1:7000

# The text that the stack is held to. For one of Release 14 to 17, give that too.
edition: r18
# release: 15
# lacks: [queueing, private_call]

# Only for a stack that cannot be configured at each reset: its true values.
# timers: {T101: 1s, T103: 4s}
# counters: {C101: 3}
