# A toy stack in Python behind the adapter that a vendor starts from, python/adapter.py.
#   floorcheck run --device THIS-FILE
transport: lockstep
jobs: 2
control:
  command: [python3, -B, python/adapter.py]   # on Windows: [py, -B, python/adapter.py]
