# A draft change request: a client that lets a grant lapse forgets the arbitrator,
# so that it hears whoever talks next.
#   floorcheck diff r13-candidate examples/overlays/forget-lapsed-grant.yaml
base: r13-candidate
rows:
  7.2.3.8.7:
    add: [clear-arbitrator]
