package serverbench

import (
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/spec"
)

type bearingKey struct {
	*fitCase
	turn  int
	about tester.Aspect
	// of are the messages whose field it may be about.
	of kinds
}

func (f *fit) Weigh(t tester.Transcript, passages int, r *spec.Requirement, about tester.Aspect) tester.Bearing {
	key := bearingKey{f.byDigest[t.Digest()], t.(*transcript).turnAt(passages), about, anyKind}
	if st := f.truth.steps[r]; about != tester.Packets && st != nil && st.field != nil {
		if key.of = 1 << st.kind; st.field.relies&^callVariable != 0 {
			key.about = tester.StoredField
		}
	}
	b, known := f.bearings[key]
	if !known {
		b = f.weigh(key)
		f.bearings[key] = b
	}
	return b
}

// look runs a case, and gives what the model does in one turn, with the way there.
func (rr *rerun) look(c *fitCase, turn int) (sum conduct) {
	rr.each = func(at int, r *reaction) {
		if at <= turn {
			sum.add(r, at == turn)
			if sum.end = rr.state.position; at < turn {
				sum.start = sum.end
			}
		}
	}
	rr.run(c.transcript, c.free, noLimit)
	rr.each = nil
	return sum
}

func (f *fit) weigh(key bearingKey) (b tester.Bearing) {
	c, turn, rr, field := key.fitCase, key.turn, &f.rerun, key.about != tester.Packets
	f.plain.run(c.transcript, c.free, noLimit)
	// What a check saw may have come before its own turn.
	for at := turn; !field && at >= 0 && f.plain.turns[turn].size() == 0; at-- {
		if f.plain.turns[at].size() > 0 {
			turn = at
		}
	}
	defer f.use(-1)
	with := rr.look(c, turn)
	plain, left, visited := f.plain.turns[turn], rr.turns[turn], rr.visited
	for i, group := range f.chosen {
		if !visited.haveCellOf(group[0]) {
			b.Idle = append(b.Idle, i)
			continue
		}
		f.use(i)
		without := rr.look(c, turn)
		differs := with.differsIn(&without)
		switch d := rr.turns[turn]; {
		case field && with.saysAs(&without, key.of, key.about):
			if key.about == tester.FixedField || with.end.talkersAndQueue() == without.end.talkersAndQueue() {
				b.Idle = append(b.Idle, i)
			}
		case field, plain.size() > 0 && left.size() == 0 && d.size() > 0:
			b.Needed = append(b.Needed, i)
		case differs&(left.missing|left.surplus) != 0:
			b.Needed, b.Vague = append(b.Needed, i), true
		case differs == 0:
			b.Idle = append(b.Idle, i)
		}
	}
	b.Vague = b.Vague || field
	return b
}

// saysAs reports whether two models agree on what is in some kinds of message, where both send them.
func (c *conduct) saysAs(other *conduct, of kinds, about tester.Aspect) bool {
	for k := range c.contents {
		switch {
		case of&(1<<k) == 0:
		case of != anyKind && c.composers[k] != other.composers[k], of == anyKind && c.branches != other.branches:
			return false
		case about == tester.StoredField && c.contents[k] != other.contents[k] && c.contents[k] != 0 && other.contents[k] != 0:
			return false
		}
	}
	return true
}

// conduct sums up what a model does from one input up to the next: the branches that it takes and, by kind, to whom it sends what.
type conduct struct {
	// start and end are where it stands before and after.
	start, end                     position
	way, branches                  tester.Digest
	receivers, composers, contents [notification]uint32
}

func (c *conduct) add(r *reaction, inTurn bool) {
	for _, b := range r.branches {
		// A repeat changes nothing else.
		if !b.isRepeat() {
			c.way = c.way.And(uint64(b.index))
			c.branches += tester.Digest(tester.Flags(inTurn)) * tester.Digest(0).And(uint64(b.index))
		}
	}
	for i := 0; inTurn && i < len(r.owed); i++ {
		if o := &r.owed[i]; !o.withheld && o.kind != notification {
			c.receivers[o.kind] += uint32(tester.Digest(o.to).And(uint64(r.w.At)))
			c.composers[o.kind] |= uint32(tester.Digest(0).And(uint64(o.step.branch.index)))
			c.contents[o.kind] |= uint32(tester.Digest(0).And(uint64(o.talker)<<32 | uint64(o.talkers)<<16 | uint64(o.position)<<8 | uint64(o.cause)).
				And(uint64(o.priority)<<16 | uint64(o.track)<<8 | uint64(o.place)))
		}
	}
}

// differsIn are the kinds of packet on which two models may disagree.
func (c *conduct) differsIn(other *conduct) (set kinds) {
	if c.branches != other.branches || c.way != other.way && c.start != other.start {
		return anyKind
	}
	for k := range c.receivers {
		set |= kinds(tester.Flags(c.receivers[k] != other.receivers[k])) << k
	}
	return set
}
