package device

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/offnet"
	"github.com/floorcheck/floorcheck/fsm/onnet"
	"github.com/floorcheck/floorcheck/internal/registry"
)

// ReferenceTable builds the table of a mode and edition; an empty one of either is the default.
func ReferenceTable(mode Mode, edition string) (*fsm.Table, error) {
	switch mode {
	case OnNetwork:
		return onnet.Table(edition)
	case OffNetwork, "":
		return offnet.Table(edition)
	}
	return nil, &fsm.UnknownError{What: "mode", Name: string(mode), Known: registry.ModeNames()}
}

// withFaults seeds the faults whose IDs stand between commas.
func withFaults(table *fsm.Table, ids string) (*fsm.Table, error) {
	faulty := table
	var seeded []fsm.Fault
	for id := range strings.SplitSeq(ids, ",") {
		fault, err := fsm.FaultByID(table, strings.TrimSpace(id))
		if err != nil {
			return nil, err
		}
		for _, other := range seeded {
			if fault.Clashes(other) {
				return nil, fmt.Errorf("the faults %s and %s cannot be combined: both rewrite the same row, for %s in '%s'",
					other.ID, fault.ID, fault.Trigger, fault.State)
			}
		}
		faulty, seeded = fault.ApplyTo(faulty), append(seeded, fault)
	}
	return faulty, nil
}

// MachineConfig is a configuration as the table's machine takes it.
// Every timer and counter of the table must be there, and above zero.
func MachineConfig(table *fsm.Table, c Config) (fsm.Config, error) {
	config := fsm.Config{
		UserID: c.UserID, SSRC: c.SSRC, Priority: c.Priority, MaxPriority: c.MaxPriority,
		Queueing: c.Queueing, QueueSize: c.QueueSize, PreemptivePriority: c.PreemptivePriority,
		MaxDuration: uint16(min(c.MaxDuration/time.Second, math.MaxUint16)),
	}
	if len(c.UserID) > math.MaxUint8 {
		return config, fmt.Errorf("the user ID has %d octets, more than a field holds", len(c.UserID))
	}
	for _, timer := range table.Timers {
		if config.SetLength(timer, c.Timers[timer.String()]); config.Length(timer) < time.Millisecond {
			return config, fmt.Errorf("timer %s must be 1 ms or more", timer)
		}
	}
	for _, counter := range table.Counters {
		limit := c.Counters[counter.String()]
		if limit < 1 || limit >= math.MaxUint16 {
			return config, fmt.Errorf("counter %s must be from 1 to %d", counter, math.MaxUint16-1)
		}
		config.Limits[counter] = limit
	}
	return config, nil
}

// Event is the act as an input to a machine.
func (a Action) Event() (fsm.Event, error) {
	switch a.Op {
	case Call:
		call, err := a.machineCall()
		e := fsm.Event{Trigger: fsm.Established, Call: call}
		if a.Granted && a.AudioSSRC != 0 {
			e.Message = fsm.Message{Has: fsm.SSRC, SSRC: a.AudioSSRC}
		}
		return e, err
	case Hangup:
		return fsm.Event{Trigger: fsm.Hangup}, nil
	case Press:
		return fsm.Event{Trigger: fsm.Press, Priority: a.Priority, HasPriority: a.HasPriority}, nil
	case Release:
		return fsm.Event{Trigger: fsm.Release}, nil
	case Cancel:
		return fsm.Event{Trigger: fsm.Cancel}, nil
	case QueuePosition:
		return fsm.Event{Trigger: fsm.QueuePosition}, nil
	case CancelOthers:
		users := strings.Join(strings.Fields(a.Users), " ")
		// A count and a length for each take two octets more than the spaces between them.
		if size := len(users) + 2; size > math.MaxUint8 {
			return fsm.Event{}, fmt.Errorf("a list of users of %d octets, more than a field holds: %w", size, ErrUnsupported)
		}
		return fsm.Event{Trigger: fsm.CancelOthers, Message: fsm.Message{Users: users}}, nil
	case FlowControl:
		e := fsm.Event{Trigger: fsm.FlowControl}
		if a.On {
			e.Message.Flow = codec.ResumeMedia
		}
		return e, nil
	case Upgrade:
		if a.Indicator != Emergency && a.Indicator != ImminentPeril {
			return fsm.Event{}, fmt.Errorf("an upgrade to %q: %w", a.Indicator, ErrUnsupported)
		}
		call, err := Action{Indicator: a.Indicator}.machineCall()
		return fsm.Event{Trigger: fsm.Upgrade, Call: call}, err
	}
	return fsm.Event{}, fmt.Errorf("act %q: %w", a.Op, ErrUnsupported)
}

func (a Action) machineCall() (fsm.Call, error) {
	call := fsm.Call{Originating: a.Originating, ImplicitRequest: a.ImplicitRequest, Granted: a.Granted}
	switch cmp.Or(a.Type, Group) {
	case Group:
	case Private:
		call.Private = true
	case Broadcast:
		call.Bits = codec.BroadcastCall
	default:
		return call, fmt.Errorf("a call of type %q: %w", a.Type, ErrUnsupported)
	}
	switch a.Indicator {
	case "":
	case Emergency:
		call.Bits |= codec.EmergencyCall
	case ImminentPeril:
		call.Bits |= codec.ImminentPerilCall
	case System:
		call.Bits |= codec.SystemCall
	default:
		return call, fmt.Errorf("a call with indicator %q: %w", a.Indicator, ErrUnsupported)
	}
	return call, nil
}
