package search

import (
	"fmt"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
)

// Input is one thing that a tester does: it waits, if Wait is set, or else causes Event.
type Input struct {
	Wait  time.Duration
	Event fsm.Event
}

// Action is the input as an act of the user or call control, if it is one.
func (in *Input) Action() (device.Action, bool) {
	e := &in.Event
	if in.Wait > 0 || e.Trigger.IsPacket() {
		return device.Action{}, false
	}
	a := device.Action{Op: device.Op(e.Trigger.String()), Priority: e.Priority, HasPriority: e.HasPriority}
	if e.Trigger != fsm.Established {
		return a, true
	}
	a.Type, a.Originating, a.ImplicitRequest = device.Group, e.Call.Originating, e.Call.ImplicitRequest
	if e.Call.Private {
		a.Type = device.Private
	} else if e.Call.Broadcast() {
		a.Type = device.Broadcast
	}
	switch e.Call.Bits &^ codec.BroadcastCall {
	case codec.EmergencyCall:
		a.Indicator = device.Emergency
	case codec.ImminentPerilCall:
		a.Indicator = device.ImminentPeril
	case codec.SystemCall:
		a.Indicator = device.System
	}
	return a, true
}

// Play does the input to a device, and returns the events up to its end. They are valid until the device's next call.
func (in *Input) Play(d device.Device) ([]device.Event, error) {
	if err := in.start(d); err != nil {
		return nil, fmt.Errorf("%s: %w", in, err)
	}
	until := d.Now() + in.Wait
	events, err := d.Wait(until)
	// In real time, Wait returns with the first event.
	for err == nil && d.Now() < until {
		kept := append([]device.Event(nil), events...)
		events, err = d.Wait(until)
		events = append(kept, events...)
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", in, err)
	}
	return events, nil
}

func (in *Input) start(d device.Device) error {
	if action, ok := in.Action(); ok {
		return d.Act(action)
	}
	if in.Wait > 0 {
		return nil
	}
	if in.Event.Trigger == fsm.RTP {
		// Numbered by the clock, so that a device does not take it for a duplicate.
		ms := d.Now().Milliseconds()
		return d.Deliver(device.Media, codec.RTP{SSRC: in.Event.Message.Sender, Sequence: uint16(ms), Timestamp: uint32(ms * 16)}.Marshal())
	}
	datagram, err := in.Event.Message.Wire().Marshal()
	if err != nil {
		return err
	}
	return d.Deliver(device.Floor, datagram)
}

// String is the input as a line for people.
func (in *Input) String() string {
	if in.Wait > 0 {
		return "wait " + in.Wait.String()
	}
	if a, ok := in.Action(); ok {
		return describeAction(a)
	}
	m := &in.Event.Message
	if in.Event.Trigger == fsm.RTP {
		return nameOf(m.Sender) + " sends RTP"
	}
	return nameOf(m.Sender) + " sends " + describeMessage(m)
}

func describeAction(a device.Action) string {
	text := string(a.Op)
	if a.HasPriority {
		text += fmt.Sprintf(" with priority %d", a.Priority)
	}
	if a.Op != device.Call {
		return text
	}
	role := "terminating"
	if a.Originating {
		role = "originating"
	}
	text += ": " + string(a.Type) + ", " + role
	if a.Indicator != "" {
		text += ", " + string(a.Indicator)
	}
	if a.ImplicitRequest {
		text += ", implicit request"
	}
	return text
}

func describeMessage(m *fsm.Message) string {
	var parts []string
	if m.AckRequired {
		parts = append(parts, "ack required")
	}
	for _, f := range m.Wire().Fields {
		parts = append(parts, f.String())
	}
	if parts == nil {
		return m.Type.String()
	}
	return m.Type.String() + " [" + strings.Join(parts, "; ") + "]"
}
