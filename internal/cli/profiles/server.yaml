# A floor control server behind an adapter: see docs/server-adapter.md and docs/profile.md.
# floorcheck plays all of its participants.
name: my-server
mode: server
edition: r18

# lockstep runs on floorcheck's clock, in seconds; udp uses real sockets, in real time.
# "floorcheck load" needs udp.
transport: lockstep

control:
  # Put your adapter here, as a list: no shell is used. This one is the reference server.
  command: [floorcheck, serve, --mode, server]
  # Or reach an adapter that is listening:
  # tcp: 127.0.0.1:7000

# What the server does not have. Requirements that need it are not_applicable.
# lacks: [queueing, preemption, private_call, broadcast_call]

# Only for a server that cannot be configured at each reset: its true values.
# timers: {T1: 4s, T2: 30s, T3: 3s, T4: 30s, T7: 1s, T8: 1s, T20: 1s}
# counters: {C7: 10, C20: 3}
# queue_size: 3
# preemptive_priority: 200   # the lowest priority that takes the floor from a talker
# default_priority: 0        # that of a request which names none
