# The reference device in other processes, over IPv6 loopback in real time.
#   floorcheck run --device examples/reference-udp6.yaml
name: reference (UDP, IPv6)
transport: udp
jobs: 96
addresses:
  listen: "::1"
control:
  command: [floorcheck, serve]   # "floorcheck" is the executable that is running
