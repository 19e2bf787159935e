# Before 6.2.4.4.3 had a procedure: Floor Taken in 'U: pending Request' is discarded.
base: r13-taken
without: [6.2.4.4.3/own-identity, 6.2.4.4.3/no-queueing, 6.2.4.4.3/queueing]
requirements:
  - {id: 6.2.4.4.3/void/discard, text: "The subclause is void, so in 'U: pending Request' the device ignores Floor Taken, and does not acknowledge it."}
