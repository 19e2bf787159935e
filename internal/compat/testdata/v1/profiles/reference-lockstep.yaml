# The reference device in another process, on the harness's clock.
#   floorcheck run --device examples/reference-lockstep.yaml
name: reference (lockstep)
transport: lockstep
jobs: 2
control:
  command: [floorcheck, serve]   # "floorcheck" is the executable that is running
