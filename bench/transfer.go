package bench

import (
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"
)

// longestTransfer is enough to get from any state to any other and back.
const longestTransfer = 7

// place is what tells two model states apart for the search of a transfer sequence.
func (at *position) place() digest {
	return digest(uint64(at.state) | uint64(at.arbitrator)<<8 | tester.Flags(at.held)<<16 | uint64(at.spoilt)<<32).And(uint64(at.runningTimers() | at.dual))
}

// here is where the play stands, for a lookahead. Its times are whole tolerances, so that a late packet changes no plan.
func (p *Play) here() position {
	return position{modelState: p.rounded(p.model), spoilt: p.x.Course.Hazards.Leave(p.x.Path, p.x.Only)}
}

// rounded counts a model state's times back from where the play has got to. The clock itself may have gone on to other plays.
func (p *Play) rounded(s modelState) modelState {
	for t := range s.timers {
		if s.timers[t].running {
			at := (s.timers[t].started.At - p.x.Lasted).Round(p.tolerance)
			s.timers[t].started = tester.Instant(at)
		}
	}
	return s
}

// transferTo finds the fewest inputs that take the device to a goal by binding branches that leave some variables alone,
// and the model there. name tells the goal from others. A transfer sequence does not depend on how long the timers have run.
func (p *Play) transferTo(name digest, goal func(*modelState) bool, untouched variables) ([]input, modelState, bool) {
	if goal(&p.model) {
		return nil, p.model, true
	}
	r := lookahead{Play: p, hazards: p.x.Course.Hazards, untouched: untouched}
	start := &node{right: position{modelState: p.model, spoilt: r.hazards.Leave(p.x.Path, p.x.Only)}}
	if start.right.passedOver = 0; p.model.open&arbitratorVariable == 0 {
		start.right.met = 0
	}
	for t := range start.right.timers {
		start.right.timers[t].started = window{}
	}
	key := r.key().And(uint64(name)).And(uint64(start.right.digest())).And(uint64(start.right.met)).And(uint64(untouched)<<32 | uint64(start.right.spoilt))
	found := p.b.plans.LookUp(key, func() plan { return r.findTransfer(start, goal) })
	if !found.found {
		return nil, p.model, false
	}
	return found.inputs, *found.end, true
}

func (r *lookahead) findTransfer(start *node, goal func(*modelState) bool) plan {
	s := &r.b.search
	var moves []input
	var from, next node
	inputs, end := r.b.cheapest(start, 1, maxNodes, func(at *node) {
		from = *at
		moves = r.moves(moves[:0], &from.right.modelState)
		for i := range moves {
			if r.idle(&moves[i], &from.right.modelState) || from.done == longestTransfer {
				continue
			}
			next.right, next.in, next.done = from.right, moves[i], from.done+1
			o := r.give(&next.right, &next.in)
			switch next.cost = from.cost + 1 + o.cost; {
			case o.barred || next.right.spoilt&(tester.State|r.untouched) != 0:
			case goal(&next.right.modelState):
				s.Reach(&next, next.cost)
			default:
				s.Add(&next, next.right.place(), next.cost)
			}
		}
	})
	if end == nil {
		return plan{}
	}
	return plan{inputs: inputs, found: true, end: new(end.right.modelState)}
}

// transferToState is transferTo for any model in one of some states.
func (p *Play) transferToState(untouched variables, states ...stateID) ([]input, modelState, bool) {
	name := digest(0).AndText("state")
	for _, state := range states {
		name = name.And(uint64(state))
	}
	return p.transferTo(name, func(s *modelState) bool { return slices.Contains(states, s.state) }, untouched)
}
