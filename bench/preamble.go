package bench

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
)

// GoRound is the course that takes some steps past the fewest hazards.
func (b role) GoRound(steps []tester.Step, c tester.Course) *tester.Course {
	o := b.outlineOf(steps, c.Variant, c.Set)
	if o == nil {
		return nil
	}
	c.Hazards = c.Hazards.Besides(&o.tested.Transition)
	way := b.goRound(o, c.Hazards)
	repeatsWrongly := slices.ContainsFunc(o.way, func(step tester.Passage) bool {
		spoils, cost := c.Hazards.At(step.Transition, o.only)
		return (spoils&^tester.Fields != 0 || cost >= tester.DoubtfulCost) && step.ID != o.tested.ID && b.edition.byID[step.ID].has(tester.Counters, incrementCounter)
	})
	if repeatsWrongly && c.Set == 0 && (!way.found || way.penalty >= tester.FaultCost) && len(b.settings) > withoutRepeats {
		if short := b.outlineOf(steps, c.Variant, withoutRepeats); short != nil && short.tested == o.tested {
			c.Set, o, way = withoutRepeats, short, b.goRound(short, c.Hazards)
		}
	}
	if c.Overlooked = c.Hazards.Mute(); way.found {
		c.Detour = &tester.Detour{When: o.when, Tested: &o.tested.Transition, Give: onPlay(func(p *Play) { p.givePreamble(o, way.inputs) })}
		c.Way, c.Differs = digestOf(way.inputs).And(uint64(len(c.Overlooked))+1), way.differs
	}
	if c.Set == withoutRepeats {
		// A count that is wrong may not show at this limit.
		c.Way, c.Differs = c.Way.And(withoutRepeats), c.Differs|tester.Counters
	}
	return &c
}

// givePreamble gives a preamble in the place of an outline's own.
func (p *Play) givePreamble(o *outline, inputs []input) {
	if o.set == tester.SecondSet {
		p.UseSecondSet()
	}
	p.model, p.substituted = o.start, o.substituted
	for _, in := range inputs {
		p.take(in)
	}
}

// outline is how a scenario leads up to the When of one of its blocks, on a right device.
type outline struct {
	// when is the When's place among the steps.
	when int
	set  int
	// start is the model before the first input, and goal that before the When.
	start       modelState
	goal        position
	given       []input
	way         tester.Path
	only        []string
	rests       weight
	substituted parties
	// tested is the transition that the When takes, and needs what decides that.
	tested *transition
	needs  variables
}

// outlineOf simulates the steps up to a block's end. It is nil if they do not get there, or lead to no input.
func (b *Bench) outlineOf(steps []tester.Step, v tester.Variant, set int) *outline {
	o := &outline{when: len(steps) - 1}
	for o.when > 0 && steps[o.when].Keyword == Then {
		o.when--
	}
	p := b.simulation().newPlay(0, &tester.Course{Variant: v, Set: set})
	p.x.Replay = true
	for i := range steps {
		if i == o.when {
			o.given, o.way, o.goal = p.given, p.x.Path, position{modelState: p.model, now: p.x.Now()}
		}
		p.x.Perform(&steps[i], i)
	}
	if p.x.Abort != nil || p.taken == nil {
		return nil
	}
	o.set, o.start, o.only, o.rests, o.tested, o.needs = p.set, p.start, p.x.Only, p.x.Rests, p.taken, p.taken.Reads
	if o.substituted = p.substituted; p.input.kind == expiryInput {
		o.needs |= p.input.timer.Variable()
	}
	return o
}

// goRound plans a preamble that leads where the outline does, past as few hazards as can be. It stays
// close to the scenario's own, whose history may be the point of the test. It finds none if that is the best or only way.
func (b *Bench) goRound(o *outline, list tester.Hazards) plan {
	if !slices.ContainsFunc(o.way, func(step tester.Passage) bool { _, cost := list.At(step.Transition, o.only); return cost > 0 }) {
		return plan{}
	}
	p := b.simulation().newPlay(o.set, &tester.Course{})
	p.x.Only = o.only
	r := lookahead{Play: p, hazards: list}
	key := r.key().And(uint64(digestOf(o.given))).And(uint64(o.start.digest())).And(uint64(o.needs)<<8 | uint64(o.rests)).AndText(o.tested.ID)
	found := b.plans.LookUp(key, func() plan {
		near := r.approach(o, o.given)
		if near.found && near.penalty == 0 {
			return near
		}
		// A way that is far from the scenario's own is found only by leaving that aside, but for its last wait.
		last := o.given[len(o.given)-1:]
		if last[0].kind < pauseInput {
			last = nil
		}
		if far := r.approach(o, last); far.found && (!near.found || far.penalty < near.penalty) {
			return far
		}
		return near
	})
	if !found.found || digestOf(found.inputs) == digestOf(o.given) && len(list.Mute()) == 0 {
		return plan{}
	}
	return found
}

// What a preamble pays for leaving out one of the scenario's inputs, for adding one, and for each variable that it leaves otherwise.
const (
	omissionCost   = 1
	additionCost   = 2
	differenceCost = 5
)

// costOf is what a preamble pays for the variables that it leaves otherwise. Those that the When changes are the point of the test.
func (o *outline) costOf(differs variables) int {
	return differenceCost * (differs.Count() + 2*(differs&o.tested.touches).Count())
}

