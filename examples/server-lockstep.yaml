# The reference server in another process, on the harness's clock. The harness plays its participants.
#   floorcheck run --device examples/server-lockstep.yaml
name: reference server (lockstep)
mode: server
transport: lockstep
jobs: 2
control:
  command: [floorcheck, serve, --mode, server]   # "floorcheck" is the executable that is running
