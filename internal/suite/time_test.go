package suite

import (
	"context"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/edition"
)

func planOn(t *testing.T, mode device.Mode, options device.ReferenceOptions, only ...string) (*Plan, device.Device) {
	t.Helper()
	e, err := edition.Load("", mode)
	require.NoError(t, err)
	s, err := Load(e.Catalogue)
	require.NoError(t, err)
	plan, err := s.Select(Selection{Only: only})
	require.NoError(t, err)
	reference, err := e.Reference(options)
	require.NoError(t, err)
	return plan, reference
}

func TestTheForecastKnowsThatJobsEndUnevenly(t *testing.T) {
	t.Parallel()
	plan, dev := planOn(t, device.OffNetwork, device.ReferenceOptions{}, "7.2.3.5.6", "7.2.3.8.12")
	one, longest := plan.Duration(dev, dev.Info(), Options{Jobs: 1})
	two, _ := plan.Duration(dev, dev.Info(), Options{Jobs: 2})
	many, _ := plan.Duration(dev, dev.Info(), Options{Jobs: 100})
	assert.Greater(t, two-startTakes, (one-startTakes)/2)
	assert.Less(t, two, one)
	assert.Equal(t, startTakes+longest, many)
}

func TestProgressKeepsItsTotalAndGoesOnThroughTheReplays(t *testing.T) {
	t.Parallel()
	plan, dev := planOn(t, device.OnNetwork, device.ReferenceOptions{Fault: "6.2.4.5.4/drop-row"})
	var last Progress
	_, err := plan.Run(t.Context(), Options{
		Open: func(context.Context) (device.Device, error) { return dev, nil },
		Progress: func(p Progress) {
			assert.Equal(t, len(plan.Scenarios), p.Total)
			assert.Greater(t, p.Done+p.Further, last.Done+last.Further)
			last = p
		},
	})
	require.NoError(t, err)
	assert.Equal(t, last.Total, last.Done)
	assert.Regexp(t, `^\d+ of \d+ scenarios; looking into what went wrong: play \d+$`, last.String())
}
