package verdict_test

import (
	"testing"

	"github.com/stretchr/testify/assert"

	"github.com/floorcheck/floorcheck/internal/verdict"
	"github.com/floorcheck/floorcheck/reports"
)

func TestEachVerdictOfAReportIsOrderedAndCounted(t *testing.T) {
	var summary verdict.Summary
	lighter := reports.NotApplicable
	for i, v := range []reports.Verdict{reports.NotApplicable, reports.NotObservable, reports.Pass, reports.Inconclusive, reports.Warn, reports.Fail} {
		assert.Equal(t, v, verdict.Graver(lighter, v))
		assert.Equal(t, v, verdict.Graver(v, lighter))
		for range i + 1 {
			verdict.Count(&summary, v)
		}
		lighter = v
	}
	assert.Equal(t, reports.Summary{NotApplicable: 1, NotObservable: 2, Pass: 3, Inconclusive: 4, Warn: 5, Fail: 6}, reports.Summary(summary))
}
