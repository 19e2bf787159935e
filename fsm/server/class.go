package server

import (
	"slices"
)

// CopyFrom puts the machine in the state of another, and gives it that one's configuration. Its table stays.
func (m *Machine) CopyFrom(other *Machine) {
	m.config = other.config
	m.memory = memory{other.scalars, append(m.members[:0], other.members...), append(m.talkers[:0], other.talkers...), append(m.queue[:0], other.queue...)}
}

// InStateOf reports whether two machines remember the same, but for sequence numbers.
func (m *Machine) InStateOf(other *Machine) bool {
	ours, theirs := m.scalars, other.scalars
	ours.sequence, theirs.sequence = 0, 0
	return ours == theirs && slices.Equal(m.talkers, other.talkers) && slices.Equal(m.queue, other.queue) &&
		slices.EqualFunc(m.members, other.members, func(a, b member) bool {
			a.sequence, b.sequence = 0, 0
			return a == b
		})
}

// InCall reports whether a participant is in the call; with no name, whether there is a call.
func (m *Machine) InCall(name string) bool {
	if name == "" {
		return m.general != callStartStop
	}
	return m.named(name).inCall()
}

// MayTalk reports whether the arbitration logic permits a participant to send media.
func (m *Machine) MayTalk(name string) bool { return m.mayTalk(m.named(name)) }

// digest folds small values into one.
type digest uint64

func (d *digest) add(values ...int) {
	for _, v := range values {
		*d = (*d ^ digest(v+1)) * 0x9e3779b97f4a7c15
		*d ^= *d >> 29
	}
}

func (d *digest) flags(flags ...bool) {
	bits := 0
	for _, flag := range flags {
		if bits *= 2; flag {
			bits++
		}
	}
	d.add(bits)
}

// running adds which timers run, and the counters of those that have one.
func (d *digest) running(c *clocks) {
	bits := 0
	for t, due := range &c.due {
		if due != 0 {
			bits |= 1 << t
		}
	}
	d.add(bits)
	d.flags(c.due[T1] < c.due[T2], c.due[T1] < c.due[T3], c.due[T1] < c.due[T11], c.due[T1] < c.due[T12])
	for n, t := range [...]Timer{T7, T20} {
		if c.due[t] != 0 {
			d.add(min(c.counts[n], 5))
		}
	}
}

// AppendTraits sorts the state into classes, for a search that wants to visit each once: it appends
// a fine and a coarse number for the call, and then one for each participant. Times and sequence numbers play no part.
func (m *Machine) AppendTraits(traits []uint64) []uint64 {
	var coarse digest
	coarse.add(int(m.general), int(m.dual), len(m.talkers), min(len(m.queue), 1))
	traits = append(traits, m.callTrait(), uint64(coarse))
	for i := range m.members {
		p := &m.members[i]
		var d digest
		d.add(i, int(p.state))
		d.flags(p.mediaStopped, p.dropped, p.justReleased)
		d.running(&p.clocks)
		if p.due[T8] != 0 {
			d.add(int(p.revoke.cause), min(p.revoke.repeats, 3))
		} else if i == 1 {
			// One participant's past is enough to show what outlives a revoke.
			d.add(int(p.revoke.cause))
		}
		if g := &p.grant; m.mayTalk(p) {
			d.add(int(g.priority))
			d.flags(g.revoked, g.least != g.most, g.storedTrack != "", m.overrides(p))
		}
		for at, r := range m.queue {
			if r.slot == i {
				d.add(at, int(r.priority))
				d.flags(r.track != "", r.least != r.most)
			}
		}
		traits = append(traits, uint64(d))
	}
	return traits
}

func (m *memory) callTrait() uint64 {
	var d digest
	d.add(int(m.general), int(m.dual), int(m.call.Bits), len(m.talkers), len(m.queue))
	d.running(&m.clocks)
	for _, r := range m.queue {
		d.flags(r.priority == 0, r.priority == m.queue[0].priority)
	}
	present, stopped := 0, false
	for i := range m.members {
		if p := &m.members[i]; p.inCall() {
			present, stopped = present+1, stopped || p.mediaStopped
		}
	}
	if d.add(min(present, 3)); m.left != nil {
		d.flags(len(m.left.queue) > 0, m.left.due[T2] != 0, slices.ContainsFunc(m.left.members, func(p member) bool { return p.mediaStopped }))
	}
	d.flags(stopped)
	return uint64(d)
}
