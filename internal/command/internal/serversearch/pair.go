package serversearch

import (
	"slices"

	"github.com/floorcheck/floorcheck/fsm/server"
)

// pair is two machines that get the same inputs at the same times.
type pair struct{ first, second *runner }

func newPair(first, second *server.Table) pair { return pair{newRunner(first), newRunner(second)} }

func (p pair) copyFrom(other pair) {
	p.first.copyFrom(other.first)
	p.second.copyFrom(other.second)
}

// verdict is what came of a move.
type verdict struct {
	difference string
	// goesOn means that the move could be made, that it showed no difference, and that the text decides what follows.
	goesOn bool
}

// duel is one search for a difference.
type duel struct {
	view
	avoidRow string
	// steps counts the inputs to each machine.
	steps int
}

func (d *duel) play(p pair, v *move) verdict {
	moved := false
	for range mostSilentExpiries {
		now, possible := timeOf(v, p.first.Now(), min(p.first.due(), p.second.due()))
		if !possible {
			break
		}
		d.steps, moved = d.steps+1, true
		want, got := p.first.apply(now, &v.input), p.second.apply(now, &v.input)
		// A silent timer of the second may be due at the same instant.
		for again := 0; v.input.Op == server.Expire && d.isSilent(got) && p.second.due() == now && again < mostSilentExpiries; again++ {
			got = p.second.apply(now, &v.input)
		}
		if !isFair(want, d.weakest, d.avoidRow) || !isFair(got, got.Weight, d.avoidRow) {
			return verdict{}
		}
		difference := d.difference(p.first, p.second, want.Outputs, got.Outputs)
		if difference != "" || v.input.Op != server.Expire || len(want.Outputs) > 0 {
			return verdict{difference, difference == "" && !want.Last}
		}
	}
	return verdict{goesOn: moved}
}

// replay plays a run from its start, and returns the part of it that was played.
func (d *duel) replay(p pair, run *node) (*node, verdict) {
	if run.parent == nil {
		p.first.reset(run.setting)
		p.second.reset(run.setting)
		return run, verdict{goesOn: true}
	}
	played, v := d.replay(p, run.parent)
	if !v.goesOn {
		return played, v
	}
	return run, d.play(p, run.move)
}

func (d *duel) isSilent(r *server.Result) bool {
	return !slices.ContainsFunc(r.Outputs, func(o server.Output) bool { return d.sees(&o) })
}
