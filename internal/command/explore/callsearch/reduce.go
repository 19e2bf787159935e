package callsearch

import (
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
)

// reachable is what a client can still come to do from a state.
type reachable struct {
	rows  [fsm.NumTriggers][]*fsm.Row
	sends bool
}

// reachables[phase] holds the rows that can be reached from it, with or without acts of the user.
func (c *call) reachables(withActs bool) []reachable {
	all := make([]reachable, len(c.table.Phases))
	for from := range all {
		p, reached := &all[from], []fsm.Phase{fsm.Phase(from)}
		for i := 0; i < len(reached); i++ {
			for on := range fsm.NumTriggers {
				_, expiry := on.Timer()
				if on == fsm.Established || !withActs && !expiry && !on.IsPacket() && on != fsm.Media {
					continue
				}
				for _, row := range c.table.RowsFor(reached[i], on) {
					if !c.Private && asks(row, "private-call") {
						continue
					}
					p.rows[on] = append(p.rows[on], row)
					p.sends = p.sends || slices.ContainsFunc(row.Do, func(s fsm.Step) bool { return s.Op == fsm.OpSend || s.Op == fsm.OpSending })
					if !slices.Contains(reached, row.Enter) {
						reached = append(reached, row.Enter)
					}
				}
			}
		}
	}
	return all
}

func asks(row *fsm.Row, condition string) bool {
	return slices.ContainsFunc(row.If, func(k fsm.Cond) bool { return k.Name == condition })
}

// inert reports whether a client will discard a packet whenever it comes.
func (c *call) inert(p *reachable, arrival packet) bool {
	e := &c.inputs[arrival.input()].Event
	rows := p.rows[e.Trigger]
	if addressee(&e.Message) == c.peers[arrival.to()].UserID {
		return len(rows) == 0
	}
	return !slices.ContainsFunc(rows, func(row *fsm.Row) bool { return !asks(row, "for-me") })
}

// reduce leaves out moves that only put the same events in an order that no client can tell.
// A packet that will be discarded in any case goes at once. Once the acts are spent, clients that
// will send nothing more take their packets last, and one client after the other.
func (c *call) reduce(moves []move, w *globalState, reachables []reachable, actsLeft bool) []move {
	of := func(m move) *reachable { return &reachables[c.client(w, int(m.who)).State.Phase] }
	for _, m := range moves {
		if m.kind == arrives && c.inert(of(m), packet(m.what)) {
			return append(moves[:0], m)
		}
	}
	if actsLeft || len(moves) < 2 {
		return moves
	}
	if slices.ContainsFunc(moves, func(m move) bool { return of(m).sends }) {
		return slices.DeleteFunc(moves, func(m move) bool { return !of(m).sends })
	}
	first := moves[0].who
	return slices.DeleteFunc(moves, func(m move) bool { return m.who != first })
}
