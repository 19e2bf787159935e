format: 1
name: every value
mode: off-network
edition: r13-inactivity
transport: udp
jobs: 4
tolerance: 15ms
hide: [state, notifications]
lacks: [system_call]
control: {tcp: "127.0.0.1:7000", timeout: 2s, start_timeout: 9s}
addresses: {listen: 127.0.0.1}
user_id: sip:unit@example.net
ssrc: 0x1234
priority: 7
max_priority: 9
queueing: true
queue_size: 5
max_duration: 45s
timers: {T201: 50ms, T230: 10m}
counters: {C201: 4}
