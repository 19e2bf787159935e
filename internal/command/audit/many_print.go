package audit

import (
	"fmt"
	"io"
	"strings"
)

// What an audit with many faults must reach.
const (
	leastNamed     = 0.9
	mostBlamed     = 0.25
	mostSlips      = 1.0 / 200
	heldToTheseFor = 6
)

// ManyTally sums up an audit with many faults.
type ManyTally struct {
	Seeded, Named, Masked, Blamed int
	// NotFailed counts the runs that did not exit 1.
	NotFailed int
	// Slips counts the pairs that got past a gate, and Reachable those whose second fault some input shows.
	Slips, Reachable int
}

// Tally counts the runs' outcomes.
func (r *ManyResult) Tally() (t ManyTally) {
	for _, run := range r.Runs {
		t.Seeded, t.Named = t.Seeded+len(run.Faults), t.Named+len(run.Faults)-len(run.Missed)
		t.Masked, t.Blamed = t.Masked+len(run.Masked), t.Blamed+len(run.Blamed)
		if run.ExitCode != 1 {
			t.NotFailed++
		}
		if run.Slip != nil {
			if t.Slips++; run.Slip.Sequence != nil {
				t.Reachable++
			}
		}
	}
	return t
}

// Shortfalls says where the audit misses its marks. The shares are asked only of devices with up to six faults.
func (r *ManyResult) Shortfalls() (list []string) {
	t := r.Tally()
	note := func(short bool, text string) {
		if short {
			list = append(list, text)
		}
	}
	note(t.NotFailed > 0, "a device with faults did not exit 1")
	note(r.Faults <= heldToTheseFor && float64(t.Named) < leastNamed*float64(t.Seeded), "fewer than 90% of the faults are named")
	note(r.Faults <= heldToTheseFor && float64(t.Blamed) > mostBlamed*float64(t.Seeded), "more than one right clause fails for each four faults")
	note(t.Reachable > 0, "a second fault that some input shows gets past the gate")
	// In a small sample, one pair would be too many by chance.
	note(float64(t.Slips) > max(1, mostSlips*float64(r.Devices)), "more than 1 pair in 200 gets past the gate")
	return list
}

// Print writes each pair that got past a gate, and the totals; with verbose, every device that was not judged exactly.
func (r *ManyResult) Print(w io.Writer, verbose bool) error {
	var b strings.Builder
	for _, run := range r.Runs {
		faults := strings.Join(run.Faults, ",")
		if verbose && len(run.Missed)+len(run.Blamed) > 0 || run.ExitCode != 1 {
			fmt.Fprintf(&b, "--fault %s: exit %d\n    not named: %v\n    right clauses failed: %v\n", faults, run.ExitCode, run.Missed, run.Blamed)
		}
		switch slip := run.Slip; {
		case slip == nil:
		case slip.Behind:
			fmt.Fprintf(&b, "Out of reach: %s, as every binding path to it leads through the branch that %s breaks\n", run.Faults[1], run.Faults[0])
		case slip.Sequence == nil:
			fmt.Fprintf(&b, "Out of reach: %s, as no input tells it from %s alone\n", run.Faults[1], run.Faults[0])
		default:
			fmt.Fprintf(&b, "PAST THE GATE (%s) --fault %s\n    %s\n", strings.Join(slip.Gates, ", "), faults, strings.Join(slip.Sequence, "\n    "))
		}
	}
	t := r.Tally()
	fmt.Fprintf(&b, "\nAudit of %s, wire-only: %d devices with %d faults each, seed %d\n\n", r.Edition, r.Devices, r.Faults, r.Seed)
	fmt.Fprintf(&b, "named on their own clause     %d of %d (%s)\n", t.Named, t.Seeded, percent(t.Named, t.Seeded))
	fmt.Fprintf(&b, "not even inconclusive         %d\n", t.Masked)
	fmt.Fprintf(&b, "right clauses failed          %d (%.2f for each fault)\n", t.Blamed, float64(t.Blamed)/float64(t.Seeded))
	fmt.Fprintf(&b, "runs that did not exit 1      %d\n", t.NotFailed)
	if r.Faults == 2 {
		fmt.Fprintf(&b, "past a gate knowing the first %d, of which %d out of reach\n", t.Slips, t.Slips-t.Reachable)
	}
	for _, shortfall := range r.Shortfalls() {
		fmt.Fprintf(&b, "SHORT: %s\n", shortfall)
	}
	_, err := io.WriteString(w, b.String())
	return err
}
