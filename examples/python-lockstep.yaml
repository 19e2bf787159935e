# A toy stack in Python behind the adapter that a vendor starts from. "floorcheck init --starter" writes a copy.
#   floorcheck run --device examples/python-lockstep.yaml
transport: lockstep
jobs: 2
control:
  command: [python3, -B, ../internal/cli/starter/python/adapter.py]   # on Windows: py for python3
