package bench

// longestRoute is enough to get from any state to any other and back.
const longestRoute = 7

// place is what tells two stories apart for the search of a route.
func (at *position) place() digest {
	var running uint64
	for t := range at.timers {
		running = running<<1 | flags(at.timers[t].running)
	}
	return digest(uint64(at.state) | uint64(at.arbitrator)<<8 | running<<16 | flags(at.held)<<24 | uint64(at.spoilt)<<32)
}

// here is where the play stands, for a rehearsal. Its times are whole tolerances, so that a late packet changes no plan.
func (p *Play) here() position {
	return position{story: p.rounded(p.story), spoilt: p.course.hazards.leave(p.path, p.only)}
}

// rounded counts a story's times back from now.
func (p *Play) rounded(s story) story {
	for t := range s.timers {
		if s.timers[t].running {
			at := (s.timers[t].started.at - p.now()).Round(p.tolerance)
			s.timers[t].started = window{at, at, at}
		}
	}
	return s
}

// plan finds the fewest inputs that take the device to the goal by binding branches that leave some variables alone, and the story there.
func (p *Play) plan(goal func(*story) bool, untouched variables) ([]input, story, bool) {
	if goal(&p.story) {
		return nil, p.story, true
	}
	r, s := rehearsal{Play: p, hazards: p.course.hazards, untouched: untouched}, &p.b.search
	start := &node{right: p.here()}
	var moves []input
	route, end := s.run(start, 1, func(at int) {
		from := s.nodes[at]
		moves = r.moves(moves[:0], &from.right.story)
		for i := range moves {
			if r.idle(&moves[i], &from.right.story) || from.done == longestRoute {
				continue
			}
			next := node{right: from.right, in: moves[i], parent: at, done: from.done + 1}
			o := r.give(&next.right, &next.in)
			switch next.cost = from.cost + 1 + o.cost; {
			case o.barred || next.right.spoilt&(stateVariable|untouched) != 0:
			case goal(&next.right.story):
				s.reach(&next, next.cost)
			default:
				s.add(&next, next.right.place())
			}
		}
	})
	if end == nil {
		return nil, p.story, false
	}
	return route, end.right.story, true
}

// travel follows a route. What goes wrong on the way blocks the probe and refutes nothing.
func (p *Play) travel(route []input) {
	p.phase = leading
	for _, in := range route {
		p.take(in)
	}
	if len(route) > 0 {
		p.settle()
		p.sweep()
	}
	p.phase = probing
}
