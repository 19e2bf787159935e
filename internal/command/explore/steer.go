package explore

import (
	"math/rand/v2"
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
)

// coverage counts what a walk has seen. A cell is a row, or a trigger that a state discarded.
type coverage struct {
	table *fsm.Table
	// index[phase][trigger] holds the cells of the table's rows for them, in their order.
	index [][fsm.NumTriggers][]int
	cells int
	fired []bool
	// followed has a place for each pair of rows; visits and waits are the counts.
	followed      []bool
	visits, waits []uint32
	// origins holds the cell that last started each timer.
	origins     [fsm.TimerLimit]int
	last        int
	rows, pairs int
	// allRows counts those that a walk may fire.
	allRows int
}

// The cells of a state that are no trigger's.
const (
	pauseCell = int(fsm.NumTriggers) + iota
	flawCell
	cellsPerPhase
)

func newCoverage(t *fsm.Table) *coverage {
	c := &coverage{table: t, index: make([][fsm.NumTriggers][]int, len(t.Phases)), cells: len(t.Rows) + len(t.Phases)*cellsPerPhase, fired: make([]bool, len(t.Rows))}
	for i := range t.Rows {
		cells := &c.index[t.Rows[i].In][t.Rows[i].On]
		*cells = append(*cells, i)
	}
	c.followed = make([]bool, len(t.Rows)*len(t.Rows))
	c.visits, c.waits = make([]uint32, c.cells*c.cells*2), make([]uint32, c.cells*2*len(t.Phases)*int(numPauses))
	c.allRows = len(c.unseen())
	c.restart()
	return c
}

func (c *coverage) restart() { c.last = len(c.fired) + pauseCell }

func (c *coverage) rowCell(row *fsm.Row) int {
	return c.index[row.In][row.On][slices.Index(c.table.RowsFor(row.In, row.On), row)]
}

func (c *coverage) cell(o *expectedOutcome) int {
	if len(o.rows) > 0 {
		return c.rowCell(o.rows[0])
	}
	cell := int(o.move.input.Event.Trigger)
	if o.move.pause != noPause {
		cell = pauseCell
	} else if o.move.flaw != "" {
		cell = flawCell
	}
	return len(c.fired) + int(o.phase)*cellsPerPhase + cell
}

// count is how often a move like this one has been made. An input is like another after the same cell. A pause is
// like another that waits for a timer of the same origin, since only that shows whether a row started it rightly.
func (c *coverage) count(cell int, from *position, o *expectedOutcome) *uint32 {
	timer, _, running := from.run.NextExpiry()
	if o.move.pause == noPause || !running {
		restarts := int(min(o.started&o.restarted, 1))
		return &c.visits[(c.last*c.cells+cell)*2+restarts]
	}
	origin := c.origins[timer]*2 + int(from.restarted>>timer&1)
	return &c.waits[(origin*len(c.table.Phases)+int(o.phase))*int(numPauses)+int(o.move.pause)]
}

// familiarity is lower for a move that shows more that is new.
func (c *coverage) familiarity(cell int, from *position, o *expectedOutcome) uint32 {
	n := *c.count(cell, from, o)
	switch {
	case o.move.pause == oneFrame, o.move.pause == noPause && cell >= len(c.fired):
		// There are many discards, and none leads anywhere.
		return 2*n + 1
	case o.move.pause != noPause:
		return n / 4
	}
	return n
}

// tally counts a move that was drawn.
func (c *coverage) tally(cell int, from *position, o *expectedOutcome) {
	n := c.count(cell, from, o)
	*n = min(*n+1, 1<<28)
}

// visit notes a move that was made.
func (c *coverage) visit(cell int, o *expectedOutcome) {
	if rows := len(c.fired); cell < rows && c.last < rows && !c.followed[c.last*rows+cell] {
		c.followed[c.last*rows+cell] = true
		c.pairs++
	}
	for timer := range o.started.All() {
		c.origins[timer] = cell
	}
	c.last = cell
	// Only a pause and a start of media fire several rows.
	for i, row := range o.rows {
		if i > 0 {
			cell = c.rowCell(row)
		}
		if !c.fired[cell] {
			c.fired[cell] = true
			c.rows++
		}
	}
}

// unseen leaves out the rows that are free, which lie on open ground.
func (c *coverage) unseen() []string {
	var ids []string
	for i, fired := range c.fired {
		if !fired && c.table.Rows[i].Weight != fsm.Free {
			ids = append(ids, c.table.Rows[i].ID())
		}
	}
	return ids
}

// draw picks a move at random: mostly one that the state has a procedure for.
func (m *alphabet) draw(random *rand.PCG, state *fsm.State) *move {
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
	case state.Phase == fsm.StartStop && !slices.ContainsFunc(triggers, fsm.Trigger.IsPacket):
		// Where no packet starts an instance, each must be discarded.
		triggers = m.triggers
	case kind < 64:
		return m.pauses[first%len(m.pauses)]
	case kind < 68:
		return m.malformed[first%len(m.malformed)]
	case kind < 108 || len(triggers) == 0:
		triggers = m.triggers
	}
	moves := m.byTrigger[triggers[first%len(triggers)]]
	return moves[second%len(moves)]
}
