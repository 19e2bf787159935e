# The on-network reference in another process, in lockstep. The harness is its floor control server.
#   floorcheck run --device examples/reference-on-network.yaml
name: reference (on-network)
mode: on-network
transport: lockstep
control:
  command: [floorcheck, serve]
