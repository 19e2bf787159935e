package reports

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/floorcheck/floorcheck/internal/diagnosis"
)

const (
	contradictionNote = "The wire contradicts what the device reports"
	noRenderingNote   = "The device gives notifications and never reported rendering, so rendering is not judged."
)

// weighEvidence takes the verdict from each check that rests on evidence of a kind which this device does not truly give.
func (r *Report) weighEvidence() {
	r.Notes = slices.DeleteFunc(slices.Clone(r.Notes), func(note string) bool {
		return strings.HasPrefix(note, contradictionNote) || note == noRenderingNote
	})
	// A report of format 1 may not say which variable, and then none is trusted.
	contradicted := map[string]bool{}
	rendered, missed := false, false
	for s, c := range r.checks() {
		if c.Contradicted && !contradicted[c.Variable] {
			contradicted[c.Variable] = true
			r.Notes = append(r.Notes, fmt.Sprintf("%s of its %s, so no verdict rests on such a report. In %s, %s.",
				contradictionNote, cmp.Or(c.Variable, "state"), s.ID, c.Got))
		}
		if c.Variable == diagnosis.Rendering {
			rendered, missed = rendered || c.Got == diagnosis.RenderingOn, missed || c.Expected == diagnosis.RenderingOn
		}
	}
	if missed && !rendered {
		r.Notes = append(r.Notes, noRenderingNote)
	}
	for _, c := range r.checks() {
		if c.Evidence == "state" && (contradicted[c.Variable] || contradicted[""]) || c.Variable == diagnosis.Rendering && missed && !rendered {
			c.Verdict = NotObservable
		}
	}
}
