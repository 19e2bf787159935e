package serverbench

import (
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/spec"
)

func TestNothingIsPutDownToAFloorThatTheServerLacks(t *testing.T) {
	cat, err := spec.LoadFor(string(device.Server), "r18")
	require.NoError(t, err)
	e, err := Resolve(cat)
	require.NoError(t, err)
	edited := func(can device.Capabilities) string {
		var ids strings.Builder
		for _, ed := range (role{&Bench{edition: e, info: device.Info{Can: can}}}).NewFit().(*fit).edits {
			ids.WriteString(ed.ID + " ")
		}
		return ids.String()
	}
	all, plain := edited(device.Capabilities{DualFloor: true, MultiTalker: true, AudioCutIn: true}), edited(device.Capabilities{})
	for _, id := range []string{"6.3.4.4.7/dual", "6.3.6.3.2", "6.3.4.4.7a/room", "6.3.4.4.7/cut-in"} {
		assert.True(t, strings.Contains(all, id), id)
		assert.False(t, strings.Contains(plain, id), id)
	}
	assert.True(t, strings.Contains(plain, "6.3.4.4.8"))
}
