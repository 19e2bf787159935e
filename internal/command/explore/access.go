package explore

import (
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
)

// longestAccess is the most moves that are kept as an access sequence.
const longestAccess = 24

// rowContext is a row, with what it found running and stored: its steps matter only where they change something.
type rowContext struct {
	row, queued         int
	running             fsm.TimerSet
	restarts, candidate bool
}

// accessSequences keeps the shortest moves known to each row in each context. Left to itself, a walk would seldom
// come to the deep rows, and more seldom go on from them with just the moves that show a wrong step on the wire.
type accessSequences struct {
	index map[rowContext]int
	// byRow[row] holds the moves to each of its contexts; rows lists those that have any.
	byRow [][][]*move
	rows  []int
}

func newAccessSequences(t *fsm.Table) *accessSequences {
	return &accessSequences{index: map[rowContext]int{}, byRow: make([][][]*move, len(t.Rows))}
}

// note hears of moves that ended in a cell.
func (w *accessSequences) note(moves []*move, cell int, from *fsm.State, o *expectedOutcome) {
	if cell >= len(w.byRow) || len(moves) > longestAccess {
		return
	}
	key := rowContext{cell, o.run.State.Queue.Len(), from.Running, o.started&o.restarted != 0, from.Candidate.Set}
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

// pick is the access sequence of some context, each row being as likely as any other.
func (w *accessSequences) pick(bits uint64) []*move {
	if len(w.rows) == 0 {
		return nil
	}
	contexts := w.byRow[w.rows[bits>>32%uint64(len(w.rows))]]
	return contexts[uint64(uint32(bits))%uint64(len(contexts))]
}
