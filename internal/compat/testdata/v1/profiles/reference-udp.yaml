# The reference device in other processes, over loopback UDP in real time.
#   floorcheck run --device examples/reference-udp.yaml
name: reference (UDP)
transport: udp
jobs: 96                         # a scenario mostly waits, so many fit on one core
control:
  command: [floorcheck, serve]   # "floorcheck" is the executable that is running
