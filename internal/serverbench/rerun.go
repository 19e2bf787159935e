package serverbench

import (
	"math"
	"math/bits"
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"
)

// discrepancy is how a model and the server differ from one input up to the next.
type discrepancy struct{ missing, surplus kinds }

func (d discrepancy) size() int {
	return bits.OnesCount32(uint32(d.missing)) + bits.OnesCount32(uint32(d.surplus))
}

// visits are the cells in which a branch has been looked for, with a bit for each trigger, and the branches that were taken.
type visits struct {
	cells [numStates]uint64
	taken [maxBranches / 64]uint64
}

func (v *visits) lookUp(in stateID, on trigger) { v.cells[in] |= 1 << on }
func (v *visits) take(b *branch)                { v.taken[b.index/64] |= 1 << (b.index % 64) }

// meet reports whether an edit could have made a difference.
func (v *visits) meet(ed *edit) bool {
	if b := ed.branch; !ed.Widens {
		return v.taken[b.index/64]&(1<<(b.index%64)) != 0
	}
	return v.haveCellOf(ed)
}

func (v *visits) haveCellOf(ed *edit) bool { return v.cells[ed.branch.in]&(1<<ed.branch.on) != 0 }

// rerun gives a transcript's inputs to a model, which may have been edited, and compares what comes.
type rerun struct {
	*Edition
	state  state
	r      reaction
	event  event
	expiry Input
	// matched goes with packets, which are those of the present turn.
	packets []heard
	matched []bool
	// turns has a discrepancy for each input, and visited the cells that were looked up.
	turns   []discrepancy
	visited visits
	// each, if set, sees each reaction.
	each func(turn int, r *reaction)
}

// run returns the size of all discrepancies, or stops once that is beyond a limit. free marks the packets that a right server was free to send.
func (rr *rerun) run(t *transcript, free []bool, limit int) (size int) {
	rr.state, rr.visited, rr.turns = state{}, visits{}, rr.turns[:0]
	s := &rr.state
	for turn, first := 0, 0; turn < len(t.inputs) && size <= limit; turn++ {
		last := first
		for last < len(t.packets) && int(t.packets[last].turn) == turn {
			last++
		}
		rr.packets, rr.matched, rr.turns = t.packets[first:last], append(rr.matched[:0], make([]bool, last-first)...), append(rr.turns, discrepancy{})
		rr.react(t, turn, &t.inputs[turn].Input, timer{}, t.inputs[turn].w)
		for expiries := 0; s.running > 0 && expiries < maxKeepAlives; expiries++ {
			next := *s.next()
			if next.due.Lo > t.end || turn+1 < len(t.inputs) && next.due.At > t.inputs[turn+1].w.At {
				break
			}
			rr.expiry = Input{kind: expiry, timer: next.id, From: next.who}
			rr.react(t, turn, &rr.expiry, next, next.due)
		}
		for i, m := range rr.packets {
			if !rr.matched[i] && !free[first+i] {
				rr.turns[turn].surplus |= 1 << m.kind
			}
		}
		size, first = size+rr.turns[turn].size(), last
	}
	return size
}

func (rr *rerun) react(t *transcript, turn int, in *Input, expired timer, w tester.Window) {
	r, latest := &rr.r, timeSpan(-1)
	r.reset(w, &rr.state)
	rr.event = event{Edition: rr.Edition, setting: t.setting, s: &rr.state, r: r, in: in, expired: expired, visited: &rr.visited}
	rr.event.react()
	for _, optional := range [...]bool{false, true} {
		for i := range r.owed {
			o := &r.owed[i]
			if o.weight == tester.Open != optional || o.withheld || o.kind == notification {
				continue
			}
			if at := rr.find(o); at >= 0 {
				if rr.matched[at] = true; o.kind != floorAck {
					latest = max(latest, rr.packets[at].at)
				}
			} else if !optional && r.w.Hi <= t.end {
				rr.turns[turn].missing |= 1 << o.kind
			}
		}
	}
	if latest >= 0 {
		t.setting.narrow(&rr.state, r, latest)
	}
	if rr.each != nil {
		rr.each(turn, r)
	}
}

func (rr *rerun) find(o *owed) int {
	for i := range rr.packets {
		if m := &rr.packets[i]; m.at > rr.r.w.Hi {
			break
		} else if m.to == o.to && m.kind == o.kind && m.at >= rr.r.w.Lo && !rr.matched[i] && (o.kind != media || m.speaker == o.talker) {
			return i
		}
	}
	return -1
}

// freedoms marks the packets that a right server was free to send.
func (rr *rerun) freedoms(t *transcript) []bool {
	free := make([]bool, len(t.packets))
	rr.each = func(turn int, _ *reaction) {
		rr.mark(free[max(slices.IndexFunc(t.packets, func(m heard) bool { return int(m.turn) == turn }), 0):])
	}
	rr.run(t, free, noLimit)
	rr.each = nil
	return free
}

const noLimit = math.MaxInt

// mark frees what the last reaction leaves to the server, and what it may send at any time until the next.
func (rr *rerun) mark(free []bool) {
	r, until := &rr.r, rr.state.earliest()
	for i := range rr.packets {
		m := &rr.packets[i]
		if free[i] || m.at < r.w.Lo || m.at > max(until, r.w.Hi) {
			continue
		}
		if m.at > r.w.Hi {
			free[i], _ = (&reaction{}).allows(&rr.state, m.to, m.kind)
			continue
		}
		firm, optional := false, false
		for j := range r.owed {
			if o := &r.owed[j]; o.to == m.to && o.kind == m.kind {
				firm, optional = firm || o.weight != tester.Open, optional || o.weight == tester.Open
			}
		}
		allowed, advice := r.allows(&rr.state, m.to, m.kind)
		free[i] = (!firm || !rr.matched[i]) && (optional || allowed && advice == nil || !firm && r.quiet == tester.Open)
	}
}
