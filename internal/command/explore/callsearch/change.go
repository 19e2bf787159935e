package callsearch

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"github.com/floorcheck/floorcheck/fsm"
)

// Quick is a search of a second or two.
func Quick() Options {
	return Options{Bounds: []Bound{{2, 4, 0, false}, {2, 3, 1, false}, {3, 3, 0, false}, {2, 4, 0, true}}, MaxStates: 500_000}
}

// Change is what going from one table to another does to the findings, within the bounds of Quick.
type Change struct {
	// Mended have the old table's traces, and Brought the new one's.
	Mended, Brought []Finding
	// Kept counts those that both have.
	Kept int
	// Complete means that both searches were.
	Complete bool
}

// Between says which findings a change mends and which it brings. A finding counts as
// a table's if its search finds it, or if the other's trace leads to it there too.
func Between(ctx context.Context, older, newer *fsm.Table) (Change, error) {
	var before, after Result
	var errBefore, errAfter error
	var both sync.WaitGroup
	both.Go(func() { before, errBefore = Search(ctx, older, Quick()) })
	after, errAfter = Search(ctx, newer, Quick())
	both.Wait()
	if err := errors.Join(errBefore, errAfter); err != nil {
		return Change{}, fmt.Errorf("searching whole calls: %w", err)
	}
	c := Change{Mended: missing(before, after, newer), Brought: missing(after, before, older), Complete: before.Complete() && after.Complete()}
	c.Kept = len(before.Findings) - len(c.Mended)
	return c, nil
}

// missing lists the findings of one result that another, of that table, does not have.
func missing(from, other Result, table *fsm.Table) []Finding {
	return slices.DeleteFunc(slices.Clone(from.Findings), func(f Finding) bool {
		// A trace that does not replay leads to no finding.
		replayed, _ := Replay(table, f.Trace.String())
		return slices.ContainsFunc(slices.Concat(other.Findings, replayed), func(g Finding) bool { return g.ID == f.ID })
	})
}

// String is the change for a terminal, with the trace of each finding that it brings.
func (c Change) String() string {
	var out strings.Builder
	fmt.Fprintf(&out, "Findings in whole calls, within the bounds below: %d mended, %d brought, %d kept\n", len(c.Mended), len(c.Brought), c.Kept)
	for _, f := range c.Mended {
		out.WriteString("  mends " + f.headline() + "\n")
	}
	for _, f := range c.Brought {
		out.WriteString("  brings " + f.headline() + "\n" + indented(f.Trace.String(), "      "))
	}
	var bounds []string
	for _, b := range Quick().Bounds {
		bounds = append(bounds, b.String())
	}
	out.WriteString("  " + completeness(c.Complete) + " within: " + strings.Join(bounds, "; ") + ". \"explore --protocol\" goes further.\n")
	return out.String()
}
