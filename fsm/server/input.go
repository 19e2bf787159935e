package server

import (
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// Config is what a server is set to.
type Config struct {
	SSRC      uint32
	QueueSize int
	// PreemptivePriority is the lowest that pre-empts; with 0, none does.
	PreemptivePriority, DefaultPriority uint8
	// Lengths is indexed by Timer. Skew is added to each when it starts.
	Lengths [numTimers]time.Duration
	Skew    time.Duration
	// C7 and C20 count sendings, the first included (S21, S22).
	C7, C20 int
}

// Floor is how a group shares the floor.
type Floor uint8

// The kinds of floor.
const (
	Single Floor = iota
	AudioCutIn
	Dual
	MultiTalker
)

// Call is what the signalling plane says of a call. The zero value is a normal group call.
type Call struct {
	// Bits holds B to E of the Floor Indicator.
	Bits       uint16
	Private    bool
	Floor      Floor
	MaxTalkers int
}

// Terms is a participant, with what SDP has negotiated and the group's configuration says.
type Terms struct {
	Name, UserID string
	SSRC         uint32

	Queueing, ImplicitRequest, AcceptsGranted, HasMaxPriority bool
	MaxPriority                                               uint8
	ReceiveOnly, MayCancelOthers                              bool
}

// Op is a kind of input, and says which fields of an Input are set.
type Op uint8

// The kinds of input.
const (
	Receive   Op = iota // From, Message
	Media               // From, Message.SSRC: an RTP packet with a payload
	Expire              // the timer that NextDue means, if its time has come
	Establish           // Call, Participants with the originator first
	Join                // Participants, Invited
	Leave               // From
	Upgrade             // From, Call.Bits, ImplicitRequest
	Hangup
)

// Input is one thing that happens to a server. The machine keeps pointers into Participants.
type Input struct {
	Op                       Op
	From                     string
	Message                  codec.Message
	Call                     Call
	Participants             []Terms
	Invited, ImplicitRequest bool
}

// Effect is a kind of output, and says which fields of an Output are set.
type Effect uint8

// The kinds of output.
const (
	Send          Effect = iota // To, Message
	Forward                     // To, AudioSSRC: the input's RTP packet goes there
	GrantInAnswer               // To, AudioSSRC
	Inactivity
)

// Output is one thing that a server does.
type Output struct {
	Effect    Effect
	To        string
	Message   codec.Message
	AudioSSRC uint32

	// Weight is Free for what a right server need not do.
	Weight fsm.Weight
	held   [codec.FlowControl + 1]Holding
}

// Holding is how much a server that sends a message is held to one of its fields. Of Queue Info, Value is about the priority alone.
type Holding struct{ Presence, Value fsm.Weight }

// Held is known only from a machine that is Judging, and for a field that the message has.
func (o *Output) Held(id codec.FieldID) Holding { return o.held[id] }

// Lookup is one search for a row.
type Lookup struct {
	Cell Cell

	fired *row
	tried []*row
}

// Row is the ID of the row that fired; empty if the input was discarded.
func (l Lookup) Row() string {
	if l.fired == nil {
		return ""
	}
	return l.fired.id()
}

// Fired reports whether the row that fired has that ID, or is a branch of it.
func (l Lookup) Fired(id string) bool { return l.fired != nil && l.fired.isOf(id) }

// Choice tells the look-ups of one cell apart by their rows.
func (l Lookup) Choice() int { return len(l.tried) }

// Tried is the clauses whose conditions failed, or the general clause where the state has no procedure.
func (l Lookup) Tried() []string {
	if l.fired == nil && len(l.tried) == 0 {
		return []string{l.Cell.state().general()}
	}
	var clauses []string
	for _, r := range l.tried {
		if len(clauses) == 0 || clauses[len(clauses)-1] != r.Clause {
			clauses = append(clauses, r.Clause)
		}
	}
	return clauses
}

// Result is what came of one input. It is valid until the machine's next.
type Result struct {
	Outputs []Output
	Lookups []Lookup
	// Weight is that of the weakest ruling that decided the input, for a machine that is Judging. If it is Free,
	// a right server may do otherwise, and nothing from here on can be compared.
	Weight fsm.Weight
	// Last means that the input can be judged, but that a right server may be in another state after it.
	Last bool
}
