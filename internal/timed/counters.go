package timed

import "github.com/floorcheck/floorcheck/fsm"

// timerOf is the timer whose expiries a counter counts.
func timerOf(n fsm.Counter) fsm.Timer {
	return [...]fsm.Timer{fsm.C201: fsm.T201, fsm.C204: fsm.T204, fsm.C205: fsm.T205, fsm.C100: fsm.T100, fsm.C101: fsm.T101, fsm.C104: fsm.T104}[n]
}

// CounterOf is the counter that a timer's expiry tests.
func CounterOf(t fsm.Timer) (fsm.Counter, bool) {
	for n := range fsm.Counter(fsm.NumCounters) {
		if timerOf(n) == t {
			return n, true
		}
	}
	return 0, false
}

// LiveCounters is a state's counters, with 0 for each whose timer is not running, since no step reads that one.
func LiveCounters(s *fsm.State) (live [fsm.NumCounters]uint16) {
	for n, value := range s.Counters {
		if s.Running.Has(timerOf(fsm.Counter(n))) {
			live[n] = value
		}
	}
	return live
}
