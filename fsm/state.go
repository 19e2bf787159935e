package fsm

import "time"

// Config is what a participant is set to.
type Config struct {
	UserID                string
	SSRC                  uint32
	Priority, MaxPriority uint8
	Queueing              bool
	QueueSize             int
	// MaxDuration is in seconds, as the Duration field is.
	MaxDuration uint16
	Limits      [NumCounters]int
	// Lengths is for whoever keeps the clock; the machine only names timers.
	Lengths [NumTimers]time.Duration
}

// Stored is an SSRC that may not be there.
type Stored struct {
	SSRC uint32
	Set  bool
}

// Is reports whether this SSRC is the one stored.
func (s Stored) Is(ssrc uint32) bool { return s.Set && s.SSRC == ssrc }

// Unsettled is where a right device may hold other values than the reference, after a step that is free.
// No procedure reads it.
type Unsettled struct {
	// Current may be the arbitrator instead; Candidate may or may not be the candidate.
	Current, Candidate Stored
	// Timers may have been started afresh. The next start or stop settles one.
	Timers TimerSet
}

// CallStatus is where call control stands, whatever the phase.
type CallStatus uint8

// The statuses.
const (
	NoCall   CallStatus = iota // none since the start
	InCall                     // established
	Lapsed                     // still up, but the instance ended and the type of call, not a normal group call, went with it
	Released                   // released, and no new one yet
)

// State is all that a participant remembers. It is a plain comparable value, so it can be
// copied and used as a map key. The zero value is 'Start-stop'.
type State struct {
	Queue Queue
	// Grant is the user named by the Floor Granted that is being repeated.
	Grant Request

	Current, Candidate Stored
	// LastMedia is the sender of the last RTP packet that was not discarded.
	LastMedia Stored
	Unsettled Unsettled

	Counters [NumCounters]uint16
	Running  TimerSet
	Call     Call
	Status   CallStatus
	Phase    Phase

	// Priority is that of the participant's own request; PriorityOpen, that a device may have chosen another.
	Priority     uint8
	PriorityOpen bool
	// Position is the participant's own place in the arbitrator's queue.
	Position uint8
	// MediaStale means that there has been silence since LastMedia.
	MediaStale         bool
	Sending, Rendering bool

	// Dead means that a fault has killed the participant, which reacts to nothing more.
	Dead bool
	// left is what a fault has left in 'Start-stop' for the next instance to find.
	left parts
}

// forget drops what belongs to an instance. Timers and sending stop only by a step.
func (s *State) forget() {
	*s = State{Phase: s.Phase, Status: s.Status, Running: s.Running, Sending: s.Sending}
}
