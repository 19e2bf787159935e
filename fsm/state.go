package fsm

import "time"

// Config is what a participant is set to.
type Config struct {
	UserID                string
	SSRC                  uint32
	Priority, MaxPriority uint8
	// PreemptivePriority is the lowest at which an on-network request pre-empts; 0 if that is not given.
	PreemptivePriority uint8
	Queueing           bool
	QueueSize          int
	// MaxDuration is in seconds, as the Duration field is.
	MaxDuration uint16
	Limits      [NumCounters]int
	// Lengths is for whoever keeps the clock; the machine only names timers. Length and SetLength reach later timers too.
	Lengths      [NumTimers]time.Duration
	laterLengths [TimerLimit - NumTimers]time.Duration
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
	// Doubts has a bit for each other thing that the table's own Note and Ground keep track of.
	Doubts uint8
}

// Marks is a set of the indications that a participant stores after Release 13; the constants are the sets of one.
type Marks uint8

// The marks.
const (
	// IsOverriding and IsOverridden are the two sides of a dual floor.
	IsOverriding Marks = 1 << iota
	IsOverridden
	// DualGrant means that the grant of this burst had the G bit, and AudioGranted that it gave State.Audio.
	DualGrant
	AudioGranted
	// PriorityUnnamed means that the request has the configured priority, since the user named none.
	PriorityUnnamed

	// A fault has made State.Audio outlast later grants, or the SSRC of floor messages too.
	audioStuck
	audioInHeader
)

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
	// Audio is the last audio SSRC that was granted.
	Audio uint32

	Counters [NumCounters]uint16
	Running  TimerSet
	Call     Call
	Status   CallStatus
	Phase    Phase
	Marks    Marks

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

// MediaSSRC is the SSRC of the participant's RTP. Only one that was granted binds (ruling R35).
func (s *State) MediaSSRC(own uint32) (ssrc uint32, granted bool) {
	if s.Marks&(AudioGranted|audioStuck) != 0 {
		return s.Audio, true
	}
	return own, false
}

// forget drops what belongs to an instance. Timers and sending stop only by a step.
func (s *State) forget() {
	*s = State{Phase: s.Phase, Status: s.Status, Running: s.Running, Sending: s.Sending}
}
