package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// Variation is a way in which a server's tables may differ from the reference's and still conform.
type Variation struct {
	Name, Description string
	// Apart keeps it out of the set that holds all at once: it contradicts one that is in.
	Apart bool
	Apply func(*Table) *Table
}

// Variations lists those that need nothing of a device but another table.
func Variations() []Variation {
	return slices.Concat(policyVariations(), fieldVariations(), procedureVariations())
}

func habit(name, description string, set func(*habits)) Variation {
	return Variation{Name: name, Description: description, Apply: func(t *Table) *Table { return t.withHabit(set) }}
}

func (t *Table) withHabit(set func(*habits)) *Table {
	changed := *t
	set(&changed.habits)
	return &changed
}

func (v Variation) apart() Variation {
	v.Apart = true
	return v
}

// WithoutQueueing is a server that queues for nobody, whatever was offered.
func (t *Table) WithoutQueueing() *Table {
	return t.withHabit(func(h *habits) { h.lacksQueueing = true })
}

// WithoutPreemption is a server at which no priority takes the floor from a talker.
func (t *Table) WithoutPreemption() *Table {
	return t.withHabit(func(h *habits) { h.lacksPreemption = true })
}

// WithoutOptions is a server that knows neither flow control nor the cancelling of others' requests, and never grants in SDP.
func (t *Table) WithoutOptions() *Table {
	return t.without(func(r *row) bool {
		return r.On == received(codec.QueuedFloorRequests) || r.On == received(codec.UnicastMediaFlowControl) || r.isOf("6.3.4.2.2/granted-in-answer")
	})
}

func policyVariations() []Variation {
	return []Variation{
		habit("any-higher-pre-empts", "S35: any priority above the talker's pre-empts", func(h *habits) { h.anyHigherPreempts = true }),
		habit("emergency-pre-empts", "S29, S35: a request with the D or E bit pre-empts a talker of a lesser kind of call", func(h *habits) { h.bitsPreempt = true }),
		habit("implicit-at-default", "S7: an implicit request has the default priority", func(h *habits) { h.implicit = atDefault }).apart(),
		habit("implicit-at-maximum", "S7: an implicit request has the negotiated maximum", func(h *habits) { h.implicit = atMaximum }),
		habit("hears-overriding", "S75: in dual floor, those who don't talk hear the overriding talker alone", func(h *habits) { h.listening = toOverriding }).apart(),
		habit("hears-overridden", "S75: in dual floor, those who don't talk hear the overridden talker alone", func(h *habits) { h.listening = toOverridden }).apart(),
		habit("hears-by-user", "S75: in dual floor, some hear one talker, some the other and some both", func(h *habits) { h.listening = eachOtherwise }),
		habit("overriding-hears-nobody", "S75: the overriding talker does not hear the overridden one", func(h *habits) { h.overridingHearsNobody = true }),
		habit("asks-for-acks", "S64: asks for a Floor Ack on every message that can", func(h *habits) { h.asksForAcks = true }),
		habit("repeats-until-acked", "S64: asks for a Floor Ack, and sends its last message twice more, T20 apart, if none comes", func(h *habits) {
			h.asksForAcks, h.repeatsUntilAcked = true, true
		}).apart(),
		habit("cut-in-takes-priority", "S45: grants the priority that was asked for in a group with audio cut-in", func(h *habits) { h.cutInTakesPriority = true }),
		habit("media-to-media-sender", "S52: forwards the talker's media to a user who sends media without permission", func(h *habits) { h.mediaToOffenders = true }),
		habit("checks-ssrcs", "S55, S66: drops a floor message that lacks its sender's SSRC, and a talker's RTP that lacks the granted one", func(h *habits) { h.checksSSRCs = true }).apart(),
		habit("reversed-timers", "S65: takes timers that are due together in the other order", func(h *habits) { h.reversesTimers = true }),
	}
}

