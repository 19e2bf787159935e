package server

import (
	"math"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

const urgentBits = codec.EmergencyCall | codec.ImminentPerilCall

// explicitRequest is step 1 of 6.3.5.4.4, which holds on an idle floor too (S17, S18).
func (m *Machine) explicitRequest(from *member, message codec.Message) request {
	r := request{slot: from.slot, priority: m.config.DefaultPriority}
	asked, _, given := message.Octets(codec.FloorPriority)
	if given && from.HasMaxPriority && (m.call.Floor != AudioCutIn || m.table.habits.cutInTakesPriority) {
		r.priority = min(asked, from.MaxPriority)
	}
	if r.least, r.most = r.priority, r.priority; m.call.Floor == AudioCutIn {
		r.least, r.most = 0, math.MaxUint8
	}
	if m.table.slips != 0 && m.input.Op == Receive {
		r.priority = m.table.slips.priority(r.priority, asked, given, from)
	}
	indicator, _ := message.Uint16(codec.FloorIndicator)
	track, _ := message.Field(codec.TrackInfo)
	location, _ := message.Field(codec.Location)
	r.bits, r.track, r.location = indicator&urgentBits, string(track.Value), string(location.Value)
	return r
}

// implicitRequest has a priority from the default to the negotiated maximum (S7).
func (m *Machine) implicitRequest(from *member) request {
	r := m.explicitRequest(from, codec.Message{})
	if !from.HasMaxPriority || m.call.Floor == AudioCutIn {
		return r
	}
	r.least, r.most = min(r.priority, from.MaxPriority), from.MaxPriority
	switch m.table.habits.implicit {
	case highestOrdinary:
		r.priority = max(r.least, m.ordinary(r.most))
	case atDefault:
		r.priority = r.least
	case atMaximum:
		r.priority = r.most
	}
	return r
}

// ordinary lowers a priority until it is not pre-emptive.
func (m *Machine) ordinary(priority uint8) uint8 {
	if m.isPreemptive(priority) {
		return m.config.PreemptivePriority - 1
	}
	return priority
}

func (m *Machine) isPreemptive(priority uint8) bool {
	return m.config.PreemptivePriority != 0 && priority >= m.config.PreemptivePriority && !m.table.habits.lacksPreemption
}

// ranksAsPreemptive is the local policy of 4.1.1.4 on the request in hand (S35).
func (m *Machine) ranksAsPreemptive() bool {
	if m.table.slips&ranksByLimit != 0 {
		return m.isPreemptive(m.request.most)
	}
	return m.isPreemptive(m.request.priority) || m.general == floorTaken && m.outranksByPolicy()
}

func (m *Machine) outranksByPolicy() bool {
	h, talker := &m.table.habits, &m.weakestTalker().grant
	return !h.lacksPreemption && m.dual != dualTaken && (h.anyHigherPreempts && m.request.priority > talker.priority ||
		h.bitsPreempt && m.request.bits > talker.bits && !m.isPreemptive(talker.priority))
}

// talkerYields reports whether there is a talker whom a pre-emptive request would displace.
func (m *Machine) talkerYields() bool {
	return m.dual != dualTaken && (!m.isPreemptive(m.weakestTalker().grant.priority) || m.general == floorTaken && m.outranksByPolicy())
}

func (m *Machine) otherPreemptorQueued() bool {
	return slices.ContainsFunc(m.queue, func(r request) bool {
		return r.slot != m.who.slot && (r.pinned || m.isPreemptive(r.priority))
	})
}
