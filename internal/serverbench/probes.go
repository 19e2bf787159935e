package serverbench

import (
	"hash/maphash"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// node is a forecast after a move of a search.
type node struct {
	forecast
	move Input
}

// The bounds of a search for a probe: how many nodes it expands, and what a move costs.
const (
	maxExpanded = 24
	inputCost   = 2
	waitCost    = 3
	unusualCost = 3
)

func (p player) Verifications(assertions []tester.Assertion, withProbes bool) []tester.Verification {
	list, s := make([]tester.Verification, len(assertions)), p.state
	for i, a := range assertions {
		c := p.claimOf(&a)
		list[i] = tester.Verification{Assertion: a, Premise: func() string { return p.premise(c, &s) }}
		if c.about != tester.State {
			list[i].Behind = tester.State
		}
		if c.about&tester.Counters != 0 {
			list[i].Behind |= c.about.Timer().Variable()
		}
		if withProbes {
			list[i].Probes = p.probesFor(&a, nil)
		}
	}
	return list
}

// Screen gives a variant the probes of one assertion, another for each variant.
func (p player) Screen(assertions []tester.Assertion, turn int) []tester.Verification {
	for i := range assertions {
		a := assertions[(turn+i)%len(assertions)]
		a.Set = false
		if list := p.Verifications([]tester.Assertion{a}, true); len(list[0].Probes) > 0 {
			list[0].Probes = list[0].Probes[:1]
			return list
		}
	}
	return nil
}

func (p player) Distinguish(a tester.Assertion, list tester.Hazards) ([]tester.Probe, bool) {
	a.Set = false
	return p.probesFor(&a, list), true
}

// probesFor finds the fewest probes that rule out each wrong server that anything can.
func (p *Play) probesFor(a *tester.Assertion, hazards tester.Hazards) (probes []tester.Probe) {
	c := p.claimOf(a)
	name := p.b.edition.model.Vocabulary[c.about]
	var ways [][]Input
	var ruledOut [][]int
	for i, wrong := range c.wrongServers(&p.before, &p.state) {
		limit := tester.WeightOf(a.Requirements[0].Level)
		start := forecast{right: p.state, wrong: wrong, paired: true, now: p.x.Now(), rests: min(p.due, limit)}
		at := slices.IndexFunc(ways, func(way []Input) bool {
			f := p.planner(limit).run(start, way)
			return f.isTold
		})
		if at >= 0 {
			ruledOut[at] = append(ruledOut[at], i)
			continue
		}
		way := p.tellApart(&start, limit, hazards)
		if way == nil && limit == tester.Binding && c.about&(tester.Timers|tester.Counters) != 0 && !c.stopped && !a.Implied {
			// Advice may still show it, and then a deviation only warns.
			way = p.tellApart(&start, tester.Advice, hazards)
		}
		if way != nil {
			ways, ruledOut = append(ways, way), append(ruledOut, []int{i})
		}
	}
	for i, way := range ways {
		probe := tester.Probe{Name: name, Sequence: digestOf(way), Give: func(p tester.Player) { p.(player).probe(c, ruledOut[i], way) }}
		if probes = append(probes, probe); a.Set {
			probe.Name, probe.Set, probe.Again = name+", "+tester.SecondSetWords, tester.SecondSet, true
			probes = append(probes, probe)
		}
	}
	if c.stopped && c.about != mediaVariable || c.about == otherTimers {
		for _, first := range p.nextBursts(c) {
			probes = append(probes, tester.Probe{Name: name + ", as time passes", Sequence: digestOf(first), Give: func(p tester.Player) { p.(player).watch(c, first) }})
		}
	}
	if t := p.before.timer(t2, c.who); t != nil && c.stopped && c.about == t2.Variable() && p.state.call.floor == multiTalker && p.state.talkers() != 0 {
		probes = append(probes, tester.Probe{Name: name + ", as the others fall silent", Give: func(p tester.Player) {
			if t := p.(player).before.timer(t2, c.who); t != nil {
				p.(player).outlast(t.due.Hi)
			}
		}})
	}
	return probes
}

func (pl *planner) run(f forecast, way []Input) forecast {
	for i := 0; i < len(way) && !f.over(); i++ {
		pl.do(&f, &way[i])
	}
	return f
}

// probe makes some moves that tell a right server from some of those that have a claim wrong.
func (p *Play) probe(c claim, which []int, way []Input) {
	x, wrongs := &p.x, c.wrongServers(&p.before, &p.state)
	var script []Input
	for _, i := range which {
		if i >= len(wrongs) {
			continue
		}
		start := forecast{right: p.state, wrong: wrongs[i], paired: true, now: x.Now()}
		for limit := tester.Binding; limit <= tester.Advice; limit++ {
			pl := p.planner(limit)
			pl.scripting = true
			if f := pl.run(start, way); f.isTold {
				if len(pl.script) >= len(script) {
					script = slices.Clone(pl.script)
				}
				for _, own := range f.told {
					p.telling.absent |= own
				}
				p.telling.extra, p.telling.late = p.telling.extra|f.extra, p.telling.late|f.late
				p.decisive, x.Rests = append(p.decisive, f.told), max(x.Rests, f.weighed)
				break
			}
		}
	}
	if script == nil {
		p.cannotSee("with this server's values, the probe would show nothing")
		return
	}
	switch {
	case c.about&(tester.Timers|tester.Counters) != 0:
		// It may come early.
		p.telling.late = p.telling.absent
	case c.about == tester.State && len(script) == 1:
		// A wrong state may be one that nobody has imagined.
		p.telling.absent, p.telling.extra = anyKind, anyKind
	}
	x.Phase = tester.Probing
	p.follow(script)
}

// key sums up a state, with its timers as they stand at a time.
func (e *Edition) key(s *state, now, grain timeSpan) tester.Digest {
	sum := tester.Digest(maphash.Comparable(e.seed, s.position))
	for _, t := range s.timers[:s.running] {
		sum += tester.Digest(t.id).And(uint64(t.who)<<8 | uint64(t.weight)).And(uint64((t.due.At - now) / grain))
	}
	return sum
}

// tellApart searches for the cheapest moves after which two servers differ on the wire; nil if it finds none.
func (p *Play) tellApart(start *forecast, limit tester.Weight, hazards tester.Hazards) []Input {
	e, grain := p.b.edition, p.setting.tolerance
	key := e.key(&start.right, start.now, grain).And(uint64(e.key(&start.wrong, start.now, grain))).And(uint64(p.setting.digest)).
		And(uint64(hazards.Digest(p.x.Only))).And(uint64(len(p.x.Course.Overlooked))<<16 | uint64(limit)<<8 | uint64(start.rests))
	return p.b.plans.LookUp(key, func() []Input {
		pl, search := p.planner(limit), &p.b.search
		pl.hazards = hazards
		var moves []Input
		var next node
		return movesOf(search.Run(&node{forecast: *start}, inputCost, maxExpanded, func(from *node) {
			at := from.forecast
			moves = probingMoves(moves[:0], &at)
			for i := range moves {
				next.forecast, next.move = at, moves[i]
				next.cost += costOf(&moves[i], &at.right)
				if pl.do(&next.forecast, &next.move); next.isTold {
					search.Reach(&next, next.cost)
				} else if right, wrong := e.key(&next.right, next.now, never), e.key(&next.wrong, next.now, never); !next.open && next.right != next.wrong {
					search.Add(&next, right.And(uint64(wrong)), next.cost)
				}
			}
		}))
	})
}

// costOf has a probe prefer what happens in every call, which a server is likeliest to have right.
func costOf(move *Input, s *state) int {
	switch talks := s.permittedOnes().has(move.From); {
	case move.kind >= expiry:
		return waitCost
	case talks == (move.kind == message && move.Type == codec.FloorRequest):
		return unusualCost
	}
	return inputCost
}

func movesOf(way []node) (moves []Input) {
	for i := range way {
		moves = append(moves, way[i].move)
	}
	return moves
}

// probingMoves lists what a probe may do next. Of listeners who are alike in both servers, the first stands for all.
func probingMoves(moves []Input, f *forecast) []Input {
	for who := range (f.right.inCall() | f.wrong.inCall() | f.wrong.those(func(p *participant) bool { return p.leaks })).each() {
		alike := false
		for other := Alice; other < who && !alike; other++ {
			alike = f.right.peers[other] == f.right.peers[who] && f.wrong.peers[other] == f.wrong.peers[who] &&
				f.right.place(other)+f.right.place(who)+f.wrong.place(other)+f.wrong.place(who) == 0
		}
		if alike {
			continue
		}
		if f.right.place(who) == 0 {
			moves = append(moves, Input{From: who, Type: codec.FloorRequest})
		}
		moves = append(moves, Input{From: who, Type: codec.FloorRelease}, Input{kind: rtpPacket, From: who})
	}
	if f.right.running+f.wrong.running > 0 {
		moves = append(moves, Input{kind: keepQuiet}, Input{kind: talkOn}, Input{kind: runOut})
	}
	return moves
}
