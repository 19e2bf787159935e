package serverbench

import (
	"hash/maphash"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// maxExpandedForWay bounds a search for moves in the place of one.
const maxExpandedForWay = 40

// GoRound replaces each move of a scenario that passes a hazard by others that lead to the same place more safely.
// The When of a state's own procedure may be replaced too, since several inputs lead there.
func (b role) GoRound(steps []tester.Step, c tester.Course) *tester.Course {
	simulation := b.simulation().tester
	x := simulation.Replay(steps, 0, &tester.Course{Variant: c.Variant, Set: c.Set})
	own := x.Player().(player).Play
	last := len(own.log) - 1
	if x.Abort != nil || last < 0 || !own.log[last].isWhen || x.When.Tested == nil {
		return nil
	}
	tested, when := b.edition.byID[x.When.Tested.ID], own.log[last].step
	c.Hazards = c.Hazards.Besides(&tested.Transition)
	c.Overlooked = c.Hazards.Mute()
	if slices.ContainsFunc(x.Path, func(step tester.Passage) bool {
		spoils, _ := c.Hazards.At(step.Transition, x.Only)
		return step.Transition != nil && spoils&(tester.Answer|tester.Timers|tester.Counters|otherTimers) != 0
	}) {
		// The same way is another one, now that what the hazards send is passed over.
		c.Way = c.Hazards.Digest(x.Only) | 1
	}
	moves := make([][]Input, len(own.log))
	for i := range own.log {
		moves[i] = []Input{own.log[i].Input}
	}
	detour := func() *tester.Detour {
		given, substitute := slices.Concat(moves[:last]...), moves[last]
		return &tester.Detour{When: when, Tested: &tested.Transition, Give: func(p tester.Player) { p.(player).giveDetour(own.setup, given, substitute) }}
	}
	fitted := own.fittedBesides(c.Fit, tested, c.Overlooked)
	// try puts a way in the place of the moves from first to i, if the scenario then still comes to its When.
	try := func(first, i int, way []Input) bool {
		kept, trial := slices.Clone(moves), c
		moves[first], moves[i] = nil, way
		trial.Detour = detour()
		other := simulation.Replay(steps, 0, &trial)
		if other.Abort != nil || other.When.Tested != x.When.Tested {
			moves = kept
			return false
		}
		c.Detour, c.Differs = trial.Detour, differences(&own.before, &other.Player().(player).before)
		c.Way = c.Way.And(uint64(digestOf(way)))
		return true
	}
	for i := range own.log {
		if i < last && fitted.mend(slices.Concat(moves[:i]...), &own.log[i], &own.log[i+1], func(way []Input) bool { return try(i, i, way) }) {
			continue
		}
		// The first request for the floor may be made with the call.
		first := i
		if i == 1 && len(moves[0]) == 1 && (!moves[0][0].Implicit && i < last || tested.on == onEntry) {
			first = 0
		}
		way := own.wayRound(own.log[first:i+1], i == last, tested, c.Hazards.Firm())
		if way == nil && first == i && i > 1 && i < last && slices.Equal(moves[i-1], []Input{own.log[i-1].Input}) {
			// The move before may lead where only this one leads on from.
			first, way = i-1, own.wayRound(own.log[i-1:i+1], false, tested, c.Hazards.Firm())
		}
		if way != nil {
			try(first, i, way)
		}
	}
	if fitted.strays(slices.Concat(moves[:last]...)) {
		c.Fitted, c.Way = fitted, c.Way.And(uint64(fitted.digest))
	}
	return &c
}

func (p *Play) giveDetour(own setup, given, when []Input) {
	if own.set == 0 {
		own.set = p.setup.set
	}
	p.setup = own
	p.useSet(own.set)
	for _, in := range given {
		p.move(in)
	}
	p.substitute = when
}

// differences are the timers that run in one state and not in the other.
func differences(a, b *state) (set tester.Variables) {
	for _, pair := range [][2]*state{{a, b}, {b, a}} {
		for _, t := range pair[0].timers[:pair[0].running] {
			if pair[1].timer(t.id, t.who) == nil {
				set |= t.id.Variable() | t.id.Counter()
			}
		}
	}
	return set
}

// outline sums up what a scenario's later steps count on.
func (e *Edition) outline(s *state) tester.Digest {
	kept := position{call: s.call, general: s.general, overriding: s.overriding, queued: s.queued, queue: s.queue}
	for who, p := range s.peers {
		kept.peers[who] = participant{terms: p.terms, state: p.state, talks: p.talks, isRevoked: p.isRevoked, muted: p.muted}
		if p.talks || s.place(Peer(who)) > 0 {
			kept.peers[who].track, kept.peers[who].priority = p.track, p.priority
		}
	}
	return tester.Digest(maphash.Comparable(e.seed, kept))
}

// wayRound searches for moves in the place of some, that pass fewer hazards; nil if there are none.
func (p *Play) wayRound(own []logged, isWhen bool, tested *branch, hazards tester.Hazards) []Input {
	e, end := p.b.edition, &own[len(own)-1]
	pl := p.planner(tester.Binding)
	pl.hazards, pl.overlooked = hazards, nil
	start := forecast{right: own[0].before, now: own[0].now}
	goal := start
	for i := range own {
		pl.do(&goal, &own[i].Input)
	}
	if _, cost := hazards.At(&tested.Transition, p.x.Only); isWhen {
		goal.cost -= cost
	}
	if goal.open || goal.cost <= 0 || isWhen && tested.on != onEntry && tested.passOn == nil {
		return nil
	}
	if !isWhen && len(own) == 1 && end.kind == rtpPacket && e.outline(&start.right) == e.outline(&goal.right) {
		return []Input{}
	}
	key := e.key(&start.right, start.now, never).And(uint64(end.digest())).And(uint64(own[0].digest())).And(uint64(hazards.Digest(p.x.Only))).And(uint64(p.setting.digest)).
		And(maphash.Comparable(e.seed, p.setup))
	if isWhen {
		pl.goal, pl.goalTalker, key = tested, end.talker, key.AndText(tested.ID)
	}
	return p.b.plans.LookUp(key, func() []Input {
		search, wanted := &p.b.search, e.outline(&goal.right)
		var next node
		way := search.Run(&node{forecast: start}, 0, maxExpandedForWay, func(from *node) {
			at := from.forecast
			for _, move := range p.otherMoves(&at.right, end) {
				next.forecast, next.move = at, move
				next.cost++
				if pl.do(&next.forecast, &next.move); next.open || next.rests != tester.Binding {
					continue
				}
				if here := e.outline(&next.right); isWhen && next.reached || !isWhen && here == wanted {
					search.Reach(&next, next.cost)
				} else if !next.reached {
					search.Add(&next, here, next.cost)
				}
			}
		})
		if len(way) == 0 {
			return nil
		}
		cost := way[len(way)-1].cost - len(way)
		if _, own := hazards.At(&tested.Transition, p.x.Only); isWhen {
			cost -= own
		}
		if cost >= goal.cost {
			return nil
		}
		return movesOf(way)
	})
}

// otherMoves lists what may be done in the place of a move, by those whom it is about.
func (p *Play) otherMoves(s *state, own *logged) (moves []Input) {
	add := func(in Input) {
		if in.setup = &p.setup; p.b.lackFor(p.setting, &in) == "" && (in.kind != join || !s.call.private) {
			in.granted = in.accepts
			moves = append(moves, in)
		}
	}
	if s.general == startStop {
		add(Input{kind: call, From: Alice})
		add(Input{kind: call, From: Alice, Implicit: true})
		add(Input{kind: call, From: Alice, Implicit: true, accepts: true})
		return moves
	}
	add(own.Input)
	for who := range SetOf(Alice, Bob, Carol, own.From).each() {
		if s.peers[who].state == startStop {
			add(Input{kind: join, From: who, Invited: true})
			add(Input{kind: join, From: who})
			add(Input{kind: join, From: who, Implicit: true})
			continue
		}
		add(Input{From: who, Type: codec.FloorRequest})
		add(Input{From: who, Type: codec.FloorRequest, Priority: Preemptive})
		add(Input{From: who, Type: codec.FloorRelease})
		add(Input{kind: rtpPacket, From: who})
		// A server may release a broadcast or a private call with its originator.
		if who != Alice || !s.call.broadcast() && !s.call.private {
			add(Input{kind: leave, From: who})
		}
		for _, id := range []tester.TimerID{t1, t2, t3, t11} {
			if s.timer(id, who) != nil || id == t2 && s.peers[who].state == permitted && s.peers[who].talks {
				add(Input{kind: reach, timer: id, From: who})
			}
		}
	}
	return moves
}
