package audit

import (
	"fmt"
	"io"
	"strings"
)

// Tally counts the outcomes under one view.
type Tally struct{ Caught, Named, Equivalent, Holes int }

func (t *Tally) add(o Outcome) {
	switch o.Status {
	case Caught:
		t.Caught++
	case Equivalent:
		t.Equivalent++
	case Hole:
		t.Holes++
	}
	if o.Named {
		t.Named++
	}
}

// Tallies counts the findings wire-only, and with state and notifications.
func (r *Result) Tallies() (wire, extras Tally) {
	for _, f := range r.Findings {
		wire.add(f.Wire)
		extras.add(f.Extras)
	}
	return wire, extras
}

func percent(part, whole int) string {
	if whole == 0 {
		return "-"
	}
	return fmt.Sprintf("%.1f%%", 100*float64(part)/float64(whole))
}

func (o Outcome) String() string {
	if o.Status == Caught && !o.Named {
		return "caught, but blamed on " + o.FirstCause
	}
	return string(o.Status)
}

// Print writes each hole with its sequence, and the totals; with verbose, every fault.
func (r *Result) Print(w io.Writer, verbose bool) error {
	var b strings.Builder
	for _, f := range r.Findings {
		hole, view := f.Wire, "wire-only"
		if hole.Status != Hole {
			hole, view = f.Extras, "with state"
		}
		if verbose {
			fmt.Fprintf(&b, "%s: wire-only %v; with state %v\n", f.ID, f.Wire, f.Extras)
		}
		if hole.Status == Hole {
			fmt.Fprintf(&b, "HOLE (%s) %s: %s\n    %s\n", view, f.ID, f.Description, strings.Join(hole.Sequence, "\n    "))
		}
	}
	wire, extras := r.Tallies()
	fmt.Fprintf(&b, "\nAudit of %s: %d faults\n\n%-12s %7s %11s %6s  %s\n", r.Edition, len(r.Findings), "", "caught", "equivalent", "holes", "edited clause named first")
	for i, t := range []Tally{wire, extras} {
		fmt.Fprintf(&b, "%-12s %7d %11d %6d  %d (%s)\n", [...]string{"wire-only", "with state"}[i], t.Caught, t.Equivalent, t.Holes, t.Named, percent(t.Named, t.Caught))
	}
	fmt.Fprintf(&b, "\nThe wire alone judges %d of %d \"shall\" requirements (%s).\nEquivalent means: %s\n", r.ShallByWire, r.Shall, percent(r.ShallByWire, r.Shall), r.Bound)
	_, err := io.WriteString(w, b.String())
	return err
}
