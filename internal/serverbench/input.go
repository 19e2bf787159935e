package serverbench

import (
	"fmt"
	"strings"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
)

type inputKind uint8

const (
	message inputKind = iota
	rtpPacket
	call
	join
	leave
	upgrade
	hangup
	// expiry is a timer's, and wait lets time pass up to until.
	expiry
	wait

	// These stand for whatever it takes to get somewhere in time: to a timer's expiry while the talkers go on,
	// to the next expiry with or without that, to the end of the repeats, and a little further.
	reach
	talkOn
	keepQuiet
	runOut
	pause
)

// Form is how a participant puts a message.
type Form uint16

// The forms. A message with none has the fields that a client of Release 18 sends.
const (
	// Bare has no optional field, and Full has all that do not change its meaning.
	Bare Form = 1 << iota
	Full
	// WithTrack has a Track Info, WithOtherTrack another, and WithPlace a location.
	WithTrack
	WithOtherTrack
	WithPlace
	// Reversed has its fields in the opposite order, and Shared follows a Floor Ack in its datagram.
	Reversed
	Shared
	UnknownField
	DirtyPadding
	FaultyField
	// These may be served or dropped.
	Overrun
	StrangersSSRC
	// BadlyFormatted is several packets that are no floor message, and Empty RTP has no payload.
	BadlyFormatted
	Empty
)

// Input is something that a participant or the signalling plane does.
type Input struct {
	From Peer
	Type codec.Type
	Form Form
	// Priority is that of a request, and Users those whose requests are to be cancelled.
	Priority Priority
	Users    Peers
	// Bits are the kind of call that an upgrade leads to.
	Bits                                     uint16
	Ack, Cancels, Resumes, Implicit, Invited bool

	kind inputKind
	// accepts is set where the offer allows a grant in the answer, and granted where the answer has one.
	accepts, granted bool
	timer            tester.TimerID
	until            timeSpan
	setup            *setup
}

// setup is what a scenario has said of its call before that begins.
type setup struct {
	set   int
	call  callKind
	size  int
	terms [numPeers]terms
}

// invitees are those who are in a call from its start, besides Alice.
func (in *Input) invitees() Peers {
	if in.kind != call {
		return 0
	}
	return Peers(1<<(in.setup.size+1)-1) &^ (1 | 1<<Alice)
}

// isRepeat reports whether it is the expiry of a timer that sends a message again.
func (in *Input) isRepeat() bool {
	_, repeats := repeated(in.timer)
	return in.kind == expiry && repeats
}

func (in *Input) track() uint8 {
	switch {
	case in.Form&WithTrack != 0:
		return uint8(in.From)
	case in.Form&WithOtherTrack != 0:
		return uint8(in.From + numPeers)
	}
	return 0
}

func (in *Input) place() uint8 {
	return uint8(in.From) * uint8(tester.Flags(in.Form&(WithPlace|Full) != 0))
}

// trigger is that of a packet or of a participant's leaving.
func (in *Input) trigger() trigger {
	switch {
	case in.kind == leave:
		return onLeave
	case in.kind == rtpPacket && in.Form&Empty != 0:
		return onEmptyRTP
	case in.kind == rtpPacket:
		return onRTP
	case in.kind != message:
		return onEntry
	case in.Form&BadlyFormatted != 0:
		return onBadlyFormatted
	}
	switch in.Type {
	case codec.FloorRequest:
		return onRequest
	case codec.FloorRelease:
		return onRelease
	case codec.FloorQueuePositionRequest:
		return onPositionRequest
	case codec.QueuedFloorRequests:
		return wording.Either(in.Cancels, onCancel, onServersMessage)
	case codec.UnicastMediaFlowControl:
		return onFlowControl
	case codec.FloorAck:
		return onAck
	}
	return onServersMessage
}

func (in *Input) digest() tester.Digest {
	return tester.Digest(in.kind).And(uint64(in.From)<<56 | uint64(in.Type)<<48 | uint64(in.Form)<<32 | uint64(uint16(in.Priority))<<16 | uint64(in.Users)).
		And(uint64(in.Bits)<<16 | uint64(in.timer)<<8 | tester.Flags(in.Ack, in.Cancels, in.Resumes, in.Implicit, in.Invited, in.accepts))
}

func digestOf(inputs []Input) (sum tester.Digest) {
	for i := range inputs {
		sum = sum.And(uint64(inputs[i].digest()))
	}
	return sum
}

// name words an input, to follow "on" or "survive".
func (e *Edition) name(in *Input) string {
	switch in.kind {
	case message:
		return in.Type.String() + " from " + in.From.String()
	case rtpPacket:
		return "RTP from " + in.From.String()
	case call:
		return "the call's set-up"
	case join:
		return in.From.String() + "'s joining"
	case leave:
		return in.From.String() + "'s leaving"
	case upgrade:
		return in.From.String() + "'s upgrade"
	case hangup:
		return "the call's release"
	}
	return "the expiry of " + e.timers[in.timer].Name
}

func callWords(bits uint16) []string {
	var list []string
	for i, word := range []string{"broadcast", "system", "emergency", "imminent-peril"} {
		if bits&(codec.BroadcastCall>>i) != 0 {
			list = append(list, word)
		}
	}
	return list
}

// only words what is out of the ordinary in a call.
func (c callKind) only() []string {
	list := callWords(c.bits)
	if c.private {
		list = append(list, "private")
	}
	if c.floor != singleFloor {
		list = append(list, [...]string{cutIn: "audio-cut-in", dualFloor: "dual-floor", multiTalker: "multi-talker"}[c.floor])
	}
	return list
}

// signalWords are a signal's line in the trace.
func (s *setting) signalWords(in *Input) string {
	asks := wording.Either(in.Implicit, ", with an implicit request", "") + wording.Either(in.accepts, ", accepting a grant in the answer", "")
	switch in.kind {
	case call:
		var users []string
		for who := range (in.invitees() | SetOf(Alice)).each() {
			users = append(users, who.String()+s.termsWords(in.setup.terms[who]))
		}
		return strings.Join(append(in.setup.call.only(), "call"), " ") + ": " + strings.Join(users, ", ") + asks
	case join:
		return in.From.String() + s.termsWords(in.setup.terms[in.From]) + wording.Either(in.Invited, " is invited", " calls in") + asks
	case leave:
		return in.From.String() + " leaves"
	case upgrade:
		return in.From.String() + " upgrades to " + strings.Join(callWords(in.Bits), " ") + asks
	}
	return "hangup"
}

func (s *setting) termsWords(t terms) string {
	var list []string
	for i, holds := range []bool{t.noQueueing, t.noPriority, t.receiveOnly, t.mayCancel, t.highest != 0} {
		if holds {
			list = append(list, [...]string{"no queueing", "no priority", "receive only", "may cancel", fmt.Sprint("priority up to ", s.highest(t))}[i])
		}
	}
	if list == nil {
		return ""
	}
	return " (" + strings.Join(list, ", ") + ")"
}
