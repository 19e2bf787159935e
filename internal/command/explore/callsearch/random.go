package callsearch

import (
	"cmp"
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
)

const (
	randomCallLength = 300
	// callsBetweenResets bounds the memory for the clients seen.
	callsBetweenResets = 200
)

// randomCalls plays random calls. What it finds that the bounds did not is shortened, but need not be shortest.
func (s *searcher) randomCalls(ctx context.Context, o Options) error {
	random := rand.New(rand.NewPCG(o.Seed, 0x24380))
	exhaustive := maps.Clone(s.found)
	for steps, round := 0, 0; steps < o.RandomSteps; round++ {
		setup := Setup{Clients: 3 + round&1, Queueing: round&6 != 6, Originated: true}
		c, err := newCall(s.table, setup)
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return err
		}
		for i := 0; i < callsBetweenResets && steps < o.RandomSteps; i++ {
			steps += 1 + s.randomCall(c, random, Bound{Acts: math.MaxUint8, Losses: i % 3, Races: i%4 == 3}, exhaustive)
		}
	}
	return nil
}

func (s *searcher) randomCall(c *call, random *rand.Rand, b Bound, exhaustive map[string]Finding) int {
	var path, moves []move
	var violations []violation
	for w := c.start(); len(path) < randomCallLength; {
		if moves = c.moves(moves[:0], &w, b); len(moves) == 0 {
			break
		}
		// Mostly the call takes its course; users who act at every turn never get far.
		m := moves[random.IntN(len(moves))]
		for tries := 0; tries < 4 && m.kind >= acts && (tries < 1 || w.inFlight[0] != 0 || m.what == uint16(leave)); tries++ {
			m = moves[random.IntN(len(moves))]
		}
		if _, ok := c.make(&w, m); !ok {
			break
		}
		path = append(path, m)
		violations = c.violations(violations[:0], &w)
		for _, violated := range violations {
			id := violated.id()
			if known, ok := exhaustive[id]; ok && known.Needs.rank() <= c.needs(&w).rank() {
				continue
			}
			// Shortening usually takes off a good part.
			if s.improves(id, c.needs(&w), len(path)*2/3) && c.lasts(w, violated) {
				f := c.finding(c.shorten(path, violated, b), violated)
				if f.Random = true; s.improves(id, f.Needs, len(f.Trace.Events)) {
					s.found[id] = f
				}
				return len(path)
			}
		}
		if c.isSplit(&w, violations) {
			break
		}
	}
	return len(path)
}

// shorten leaves out stretches of a path, and with them the moves that then cannot be made.
func (c *call) shorten(path []move, violated violation, b Bound) []move {
	for size := len(path) / 2; size > 0; size = min(size-1, size*2/3+1) {
		for from := 0; from+size <= len(path); from++ {
			if shorter, ok := c.leadsTo(slices.Concat(path[:from], path[from+size:]), violated, b); ok && len(shorter) < len(path) {
				path, from = shorter, from-1
			}
		}
	}
	return path
}

// leadsTo makes those of the moves that can be made, with the arrivals that must come first, until the violation holds.
func (c *call) leadsTo(path []move, violated violation, b Bound) ([]move, bool) {
	var made, possible []move
	for w := c.start(); len(path) > 0 || w.inFlight[0] != 0; {
		possible = c.moves(possible[:0], &w, b)
		var m move
		switch {
		case len(path) > 0 && slices.Contains(possible, path[0]):
			m, path = path[0], path[1:]
		case w.inFlight[0] != 0 && (len(path) == 0 || path[0].kind != arrives && path[0].kind != isLost):
			m = possible[0]
		default:
			path = path[1:]
			continue
		}
		if _, ok := c.make(&w, m); !ok || len(made) > randomCallLength {
			break
		}
		if made = append(made, m); slices.Contains(c.violations(nil, &w), violated) && c.lasts(w, violated) {
			return made, true
		}
	}
	return nil, false
}
