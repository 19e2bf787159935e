package explore

import (
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
)

// longestWay is the most moves that are kept as a way to a row.
const longestWay = 24

// occasion is a row, with what it found running and stored: its steps matter only where they change something.
type occasion struct {
	row, queued         int
	running             fsm.TimerSet
	restarts, candidate bool
}

// ways keeps the shortest moves known to each occasion. Left to itself, a walk would seldom come to the
// deep rows, and more seldom go on from them in just the way that shows a wrong step on the wire.
type ways struct {
	index map[occasion]int
	// byRow[row] holds the moves to each of its occasions; rows lists those that have any.
	byRow [][][]*move
	rows  []int
}

func newWays(t *fsm.Table) *ways {
	return &ways{index: map[occasion]int{}, byRow: make([][][]*move, len(t.Rows))}
}

// note hears of moves that ended in a cell.
func (w *ways) note(moves []*move, cell int, from *fsm.State, o *outlook) {
	if cell >= len(w.byRow) || len(moves) > longestWay {
		return
	}
	key := occasion{cell, o.run.State.Queue.Len(), from.Running, o.started&o.restarted != 0, from.Candidate.Set}
	at, known := w.index[key]
	switch {
	case !known:
		if w.index[key] = len(w.byRow[cell]); len(w.byRow[cell]) == 0 {
			w.rows = append(w.rows, cell)
		}
		w.byRow[cell] = append(w.byRow[cell], slices.Clone(moves))
	case len(moves) <= len(w.byRow[cell][at]):
		// One that is as short takes its place, so that the peers and types of call change.
		w.byRow[cell][at] = append(w.byRow[cell][at][:0], moves...)
	}
}

// pick is the way to some occasion, each row being as likely as any other.
func (w *ways) pick(bits uint64) []*move {
	if len(w.rows) == 0 {
		return nil
	}
	occasions := w.byRow[w.rows[bits>>32%uint64(len(w.rows))]]
	return occasions[uint64(uint32(bits))%uint64(len(occasions))]
}
