// Package codec turns the floor control messages of TS 24.380 clause 8, and RTP,
// into octets and back. Decode reads what can be read and lists every fault;
// Message.Unmarshal takes only what is well formed.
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

const (
	ackBit = 16

	// Sets of subtypes, a bit for each.
	ackable = 1<<FloorGranted | 1<<FloorTaken | 1<<FloorDeny | 1<<FloorRelease | 1<<FloorIdle | 1<<FloorQueuePositionInfo
	known   = ackable | ackable<<ackBit | 1<<FloorRequest | 1<<FloorRevoke | 1<<FloorQueuePositionRequest | 1<<FloorAck
)

// Types lists the ten messages in order of subtype.
func Types() []Type {
	return []Type{
		FloorRequest, FloorGranted, FloorTaken, FloorDeny, FloorRelease, FloorIdle,
		FloorRevoke, FloorQueuePositionRequest, FloorQueuePositionInfo, FloorAck,
	}
}

// MayRequireAck reports whether the message has a form that asks for a Floor Ack.
func (t Type) MayRequireAck() bool { return uint32(ackable)>>t&1 != 0 }

func knownSubtype(subtype uint8) bool { return uint32(known)>>subtype&1 != 0 }

// String is the message's name in the specification.
func (t Type) String() string {
	switch t {
	case FloorRequest:
		return "Floor Request"
	case FloorGranted:
		return "Floor Granted"
	case FloorTaken:
		return "Floor Taken"
	case FloorDeny:
		return "Floor Deny"
	case FloorRelease:
		return "Floor Release"
	case FloorIdle:
		return "Floor Idle"
	case FloorRevoke:
		return "Floor Revoke"
	case FloorQueuePositionRequest:
		return "Floor Queue Position Request"
	case FloorQueuePositionInfo:
		return "Floor Queue Position Info"
	case FloorAck:
		return "Floor Ack"
	}
	return "Subtype " + strconv.Itoa(int(t))
}
