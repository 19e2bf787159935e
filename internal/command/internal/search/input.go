package search

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/internal/reporting"
	"github.com/floorcheck/floorcheck/internal/wording"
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
	a.Users, a.On = e.Message.Users, e.Message.Flow != 0
	if e.Trigger == fsm.Established {
		a.Type, a.Originating, a.ImplicitRequest = device.Group, e.Call.Originating, e.Call.ImplicitRequest
		a.Granted, a.AudioSSRC = e.Call.Granted, e.Message.SSRC
	}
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
		return nameOrSSRC(m.Sender) + " sends RTP"
	}
	return nameOrSSRC(m.Sender) + " sends " + describeMessage(m)
}

func describeAction(a device.Action) string {
	text := string(a.Op)
	if a.HasPriority {
		text += fmt.Sprintf(" with priority %d", a.Priority)
	}
	switch a.Op {
	case device.Call:
	case device.CancelOthers:
		return text + ": " + cmp.Or(a.Users, "all")
	case device.FlowControl:
		return text + ": " + wording.Either(a.On, "resume", "stop")
	case device.Upgrade:
		return text + ": " + string(a.Indicator)
	default:
		return text
	}
	text += ": " + string(a.Type) + ", " + wording.Either(a.Originating, "originating", "terminating")
	if a.Indicator != "" {
		text += ", " + string(a.Indicator)
	}
	if a.ImplicitRequest {
		text += ", implicit request"
	}
	if a.Granted {
		text += ", granted in the answer" + wording.Either(a.AudioSSRC != 0, fmt.Sprintf(" with audio SSRC 0x%08x", a.AudioSSRC), "")
	}
	return text
}

func describeMessage(m *fsm.Message) string {
	parts := reporting.Fields(codec.Decoder{Release: registry.LatestRelease}, m.Wire())
	if m.AckRequired {
		parts = slices.Insert(parts, 0, "ack required")
	}
	if parts == nil {
		return m.Type.String()
	}
	return m.Type.String() + " [" + strings.Join(parts, "; ") + "]"
}
