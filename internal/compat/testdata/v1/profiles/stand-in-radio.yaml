# The stand-in for a radio, on loopback (Linux; elsewhere 127.0.0.2 must be added first). In this folder:
#   floorcheck serve --handset --device stand-in-radio.yaml --buttons radio.sock &
#   floorcheck doctor --device stand-in-radio.yaml
#   floorcheck run --device stand-in-radio.yaml --only 7.2.3.3.2
name: stand-in radio
control:
  commands:
    press: [floorcheck, button, radio.sock, press, "{priority}"]
    release: [floorcheck, button, radio.sock, release]
    call: [floorcheck, button, radio.sock, call, "{type}", "{indicator}"]
    hangup: [floorcheck, button, radio.sock, hangup]
    cancel: [floorcheck, button, radio.sock, cancel]
    queue_position: [floorcheck, button, radio.sock, queue_position]
  lag: 0s
addresses: {device: 127.0.0.2, listen: 127.0.0.1, floor_port: 25002, media_port: 25000}
call_control: {protocol: monp, rejoin_after: 0s}
steady_media: true
tolerance: 20ms
timers: {T201: 200ms, T203: 2s, T204: 220ms, T205: 220ms, T206: 2200ms, T207: 800ms, T230: 2600ms, T233: 1s}
