# The reference server in other processes, over loopback UDP in real time.
#   floorcheck run --device examples/server-udp.yaml
#   floorcheck load --device examples/server-udp.yaml --calls 10 --users 4 --duration 10s
name: reference server (UDP)
mode: server
transport: udp
jobs: 96                                         # a scenario mostly waits, so many fit on one core
control:
  command: [floorcheck, serve, --mode, server]   # "floorcheck" is the executable that is running
