package bench

import (
	"cmp"
	"math"
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// alternatives lists the ways in which a device might have a variable wrong after the When.
func (p *Play) alternatives(right *position, v variables) []position {
	var list []position
	before, in := p.rounded(p.before), &p.input
	add := func(change func(s *modelState)) {
		wrong := *right
		change(&wrong.modelState)
		if !wrong.same(right) && !slices.ContainsFunc(list, func(other position) bool { return other.same(&wrong) }) {
			list = append(list, wrong)
		}
	}
	switch t := v.Timer(); {
	case v == tester.State:
		if before.state != right.state {
			add(func(s *modelState) { *s = p.ignoringWhen() })
		}
		for state := range stateID(len(p.b.edition.states)) {
			if p.b.edition.used[state] {
				add(func(s *modelState) { s.state = state })
			}
		}
	case v == arbitratorVariable:
		// A candidate that was not promoted is still heeded, so only the former arbitrator's messages tell.
		if before.candidate != Nobody && before.candidate == right.arbitrator {
			add(func(s *modelState) { s.arbitrator, s.candidate = before.arbitrator, before.candidate })
		}
		for _, who := range []Party{before.arbitrator, Nobody, in.From, in.For, before.candidate, firstFiller} {
			add(func(s *modelState) { s.arbitrator = who })
		}
	case v == candidateVariable:
		for _, who := range append([]Party{before.candidate, Nobody, in.From, in.For}, (before.passedOver &^ right.passedOver).peers()...) {
			add(func(s *modelState) { s.candidate = who })
		}
	case v == queueVariable:
		reversed := slices.Clone(right.queue)
		slices.Reverse(reversed)
		for _, queue := range [][]waiter{before.queue, nil, append(slices.Clip(right.queue), waiter{who: planted}), reversed} {
			add(func(s *modelState) { s.queue = queue })
		}
	case v&dualFloorVariables != 0:
		add(func(s *modelState) { s.dual ^= v })
	case v&(callVariable|priorityVariable) != 0:
		add(func(s *modelState) {
			if s.state == startStop {
				s.keeps = v
			}
			switch {
			case s.state == startStop && before.state != startStop:
				s.priority = before.priority
			case p.input.action.Op == device.Call:
				s.call = device.Action{Type: device.Group}
			case v == priorityVariable:
				s.priority = math.MaxUint8
			case p.b.edition.onNetwork:
				s.call.Type = device.Broadcast
			default:
				s.call.Indicator = device.Emergency
			}
		})
	case v&tester.Timers != 0:
		for _, other := range []timer{{}, before.timers[t], {running: true}} {
			add(func(s *modelState) {
				if !other.running || !s.timers[t].running || (other.started.At-s.timers[t].started.At).Abs() > timingMargin*p.tolerance {
					s.timers[t] = other
				}
			})
		}
		if own := right.timers[t]; own.running && own != before.timers[t] {
			// A probe that only sees it expire would pass one that is too short.
			early := own.started.At - min(p.lengths[t]/2, max(p.lengths[t]/8, 16*p.tolerance)).Round(p.tolerance)
			add(func(s *modelState) { s.timers[t].started = tester.Instant(early) })
		}
	case v&tester.Counters != 0:
		for _, value := range []int16{before.counters[t], right.counters[t] + 1, right.counters[t] - 1} {
			add(func(s *modelState) { s.counters[t] = value })
		}
	}
	return list
}

// ignoringWhen is the model of a device that has no procedure for the When.
func (p *Play) ignoringWhen() modelState {
	s := p.rounded(p.before)
	if s.held = p.model.held; p.input.kind == expiryInput {
		s.timers[p.input.timer] = timer{}
	}
	return s
}

func (at *position) same(other *position) bool {
	return at.timers == other.timers && at.digest() == other.digest()
}

// distinguish searches for probes that tell a right device from each that has one of the variables wrong.
// complete is false if the hazards leave no way to rule out one of those.
func (p *Play) distinguish(name string, set variables, list tester.Hazards) (probes []probe, complete bool) {
	defer func(was variables) { p.x.Asserted = was }(p.x.Asserted)
	p.x.Asserted |= set
	shown := set
	if set == tester.State {
		// 'Start-stop' may show only by the kind of call that it has lost.
		shown |= callVariable
	}
	r, start := lookahead{Play: p, hazards: list, shown: shown}, p.here()
	var left []position
	for v := range set.Each() {
		left = append(left, p.alternatives(&start, v)...)
	}
	var sequence []input
	for complete = true; len(left) > 0; {
		found := r.extend(start, left[0], sequence)
		switch {
		case found != nil:
			probes = probes[:len(probes)-min(len(sequence), 1)]
		case sequence != nil:
			found = r.extend(start, left[0], nil)
		}
		if found == nil {
			unhindered := lookahead{Play: p, shown: shown}
			free, wrong := start, left[0]
			free.spoilt, wrong.spoilt = 0, 0
			timed := set&tester.Timers != 0 && start.timers[set.Timer()].running
			complete = complete && !timed && unhindered.extend(free, wrong, nil) == nil
			left = left[1:]
			continue
		}
		sequence = found
		probes = append(probes, searched(name, sequence, shown))
		left = slices.DeleteFunc(left[1:], func(wrong position) bool {
			right := start
			return r.follows(&right, &wrong, sequence)
		})
	}
	return probes, complete && len(probes) > 0
}

// follows gives both devices some inputs, and reports whether that tells them apart.
func (r *lookahead) follows(right, wrong *position, inputs []input) bool {
	for i := range inputs {
		o := r.give(right, &inputs[i])
		if other := r.giveWrong(wrong, &inputs[i], right.now); r.tellsApart(&o, &other) {
			return true
		}
	}
	return false
}

// extend adds to some inputs until they tell two devices apart; nil if none can.
func (r *lookahead) extend(right, wrong position, inputs []input) []input {
	if r.follows(&right, &wrong, inputs); right.same(&wrong) {
		return nil
	}
	more := r.b.plans.LookUp(wrong.key(right.key(r.key())), func() plan { return r.separate(&node{right: right, wrong: wrong}) })
	if !more.found {
		return nil
	}
	return slices.Concat(inputs, more.inputs)
}

func (r *lookahead) separate(start *node) plan {
	s := &r.b.search
	var moves []input
	var from, next node
	inputs, end := r.b.cheapest(start, 1, cmp.Or(r.nodes, maxNodes), func(at *node) {
		from = *at
		moves = r.waitForWrong(r.moves(moves[:0], &from.right.modelState, &from.wrong.modelState), &from)
		for i := range moves {
			if r.idle(&moves[i], &from.right.modelState, &from.wrong.modelState) || from.done == longestTransfer {
				continue
			}
			next.right, next.wrong, next.in, next.done = from.right, from.wrong, moves[i], from.done+1
			o := r.give(&next.right, &next.in)
			if o.barred {
				continue
			}
			other := r.giveWrong(&next.wrong, &next.in, next.right.now)
			switch next.cost = from.cost + 1 + o.cost; {
			case r.tellsApart(&o, &other):
				s.Reach(&next, next.cost)
			case (next.right.spoilt|next.wrong.spoilt)&tester.State == 0 && !next.right.same(&next.wrong):
				s.Add(&next, next.right.digest().And(uint64(next.wrong.digest())).And(uint64(next.right.spoilt)<<32|uint64(next.wrong.spoilt)), next.cost)
			}
		}
	})
	return plan{inputs: inputs, found: end != nil}
}

// waitForWrong adds a wait for a timer that only the wrong device has due, if that leaves the right one time for a look.
func (r *lookahead) waitForWrong(moves []input, at *node) []input {
	_, due, found := r.nextTimer(&at.wrong.modelState, maxTimers)
	if !found {
		return moves
	}
	until := max(due.At, at.right.now) + timingMargin*r.tolerance
	if _, own, found := r.nextTimer(&at.right.modelState, maxTimers); found && own.At < until+4*r.tolerance {
		return moves
	}
	return append(moves, input{kind: waitInput, length: until - at.right.now})
}

// searched is a probe that gives a sequence one input at a time, and reads the messages for the variables shown.
func searched(name string, sequence []input, shown variables) probe {
	found := written(name, nil, func(p *Play) {
		p.shown = shown
		for _, in := range sequence {
			p.take(in)
			p.settle()
		}
	})
	found.Sequence = digestOf(sequence)
	return found
}

// readShown ends the play if a message has come as it should, and shows another value than the model's.
func (p *Play) readShown(t *transition, in *input) {
	shown, m := p.shown&t.shows(in), p.inbox.Answer
	if shown&queueVariable != 0 {
		p.checkGrant()
	}
	if shown&callVariable != 0 && p.model.open&callVariable == 0 && !indicates(m.Message, p.model.call) {
		p.saysOtherwise(m.Name+" that indicates "+callName(p.model.call), m)
	}
	if priority, _, _ := m.Message.Octets(codec.FloorPriority); shown&priorityVariable != 0 && priority != p.model.priority {
		p.saysOtherwise(m.Name+" with the priority of its first", m)
	}
}
