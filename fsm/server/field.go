package server

import (
	"cmp"
	"math"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// field is one that a step puts into its message.
type field struct {
	name string
	// weight is that of its being there. Its value may weigh less.
	weight, valueWeight fsm.Weight
	fill                func(m *Machine, to *member) (codec.Field, bool)
	// open, where it holds, leaves the field to the server, and vague the priority in it.
	open, vague func(m *Machine, to *member) bool
	// bit is the G or I bit, in a Floor Indicator that must have it.
	bit uint16
}

func (f field) should() field {
	f.weight = fsm.Advisory
	return f
}

func (f field) may() field {
	f.weight = fsm.Free
	return f
}

func (f field) valueAdvised() field {
	f.valueWeight = fsm.Advisory
	return f
}

func (f field) openIf(test func(m *Machine, to *member) bool) field {
	f.open = test
	return f
}

func (f *field) holding(m *Machine, to *member) Holding {
	h := Holding{f.weight, max(f.weight, f.valueWeight)}
	if f.open != nil && f.open(m, to) {
		h.Presence = fsm.Free
	}
	if h.Presence == fsm.Free || f.vague != nil && f.vague(m, to) {
		h.Value = fsm.Free
	}
	return h
}

func number(name string, id codec.FieldID, value func(*Machine) uint16) field {
	return field{name: name, fill: func(m *Machine, _ *member) (codec.Field, bool) { return codec.Uint16Field(id, value(m)), true }}
}

func constant(name string, value codec.Field) field {
	return field{name: name, fill: func(*Machine, *member) (codec.Field, bool) { return value, true }}
}

// text is left out where it is empty.
func text(name string, id codec.FieldID, value func(*Machine) string) field {
	return field{name: name, fill: func(m *Machine, _ *member) (codec.Field, bool) {
		s := value(m)
		return codec.TextField(id, s), s != ""
	}}
}

func echo(name string, id codec.FieldID) field {
	return field{name: name, fill: func(m *Machine, _ *member) (codec.Field, bool) { return m.input.Message.Field(id) }}
}

// duration is S25.
func duration(t Timer) field {
	return number("duration", codec.Duration, func(m *Machine) uint16 {
		length := m.config.Lengths[t]
		if due := *m.due(t); m.table.habits.givesRemainder && due > 0 && !m.granting {
			length = min(length, due-m.now)
		}
		if !m.table.habits.roundsDown {
			length += time.Second - 1
		}
		return uint16(min(length/time.Second, math.MaxUint16))
	})
}

func grantedPriority() field {
	f := number("priority", codec.FloorPriority, func(m *Machine) uint16 { return uint16(m.talker.grant.priority) << 8 })
	f.vague = func(m *Machine, _ *member) bool { return m.talker.grant.least != m.talker.grant.most }
	return f.valueAdvised()
}

func storedTrackInfo() field {
	return text("track-info", codec.TrackInfo, func(m *Machine) string { return m.talker.grant.storedTrack })
}

func trackInfo() field { return echo("track-info", codec.TrackInfo) }

// queuedTrackInfo is that of the receiver's own request, which is queued or has just been cancelled.
func queuedTrackInfo() field {
	return field{name: "track-info", weight: fsm.Free, fill: func(m *Machine, to *member) (codec.Field, bool) {
		for _, list := range [...][]request{m.queue, m.cancelled} {
			for _, r := range list {
				if r.slot == to.slot {
					return codec.TextField(codec.TrackInfo, r.track), r.track != ""
				}
			}
		}
		return codec.Field{}, false
	}}
}

// indicator is there in any call but a normal one (S57). The text asks for it in group calls.
func indicator() field {
	return indicatorWith(func(*Machine) uint16 { return 0 }).openIf(func(m *Machine, _ *member) bool { return m.call.Private })
}

func indicatorWith(more func(*Machine) uint16) field {
	return field{name: "indicator", fill: func(m *Machine, _ *member) (codec.Field, bool) {
		bits := more(m)
		if m.call.Bits|bits == 0 {
			return codec.Field{}, false
		}
		return codec.Uint16Field(codec.FloorIndicator, cmp.Or(m.call.Bits, codec.NormalCall)|bits), true
	}}
}

func dualIndicator() field {
	return indicatorWith(func(*Machine) uint16 { return codec.DualFloor }).having(codec.DualFloor)
}

func multiIndicator() field {
	return indicatorWith(func(*Machine) uint16 { return codec.MultiTalker }).having(codec.MultiTalker)
}

func (f field) having(bit uint16) field {
	f.bit = bit
	return f
}

// groupIndicator has the I bit in a multi-talker group, however many talk.
func groupIndicator() field {
	return indicatorWith((*Machine).groupBit).having(codec.MultiTalker).openIf(indicator().open)
}

func (m *Machine) groupBit() uint16 {
	if m.call.Floor == MultiTalker {
		return codec.MultiTalker
	}
	return 0
}

// talkersIndicator has the I bit while several talk.
func talkersIndicator() field {
	return indicatorWith(func(m *Machine) uint16 {
		if len(m.talkers) > 1 {
			return codec.MultiTalker
		}
		return 0
	}).openIf(func(m *Machine, to *member) bool { return m.call.Private || severalTalk(m, to) })
}

func severalTalk(m *Machine, _ *member) bool { return len(m.talkers) > 1 || m.dual == dualTaken }

func audioSSRC() field {
	return field{name: "audio-ssrc", fill: func(m *Machine, _ *member) (codec.Field, bool) { return codec.SSRCField(m.talker.grant.audio), true }}
}

func talkersSSRC() field {
	return field{name: "ssrc", fill: func(m *Machine, _ *member) (codec.Field, bool) { return codec.SSRCField(m.talker.SSRC), true }}
}

func grantedParty() field {
	return text("granted-party", codec.GrantedPartysIdentity, func(m *Machine) string { return m.talker.UserID })
}

func talkersUserID() field {
	return text("user-id", codec.UserID, func(m *Machine) string { return m.talker.UserID })
}

// place is the request's location, or the type that gives none (S60).
func (r *request) place() codec.Place {
	if r.location == "" {
		return codec.Place{}
	}
	return codec.Place{Type: codec.LocationType(r.location[0]), Value: []byte(r.location[1:])}
}

func location() field {
	return field{name: "location", weight: fsm.Advisory, fill: func(m *Machine, _ *member) (codec.Field, bool) {
		return codec.LocationField(m.talker.grant.place()), true
	}}
}

// ofTalkers makes a list with an item for each talker, while there are several and it fits into a field.
func ofTalkers[Item string | uint32 | codec.Place](name string, item func(*member) Item, list func(...Item) codec.Field) field {
	return field{name: name, fill: func(m *Machine, _ *member) (codec.Field, bool) {
		if len(m.talkers) < 2 {
			return codec.Field{}, false
		}
		items := make([]Item, len(m.talkers))
		for i, slot := range m.talkers {
			items[i] = item(m.member(slot))
		}
		f := list(items...)
		return f, len(f.Value) <= math.MaxUint8
	}}
}

func grantedUsers() field {
	return ofTalkers("granted-users", func(p *member) string { return p.UserID },
		func(users ...string) codec.Field { return codec.ListField(codec.GrantedUsers, users...) })
}

func audioSSRCs() field {
	return ofTalkers("audio-ssrcs", func(p *member) uint32 { return p.grant.audio }, codec.SSRCsField)
}

func locations() field {
	return ofTalkers("locations", func(p *member) codec.Place { return p.grant.place() }, codec.LocationsField).should()
}

// sequenceNumber is S56.
func sequenceNumber() field {
	return field{name: "sequence-number", fill: func(m *Machine, to *member) (codec.Field, bool) {
		h, last := &m.table.habits, &m.sequence
		if h.numbering == perParticipant {
			last = &to.sequence
		}
		if h.numbering != perAnnouncement || !m.numbered {
			*last += 1 + h.sequenceSkip
		}
		m.numbered, to.sequence = true, *last
		return codec.Uint16Field(codec.SequenceNumber, *last), true
	}}
}

// permission is due only in a broadcast (S63).
func permission() field {
	return field{name: "permission", fill: func(m *Machine, _ *member) (codec.Field, bool) {
		if !m.isBroadcast() {
			return codec.Field{}, false
		}
		return codec.Uint16Field(codec.PermissionToRequest, 0), true
	}}
}

func cause(value uint16) field { return constant("cause", codec.CauseField(value, "")) }

func causeSet() field {
	return number("cause", codec.RejectCause, func(m *Machine) uint16 { return m.cause })
}

func sameCause() field {
	return number("cause", codec.RejectCause, func(m *Machine) uint16 { return m.who.revoke.cause })
}

// sameIndicator outlasts an upgrade (S58).
func sameIndicator() field {
	return field{name: "indicator", open: indicator().open, fill: func(m *Machine, _ *member) (codec.Field, bool) {
		return codec.Uint16Field(codec.FloorIndicator, m.who.revoke.indicator), m.who.revoke.indicator != 0
	}}
}

// queueInfo is the receiver's (S39).
func queueInfo() field {
	return field{
		name: "queue-info",
		fill: func(m *Machine, to *member) (codec.Field, bool) {
			at := m.place(to)
			if at < 0 {
				return codec.OctetsField(codec.QueueInfo, codec.NotQueued, 0), true
			}
			r := &m.queue[at]
			if r.told = m.position(at); m.table.habits.hidesPositions {
				return codec.OctetsField(codec.QueueInfo, codec.PositionUndisclosed, r.priority), true
			}
			return codec.OctetsField(codec.QueueInfo, r.told, r.priority), true
		},
		vague: func(m *Machine, to *member) bool {
			at := m.place(to)
			return at < 0 || m.queue[at].least != m.queue[at].most
		},
	}
}

func purpose(value uint16) field {
	return constant("purpose", codec.Uint16Field(codec.QueuedPurpose, value))
}

func result(value uint16) field {
	return constant("result", codec.Uint16Field(codec.QueuedResult, value))
}
