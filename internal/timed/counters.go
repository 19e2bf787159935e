package timed

import "github.com/floorcheck/floorcheck/fsm"

// CounterOf is the counter that a timer's expiry tests.
func CounterOf(t fsm.Timer) (fsm.Counter, bool) {
	for n := range fsm.Counter(fsm.NumCounters) {
		if n.Timer() == t {
			return n, true
		}
	}
	return 0, false
}

// LiveCounters is a state's counters, with 0 for each whose timer is not running, since no step reads that one.
func LiveCounters(s *fsm.State) (live [fsm.NumCounters]uint16) {
	for n, value := range s.Counters {
		if s.Running.Has(fsm.Counter(n).Timer()) {
			live[n] = value
		}
	}
	return live
}