func fieldVariations() []Variation {
	return []Variation{
		habit("sequence-per-participant", "S56: counts sequence numbers for each participant", func(h *habits) { h.numbering = perParticipant }),
		habit("sequence-per-message", "S56: gives each copy of a message its own sequence number", func(h *habits) { h.numbering = perMessage }).apart(),
		habit("sequence-odd-start", "S56: starts its sequence numbers at 40961", func(h *habits) { h.firstSequence = 40960 }).apart(),
		habit("sequence-wraps", "S56: starts its sequence numbers just below 65536", func(h *habits) { h.firstSequence = 65533 }),
		habit("sequence-steps", "S56: raises its sequence numbers by 7", func(h *habits) { h.sequenceSkip = 6 }),
		habit("audio-ssrc-per-participant", "S59: keeps one audio SSRC for each participant, not a new one for each grant", func(h *habits) { h.audio = oneForEachParticipant }),
		habit("audio-ssrc-own", "S59: grants the participant's own SSRC for its audio", func(h *habits) { h.audio = participantsOwn }).apart(),
		habit("positions-undisclosed", "S39: gives 255 for every position in the queue", func(h *habits) { h.hidesPositions = true }),
		habit("unasked-positions", "S41: tells each queued user when its position changes", func(h *habits) { h.tellsPositions = true }),
		habit("duration-rounded-down", "S25: rounds the Duration down", func(h *habits) { h.roundsDown = true }),
		habit("duration-remainder", "S25: gives what is left of T2 or T12 in a repeated grant", func(h *habits) { h.givesRemainder = true }),
		fieldVariation("indicator-only-where-due", "S57: leaves out each Floor Indicator that no step lists", func(s *step) {
			s.dropFields(func(f field) bool { return f.name == "indicator" && f.weight == fsm.Free })
		}).apart(),
		fieldVariation("indicator-always", "S57: has a Floor Indicator in normal calls too, with the F bit, and the I bit in a multi-talker group", alwaysIndicating),
		fieldVariation("fewest-fields", "S59, S61: leaves out each field that is not asked for", func(s *step) {
			s.dropFields(func(f field) bool { return f.weight == fsm.Free })
		}).apart(),
		fieldVariation("most-fields", "S60, S61, S63: adds Location and Permission to Request the Floor to every Floor Taken, and echoes Track Info", withMostFields),
		fieldVariation("reject-phrases", "gives long reject phrases that are not ASCII in Floor Deny", func(s *step) {
			if s.message == codec.FloorDeny {
				s.rewrite("cause", func(_ *Machine, f codec.Field) codec.Field {
					f.Value = append(slices.Clip(f.Value), "Sprechrecht nicht verfügbar — bitte später <erneut> versuchen"...)
					return f
				})
			}
		}),
	}
}

func fieldVariation(name, description string, change func(*step)) Variation {
	return Variation{Name: name, Description: description, Apply: func(t *Table) *Table { return t.changingSends(change) }}
}

func (s *step) dropFields(goes func(field) bool) { s.fields = slices.DeleteFunc(s.fields, goes) }

// rewrite changes the value of a field wherever it is there.
func (s *step) rewrite(name string, change func(*Machine, codec.Field) codec.Field) {
	for i, f := range s.fields {
		if f.name != name {
			continue
		}
		s.fields[i].fill = func(m *Machine, to *member) (codec.Field, bool) {
			value, there := f.fill(m, to)
			if there {
				value = change(m, value)
			}
			return value, there
		}
	}
}

// complete gives a message a field wherever it would lack it.
func (s *step) complete(with field) {
	at := slices.IndexFunc(s.fields, func(f field) bool { return f.name == with.name })
	if at < 0 {
		s.fields = append(s.fields, with.may())
		return
	}
	own := s.fields[at].fill
	s.fields[at].fill = func(m *Machine, to *member) (codec.Field, bool) {
		if value, there := own(m, to); there {
			return value, true
		}
		return with.fill(m, to)
	}
}

func alwaysIndicating(s *step) {
	if s.message == codec.FloorAck || s.message == codec.QueuedFloorRequests {
		return
	}
	s.complete(constant("indicator", codec.Uint16Field(codec.FloorIndicator, codec.NormalCall)))
	s.rewrite("indicator", func(m *Machine, f codec.Field) codec.Field {
		return codec.Uint16Field(f.ID, numberIn(f)|codec.QueueingSupported|m.groupBit())
	})
}

func numberIn(f codec.Field) uint16 { return uint16(f.Value[0])<<8 | uint16(f.Value[1]) }

func withMostFields(s *step) {
	if s.message == codec.FloorTaken {
		s.complete(location())
		s.complete(field{name: "permission", fill: func(m *Machine, to *member) (codec.Field, bool) {
			if to.ReceiveOnly || m.isBroadcast() {
				return codec.Uint16Field(codec.PermissionToRequest, 0), true
			}
			return codec.Uint16Field(codec.PermissionToRequest, 1), true
		}})
	}
	s.complete(field{name: "track-info", fill: func(m *Machine, to *member) (codec.Field, bool) {
		f, there := m.input.Message.Field(codec.TrackInfo)
		return f, there && to.Name == m.input.From && s.message != codec.FloorReleaseMultiTalker
	}})
}