// approach finds a way to an outline's goal that is close to some inputs.
func (r *lookahead) approach(o *outline, given []input) plan {
	s := &r.b.search
	keep := func(n *node) {
		s.Add(n, n.right.digest().And(uint64(n.done)<<32|uint64(n.right.spoilt)), n.cost)
		if n.done < len(given) {
			return
		}
		if differs, fits := r.compare(&n.right, o); fits {
			s.Reach(n, n.cost+o.costOf(differs))
		}
	}
	var from, next node
	try := func(in *input, own bool) {
		next.right, next.in, next.skipped, next.done, next.cost = from.right, *in, false, from.done, from.cost+additionCost
		if r.limit = tester.Binding; own {
			r.limit, next.done, next.cost = o.rests, from.done+1, from.cost
		}
		if out := r.give(&next.right, in); !out.barred && next.right.spoilt&tester.State == 0 {
			next.cost, next.penalty = next.cost+out.cost, from.penalty+out.cost
			keep(&next)
		}
	}
	extra := r.movesToward(o)
	var moves []input
	inputs, end := r.b.cheapest(&node{right: position{modelState: o.start}}, 0, maxNodes, func(at *node) {
		from = *at
		if from.done < len(given) {
			if !r.idle(&given[from.done], &from.right.modelState) {
				try(&given[from.done], true)
			}
			next.right, next.skipped, next.done, next.cost = from.right, true, from.done+1, from.cost+omissionCost
			next.penalty = from.penalty
			keep(&next)
		}
		moves = r.moves(append(moves[:0], extra...), &from.right.modelState, &o.goal.modelState)
		for i := range moves {
			if !r.idle(&moves[i], &from.right.modelState) {
				try(&moves[i], false)
			}
		}
	})
	if end == nil {
		return plan{}
	}
	differs, _ := r.compare(&end.right, o)
	return plan{inputs: inputs, found: true, differs: differs, penalty: end.penalty + o.costOf(differs)}
}

// movesToward lists the inputs that only this goal calls for: other ways to its queue, its grantee and its priority.
func (r *lookahead) movesToward(o *outline) []input {
	moves := []input{{kind: pauseInput}}
	for _, in := range o.given {
		if in.action.HasPriority {
			moves = append(moves, in)
		}
	}
	goal := &o.goal
	if r.b.edition.onNetwork {
		return moves
	}
	users := goal.waiting()
	if goal.state == pendingGranted {
		users = append([]Party{goal.grantee}, users...)
	}
	for _, w := range goal.queue {
		in := message(w.who, codec.FloorRequest, w.who)
		in.Priority = w.priority
		moves = append(moves, in)
	}
	if len(users) > 0 && !slices.ContainsFunc(users, func(who Party) bool { return who >= firstFiller }) {
		for _, queue := range [][]Party{users, users[1:]} {
			// The one may be the arbitrator, and the other its candidate.
			for _, from := range []Party{yan, zoe} {
				grant := message(from, codec.FloorGranted, Device)
				grant.Queue = queue
				moves = append(moves, grant)
			}
		}
	}
	if goal.candidate != Nobody && goal.arbitrator >= Alice {
		moves = append(moves, message(goal.arbitrator, codec.FloorGranted, goal.candidate))
	}
	return moves
}

// compare says how a position differs from an outline's goal, and whether the When and its message would be the same.
func (r *lookahead) compare(at *position, o *outline) (differs variables, fits bool) {
	goal := &o.goal
	asking := at.state == pendingRequest || at.state == queued || at.state == hasPermission
	if at.state != goal.state || callBits(at.call) != callBits(goal.call) || at.private() != goal.private() || at.listener() != goal.listener() ||
		at.released != goal.released || at.expired != goal.expired || asking && (at.priority != goal.priority || goal.named && !at.named) ||
		at.state == pendingGranted && at.grantee != goal.grantee || at.held != goal.held && r.b.info.ActDelay > 0 || at.dual != goal.dual ||
		!slices.EqualFunc(at.queue, goal.queue, func(a, b waiter) bool { return a.who == b.who }) {
		return 0, false
	}
	differs = at.spoilt | at.differences(&goal.modelState)&^(tester.Timers|priorityVariable) | at.open&^goal.open | at.advised&^goal.advised
	aged := func(at *position, t int) bool { return at.now-at.timers[t].started.At > 2*timingMargin*r.tolerance }
	essential := differs
	for t := range at.timers {
		if mine, own := at.timers[t], goal.timers[t]; mine.running != own.running || mine.unsure != own.unsure {
			// A timer that runs besides does no harm, unless the When reads it or it can expire here.
			v := timerID(t).Variable()
			if essential |= v; own.running {
				differs |= v
			} else if r.b.edition.expiring[at.state]&v != 0 && r.lengths[t] < r.lengths[r.b.edition.longest] {
				return 0, false
			}
		} else if own.running && aged(goal, t) && !aged(at, t) {
			differs |= timerID(t).Variable()
		}
	}
	if at.lastTalker != goal.lastTalker && at.state == hasNoPermission {
		essential |= arbitratorVariable
	}
	// The queue has the same users by now, and their priorities decide no branch.
	return differs, essential&o.needs&^queueVariable == 0 && at.spoilt&(queueVariable|callVariable|priorityVariable) == 0
}

// differences lists the variables that two model states do not share. A counter that is at its first value in the other counts for none.
func (s *modelState) differences(other *modelState) (set variables) {
	note := func(v variables, differs bool) {
		if differs {
			set |= v
		}
	}
	note(tester.State, s.state != other.state)
	note(arbitratorVariable, s.arbitrator != other.arbitrator)
	note(candidateVariable, s.candidate != other.candidate)
	note(queueVariable, !slices.Equal(s.queue, other.queue))
	note(priorityVariable, s.priority != other.priority)
	set |= s.dual ^ other.dual
	for t := range maxTimers {
		note(t.Variable(), s.timers[t].running != other.timers[t].running || s.timers[t].started != other.timers[t].started)
		note(t.Counter(), s.counters[t] != other.counters[t] && (other.timers[t].running || other.counters[t] > 1))
	}
	return set
}
