package callsearch

import (
	"cmp"
	"context"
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

// Change is what going from one table to another does to the findings, within the bounds of a search.
type Change struct {
	// Mended have the old table's traces, Brought the new one's, and Kept those of either.
	Mended, Kept, Brought []Finding
	// After is the search of the new table.
	After Result
	// Complete means that both searches were.
	Complete bool
}

// Between is Compare within the bounds of Quick.
func Between(ctx context.Context, older, newer *fsm.Table) (Change, error) {
	return Compare(ctx, older, newer, Quick())
}

// Compare says which findings a change mends, keeps and brings. A finding counts as
// a table's if its search finds it, or if the other's trace leads to it there too.
func Compare(ctx context.Context, older, newer *fsm.Table, o Options) (Change, error) {
	var before, after Result
	var errBefore, errAfter error
	var both sync.WaitGroup
	silent := o
	silent.Progress = nil
	both.Go(func() { before, errBefore = Search(ctx, older, silent) })
	after, errAfter = Search(ctx, newer, o)
	both.Wait()
	if err := cmp.Or(errBefore, errAfter); err != nil {
		return Change{}, fmt.Errorf("searching whole calls: %w", err)
	}
	c := Change{After: after, Complete: before.Complete() && after.Complete()}
	c.Kept, c.Mended = divide(before, after, newer)
	shared, brought := divide(after, before, older)
	c.Brought = brought
	for _, f := range shared {
		if !slices.ContainsFunc(c.Kept, f.isSame) {
			c.Kept = append(c.Kept, f)
		}
	}
	return c, nil
}

func (f Finding) isSame(other Finding) bool { return f.ID == other.ID }

// divide sorts the findings of one result by whether another, of that table, has them.
func divide(from, other Result, table *fsm.Table) (shared, missing []Finding) {
	for _, f := range from.Findings {
		// A trace that does not replay leads to no finding.
		if replayed, _ := Replay(table, f.Trace.String()); slices.ContainsFunc(slices.Concat(other.Findings, replayed), f.isSame) {
			shared = append(shared, f)
		} else {
			missing = append(missing, f)
		}
	}
	return shared, missing
}

// Since lists the findings by what has become of them since the old table, which has that name.
func (c Change) Since(name string) string {
	text := fmt.Sprintf("Against %s, searched as far (%s):\n", name, completeness(c.Complete))
	for _, part := range []struct {
		title    string
		findings []Finding
	}{{"still in the text", c.Kept}, {"mended, as far as the search goes", c.Mended}, {"new", c.Brought}} {
		text += fmt.Sprintf("  %s: %d\n", part.title, len(part.findings))
		for _, f := range part.findings {
			text += indented(f.ID, "    ")
		}
	}
	return text
}

// String is the change for a terminal, with the trace of each finding that it brings.
func (c Change) String() string {
	var out strings.Builder
	fmt.Fprintf(&out, "Findings in whole calls, within the bounds below: %d mended, %d brought, %d kept\n", len(c.Mended), len(c.Brought), len(c.Kept))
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
