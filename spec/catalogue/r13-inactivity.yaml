# Before the candidate arbitrator: a grant to another user replaces the current arbitrator.
base: r13-candidate
without: [C1, C2, C3, C4, 7.2.3.6.7/candidate, 7.2.3.8.6/candidate]
replace:
  7.2.3.4.5: [1 stop-rendering, 2 start-t203, 3 store-arbitrator, 4 may notify-floor-taken, 5 notify-broadcast, 6 remain]
  7.2.3.6.7/arbitrator: [1 stop-rendering, 2 stop-t203, 3 stop-t201, 4 may notify-floor-granted, 5 notify-broadcast, take-over-queue A6, 6 enter-has-permission]
  7.2.3.6.8/arbitrator: [1 stop-rendering, 2 store-arbitrator, 3 reset-c201, 4 start-t203, 5 start-t201, 6 may notify-floor-taken, 7 notify-broadcast, 8 remain]
  7.2.3.8.8: [1 stop-t233, 2 enter-has-permission]
  7.2.3.8.9: [1 stop-rendering, 2 start-t203, 3 store-arbitrator, 4 remain]
