# A radio that is worked by commands: see docs/testing-a-handset.md.
name: my-radio

control:
  # Each is a program and its arguments; no shell is used. Put yours here (adb, a serial
  # tool, curl), and remove those that you lack: their scenarios become not_observable.
  # These work the stand-in:  floorcheck serve --handset --device THIS-FILE --buttons radio.sock
  commands:
    press: [floorcheck, button, radio.sock, press, "{priority}"]
    release: [floorcheck, button, radio.sock, release]
    # Starts a call, with PTT held.
    call: [floorcheck, button, radio.sock, call, "{type}", "{indicator}"]
    hangup: [floorcheck, button, radio.sock, hangup]
    cancel: [floorcheck, button, radio.sock, cancel]
    queue_position: [floorcheck, button, radio.sock, queue_position]
    # Leaves the radio in no call and ready for a new one, as restarting its client does.
    # reset: [./restart-client]
  # How long after a command has ended the radio may still act on it.
  lag: 200ms
