package fsm

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// parts is a set of the things that an instance stores; the constants are the sets of one.
type parts uint8

const (
	queuePart parts = 1 << iota
	arbitratorPart
	candidatePart
	priorityPart
	// callTypePart is private or broadcast; indicatorPart is emergency, imminent peril or system.
	callTypePart
	indicatorPart
)

// copyParts takes parts of another state. Those of the call are added to what the state has.
func (s *State) copyParts(from *State, p parts) {
	if p&queuePart != 0 {
		s.Queue = from.Queue
	}
	if p&arbitratorPart != 0 {
		s.Current = from.Current
	}
	if p&candidatePart != 0 {
		s.Candidate = from.Candidate
	}
	if p&priorityPart != 0 {
		s.Priority = from.Priority
	}
	if p&callTypePart != 0 {
		s.Call.Private = s.Call.Private || from.Call.Private
		s.Call.Bits |= from.Call.Bits & codec.BroadcastCall
	}
	if p&indicatorPart != 0 {
		s.Call.Bits |= from.Call.Bits &^ codec.BroadcastCall
	}
}

// leave has the next instance find parts that a fault has put in 'Start-stop'.
func (s *State) leave(p parts) {
	if s.Phase == StartStop {
		s.left |= p
	}
}

// inherit gives a new instance what was left for it. A press brings its own priority.
func inherit(c *Context) {
	if c.Event.Trigger == Press {
		c.State.left &^= priorityPart
	}
	c.State.copyParts(&c.Before, c.State.left)
	c.State.left = 0
}

// partsByPhase is what an instance may have stored in each phase.
// It follows the rows from 'Start-stop' until no phase gains anything.
func partsByPhase(t *Table) []parts {
	held := make([]parts, len(t.Phases))
	for gained := true; gained; {
		gained = false
		for i := range t.Rows {
			if row := &t.Rows[i]; row.Enter != StartStop {
				was := held[row.Enter]
				held[row.Enter] |= held[row.In].after(row) | callTypePart
				gained = gained || held[row.Enter] != was
			}
		}
	}
	return held
}

// partsOf is what matters anywhere in a table.
func partsOf(t *Table) (all parts) {
	for _, held := range partsByPhase(t) {
		all |= held
	}
	return all
}

func (p parts) after(row *Row) parts {
	if row.tests("queue-empty") {
		p &^= queuePart
	}
	if row.tests("no-arbitrator") {
		p &^= arbitratorPart | candidatePart
	}
	for i := range row.Do {
		switch row.Do[i].Name {
		case "enqueue", "take-over-queue":
			p |= queuePart
		case "forget-queue":
			p &^= queuePart
		case "store-arbitrator":
			p |= arbitratorPart
		case "clear-arbitrator":
			p &^= arbitratorPart
		case "store-candidate":
			p |= candidatePart
		case "clear-candidate", "promote-candidate":
			p &^= candidatePart
		}
	}
	// Where no request has to carry them, these two are stored to no effect.
	if row.asks(Priority) {
		p |= priorityPart
	}
	if row.asks(Indicator) {
		p |= indicatorPart
	}
	return p
}

func (r *Row) tests(name string) bool {
	return slices.ContainsFunc(r.If, func(c Cond) bool { return c.Name == name })
}

func (r *Row) does(name string) bool {
	return slices.ContainsFunc(r.Do, func(s Step) bool { return s.Name == name })
}

// asks reports whether the row sends a Floor Request in which the item is not free.
func (r *Row) asks(item Items) bool {
	return slices.ContainsFunc(r.Do, func(s Step) bool {
		return s.Op == OpSend && s.Type == codec.FloorRequest &&
			slices.ContainsFunc(s.Fields, func(f Field) bool { return f.Item == item && f.Weight != Free })
	})
}
