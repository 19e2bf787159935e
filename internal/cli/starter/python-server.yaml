# A floor control server in Python behind the adapter that a vendor starts from, python/server_adapter.py.
#   floorcheck run --device THIS-FILE
mode: server
transport: lockstep   # or udp
jobs: 2
control:
  command: [python3, -B, python/server_adapter.py]   # on Windows: [py, -B, python/server_adapter.py]
