package serversearch

import (
	"cmp"
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/server"
)

// node is a state of the true table, known by the moves that lead to it. One with no parent has no call yet.
type node struct {
	setting *setting
	parent  *node
	move    *move
	depth   int
}

func (n *node) then(v *move) *node { return &node{n.setting, n, v, n.depth + 1} }

// moves lists them from the first.
func (n *node) moves() []*move {
	moves := make([]*move, n.depth)
	for ; n.parent != nil; n = n.parent {
		moves[n.depth-1] = n.move
	}
	return moves
}

// atlas is what one exploration of a table found. Nobody changes it.
type atlas struct {
	states int
	// reaching lists, for each cell, runs whose last move looks a row up in it.
	reaching [server.NumCells][]visit
}

// visit is a run, with the choice of row that it ends in.
type visit struct {
	run    *node
	choice int
	// rank counts the earlier runs of its setting that fire the same rows, and those by the same move many times over.
	rank int
}

const (
	// mostMoves bounds a run up to the fault's cell.
	mostMoves = 12
	// mostStates bounds the exploration of one setting.
	mostStates = 2000
)

func explore(t *server.Table, weakest fsm.Weight, avoidRow string, see func(*setting, *runner)) *atlas {
	a := &atlas{}
	for _, s := range settings() {
		e := explorer{atlas: a, weakest: weakest, avoidRow: avoidRow, seen: novelty{}, runs: novelty{}, ranks: map[uint64]int{}, from: newRunner(t), to: newRunner(t)}
		e.explore(s, see)
	}
	return a
}

type explorer struct {
	*atlas
	weakest    fsm.Weight
	avoidRow   string
	seen, runs novelty
	ranks      map[uint64]int
	from, to   *runner
	// lookups and rows are those of the move in hand.
	lookups        []server.Lookup
	rows           uint64
	before, traits []uint64
}

// explore goes breadth first, and on from a state only if it has something that no earlier one had.
func (e *explorer) explore(s *setting, see func(*setting, *runner)) {
	frontier := []*node{{setting: s}}
	for i := 0; i < len(frontier) && i < mostStates; i++ {
		n := frontier[i]
		e.states++
		e.from.reset(s)
		for _, v := range n.moves() {
			e.play(e.from, v)
		}
		if see != nil {
			see(s, e.from)
		}
		e.before = e.from.AppendTraits(e.before[:0])
		for j := range s.moves {
			v := &s.moves[j]
			if !v.fits(e.from.Machine) {
				continue
			}
			e.to.copyFrom(e.from)
			fair, goesOn := e.play(e.to, v)
			if !fair {
				continue
			}
			if byCall, byMover := e.runs.add(e.rows, uint64(j), e.before[0]), e.runs.add(e.rows, uint64(j), e.traitOfMover(v)); byCall || byMover {
				e.record(n.then(v), j)
			}
			if e.traits = e.to.AppendTraits(e.traits[:0]); goesOn && n.depth+1 < mostMoves && e.isNews(s, v) {
				frontier = append(frontier, n.then(v))
			}
		}
	}
}

// traitOfMover is that of the participant who makes a move; for any other move, that of them all.
func (e *explorer) traitOfMover(v *move) uint64 {
	if v.mover >= 0 && 2+v.mover < len(e.before) {
		return e.before[2+v.mover]
	}
	return mix(e.before[2:]...)
}

// isNews follows a talker's time further than other moves: what a timer does depends on all that went before.
func (e *explorer) isNews(s *setting, v *move) bool {
	novel := e.seen.addTraits(e.traits)
	if op := v.input.Op; op == server.Expire || op == server.Media {
		for i, t := range s.cast[:len(e.traits)-2] {
			novel = e.to.MayTalk(t.Name) && e.seen.add(e.traits[0], e.traits[2+i]) || novel
		}
	}
	return novel
}

func (e *explorer) record(run *node, move int) {
	const sameMove = 8
	byMove := mix(e.rows, uint64(move))
	rank := min(e.ranks[e.rows], sameMove-1) + sameMove*e.ranks[byMove]
	e.ranks[e.rows]++
	e.ranks[byMove]++
	for _, l := range e.lookups {
		e.reaching[l.Cell] = append(e.reaching[l.Cell], visit{run, l.Choice(), rank})
	}
}

// play makes one move. A wait goes on through expiries that send nothing.
func (e *explorer) play(r *runner, v *move) (fair, goesOn bool) {
	e.lookups, e.rows = e.lookups[:0], 0
	for range mostSilentExpiries {
		now, possible := timeOf(v, r.Now(), r.due())
		if !possible {
			break
		}
		result := r.apply(now, &v.input)
		if !isFair(result, e.weakest, e.avoidRow) {
			return false, false
		}
		for _, l := range result.Lookups {
			e.rows = mix(e.rows, uint64(l.Cell), uint64(l.Choice()))
			if !slices.ContainsFunc(e.lookups, func(met server.Lookup) bool { return met.Cell == l.Cell && met.Choice() == l.Choice() }) {
				e.lookups = append(e.lookups, l)
			}
		}
		if v.input.Op != server.Expire || len(result.Outputs) > 0 {
			return true, !result.Last
		}
	}
	return len(e.lookups) > 0, true
}

// runsThatDiffer lists the runs whose last move may go otherwise in one table than in the other, the most unlike each other first.
func (a *atlas) runsThatDiffer(truth, first, second *server.Table) []*node {
	var visits []visit
	for _, cell := range first.Differences(second) {
		for _, v := range a.reaching[cell] {
			if !truth.Agrees(first, cell, v.choice) || !truth.Agrees(second, cell, v.choice) {
				visits = append(visits, v)
			}
		}
	}
	slices.SortStableFunc(visits, func(x, y visit) int { return cmp.Or(x.rank-y.rank, x.run.depth-y.run.depth) })
	runs := make([]*node, len(visits))
	for i, v := range visits {
		runs[i] = v.run
	}
	return runs
}
