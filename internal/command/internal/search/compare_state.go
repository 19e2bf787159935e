package search

import (
	"fmt"
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// Mask is what a comparison of states leaves out, beside what is unsettled.
type Mask struct {
	Timers fsm.TimerSet
	// Counters has a bit for each.
	Counters uint8
}

// StateDifference names the first part in which two states differ, as a feature's step does, and says how. Both are empty if none does.
func StateDifference(t *fsm.Table, want, got *fsm.State, mask Mask) (part, how string) {
	if want.Phase != got.Phase {
		return "state", fmt.Sprintf("expected state '%s', got '%s'", t.Phases[want.Phase].Name, t.Phases[got.Phase].Name)
	}
	for timer := range ((want.Running ^ got.Running) &^ t.Unsettled(want.Phase) &^ want.Unsettled.Timers &^ mask.Timers).All() {
		return timer.String(), timer.String() + wording.Either(want.Running.Has(timer), " should be running", " should not be running")
	}
	for _, n := range t.Counters {
		if want.Counters[n] != got.Counters[n] && mask.Counters>>n&1 == 0 {
			return n.String(), fmt.Sprintf("expected %s to be %d, got %d", n, want.Counters[n], got.Counters[n])
		}
	}
	switch {
	case want.Current != got.Current && !want.Unsettled.Current.Set:
		return "arbitrator", fmt.Sprintf("expected %s as current arbitrator, got %s", storedName(want.Current), storedName(got.Current))
	case want.Candidate != got.Candidate && !want.Unsettled.Candidate.Set:
		return "candidate", fmt.Sprintf("expected %s as candidate arbitrator, got %s", storedName(want.Candidate), storedName(got.Candidate))
	case want.Queue != got.Queue && !slices.Equal(timed.UserIDs(want.Queue), timed.UserIDs(got.Queue)):
		return "queue", fmt.Sprintf("expected the queue %v, got %v", timed.UserIDs(want.Queue), timed.UserIDs(got.Queue))
	}
	return "", ""
}

func storedName(s fsm.Stored) string { return wording.Either(s.Set, nameOrSSRC(s.SSRC), "nobody") }
