package doctor

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// The SSRCs of the peers.
const (
	alice = 0x0000A11C
	bob   = 0x0000B0B0
	carol = 0x0000CA01
)

// driver works the device, and keeps the floor messages of it that nobody has looked at.
type driver struct {
	dev    device.Device
	info   device.Info
	userID string
	inbox  []received
	// unread is the first fault of a packet that held no message.
	unread string
	acting bool
	// floorSSRC, unless it is 0, is what SDP has asked for in the floor messages to the device.
	floorSSRC uint32
	// group is set where the device is a server.
	group *group
}

type received struct {
	codec.Message
	at time.Duration
}

// listen takes events for a short while, since a virtual clock jumps to whatever time it is given.
func (d *driver) listen(until time.Duration) error {
	events, err := d.dev.Wait(min(until, d.dev.Now()+5*time.Millisecond))
	if d.group != nil {
		// Answering an event is a call of the device, which the slice does not outlast.
		for _, e := range slices.Clone(events) {
			err = cmp.Or(err, d.hear(e))
		}
		return cmp.Or(err, d.group.goOnTalking())
	}
	for _, e := range events {
		d.acting = d.acting && e.Kind != device.Acted
		if e.Kind == device.Negotiated {
			d.floorSSRC = e.SSRC
		}
		if e.Kind != device.Packet || e.Port != device.Floor {
			continue
		}
		messages, faults := codec.Decode(e.Data)
		if len(messages) == 0 && len(faults) > 0 {
			d.unread = cmp.Or(d.unread, faults[0].Error())
		}
		for _, m := range messages {
			d.inbox = append(d.inbox, received{m, e.At})
			if m.Type == codec.FloorRequest && d.userID == "" {
				d.userID, _ = m.Text(codec.UserID)
			}
		}
	}
	return err
}

func (d *driver) pause(length time.Duration) (err error) {
	for until := d.dev.Now() + length; err == nil && d.dev.Now() < until; {
		err = d.listen(until)
	}
	return err
}

// expect takes up to n messages of a type, each within limit of the last, or of the end of slow control.
// It stops at a message of another type that follows them.
func (d *driver) expect(t codec.Type, n int, limit time.Duration) (found []received, err error) {
	for until := d.dev.Now() + limit; len(found) < n && err == nil; {
		switch {
		case len(d.inbox) > 0 && d.inbox[0].Type == t:
			found, d.inbox, until, d.acting = append(found, d.inbox[0]), d.inbox[1:], d.dev.Now()+limit, false
		case len(d.inbox) > 0 && len(found) > 0, len(d.inbox) == 0 && !d.acting && d.dev.Now() >= until:
			return found, nil
		case len(d.inbox) > 0:
			d.inbox = d.inbox[1:]
		default:
			if d.acting {
				until = d.dev.Now() + limit
			}
			err = d.listen(until)
		}
	}
	return found, err
}

// one takes a message that must come.
func (d *driver) one(t codec.Type, limit time.Duration) (received, error) {
	found, err := d.expect(t, 1, limit)
	if len(found) == 0 {
		return received{}, cmp.Or(err, fmt.Errorf("no %v within %v", t, limit))
	}
	return found[0], err
}

func (d *driver) act(op device.Op) error {
	d.acting = d.info.ActDelay > 0
	return d.dev.Act(device.Action{Op: op, Answered: true})
}

// join starts afresh, in a call where nobody talks.
func (d *driver) join(t device.CallType) error {
	d.inbox, d.acting = nil, d.info.ActDelay > 0
	err := d.dev.Reset(d.info.Config)
	if err == nil {
		err = d.dev.Act(device.Action{Op: device.Call, Type: t})
	}
	for err == nil && d.acting {
		err = d.pause(time.Millisecond)
	}
	return cmp.Or(err, d.pause(d.info.Tolerance))
}

func (d *driver) send(t codec.Type, from uint32, fields ...codec.Field) error {
	data, err := codec.Message{Type: t, SSRC: cmp.Or(d.floorSSRC, from), Fields: fields}.Marshal()
	if err != nil {
		return err
	}
	return d.dev.Deliver(device.Floor, data)
}

func (d *driver) requestFloor(from uint32, priority uint8) error {
	return d.send(codec.FloorRequest, from, codec.OctetsField(codec.FloorPriority, priority, 0), peerID(from),
		codec.Uint16Field(codec.FloorIndicator, codec.NormalCall|codec.QueueingSupported))
}

func peerID(ssrc uint32) codec.Field {
	return codec.TextField(codec.UserID, map[uint32]string{alice: "sip:alice@example.org", bob: "sip:bob@example.org"}[ssrc])
}

// talk has Alice send media, and returns when.
func (d *driver) talk() (time.Duration, error) {
	at := d.dev.Now()
	return at, cmp.Or(d.dev.Deliver(device.Media, codec.RTP{SSRC: alice, Marker: true}.Marshal()), d.pause(d.info.Tolerance))
}
