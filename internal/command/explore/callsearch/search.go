// Package callsearch looks for defects of the off-network protocol itself. It runs a whole call
// of reference clients through every order of delivery, loss and user's act within stated bounds,
// and by seeded random runs past them. A finding is a shortest trace, which Replay plays again.
package callsearch

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/wording"
	"github.com/floorcheck/floorcheck/spec"
)

// Bound is one part of a search: calls of so many clients, with so many acts of users and lost packets in all.
type Bound struct {
	Clients, Acts, Losses int
	// Races lets packets arrive in any order, and users act and timers expire in between.
	// Without it each packet arrives, in the order of sending, before anything else happens.
	Races bool
}

func (b Bound) String() string {
	return fmt.Sprintf("%d clients, %d acts, %d lost, %s", b.Clients, b.Acts, b.Losses, wording.Either(b.Races, "in any order", "in order"))
}

// Options say how far to search.
type Options struct {
	// Bounds are searched in full, as far as MaxStates for each setup allows.
	Bounds    []Bound
	MaxStates int
	// RandomSteps are then spent on random calls of three and four clients.
	RandomSteps int
	Seed        uint64
	// Progress, if set, hears of each bound when it is done.
	Progress func(Extent)
}

// Usual is the search behind the documented findings.
func Usual() Options {
	return Options{
		Bounds: []Bound{
			{2, 5, 1, false}, {3, 4, 0, false}, {3, 3, 1, false}, {4, 3, 0, false},
			{2, 4, 0, true}, {2, 3, 1, true}, {3, 2, 1, true},
		},
		MaxStates: 4_000_000, RandomSteps: 1_500_000, Seed: 1,
	}
}

// Extent is how the search of one bound went.
type Extent struct {
	Bound
	States int
	// Complete means that every call within the bound was seen.
	Complete bool
}

// Result is what a search found, in the order of kind and clause.
type Result struct {
	Findings    []Finding
	Extents     []Extent
	RandomSteps int
	Seed        uint64
}

// Complete reports whether every bound was searched in full.
func (r Result) Complete() bool {
	return !slices.ContainsFunc(r.Extents, func(e Extent) bool { return !e.Complete })
}

type searcher struct {
	table *fsm.Table
	found map[string]Finding
	// unreduced tries every order, for a test to hold the reduction against.
	unreduced bool
}

// Search looks through the calls of an off-network table.
func Search(ctx context.Context, table *fsm.Table, o Options) (Result, error) {
	s := &searcher{table: table, found: map[string]Finding{}}
	var result Result
	for _, bound := range o.Bounds {
		if bound.Clients < 2 || bound.Clients > maxClients || bound.Acts < 0 || bound.Acts > 255 || bound.Losses < 0 || bound.Losses > 255 {
			return result, fmt.Errorf("a call has 2 to %d clients, and up to 255 acts and losses, not %v", maxClients, bound)
		}
		extent := Extent{Bound: bound, Complete: true}
		for _, setup := range setups(bound.Clients) {
			c, err := newCall(table, setup)
			if err != nil {
				return result, err
			}
			states, complete := s.exhaust(ctx, c, bound, o.MaxStates)
			extent.States, extent.Complete = extent.States+states, extent.Complete && complete
		}
		if err := ctx.Err(); err != nil {
			return result, err
		}
		if result.Extents = append(result.Extents, extent); o.Progress != nil {
			o.Progress(extent)
		}
	}
	if err := s.randomCalls(ctx, o); err != nil {
		return result, err
	}
	result.RandomSteps, result.Seed = o.RandomSteps, o.Seed
	result.Findings = slices.SortedFunc(maps.Values(s.found), func(a, b Finding) int {
		return cmp.Or(cmp.Compare(a.Kind, b.Kind), spec.CompareClauses(a.Cause, b.Cause), strings.Compare(a.ID, b.ID))
	})
	return result, nil
}

func setups(clients int) []Setup {
	var list []Setup
	for _, queueing := range []bool{false, true} {
		list = append(list, Setup{Clients: clients, Queueing: queueing, Originated: true}, Setup{Clients: clients, Queueing: queueing})
		if clients == 2 {
			list = append(list, Setup{Clients: clients, Queueing: queueing, Originated: true, Private: true})
		}
	}
	return list
}

// improves reports whether a trace would be better than the one known: likelier, or else shorter.
func (s *searcher) improves(id string, needs Needs, length int) bool {
	known, ok := s.found[id]
	return !ok || cmp.Or(cmp.Compare(needs.rank(), known.Needs.rank()), cmp.Compare(length, len(known.Trace.Events))) < 0
}

type node struct {
	globalState globalState
	parent      int32
	move        move
}

// exhaust goes breadth first, so that the first trace to a finding is a shortest.
func (s *searcher) exhaust(ctx context.Context, c *call, b Bound, maxStates int) (states int, complete bool) {
	nodes := newVisited(c, b.Races)
	reachables := map[bool][]reachable{true: c.reachables(true), false: c.reachables(false)}
	complete = true
	var moves []move
	var violations []violation
	for at, depth, levelEnd := 0, 0, 1; at < nodes.count; at++ {
		if at == levelEnd {
			depth, levelEnd = depth+1, nodes.count
		}
		if at&0xFFFF == 0 && ctx.Err() != nil {
			return nodes.count, false
		}
		from := nodes.at(at).globalState
		violations = c.violations(violations[:0], &from)
		for _, violated := range violations {
			if s.improves(violated.id(), c.needs(&from), depth) && c.lasts(from, violated) {
				s.found[violated.id()] = c.finding(nodes.path(at), violated)
			}
		}
		if c.isSplit(&from, violations) {
			continue
		}
		actsLeft := int(from.acts) < b.Acts
		if moves = c.moves(moves[:0], &from, b); b.Races && !s.unreduced {
			moves = c.reduce(moves, &from, reachables[actsLeft], actsLeft)
		}
		for _, m := range moves {
			next := node{from, int32(at), m}
			if _, ok := c.make(&next.globalState, m); !ok || !nodes.add(&next, maxStates) {
				complete = false
			}
		}
	}
	return nodes.count, complete
}
