# A toy stack in Python behind the adapter that a vendor starts from.
#   floorcheck run --device examples/python-lockstep.yaml
transport: lockstep
jobs: 2
control:
  command: [python3, -B, python/adapter.py]   # on Windows: [py, -B, python/adapter.py]
