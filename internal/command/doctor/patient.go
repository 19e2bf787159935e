package doctor

import (
	"cmp"
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// The SSRCs of the peers.
const (
	alice = 0x0000A11C
	bob   = 0x0000B0B0
)

// patient is the device, and the floor messages of it that nobody has looked at.
type patient struct {
	dev    device.Device
	info   device.Info
	userID string
	inbox  []heard
	// unread is the first fault of a packet that held no message.
	unread string
	acting bool
}

type heard struct {
	codec.Message
	at time.Duration
}

// listen takes events for a short while, since a virtual clock jumps to whatever time it is given.
func (p *patient) listen(until time.Duration) error {
	events, err := p.dev.Wait(min(until, p.dev.Now()+5*time.Millisecond))
	for _, e := range events {
		if e.Kind == device.Acted {
			p.acting = false
		}
		if e.Kind != device.Packet || e.Port != device.Floor {
			continue
		}
		messages, faults := codec.Decode(e.Data)
		if len(messages) == 0 && len(faults) > 0 {
			p.unread = cmp.Or(p.unread, faults[0].Error())
		}
		for _, m := range messages {
			p.inbox = append(p.inbox, heard{m, e.At})
			if m.Type == codec.FloorRequest && p.userID == "" {
				p.userID, _ = m.Text(codec.UserID)
			}
		}
	}
	return err
}

func (p *patient) pause(length time.Duration) (err error) {
	for until := p.dev.Now() + length; err == nil && p.dev.Now() < until; {
		err = p.listen(until)
	}
	return err
}

// expect takes up to n messages of a type, each within limit of the last, or of the end of slow control.
// It stops at a message of another type that follows them.
func (p *patient) expect(t codec.Type, n int, limit time.Duration) (found []heard, err error) {
	for until := p.dev.Now() + limit; len(found) < n && err == nil; {
		switch {
		case len(p.inbox) > 0 && p.inbox[0].Type == t:
			found, p.inbox, until, p.acting = append(found, p.inbox[0]), p.inbox[1:], p.dev.Now()+limit, false
		case len(p.inbox) > 0 && len(found) > 0, len(p.inbox) == 0 && !p.acting && p.dev.Now() >= until:
			return found, nil
		case len(p.inbox) > 0:
			p.inbox = p.inbox[1:]
		default:
			if p.acting {
				until = p.dev.Now() + limit
			}
			err = p.listen(until)
		}
	}
	return found, err
}

// one takes a message that must come.
func (p *patient) one(t codec.Type, limit time.Duration) (heard, error) {
	found, err := p.expect(t, 1, limit)
	if len(found) == 0 {
		return heard{}, cmp.Or(err, fmt.Errorf("no %v within %v", t, limit))
	}
	return found[0], err
}

func (p *patient) act(op device.Op) error {
	p.acting = p.info.ActDelay > 0
	return p.dev.Act(device.Action{Op: op, Answered: true})
}

// join starts afresh, in a call where nobody talks.
func (p *patient) join(t device.CallType) error {
	p.inbox, p.acting = nil, p.info.ActDelay > 0
	err := p.dev.Reset(p.info.Config)
	if err == nil {
		err = p.dev.Act(device.Action{Op: device.Call, Type: t})
	}
	for err == nil && p.acting {
		err = p.pause(time.Millisecond)
	}
	return cmp.Or(err, p.pause(p.info.Tolerance))
}

func (p *patient) tell(t codec.Type, from uint32, fields ...codec.Field) error {
	data, err := codec.Message{Type: t, SSRC: from, Fields: fields}.Marshal()
	if err != nil {
		return err
	}
	return p.dev.Deliver(device.Floor, data)
}

func (p *patient) ask(from uint32, priority uint8) error {
	return p.tell(codec.FloorRequest, from, codec.OctetsField(codec.FloorPriority, priority, 0), peerID(from),
		codec.Uint16Field(codec.FloorIndicator, codec.NormalCall|codec.QueueingSupported))
}

func peerID(ssrc uint32) codec.Field {
	return codec.TextField(codec.UserID, map[uint32]string{alice: "sip:alice@example.org", bob: "sip:bob@example.org"}[ssrc])
}

// talk has Alice send media, and returns when.
func (p *patient) talk() (time.Duration, error) {
	at := p.dev.Now()
	return at, cmp.Or(p.dev.Deliver(device.Media, codec.RTP{SSRC: alice, Marker: true}.Marshal()), p.pause(p.info.Tolerance))
}
