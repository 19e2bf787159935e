package reports

import (
	"slices"

	"github.com/floorcheck/floorcheck/spec"
)

// passingLine is a line of the list under which something passed, and nothing went wrong.
type passingLine struct {
	knownFailure
	// requirement is the first that passed.
	requirement string
	// proven is set if all that the line covers was run.
	proven bool
}

// passing leaves out the intermittent lines, for which a pass proves nothing.
func (k *KnownFailures) passing(r *Report) []passingLine {
	passed, troubled := map[int]string{}, map[int]bool{}
	groups := slices.DeleteFunc(slices.Clone(k.listed), func(entry knownFailure) bool { return !entry.group })
	for i := range r.Requirements {
		q := &r.Requirements[i]
		record := func(entry knownFailure) {
			if q.Verdict == Pass && passed[entry.line] == "" {
				passed[entry.line] = q.ID
			}
			troubled[entry.line] = troubled[entry.line] || q.broken() || q.Verdict == Inconclusive
		}
		if entry, listed := k.entries[q.ID]; listed {
			record(entry)
		}
		for _, entry := range groups {
			if spec.Under(q.ID, entry.id) {
				record(entry)
			}
		}
	}
	var lines []passingLine
	whole := r.ranEveryScenario()
	for _, entry := range k.listed {
		if passed[entry.line] != "" && !troubled[entry.line] && !entry.intermittent {
			lines = append(lines, passingLine{entry, passed[entry.line], whole && (!entry.group || r.selectsAllOf(entry.id))})
		}
	}
	return lines
}

// selectsAllOf reports whether the run took in a whole clause or branch. A capture shows what it happens to.
func (r *Report) selectsAllOf(group string) bool {
	return r.Capture == nil && (r.Selection == "" || slices.ContainsFunc(r.selectionWords(), func(word string) bool { return spec.Under(group, word) }))
}

// indirectExcuses gives the reasons for what a listed clause or branch accounts for outside itself.
func (k *KnownFailures) indirectExcuses(r *Report) map[string]string {
	reasons, spoilt := map[string]string{}, k.spoiltByIntermittent(r)
	for i := range r.Requirements {
		q := &r.Requirements[i]
		if entry, ok := k.restatedBy(q, r); ok {
			reasons[q.ID] = "restates the known failure of " + entry.id
		} else if id := spoilt[q.ID]; id != "" && (q.broken() || q.Verdict == Inconclusive) {
			reasons[q.ID] = "may follow from the intermittent failure of " + id
		}
	}
	return reasons
}

// restatedBy finds the line for a row of the transition table that fails only along with what is listed.
func (k *KnownFailures) restatedBy(row *Requirement, r *Report) (entry knownFailure, found bool) {
	if row.Clause != tableClause {
		return entry, false
	}
	for _, cause := range r.Causes {
		if !slices.Contains(cause.Requirements, row.ID) {
			continue
		}
		if entry, found = k.groupOver(append([]string{cause.Clause}, cause.Requirements...), false); !found {
			break
		}
	}
	return entry, found
}

// spoiltByIntermittent finds the requirements with which nothing went wrong but what an intermittent clause
// or branch explains, and names it. Diagnosis can't: it takes what works only at times for a fault of what came before.
func (k *KnownFailures) spoiltByIntermittent(r *Report) map[string]string {
	spoilt := map[string]string{}
	for _, c := range r.checks() {
		leans := c.Leans
		switch {
		case c.Verdict == Inconclusive:
		case c.Verdict != Fail && c.Verdict != Warn:
			continue
		case c.Local:
			leans = nil
		default:
			// A failure stands unless it showed in that very procedure.
			leans = leans[max(len(leans)-1, 0):]
		}
		if id, seen := spoilt[c.Requirement]; !seen || id != "" {
			entry, _ := k.groupOver(leans, true)
			spoilt[c.Requirement] = entry.id
		}
	}
	return spoilt
}

// groupOver finds a listed clause or branch that one of ids is under.
func (k *KnownFailures) groupOver(ids []string, onlyIntermittent bool) (knownFailure, bool) {
	for _, entry := range k.listed {
		if entry.group && (entry.intermittent || !onlyIntermittent) && slices.ContainsFunc(ids, func(id string) bool { return spec.Under(id, entry.id) }) {
			return entry, true
		}
	}
	return knownFailure{}, false
}
