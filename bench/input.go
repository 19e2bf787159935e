package bench

import (
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// Message is a floor message that a peer sends. Whatever is not set here is
// filled in as a right peer would.
type Message struct {
	From Party
	Type codec.Type
	// For is the user that the message is about; the sender if not set.
	For         Party
	AckRequired bool
	Priority    uint8
	// Queue is the waiting users that a Floor Granted lists, each at QueuePriority.
	Queue []Party
	// CallType, if set, replaces the bits A to E that the call would give the Floor Indicator.
	CallType uint16
	Style    Style
	// Talkers holds the G and I bits of the Floor Indicator. With Listed, the List of Granted Users has the device's user too.
	Talkers uint16
	Listed  bool
	// Purpose is that of Queued Floor Requests, and Position, unless it is 0, the place that Floor Queue Position Info gives.
	Purpose  uint16
	Position uint8
	// OwnUserID has an arbitrator name itself in the User ID of its answer to a queued request.
	OwnUserID bool
}

// QueuePriority is the priority of the users that a peer's Floor Granted lists.
const QueuePriority = 2

// Style is a set of ways in which a message departs from the plain one.
type Style uint16

// The styles. Those before BadlyFormatted are legal.
const (
	NoPriority     Style = 1 << iota // no Floor Priority field
	NoFBit                           // the sender does not support queueing
	NoIndicator                      // no Floor Indicator field
	NoSSRCField                      // the header's SSRC is the only one
	Reversed                         // fields in the opposite order
	UnknownFields                    // fields of a later release, before and after
	RejectPhrase                     // a phrase after the cause
	SharedDatagram                   // after another message in the same datagram
	BadlyFormatted                   // sent several times, wrong in another way each time

	bare      // without the optional fields that have no style of their own
	full      // with every optional field, and with no bit for a normal call
	everyForm // sent twice, bare and then full, and marked for another kind of call

	NoIdentity   // without the MCPTT ID of the user that it is about
	FaultyField  // with a field of the wrong size that no procedure needs
	Overrun      // with a first field that runs past its end
	DirtyPadding // with ones in the padding of its fields
)

type inputKind uint8

const (
	actInput inputKind = iota
	messageInput
	mediaInput
	expiryInput
	// These stand for waits: for a timer's repeats, for those and its last expiry, for some time,
	// until a timer is about to expire, and for a stated time.
	repeatsInput
	runOutInput
	pauseInput
	approachInput
	waitInput
)

// input is one thing that happens to the device.
type input struct {
	kind   inputKind
	action device.Action
	// Message also holds the sender and style of media.
	Message
	timer  timerID
	length time.Duration
	// stored marks a message that the device has had already, and acts on with the input before this one.
	stored bool
}

func act(op device.Op) input { return input{action: device.Action{Op: op}} }

func message(from Party, t codec.Type, about Party) input {
	return input{kind: messageInput, Message: Message{From: from, Type: t, For: about}}
}

// acked is a message from the server that asks for a Floor Ack.
func acked(t codec.Type, about Party) input {
	in := message(Server, t, about)
	in.AckRequired = true
	return in
}

// request is a Floor Request that cannot be queued, so it leaves no trace in an arbitrator.
func request(from Party, priority uint8) input {
	in := message(from, codec.FloorRequest, from)
	in.Priority, in.Style = priority, NoFBit
	return in
}

func media(from Party) input { return input{kind: mediaInput, Message: Message{From: from, For: from}} }

func expiry(t timerID) input { return input{kind: expiryInput, timer: t} }

func runOut(t timerID) input { return input{kind: runOutInput, timer: t} }

// triggerID is what a transition reacts to. The values below grantToMe are the floor messages' subtypes.
type triggerID uint8

const (
	grantToMe triggerID = 16 + iota
	grantToOther
	rtpTrigger
	callRelease
	originatingCall
	terminatingCall
	terminatingGroupCall
	terminatingPrivateCall
	terminatingBroadcastCall
	pressTrigger
	releaseTrigger
	cancelTrigger
	positionTrigger
	stopMediaTrigger
	resumeMediaTrigger
	cancelOthersTrigger
	upgradeTrigger
	inviteTrigger
	firstExpiry

	numTriggers = firstExpiry + triggerID(maxTimers)
)

func (m *Edition) trigger(in *input) triggerID {
	switch a := &in.action; {
	case in.kind == mediaInput:
		return rtpTrigger
	case in.kind == expiryInput:
		return firstExpiry + triggerID(in.timer)
	case in.kind == messageInput && (in.Type != codec.FloorGranted || m.onNetwork):
		return triggerID(in.Type)
	case in.kind == messageInput && in.For == Device:
		return grantToMe
	case in.kind == messageInput:
		return grantToOther
	case a.Op == device.Press:
		return pressTrigger
	case a.Op == device.Release:
		return releaseTrigger
	case a.Op == device.Cancel:
		return cancelTrigger
	case a.Op == device.QueuePosition:
		return positionTrigger
	case a.Op == device.Hangup:
		return callRelease
	case a.Op == device.FlowControl && a.On:
		return resumeMediaTrigger
	case a.Op == device.FlowControl:
		return stopMediaTrigger
	case a.Op == device.CancelOthers:
		return cancelOthersTrigger
	case a.Op == device.Upgrade:
		return upgradeTrigger
	case a.Op == device.Invite:
		return inviteTrigger
	case a.Originating:
		return originatingCall
	case m.onNetwork:
		return terminatingCall
	case a.Type == device.Private:
		return terminatingPrivateCall
	case a.Type == device.Broadcast:
		return terminatingBroadcastCall
	}
	return terminatingGroupCall
}

// triggerName is the catalogue's name for a trigger.
func (m *Edition) triggerName(on triggerID) string {
	switch {
	case on >= firstExpiry:
		return strings.ToLower(m.timers[on-firstExpiry].Name)
	case on < grantToMe:
		return slugOf(codec.Type(on))
	}
	return [...]string{
		"floor-granted-to-me", "floor-granted-to-other", "rtp", "call-release", "originating-call", "terminating-call", "terminating-group-call",
		"terminating-private-call", "terminating-broadcast-call", "press", "release", "cancel", "queue-position",
		"stop-media", "resume-media", "cancel-others", "upgrade", "invite",
	}[on-grantToMe]
}

// userMedia is the trigger of the one branch that has no input of its own.
const userMedia = "media"

func (m *Edition) hasTrigger(name string) bool {
	_, known := m.typeOf(name)
	for on := grantToMe; on < numTriggers; on++ {
		known = known || m.triggerName(on) == name
	}
	return name == userMedia || known && name != ""
}

func (in *input) digest(d digest) digest {
	a := &in.action
	d = d.And(uint64(in.kind) | uint64(in.From)<<8 | uint64(in.For)<<16 | uint64(in.Type)<<24 | uint64(in.Priority)<<32 | uint64(in.timer)<<40 | uint64(a.Priority)<<48)
	d = d.And(uint64(in.length)).And(uint64(in.Style)<<32 | uint64(in.CallType)<<16 | tester.Flags(in.AckRequired, a.Originating, a.ImplicitRequest, a.HasPriority))
	d = d.And(uint64(in.Talkers)<<32 | uint64(in.Purpose)<<16 | uint64(in.Position)<<8 | tester.Flags(in.Listed, in.OwnUserID, in.stored, a.Granted, a.On))
	for _, who := range in.Queue {
		d = d.And(uint64(who))
	}
	return d.AndText(string(a.Op))
}

func digestOf(inputs []input) digest {
	var d digest
	for i := range inputs {
		d = inputs[i].digest(d)
	}
	return d
}

func slugOf(t codec.Type) string { return strings.ToLower(strings.ReplaceAll(t.String(), " ", "-")) }

func (m *Edition) typeOf(slug string) (codec.Type, bool) {
	for _, t := range m.decoder.Types() {
		if slugOf(t) == slug {
			return t, true
		}
	}
	return 0, false
}
