# A floor control server that is reached by SIP: see docs/sip.md. floorcheck plays its users.
# To try it with nothing else: floorcheck serve --sip --device THIS-FILE
name: my-server
mode: server
control: none

# The server's true values. A run waits for its timers, so set them short on the server if you can.
timers: {T1: 4s, T2: 30s, T3: 3s, T4: 30s, T7: 1s, T8: 1s, T20: 1s}
counters: {C7: 10, C20: 3}
queue_size: 3
preemptive_priority: 90   # the lowest priority that takes the floor from a talker

# What the server does not have, and what more it can do.
lacks: [private_call, broadcast_call, emergency_call, imminent_peril_call]
# can: [upgrade, granted_in_answer, cancel_others, flow_control, audio_cut_in, dual_floor, multi_talker]

call_control:
  protocol: sip
  server: 127.0.0.1:5060
  transport: udp                    # or tcp, tls
  service: sip:mcptt@example.test   # the server's public service identity
  # A group that exists on the server. With a list of them, as many plays run at once.
  group_id: sip:fire-north@example.test
  # Members of it. Each may have an address of its own, and "password" or "token" as env:NAME or file:PATH.
  users:
    - sip:ana@example.test
    - sip:ben@example.test
    - sip:cho@example.test
    - sip:dan@example.test
    # - {user_id: "sip:eva@example.test", address: 127.0.0.15, token: "env:EVA_TOKEN", receive_only: true}
  # proxy: 127.0.0.1:5080           # send through it
  # core: true                      # or stand as the SIP core, and assert the users' identities
  # tls: {ca: ca.pem}
