package bench

import (
	"strings"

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
}

// QueuePriority is the priority of the users that a peer's Floor Granted lists.
const QueuePriority = 2

// Style is a set of ways in which a message departs from the plain one.
type Style uint16

// The styles. All but the last are legal.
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
)

type inputKind uint8

const (
	actInput inputKind = iota
	messageInput
	mediaInput
	expiryInput
)

// input is one thing that happens to the device.
type input struct {
	kind   inputKind
	action device.Action
	// Message also holds the sender and style of media.
	Message
	timer timerID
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

// trigger is the catalogue's name for an input.
func (m *mode) trigger(in input) string {
	switch in.kind {
	case mediaInput:
		return "rtp"
	case expiryInput:
		return m.timers[in.timer].trigger
	case messageInput:
		if in.Type != codec.FloorGranted || m.onNetwork {
			return slugOf(in.Type)
		}
		if in.For == Device {
			return "floor-granted-to-me"
		}
		return "floor-granted-to-other"
	}
	switch a := in.action; {
	case a.Op == device.Hangup:
		return "call-release"
	case a.Op != device.Call:
		return strings.ReplaceAll(string(a.Op), "_", "-")
	case a.Originating:
		return "originating-call"
	case m.onNetwork:
		return "terminating-call"
	default:
		return "terminating-" + string(a.Type) + "-call"
	}
}

func slugOf(t codec.Type) string {
	return [...]string{
		codec.FloorRequest: "floor-request", codec.FloorGranted: "floor-granted", codec.FloorTaken: "floor-taken",
		codec.FloorDeny: "floor-deny", codec.FloorRelease: "floor-release", codec.FloorIdle: "floor-idle",
		codec.FloorRevoke: "floor-revoke", codec.FloorQueuePositionRequest: "floor-queue-position-request",
		codec.FloorQueuePositionInfo: "floor-queue-position-info", codec.FloorAck: "floor-ack",
	}[t]
}

func typeOf(slug string) (codec.Type, bool) {
	for t := codec.FloorRequest; t <= codec.FloorAck; t++ {
		if slugOf(t) == slug {
			return t, true
		}
	}
	return 0, false
}
