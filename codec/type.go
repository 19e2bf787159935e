// Package codec turns the floor control messages of TS 24.380 clause 8, and RTP,
// into octets and back. Decode reads what can be read and lists every fault;
// Message.Unmarshal takes only what is well formed, and Decoder.Accept what a receiver would.
package codec

import "strconv"

// Type is a floor message's subtype, without the bit that asks for a Floor Ack.
type Type uint8

// The messages of Release 13.
const (
	FloorRequest              Type = 0
	FloorGranted              Type = 1
	FloorTaken                Type = 2
	FloorDeny                 Type = 3
	FloorRelease              Type = 4
	FloorIdle                 Type = 5
	FloorRevoke               Type = 6
	FloorQueuePositionRequest Type = 8
	FloorQueuePositionInfo    Type = 9
	FloorAck                  Type = 10
)

// The messages of later releases.
const (
	UnicastMediaFlowControl Type = 11
	QueuedFloorRequests     Type = 14
	FloorReleaseMultiTalker Type = 15
)

const ackBit = 16

// firstRelease is the one that has the ten messages above.
const firstRelease = 13

// messageTypes is Table 8.2.2.1-1 by subtype, with the release that brought each message.
var messageTypes = [ackBit]struct {
	name    string
	ackable bool
	release int
}{
	FloorRequest:              {"Floor Request", false, 13},
	FloorGranted:              {"Floor Granted", true, 13},
	FloorTaken:                {"Floor Taken", true, 13},
	FloorDeny:                 {"Floor Deny", true, 13},
	FloorRelease:              {"Floor Release", true, 13},
	FloorIdle:                 {"Floor Idle", true, 13},
	FloorRevoke:               {"Floor Revoke", false, 13},
	FloorQueuePositionRequest: {"Floor Queue Position Request", false, 13},
	FloorQueuePositionInfo:    {"Floor Queue Position Info", true, 13},
	FloorAck:                  {"Floor Ack", false, 13},
	UnicastMediaFlowControl:   {"Unicast Media Flow Control", true, 17},
	QueuedFloorRequests:       {"Queued Floor Requests", true, 17},
	FloorReleaseMultiTalker:   {"Floor Release Multi Talker", false, 15},
}

// exactLengths is the release from which a field's length and the layout of List of SSRCs can be read in only one way.
const exactLengths = 18

// Decoder reads the messages of a release. The zero value reads those of Release 13.
type Decoder struct{ Release int }

func (d Decoder) release() int { return max(d.Release, firstRelease) }

func (d Decoder) later() bool { return d.Release > firstRelease }

// Types lists the release's messages in order of subtype.
func (d Decoder) Types() []Type {
	var types []Type
	for t := range Type(ackBit) {
		if d.knows(uint8(t)) {
			types = append(types, t)
		}
	}
	return types
}

func (d Decoder) knows(subtype uint8) bool {
	t := &messageTypes[subtype%ackBit]
	return t.release != 0 && t.release <= d.release() && (subtype < ackBit || subtype < 2*ackBit && t.ackable)
}

// Types lists the ten messages of Release 13 in order of subtype.
func Types() []Type { return Decoder{}.Types() }

// MayRequireAck reports whether the message has a form that asks for a Floor Ack.
func (t Type) MayRequireAck() bool { return t < ackBit && messageTypes[t].ackable }

// String is the message's name in the specification.
func (t Type) String() string {
	if t < ackBit && messageTypes[t].name != "" {
		return messageTypes[t].name
	}
	return "Subtype " + strconv.Itoa(int(t))
}
