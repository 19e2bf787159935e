// Package device is the harness's one interface to a floor participant or server under
// test, the kinds of device behind it, and the profile that describes one.
package device

import (
	"errors"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/adapter"
)

// Device is a floor participant that the bench drives. One goroutine uses it at a time.
// An error from any method means that the device went away; the next Reset may bring it back.
type Device interface {
	// Info says what the device offers. It does not change.
	Info() Info
	// Reset puts the device in 'Start-stop', drops unread events and sets the clock to 0.
	Reset(Config) error
	// Act does what the user or call control would. With slow control
	// (Info.ActDelay) it returns once the act is under way, and an Acted event follows.
	Act(Action) error
	// Deliver hands the device one datagram from a peer.
	Deliver(Port, []byte) error
	// Wait lets time pass and returns the events not yet read, in order of time.
	// On a virtual clock it jumps to until; in real time it returns as soon as it
	// has an event. With until in the past it only collects. The slice is valid
	// until the next call of any method.
	Wait(until time.Duration) ([]Event, error)
	// Now is the time since Reset.
	Now() time.Duration
	// Lateness is the longest that the harness itself was held up since Reset.
	Lateness() time.Duration
	// State asks a device that can report it.
	State() (State, error)
	// Close ends the device's connection and any process started for it.
	Close() error
}

// ErrGaveUp is wrapped by Reset once the device has been lost too often to start it again.
var ErrGaveUp = errors.New("gave up on the device")

// What an error from an adapter may wrap. A device that is lost on the same input each time fails the clause that governs it.
var (
	// ErrExited means that the adapter ended, and ErrHung that it did not answer in time.
	ErrExited = adapter.ErrGone
	ErrHung   = adapter.ErrTimeout
	// ErrRefused means that it answered with an error, and is still there.
	ErrRefused = adapter.ErrRefused
)

// ErrUnsupported is wrapped by Act when this device's control has no way to do the
// act, or the operator skipped it. The device is still there.
var ErrUnsupported = errors.New("the device's control cannot do this")

// ErrRepeat is wrapped by Act or Wait when the play must start again, through no fault of the device.
var ErrRepeat = errors.New("the play is to be repeated")

// Mode is the part of TS 24.380 that a device is tested against.
type Mode string

// The modes.
const (
	OffNetwork Mode = "off-network"
	OnNetwork  Mode = "on-network"
	// Server is the floor control server of the controlling function. Its device is a FloorServer.
	Server Mode = "server"
)

// Info is what the profile and the adapter's hello say together.
// What a device written in Go leaves zero is the default: see WithDefaults.
type Info struct {
	Name string
	// Transport is "in-process", "lockstep" or "udp".
	Transport string
	Can       Capabilities
	// Config holds the profile's values, with defaults for the rest. Without
	// Can.Configure they are the device's own. An SSRC of 0 or an empty UserID
	// is not known, and is learnt from the device's packets.
	Config Config
	// Given names the timers and counters that the profile sets itself, and
	// those of "max_priority", "queue_size" and "max_duration" whose zero is meant.
	Given []string
	// Lacks lists the options that the device does not have.
	Lacks []Option
	// Tolerance is how late an answer, and how far off a timer, may be.
	Tolerance time.Duration
	// ActDelay is the longest that slow control takes to act; 0 where Act returns having acted.
	// Slow control works a real button, which must come up before it can go down again.
	ActDelay time.Duration
	// PrefersJoining is set where a call that the device originates is slow to get, or not to be had.
	PrefersJoining bool
	// OverSIP is set where floorcheck sets the calls up itself, so that their terms are negotiated and not given.
	OverSIP bool
}

// RealTime reports whether waits take as long as they say.
func (i Info) RealTime() bool { return i.Transport == "udp" }

// Capabilities is the "can" list of the adapter protocol.
type Capabilities struct {
	Configure, Lockstep, Media, StartStop, Notifications, State bool
	// These are of the on-network participant after Release 13 and, but for the last, of a server.
	DualFloor, MultiTalker, CancelOthers, FlowControl, Upgrade, GrantedInAnswer, EarlyMessages bool
	// AudioCutIn is of a server alone.
	AudioCutIn bool
}

// Option is a part of MCPTT that a device may lack.
type Option string

