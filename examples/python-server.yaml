# A floor control server in Python behind the adapter that a vendor starts from. "floorcheck init --starter" writes a copy.
#   floorcheck run --device examples/python-server.yaml
mode: server
transport: lockstep   # or udp
jobs: 2
control:
  command: [python3, -B, ../internal/cli/starter/python/server_adapter.py]   # on Windows: py for python3
