package reports_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/registry"
	"github.com/floorcheck/floorcheck/reports"
	"github.com/floorcheck/floorcheck/spec"
)

func TestAFailureQuotesItsRuling(t *testing.T) {
	r := failingAt(nil, "Floor Idle")
	const words = "A procedure does its steps and no more. (docs/rulings.md)"
	assert.Contains(t, terminalText(t, r, reports.TerminalOptions{}), "ruling    G12: "+words)
	page := contentOf(t, writtenTo(t, r), "report.html")
	assert.Contains(t, page, `<a href="#ruling:G12">`)
	assert.Contains(t, page, `<dt id="ruling:G12">G12<dd>`+words)
}

func TestEveryRulingOfTheCatalogueHasWords(t *testing.T) {
	r, seen := failingAt(nil, "Floor Idle"), map[string]bool{"": true}
	for _, mode := range registry.Modes() {
		for _, e := range mode.Editions {
			cat, err := spec.LoadFor(mode.Name, e.Name)
			require.NoError(t, err)
			for _, q := range cat.Requirements {
				if !seen[q.Ruling] {
					seen[q.Ruling], r.Requirements = true, append(r.Requirements, reports.Requirement{ID: q.Ruling, Ruling: q.Ruling, Verdict: reports.Pass})
				}
			}
		}
	}
	page := contentOf(t, writtenTo(t, r), "report.html")
	for ruling := range seen {
		if ruling != "" {
			assert.Regexp(t, `id="ruling:`+ruling+`">\w+<dd>[^\n|]{15,} \(docs/rulings`, page, ruling)
		}
	}
	assert.Contains(t, page, "S21b<dd>(a) Floor Idle goes out at most C7 times, counting the first. (b) The last")
}
