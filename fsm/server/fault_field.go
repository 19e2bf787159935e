package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

func (s *seeder) seedFields(right *step) {
	// Where a row composes two messages, an ID says which it means.
	in := ""
	if slices.ContainsFunc(s.row.Do, func(other step) bool { return other.kind == sends && other.name != right.name }) {
		in = "-in-" + right.name[len("send-"):]
	}
	edit := func(kind fsm.FaultKind, w fsm.Weight, what, description string, change func(*step)) *Fault {
		return s.editStep(right.name, kind, w, what+in, description+" in "+right.message.String(), change)
	}
	header := edit(fsm.WrongValue, fsm.Binding, "wrong-header-ssrc", "gives a wrong SSRC of its own", func(t *step) {
		t.header = func(m *Machine) uint32 { return m.config.SSRC + 1 }
	})
	header.oneIn(6)
	header.Clause = layoutClause(right.message)
	for _, f := range right.fields {
		wrong := func(w fsm.Weight, what string, spoil func(*Machine, codec.Field) codec.Field) {
			fault := edit(fsm.WrongValue, max(w, f.weight, f.valueWeight), "wrong-"+what, "gives a wrong "+what, func(t *step) { t.rewrite(f.name, spoil) })
			// Nearly every message has these two.
			if what == "track-info" || what == "indicator" {
				fault.oneIn(3)
			}
		}
		edit(fsm.DropField, f.weight, "drop-"+f.name, "leaves out "+f.name, func(t *step) {
			t.dropFields(func(each field) bool { return each.name == f.name })
		})
		switch {
		case f.name == "sequence-number":
			// A participant's first may have any number.
			if s.row.On != joining {
				edit(fsm.WrongValue, f.weight, "wrong-"+f.name, "does not raise the sequence number", repeatSequenceNumber)
			}
		case f.name == "queue-info" && s.row.Branch == "not-queued":
			wrong(fsm.Binding, "position", func(_ *Machine, f codec.Field) codec.Field { return codec.OctetsField(f.ID, 1, 0) })
		case f.name == "queue-info":
			// That positions count from 1 is only advisory (S39).
			wrong(fsm.Advisory, "position", raising(0))
			if s.row.On.isPacket() {
				wrong(fsm.Binding, "priority", raising(1))
			}
		default:
			wrong(fsm.Binding, f.name, spoil)
		}
		if f.bit != 0 {
			wrong(fsm.Binding, map[uint16]string{codec.DualFloor: "g-bit", codec.MultiTalker: "i-bit"}[f.bit], func(_ *Machine, v codec.Field) codec.Field {
				return codec.Uint16Field(v.ID, numberIn(v)&^f.bit)
			})
		}
	}
}

func repeatSequenceNumber(s *step) {
	for i := range s.fields {
		if s.fields[i].name == "sequence-number" {
			s.fields[i].fill = func(_ *Machine, to *member) (codec.Field, bool) {
				return codec.Uint16Field(codec.SequenceNumber, to.sequence), true
			}
		}
	}
}

// raising adds 1 to one octet of a value; a negative index counts from the end.
func raising(index int) func(*Machine, codec.Field) codec.Field {
	return func(_ *Machine, f codec.Field) codec.Field {
		if f.Value = slices.Clone(f.Value); len(f.Value) > 0 {
			f.Value[(index+len(f.Value))%len(f.Value)]++
		}
		return f
	}
}

// spoil gives a value that is well formed, and just wrong.
func spoil(m *Machine, f codec.Field) codec.Field {
	elsewhere := codec.CoordinatesPlace(-48.8767, -123.3933)
	switch f.ID {
	case codec.FloorPriority, codec.MessageType:
		return raising(0)(m, f)
	case codec.RejectCause:
		return raising(1)(m, f)
	case codec.Duration:
		// One more would be rounding (S25).
		return codec.Uint16Field(f.ID, numberIn(f)+2)
	case codec.SSRC:
		return raising(3)(m, f)
	case codec.FloorIndicator:
		bits := numberIn(f)
		if bits&codec.CallTypeBits == 0 {
			return codec.Uint16Field(f.ID, bits&^codec.NormalCall|codec.EmergencyCall)
		}
		return codec.Uint16Field(f.ID, bits&^codec.CallTypeBits|codec.NormalCall)
	case codec.Location:
		return codec.LocationField(elsewhere)
	case codec.Locations:
		return codec.LocationsField(slices.Repeat([]codec.Place{elsewhere}, len(m.talkers))...)
	}
	return raising(-1)(m, f)
}

// layoutClause is the subclause that says what a message's header has.
func layoutClause(t codec.Type) string {
	return map[codec.Type]string{
		codec.FloorGranted: "8.2.5", codec.FloorDeny: "8.2.6", codec.FloorIdle: "8.2.8", codec.FloorTaken: "8.2.9", codec.FloorRevoke: "8.2.10",
		codec.FloorQueuePositionInfo: "8.2.12", codec.FloorAck: "8.2.13", codec.FloorReleaseMultiTalker: "8.2.14", codec.QueuedFloorRequests: "8.2.15",
	}[t]
}
