format: 1
name: draft
base: r13-candidate
rows:
  7.2.3.8.7:
    add: [clear-arbitrator]
  7.2.3.6.5:
    add: stop-t203
    remove: [start-t230]
  7.2.3.8.4:
    enter: "O: silence"
