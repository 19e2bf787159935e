package audit

import (
	"slices"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/suite"
)

func TestOutcomes(t *testing.T) {
	e, err := edition.Load("", "")
	require.NoError(t, err)
	s, err := suite.Load(e.Catalogue, "")
	require.NoError(t, err)
	want := map[string][2]Status{
		"7.2.3.6.7/candidate/drop-row": {Caught, Caught},
		// Only a probe that steers to 'O: queued' sees this one.
		"7.2.3.6.6/drop-stop-t203": {Caught, Caught},
		// T230 does nothing in 'O: pending request', and every way back to silence starts it afresh.
		"7.2.3.3.2/drop-stop-t230": {Equivalent, Caught},
		// No timer runs in 'Start-stop', so there is none to restart.
		"7.2.3.2.6/start-t203-no-restart": {Equivalent, Equivalent},
	}
	faults := slices.DeleteFunc(Faults(e), func(f Fault) bool { _, ok := want[f.ID]; return !ok })
	require.Len(t, faults, len(want))

	result, err := Run(t.Context(), e, s, faults, func(int, int) {})
	require.NoError(t, err)
	for _, f := range result.Findings {
		assert.Equal(t, want[f.ID], [2]Status{f.Wire.Status, f.Extras.Status}, f.ID)
		assert.Equal(t, f.Extras.Status == Caught, f.Extras.Named, f.ID)
	}
	assert.Greater(t, result.ShallByWire, result.Shall*85/100)
}
