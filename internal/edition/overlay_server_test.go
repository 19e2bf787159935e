package edition

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
)

// Otherwise an overlay would change the reference and leave some of the row's requirements as they were.
func TestEachBranchOfTheServerThatActsHasARow(t *testing.T) {
	e, err := Load("", device.Server)
	require.NoError(t, err)
	var rows []string
	for _, row := range e.Rows() {
		rows = append(rows, row.ID)
	}
	for _, b := range e.Catalogue.Branches {
		if row := rowOf(b.ID, rows); row != "" {
			assert.Contains(t, rows, row, b.ID)
		} else {
			assert.Subset(t, []string{"remain", "discard-media", "no-floor-revoke"}, stepsOf(e.Catalogue, []string{b.ID}), b.ID)
		}
	}
}
