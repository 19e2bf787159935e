// A toy on-network floor participant (TS 24.380 6.2.4), and the test that runs the suite on it.
// Copy this file into a module of your own, and put your stack behind the methods of device.Device.
package floorcheck_test

import (
	"testing"
	"time"

	"github.com/floorcheck/floorcheck"
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// Each clause is a subtest. Have the toy ignore Floor Deny, and 6.2.4.4.4 fails.
func TestToyParticipant(t *testing.T) {
	floorcheck.Test(t, &toy{})
}

type toyState int

const (
	startStop toyState = iota
	noPermission
	pendingRequest
	hasPermission
	pendingRelease
)

// toy runs on floorcheck's clock, which moves only in Wait. It sends no media and does not queue.
type toy struct {
	config device.Config
	now    time.Duration
	events []device.Event
	state  toyState
	// In a pending state a message has been sent so many times, and its timer is due.
	sendings int
	due      time.Duration
}

func (*toy) Info() device.Info {
	return device.Info{
		Name:   "toy",
		Can:    device.Capabilities{Configure: true},
		Config: device.Config{Mode: device.OnNetwork},
		Lacks:  []device.Option{device.Queueing, device.ImplicitRequest, device.BroadcastCall},
	}
}

func (p *toy) Reset(config device.Config) error {
	*p = toy{config: config}
	return nil
}

// Act is the user, and call control.
func (p *toy) Act(a device.Action) error {
	switch {
	case a.Op == device.Call:
		p.state = noPermission
	case a.Op == device.Hangup:
		p.state = startStop
	case a.Op == device.Press && p.state == noPermission:
		return p.enterPending(pendingRequest)
	case a.Op == device.Release && (p.state == pendingRequest || p.state == hasPermission):
		return p.enterPending(pendingRelease)
	}
	return nil
}

// Deliver is the network. What cannot be read is dropped, and is no error of the device's.
func (p *toy) Deliver(port device.Port, datagram []byte) error {
	if port != device.Floor {
		return nil
	}
	messages, _ := codec.Decode(datagram)
	for _, m := range messages {
		if err := p.receive(m); err != nil {
			return err
		}
	}
	return nil
}

func (p *toy) receive(m codec.Message) error {
	type trigger struct {
		in toyState
		on codec.Type
	}
	talker, _ := m.Text(codec.GrantedPartysIdentity)
	switch (trigger{p.state, m.Type}) {
	case trigger{hasPermission, codec.FloorRevoke}:
		return p.enterPending(pendingRelease)
	case trigger{pendingRequest, codec.FloorGranted}:
		p.state = hasPermission
	case trigger{pendingRequest, codec.FloorTaken}:
		if talker != p.config.UserID {
			p.state = noPermission
		}
	case trigger{pendingRequest, codec.FloorDeny}, trigger{pendingRelease, codec.FloorIdle}, trigger{pendingRelease, codec.FloorTaken}:
		p.state = noPermission
	case trigger{noPermission, codec.FloorIdle}, trigger{noPermission, codec.FloorTaken},
		trigger{hasPermission, codec.FloorGranted}, trigger{pendingRelease, codec.FloorGranted}:
		// Only acknowledged.
	default:
		return nil
	}
	if !m.AckRequired {
		return nil
	}
	const fromParticipant = 0
	return p.send(codec.FloorAck, codec.OctetsField(codec.MessageType, uint8(m.Type), 0), codec.Uint16Field(codec.Source, fromParticipant))
}

func (p *toy) enterPending(state toyState) error {
	p.state, p.sendings = state, 0
	return p.retransmit()
}

// retransmit sends the pending state's message and starts its timer, or gives up at its counter's limit.
func (p *toy) retransmit() error {
	message, timer, counter := codec.FloorRequest, "T101", "C101"
	if p.state == pendingRelease {
		message, timer, counter = codec.FloorRelease, "T100", "C100"
	}
	if p.sendings == p.config.Counters[counter] {
		p.state = noPermission
		return nil
	}
	p.sendings++
	p.due = p.now + p.config.Timers[timer]
	return p.send(message)
}

func (p *toy) send(t codec.Type, fields ...codec.Field) error {
	data, err := codec.Message{Type: t, SSRC: p.config.SSRC, Fields: fields}.Marshal()
	p.events = append(p.events, device.Event{At: p.now, Kind: device.Packet, Port: device.Floor, Data: data})
	return err
}

// Wait lets time pass, and hands over what was sent.
func (p *toy) Wait(until time.Duration) ([]device.Event, error) {
	for (p.state == pendingRequest || p.state == pendingRelease) && p.due <= until {
		p.now = p.due
		if err := p.retransmit(); err != nil {
			return nil, err
		}
	}
	events := p.events
	p.now, p.events = max(p.now, until), nil
	return events, nil
}

func (p *toy) Now() time.Duration         { return p.now }
func (*toy) Lateness() time.Duration      { return 0 }
func (*toy) State() (device.State, error) { return device.State{}, device.ErrUnsupported }
func (*toy) Close() error                 { return nil }