// The options.
const (
	Queueing          Option = "queueing"
	PrivateCall       Option = "private_call"
	BroadcastCall     Option = "broadcast_call"
	EmergencyCall     Option = "emergency_call"
	ImminentPerilCall Option = "imminent_peril_call"
	SystemCall        Option = "system_call"
	ImplicitRequest   Option = "implicit_request"
	// Rendering is lacked by a device that gives notifications, and no render events.
	Rendering Option = "rendering"
	// Preemption is lacked by a server at which no priority takes the floor from a talker.
	Preemption Option = "preemption"
)

// Config is what a device is set to for one scenario. Nobody changes its maps once it is made.
type Config struct {
	Mode        Mode
	Edition     string
	UserID      string
	SSRC        uint32
	Priority    uint8
	MaxPriority uint8
	Queueing    bool
	QueueSize   int
	MaxDuration time.Duration
	// Release, from 14 to 18, is that of a device under the edition r18: what came later is not judged. 0 is the edition's own.
	Release int
	// PreemptivePriority is the lowest priority at which an on-network request pre-empts (6.2.4.4.11); 0 if that is not known.
	PreemptivePriority uint8
	// DefaultPriority is what a server gives a request with no priority, or from a user who has negotiated none.
	DefaultPriority uint8
	// Timers ("T201") and Counters ("C201") hold every one of the mode.
	Timers   map[string]time.Duration
	Counters map[string]int
}

// Op is an act of the user or of call control, spelt as in the adapter protocol.
type Op string

// The acts.
const (
	Call          Op = "call"
	Hangup        Op = "hangup"
	Press         Op = "press"
	Release       Op = "release"
	Cancel        Op = "cancel"
	QueuePosition Op = "queue_position"

	// Each of these needs its capability. Invite initiates a call that a later Call establishes, and needs EarlyMessages.
	CancelOthers Op = "cancel_others"
	FlowControl  Op = "flow_control"
	Upgrade      Op = "upgrade"
	Invite       Op = "invite"
)

// CallType is the type of a call.
type CallType string

// The call types.
const (
	Group     CallType = "group"
	Private   CallType = "private"
	Broadcast CallType = "broadcast"
)

// Indicator marks a call that is not a normal one.
type Indicator string

// The indicators; a normal call has the empty one.
const (
	Emergency     Indicator = "emergency"
	ImminentPeril Indicator = "imminent_peril"
	System        Indicator = "system"
)

// Action is an Op with its arguments.
type Action struct {
	Op Op

	// For Call and Invite. Upgrade has only an Indicator.
	Type            CallType
	Originating     bool
	Indicator       Indicator
	ImplicitRequest bool
	// Granted is set where the SDP answer grants an implicit request, with AudioSSRC unless that is 0.
	Granted   bool
	AudioSSRC uint32

	// For CancelOthers: MCPTT IDs between spaces, or none for all who are queued.
	Users string
	// For FlowControl: whether unicast media is to resume.
	On bool

	// For Press; without HasPriority the configured priority applies.
	Priority    uint8
	HasPriority bool

	// For slow control. Tested is set where the act itself is judged, so that nothing
	// may stand in for it; Answered, where a right device shows it on the wire.
	Tested, Answered bool
}

// Port is one of a device's two UDP ports.
type Port string

// The ports.
const (
	Floor Port = "floor"
	Media Port = "media"
)

// EventKind says which fields of an Event are set.
type EventKind string

// The kinds of event. The first three are spelt as in the adapter protocol.
const (
	Packet EventKind = "packet" // Port, Data
	Notify EventKind = "notify" // What
	Render EventKind = "render" // On
	Acted  EventKind = "acted"  // Began: slow control has done the last Act, at some time from Began to At
	Remark EventKind = "remark" // What: a line for the trace, such as traffic that was left out

	// These come only from a device that is reached by SIP.
	SIPMessage EventKind = "sip"        // Data, with its secrets hidden; On if the device has sent it; To is the peer at the other end
	SDPFinding EventKind = "finding"    // What: a requirement on SDP; Data: what is wrong, if anything
	Negotiated EventKind = "negotiated" // SSRC: what a participant wants in the floor messages that it gets
)

// Event is something that the device did.
type Event struct {
	At   time.Duration
	Kind EventKind
	Port Port
	// To is the peer that a FloorServer sends a packet to; empty from any other device.
	To PeerID
	// Data is the reader's to keep.
	Data []byte
	What string
	On   bool

	Began time.Duration
	SSRC  uint32
}

// State is a device's answer to "state". A nil slice or map, or a false Has field, was not reported.
type State struct {
	Name     string
	Timers   []string
	Counters map[string]int
	Queue    []string

	// A reported nil means that none is stored.
	Current, Candidate       *uint32
	HasCurrent, HasCandidate bool
}
