package serverwalk

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/edition"
)

func walker18(t *testing.T) func(device.ReferenceOptions, int) *Result {
	t.Helper()
	e, err := edition.Load("r18", device.Server)
	require.NoError(t, err)
	return func(options device.ReferenceOptions, steps int) *Result {
		dev, err := e.Device(options)
		require.NoError(t, err)
		result, err := Walk(t.Context(), dev, e.Catalogue, 1, steps, func(int) {})
		require.NoError(t, err)
		return result
	}
}

// The table and the catalogue are two readings of one text.
func TestTheReferenceAgreesWithTheCatalogue(t *testing.T) {
	t.Parallel()
	result := walker18(t)(device.ReferenceOptions{}, 30_000)
	assert.Nil(t, result.Difference)
	assert.Equal(t, 30_000, result.Steps)
	assert.Less(t, len(result.Unseen), result.Branches/5)
}

func TestNoLawfulServerDiffers(t *testing.T) {
	t.Parallel()
	walk := walker18(t)
	for _, v := range device.VariationsOf(device.Server, "r18") {
		assert.Nil(t, walk(device.ReferenceOptions{Variations: []string{v.Name}}, 1000).Difference, v.Name)
	}
}

func TestADifferenceIsShrunkAndNamed(t *testing.T) {
	t.Parallel()
	walk := walker18(t)
	for fault, clause := range map[string]string{
		"6.3.5.4.5/listeners-release-idles-all": "6.3.5.4.5",
		"6.3.4.3.2/idle-before-queued-grant":    "6.3.4.3.2",
		"6.3.4.4.2/bare-taken-and-idle":         "6.3.5.3.7",
	} {
		d := walk(device.ReferenceOptions{Fault: fault}, 5000).Difference
		require.NotNil(t, d, fault)
		assert.Equal(t, clause, d.Clause)
		assert.LessOrEqual(t, len(d.moves), 5, d.Steps())
	}
}

func TestTwoTalkersBreakTheInvariant(t *testing.T) {
	e, err := edition.Load("r18", device.Server)
	require.NoError(t, err)
	dev, err := e.Device(device.ReferenceOptions{Fault: "6.3.4.2.2/implicit-grant-leaves-floor-idle"})
	require.NoError(t, err)
	w, err := newWalker(dev, e.Catalogue)
	require.NoError(t, err)
	d, err := w.play([]string{"the call has 2 participants", "Alice has set up the call with an implicit request"}, []string{"Bob sends Floor Request"})
	require.NoError(t, err)
	require.NotNil(t, d)
	assert.Equal(t, invariant, d.then)
	assert.Equal(t, "Alice and Bob with the floor", d.Got)
}
