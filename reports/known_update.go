package reports

import (
	"cmp"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/textfile"
	"github.com/floorcheck/floorcheck/spec"
)

// Updated is the text of the list, which may be nil, brought up to date with r. A line that passes now
// becomes a comment, and each failure that is not excused gets a line: for the requirement alone, which
// hides no other. A warning gets one if strict is set, or if it left something inconclusive.
func (k *KnownFailures) Updated(r *Report, strict bool) []byte {
	k = cmp.Or(k, &KnownFailures{text: []string{"# Known failures, for floorcheck's --known-failures."}}).withIDsOf(r)
	lines := slices.Clone(k.text)
	for _, p := range k.passing(r) {
		if p.proven {
			lines[p.line-1] = "# passes now: " + lines[p.line-1]
		}
	}
	if last := len(lines) - 1; lines[last] == "" {
		lines = lines[:last]
	}

	blocking, added := map[string]bool{}, map[string]bool{}
	for _, q := range r.Requirements {
		blocking[q.BlockedBy] = true
	}
	indirect := k.indirectExcuses(r)
	add := func(id, message string) {
		if _, listed := k.entries[id]; !listed && !added[id] && indirect[id] == "" {
			added[id], lines = true, append(lines, textfile.Printable(id+": "+textfile.Clip(cmp.Or(message, "fails"), 200)))
		}
	}
	for _, q := range r.Requirements {
		if q.Verdict == Fail || q.Verdict == Warn && (strict || blocking[q.Clause]) || q.Verdict == Inconclusive && q.Unstable {
			add(q.ID, q.Message)
		}
	}
	// A narrow run may have the consequences of a failure that it does not list.
	verdicts := r.verdictsByID()
	for _, c := range r.checks() {
		if c.Verdict == Fail && verdicts[c.Requirement] == "" && blocking[spec.ClauseOf(c.Requirement)] {
			add(c.Requirement, c.reason())
		}
	}
	return []byte(strings.Join(lines, "\n") + "\n")
}
