package check

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/wire/datagram"
)

// place is where a packet is in the capture.
type place struct {
	file, frame int
	at          time.Duration
}

// event is a floor message, or a run of one sender's media packets with nothing else between them.
// Nobody changes one once it has been dispatched.
type event struct {
	place
	// from is nil for what an on-network server sends.
	from  *participant
	input fsm.Event
	// octets is the datagram of a floor message, or the header of the run's first packet.
	octets []byte
	// until is the time of a run's last packet, and at for anything else.
	until time.Duration
	count int
	// codingError marks a fault in coding, for which a receiver may discard the message.
	codingError bool
	// sharedPlace marks a list of queued users in which two have one position.
	sharedPlace bool
	// missized marks one whose Queue Size is missing or untrue.
	missized bool
	// opaque marks a message whose effect can't be told: it is cut short, unreadable, or of a later release.
	opaque bool
}

func mediaEvent(from *participant, ssrc uint32, at place, packet []byte) *event {
	return &event{place: at, from: from, input: fsm.ReceiveRTP(ssrc), octets: slices.Clone(packet[:datagram.HeaderSize]), until: at.at, count: 1}
}

func (e *event) isMedia() bool { return e.input.Trigger == fsm.RTP }

func (e *event) name() string {
	if e.isMedia() {
		return "RTP"
	}
	return e.input.Message.Type.String()
}
