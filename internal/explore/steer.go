package explore

import (
	"math/rand/v2"

	"github.com/floorcheck/floorcheck/fsm"
)

// coverage counts what a walk has seen. A cell is a row, or a trigger that a state discarded.
type coverage struct {
	table *fsm.Table
	index map[*fsm.Row]int
	cells int
	fired []bool
	// visits[a*cells+b] is how often b came right after a.
	visits      []uint32
	last        int
	rows, pairs int
}

// The cells of a state that are no trigger's.
const (
	pauseCell = int(fsm.NumTriggers) + iota
	flawCell
	cellsPerPhase
)

func newCoverage(t *fsm.Table) *coverage {
	c := &coverage{table: t, index: map[*fsm.Row]int{}, cells: len(t.Rows) + len(t.Phases)*cellsPerPhase, fired: make([]bool, len(t.Rows))}
	for i := range t.Rows {
		c.index[&t.Rows[i]] = i
	}
	c.visits = make([]uint32, c.cells*c.cells)
	c.restart()
	return c
}

func (c *coverage) restart() { c.last = len(c.fired) + pauseCell }

func (c *coverage) cell(o *outlook) int {
	if len(o.rows) > 0 {
		return c.index[o.rows[0]]
	}
	cell := int(o.move.input.Event.Trigger)
	if o.move.pause != noPause {
		cell = pauseCell
	} else if o.move.flaw != "" {
		cell = flawCell
	}
	return len(c.fired) + int(o.phase)*cellsPerPhase + cell
}

// staleness is lower for a move that shows more that is new.
func (c *coverage) staleness(cell int) uint32 {
	n := c.visits[c.last*c.cells+cell]
	if cell >= len(c.fired) {
		// There are many discards, and none leads anywhere.
		return 4*n + 1
	}
	return n
}

func (c *coverage) visit(cell int, o *outlook) {
	n := &c.visits[c.last*c.cells+cell]
	if *n = min(*n+1, 1<<28); *n == 1 && max(cell, c.last) < len(c.fired) {
		c.pairs++
	}
	c.last = cell
	// Only a pause and a start of media fire several rows.
	for i, row := range o.rows {
		if i > 0 {
			cell = c.index[row]
		}
		if !c.fired[cell] {
			c.fired[cell] = true
			c.rows++
		}
	}
}

func (c *coverage) unseen() []string {
	var ids []string
	for i, fired := range c.fired {
		if !fired {
			ids = append(ids, c.table.Rows[i].ID())
		}
	}
	return ids
}

// draw picks a move at random: mostly one that the state has a procedure for.
func (m *menu) draw(random *rand.PCG, state *fsm.State) *move {
	bits := random.Uint64()
	// Three independent fractions of one number.
	kind, first, second := bits&0xFF, int(bits>>8&0xFFFFFF), int(bits>>33)
	triggers := m.answered[state.Phase]
	switch {
	case state.Status == fsm.Released, state.Status == fsm.NoCall && state.Phase == fsm.StartStop && kind < 128:
		// Half of the calls are the first two, normal group calls, where most can happen.
		calls := m.byTrigger[fsm.Established]
		if first&1 == 0 {
			calls = calls[:2]
		}
		return calls[second%len(calls)]
	case state.Status == fsm.Lapsed, kind == 255:
		return m.byTrigger[fsm.Hangup][0]
	case kind < 64:
		return m.pauses[first%len(m.pauses)]
	case kind < 70:
		return m.spoilt[first%len(m.spoilt)]
	case kind < 100 || len(triggers) == 0:
		triggers = m.triggers
	}
	moves := m.byTrigger[triggers[first%len(triggers)]]
	return moves[second%len(moves)]
}
