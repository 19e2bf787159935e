package server

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
)

// memory is all that a server keeps from one input to the next.
type memory struct {
	scalars
	// members has a slot for each name that has been in the call, the originator's first.
	members []member
	// talkers is the slots of those whom the call's machine permits, in the order of their grants.
	talkers []int
	queue   []request
}

type scalars struct {
	now           time.Duration
	call          Call
	general, dual state
	// overriding is the slot of the dual floor's talker.
	overriding int
	clocks
	sequence uint16
	grants   uint32
	// unused means that nobody has had the floor in this call.
	unused bool
	// inactivities counts the expiries of T4 since the last grant.
	inactivities int
	// left is what a fault has kept of the last call. Nobody changes it.
	left *memory
}

const noSlot = -1

// member is one participant's machine.
type member struct {
	*Terms
	slot  int
	state state
	// expected is set while its session is being established: it counts, but gets nothing yet.
	expected bool
	clocks
	grant grant
	// revoke is the last Floor Revoke that it was sent, and how often that was repeated.
	revoke struct {
		cause, indicator uint16
		repeats          int
	}
	// released means that it ended its last burst itself, and justReleased that nothing has happened to it since (S51).
	released, justReleased bool
	// dropped means that its burst ended while another went on, and that the floor has not changed hands since (S73).
	dropped      bool
	mediaStopped bool
	sequence     uint16
	unacked      *unacknowledged
	// firstGrant is kept by a fault alone.
	firstGrant time.Duration
}

// request is a floor request, explicit or implicit.
type request struct {
	slot     int
	priority uint8
	// least and most bound the priority that another right server may have given it (S7, S9, S45).
	least, most uint8
	// bits is the D and E bits that it came with.
	bits uint16
	// pinned keeps a pre-emptor in front whatever its priority.
	pinned bool
	// asked means that its user has asked for the position, and told is the last one that was given.
	asked           bool
	told            uint8
	track, location string
}

// grant is a request that has been granted.
type grant struct {
	request
	audio       uint32
	storedTrack string
	// queued means that it came from the queue, and stopped that its media is no longer distributed.
	queued, revoked, stopped bool
	// unrecorded means that a fault has kept it from the call's machine.
	unrecorded bool
}

func (p *member) inCall() bool { return p.state != participantStartStop }

// member is safe for any slot: a faulty table may act where there is no talker.
func (m *Machine) member(slot int) *member {
	if slot < 0 || slot >= len(m.members) {
		return &m.nobody
	}
	return &m.members[slot]
}

func (m *Machine) named(name string) *member {
	for i := range m.members {
		if m.members[i].Name == name {
			return &m.members[i]
		}
	}
	return &m.nobody
}

func (m *Machine) headcount() int {
	n := 0
	for i := range m.members {
		if p := &m.members[i]; p.inCall() || p.expected {
			n++
		}
	}
	return n
}

func (m *Machine) talks(p *member) bool { return slices.Contains(m.talkers, p.slot) }

func (m *Machine) overrides(p *member) bool { return m.dual == dualTaken && p.slot == m.overriding }

func (m *Machine) anyRevoked() bool {
	return slices.ContainsFunc(m.talkers, func(slot int) bool { return m.member(slot).grant.revoked })
}

func (m *Machine) firstTalker() *member {
	if len(m.talkers) == 0 {
		return &m.nobody
	}
	return m.member(m.talkers[0])
}

// weakestTalker is the one of the lowest priority; of equals, the one who has talked longest.
func (m *Machine) weakestTalker() *member {
	weakest := m.firstTalker()
	for _, slot := range m.talkers {
		if p := m.member(slot); p.grant.priority < weakest.grant.priority {
			weakest = p
		}
	}
	return weakest
}

// announced is the talker whom a Floor Taken names to a participant.
func (m *Machine) announced(to *member) *member {
	switch {
	case m.dual == dualTaken && to.slot != m.overriding && !m.hearsOverridden(to):
		return m.member(m.overriding)
	case len(m.talkers) > 1:
		return m.member(m.talkers[len(m.talkers)-1])
	}
	return m.firstTalker()
}

func (m *Machine) hasRoomToTalk() bool {
	return len(m.talkers) == 0 || m.call.Floor == MultiTalker && len(m.talkers) < m.call.MaxTalkers
}

func (m *Machine) isBroadcast() bool { return m.call.Bits&codec.BroadcastCall != 0 }

// onlyListens is true of all in a broadcast but its originator.
func (m *Machine) onlyListens(p *member) bool { return m.isBroadcast() && p.slot != 0 }

func (m *Machine) mayQueue(p *member) bool {
	return p.Queueing && m.call.Floor != AudioCutIn && !m.table.habits.lacksQueueing
}

// hearsOverriding and hearsOverridden are the configuration that 6.3.6 leaves open (S75).
func (m *Machine) hearsOverriding(p *member) bool {
	return p.slot != m.overriding && (m.talks(p) || m.listening(p) != toOverridden)
}

func (m *Machine) hearsOverridden(p *member) bool {
	if p.slot == m.overriding {
		return !m.table.habits.overridingHearsNobody
	}
	return !m.talks(p) && m.listening(p) != toOverriding
}

func (m *Machine) listening(p *member) listening {
	if policy := m.table.habits.listening; policy != eachOtherwise {
		return policy
	}
	return listening(p.slot) % eachOtherwise
}
