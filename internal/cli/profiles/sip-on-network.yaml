# An on-network client that has floorcheck as its SIP server: see docs/sip.md.
# To try it with nothing else: floorcheck serve --sip --device THIS-FILE --buttons client.sock
name: my-client
mode: on-network
edition: r18
user_id: sip:dut@example.test

control:
  # Programs that work the client's PTT; no shell is used. These work the stand-in's.
  commands:
    press: [floorcheck, button, --slow, 0s, client.sock, press, "{priority}"]
    release: [floorcheck, button, --slow, 0s, client.sock, release]
    call: [floorcheck, button, --slow, 0s, client.sock, call, "{type}", "{indicator}", "{implicit}"]
    hangup: [floorcheck, button, --slow, 0s, client.sock, hangup]
  # Or have a person do it:
  # operator: true

# The client's own address. SIP is taken from no other.
addresses: {device: 127.0.0.1}
# It sends RTP all the while that it has the floor.
steady_media: true

# The client's true values.
# timers: {T100: 500ms, T101: 500ms, T103: 4s, T104: 500ms, T132: 2s}
# counters: {C100: 3, C101: 3, C104: 3}

call_control:
  protocol: sip
  listen: 127.0.0.1:5060            # point the client here
  transport: udp                    # or tcp, tls
  service: sip:mcptt@example.test   # the public service identity that the client knows
  group_id: sip:fire-north@example.test
  # contact: 127.0.0.1:5070         # where to call it, if it does not register
  # password: env:CLIENT_PASSWORD   # ask for it when the client registers
