package fsm

import (
	"strings"

	"github.com/floorcheck/floorcheck/codec"
)

// Trigger is what a row reacts to. The values below RTP are the subtypes of Release 13's floor messages.
type Trigger uint8

// The triggers that are neither a floor message nor a timer.
const (
	RTP Trigger = Trigger(codec.FloorAck) + 1 + iota
	Established
	Hangup
	Press
	Release
	Cancel
	QueuePosition
	// Media is encoded media from the user, which the caller offers each 20 ms.
	Media
	// These three are acts of the on-network participant after Release 13. Upgrade has no procedure:
	// it only changes the type of the call (ruling R53).
	CancelOthers
	FlowControl
	Upgrade

	firstExpiry
	// firstLater stands for subtype 11, the first that later releases have.
	firstLater = firstExpiry + TimerLimit
	// NumTriggers is one more than the last trigger.
	NumTriggers = firstLater + 16 - RTP
)

// Received is the trigger of a floor message.
func Received(t codec.Type) Trigger {
	if t > codec.FloorAck {
		return firstLater + Trigger(t) - RTP
	}
	return Trigger(t)
}

// Message is the floor message whose arrival this is.
func (t Trigger) Message() (codec.Type, bool) {
	if t >= firstLater {
		return codec.Type(t - firstLater + RTP), true
	}
	return codec.Type(t), t < RTP
}

// Expired is the trigger of a timer.
func Expired(t Timer) Trigger { return firstExpiry + Trigger(t) }

// IsPacket reports whether the trigger is a floor message or RTP.
func (t Trigger) IsPacket() bool { return t <= RTP || t >= firstLater }

// Timer is the timer whose expiry this is.
func (t Trigger) Timer() (Timer, bool) {
	return Timer(t - firstExpiry), firstExpiry <= t && t < firstLater
}

// String is a slug: "floor-granted", "rtp", "press", "t201". Acts are spelt as in the adapter protocol.
func (t Trigger) String() string {
	if timer, ok := t.Timer(); ok {
		return timer.slug()
	}
	if message, ok := t.Message(); ok {
		return strings.ToLower(strings.ReplaceAll(message.String(), " ", "-"))
	}
	return [...]string{
		"rtp", "call", "hangup", "press", "release", "cancel", "queue_position", "media", "cancel_others", "flow_control", "upgrade",
	}[t-RTP]
}

// Call is what call control says of a call. The zero value is a normal group call, as terminating user.
type Call struct {
	// Bits holds B to E of the Floor Indicator.
	Bits                                  uint16
	Private, Originating, ImplicitRequest bool
	// Granted means that the SDP answer grants the implicit request.
	Granted bool
}

// Broadcast reports whether it is a broadcast group call.
func (c Call) Broadcast() bool { return c.Bits&codec.BroadcastCall != 0 }

// Event is one input to the machine.
type Event struct {
	Trigger Trigger
	// Message goes with a floor message; of RTP, only its Sender is set. It also holds the Users of
	// CancelOthers, the Flow of FlowControl, and the audio SSRC of a call that is Granted.
	Message Message
	// Call goes with Established; of Upgrade, only its Bits are set.
	Call Call
	// Priority goes with Press.
	Priority    uint8
	HasPriority bool
}

// Receive is the event of a floor message's arrival.
func Receive(m Message) Event { return Event{Trigger: Received(m.Type), Message: m} }

// ReceiveRTP is the event of a media packet's arrival.
func ReceiveRTP(ssrc uint32) Event { return Event{Trigger: RTP, Message: Message{Sender: ssrc}} }
