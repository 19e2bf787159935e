package check

import (
	"math"
	"time"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/onnet"
	"github.com/floorcheck/floorcheck/internal/timed"
)

const (
	// never ends the window of a timer that is running for an unknown length.
	never = time.Duration(math.MaxInt64 / 2)
	// perhaps ends that of a timer that may not be running at all.
	perhaps = time.Duration(math.MaxInt64)

	// someone is an SSRC, and somebody a user, that was stored before the capture shows it.
	someone  uint32 = 0xfffffffe
	somebody        = "\x00"

	// someoneElse is an SSRC that is not known either, and is not stored.
	someoneElse = someone - 1

	// maxTimers is how many timers a mode has at most.
	maxTimers = 8
)

// slot is a timer's index in a candidate state: the two modes share the room.
func slot(t fsm.Timer) int { return int(t) % maxTimers }

// window is the times between which something happens.
type window struct{ from, to time.Duration }

// candidateState is one possible state of a participant that explains all it has sent so far.
type candidateState struct {
	// digest tells most candidate states apart at one comparison.
	digest uint64
	// pending has a bit for each of the tracker's inputs that the participant has yet to act on.
	pending uint64
	// optional marks those of them that may have come already to no effect, or may have none.
	optional uint64
	state    fsm.State
	// notBefore is the earliest time of its next step.
	notBefore time.Duration
	due       [maxTimers]window

	// The rest names the clause behind a verdict; a row is nil where merged ones differ.
	startedBy [maxTimers]*fsm.Row
	enteredBy *fsm.Row
	last      reaction
}

// reaction is what a candidate state did with its last floor message, act or expiry.
type reaction struct {
	// row fired, or with discarded is the last whose conditions failed.
	row       *fsm.Row
	at        time.Duration
	in        fsm.Phase
	on        fsm.Trigger
	discarded bool
}

// merge widens w to stand for another candidate with the same machine state too, and reports whether it had to.
func (w *candidateState) merge(other *candidateState) bool {
	widened := other.notBefore < w.notBefore || other.optional&^w.optional != 0
	w.notBefore, w.optional = min(w.notBefore, other.notBefore), w.optional|other.optional
	for timer := range w.state.Running.All() {
		i := slot(timer)
		hull := window{min(w.due[i].from, other.due[i].from), max(w.due[i].to, other.due[i].to)}
		widened, w.due[i] = widened || hull != w.due[i], hull
		if w.startedBy[i] != other.startedBy[i] {
			w.startedBy[i] = nil
		}
	}
	if w.enteredBy != other.enteredBy {
		w.enteredBy = nil
	}
	if other.last.at > w.last.at {
		w.last = other.last
	}
	return widened
}

// include adds a candidate state to a set. It returns where the set has changed, or -1.
func include(set *[]candidateState, w *candidateState) int {
	s := &w.state
	w.digest = (w.pending*31+uint64(s.Current.SSRC))*31 + uint64(s.Candidate.SSRC)*7 + uint64(s.LastMedia.SSRC)<<9 +
		uint64(s.Running)<<44 + uint64(s.Phase)<<60 + uint64(s.Counters[fsm.C201])<<40 + uint64(len(s.Queue))<<33
	for i := range *set {
		if known := &(*set)[i]; known.digest == w.digest && known.pending == w.pending && known.state == w.state {
			if known.merge(w) {
				return i
			}
			return -1
		}
	}
	*set = append(*set, *w)
	return len(*set) - 1
}

// normalize drops what has no effect on the wire, so that candidate states that differ only there are one.
// A counter of 0 whose timer runs is not known.
func (r *rules) normalize(s *fsm.State) {
	if s.Running &= r.live[s.Phase]; s.MediaStale {
		s.LastMedia, s.MediaStale = fsm.Stored{}, false
	}
	s.Counters, s.Rendering, s.Position, s.Status = timed.LiveCounters(s), false, 0, fsm.InCall
	doubts := s.Unsettled.Doubts
	// The audio SSRC is judged apart, and a priority is known only from the request.
	s.Unsettled, s.Audio, s.Marks = fsm.Unsettled{}, 0, s.Marks&^(fsm.AudioGranted|fsm.PriorityUnnamed)
	if r.later() && r.onNetwork {
		if s.Unsettled.Doubts = doubts; s.Phase != onnet.PendingRequest {
			s.Priority, s.PriorityOpen = 0, true
		}
	} else if r.later() {
		s.LastMedia = fsm.Stored{}
	}
	// Who set the call up can't be seen, and the originator may do all that another may.
	s.Call.Private, s.Call.Originating = false, true
}

// unknownQueue stands for a queue with one or more users in it who were not seen to ask.
func unknownQueue() fsm.Queue {
	return fsm.QueueOf(fsm.Request{UserID: somebody, SSRC: someone, Priority: math.MaxUint8})
}

func isUnknown(q fsm.Queue) bool {
	first, _ := q.Pop()
	return first.UserID == somebody
}
