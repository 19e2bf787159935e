package explore

import (
	"math"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/bench"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/command/internal/search"
)

// compareState holds a reported state against the expected outcome, in the parts that the device gives.
func (r *rules) compareState(o *expectedOutcome, got *device.State) *mismatch {
	part := r.wrongPart(o, got)
	if part == "" {
		return nil
	}
	expected, _ := bench.PartOf(device.State(o.run.Report(r.table)), part)
	reported, _ := bench.PartOf(*got, part)
	return &mismatch{expected: at(o.now, "the device reports "+part+" as "+expected), got: reported}
}

// wrongPart checks the name and the queue as text, since a device may give what no fsm.State can hold.
func (r *rules) wrongPart(o *expectedOutcome, got *device.State) string {
	want := &o.run.State
	if got.Name != "" && !strings.EqualFold(got.Name, r.table.Phases[want.Phase].Name) {
		return "state"
	}
	reported := r.overlay(*want, got)
	part, _ := search.StateDifference(r.table, want, &reported, r.mask(o))
	if part == "" && want.Phase != fsm.StartStop && got.Queue != nil && !lists(want.Queue, got.Queue) {
		return "queue"
	}
	return part
}

// overlay puts into a state the timers, counters and arbitrators that a device reported.
func (r *rules) overlay(s fsm.State, got *device.State) fsm.State {
	for _, timer := range r.table.Timers {
		if slices.ContainsFunc(got.Timers, func(t string) bool { return strings.EqualFold(t, timer.String()) }) {
			s.Running |= 1 << timer
		} else if got.Timers != nil {
			s.Running &^= 1 << timer
		}
	}
	// What is left of an instance that has ended is nobody's business.
	if s.Phase == fsm.StartStop {
		return s
	}
	for _, n := range r.table.Counters {
		if value, ok := got.Counters[n.String()]; ok {
			// No limit is as high as this, so a value out of range stays wrong.
			s.Counters[n] = uint16(min(uint(value), math.MaxUint16))
		}
	}
	if got.HasCurrent {
		s.Current = stored(got.Current)
	}
	if got.HasCandidate {
		s.Candidate = stored(got.Candidate)
	}
	return s
}

// mask is the timers and counters that a right device need not share with the reference.
func (r *rules) mask(o *expectedOutcome) search.Mask {
	want := &o.run.State
	mask := search.Mask{Timers: r.table.Unsettled(want.Phase) | want.Unsettled.Timers}
	if r.bindingOnly {
		mask.Timers |= r.advisedTimers
	}
	if !r.can.Media {
		mask.Timers |= 1 << fsm.T206
	}
	for _, n := range r.table.Counters {
		// A counter has a value to hold to when a step has just set it, or while its timer runs.
		if justSet := o.counted>>n&1 != 0 && want.Counters[n] > 0; !justSet && want.Running&^mask.Timers&r.counting[n] == 0 {
			mask.Counters |= 1 << n
		}
	}
	return mask
}

func stored(ssrc *uint32) fsm.Stored {
	if ssrc == nil {
		return fsm.Stored{}
	}
	return fsm.Stored{SSRC: *ssrc, Set: true}
}

func lists(want fsm.Queue, got []string) bool {
	for _, user := range got {
		first, rest := want.Pop()
		if want == "" || first.UserID != user {
			return false
		}
		want = rest
	}
	return want == ""
}
