# A draft change for the server: a queued user who asks for its place is also told who has the floor.
base: r18
rows:
  6.3.5.4.7/queued:
    add: [send-floor-taken, taken-party]
