package bench

import (
	"slices"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/spec"
)

// longestRoute is enough to get from any state to any other and back.
const longestRoute = 7

// place is what tells two stories apart for the search of a route.
type place struct {
	state      string
	arbitrator Party
	running    uint8
}

func (s *story) where() place {
	at := place{state: s.state, arbitrator: s.arbitrator}
	for t, timer := range s.timers {
		if timer.running {
			at.running |= 1 << t
		}
	}
	return at
}

// plan finds the fewest inputs that take the device to the goal by branches with no
// step that touches, and the story there. An expiry in it stands for the timer running out.
func (p *Play) plan(goal func(*story) bool, touches func(spec.Step) bool) ([]input, story, bool) {
	if goal(&p.story) {
		return nil, p.story, true
	}
	type node struct {
		story story
		path  []input
	}
	nodes, seen := append(make([]node, 0, 12), node{story: p.story}), append(make([]place, 0, 12), p.story.where())
	for i := 0; i < len(nodes) && len(nodes[i].path) < longestRoute; i++ {
		moves := p.b.mode.moves(p, &nodes[i].story)
		if p.route == 1 {
			slices.Reverse(moves)
		}
		for _, in := range moves {
			next := nodes[i].story
			if !p.rehearse(&next, in, touches) || slices.Contains(seen, next.where()) {
				continue
			}
			path := append(slices.Clip(nodes[i].path), in)
			if goal(&next) {
				return path, next, true
			}
			nodes, seen = append(nodes, node{next, path}), append(seen, next.where())
		}
	}
	return nil, p.story, false
}

// rehearse moves a story on without the device, and reports whether the move is one that a route may use.
func (p *Play) rehearse(s *story, in input, touches func(spec.Step) bool) bool {
	for {
		if in.kind == expiryInput && (!s.timers[in.timer].running || s.timers[in.timer].unsure) {
			return false
		}
		again := in.kind == expiryInput && p.repeats(s, in.timer)
		branch := p.procedure(s, in)
		if branch == nil || advisory(branch) || slices.ContainsFunc(branch.Steps, touches) {
			return false
		}
		p.follow(s, branch, in, p.took)
		if !again {
			return true
		}
	}
}

// travel follows a route. What goes wrong on the way blocks the probe and refutes nothing.
func (p *Play) travel(route []input) {
	p.phase = leading
	for _, in := range route {
		if in.kind == expiryInput {
			p.RunsOut(p.b.mode.timers[in.timer].name)
		} else {
			p.do(in)
		}
	}
	if len(route) > 0 {
		p.settle()
		p.sweep()
	}
	p.phase = probing
}

// nextCall is the way on from call release, where a timer that was not stopped lives to do harm.
func nextCall(s *story) []input {
	if !s.released {
		return nil
	}
	return []input{{action: device.Action{Op: device.Call, Type: device.Group}}}
}

// stepsNamed matches the steps with one of the names.
func stepsNamed(names ...string) func(spec.Step) bool {
	return func(step spec.Step) bool { return slices.Contains(names, step.Name) }
}
