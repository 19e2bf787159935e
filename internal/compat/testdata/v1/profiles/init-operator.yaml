name: my-radio
control:
  operator: [press, release, call, hangup, cancel, queue_position]
addresses:
  device: 127.0.0.2
  listen: 127.0.0.1
  floor_port: 25002
  media_port: 25000
call_control:
  protocol: monp
  group_id: sip:group@example.org
  rejoin_after: 30s
user_id: sip:dut@example.org
priority: 100
timers: {T201: 40ms, T203: 4s, T204: 80ms, T205: 80ms, T206: 27s, T207: 3s, T230: 10m, T233: 3s}
counters: {C201: 3, C204: 3, C205: 4}
tolerance: 10ms
