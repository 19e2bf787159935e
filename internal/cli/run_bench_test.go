package cli

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/edition"
	"github.com/floorcheck/floorcheck/internal/suite"
)

// BenchmarkSuite times "floorcheck run", reports included, against what its waits would take in real time at the default timers.
func BenchmarkSuite(b *testing.B) {
	e, err := edition.Load("", "")
	require.NoError(b, err)
	_, plan, err := new(selectionFlags).plan(e, nil)
	require.NoError(b, err)
	defaults := device.DefaultConfig(device.OffNetwork)
	reference, err := e.Reference(device.ReferenceOptions{Config: &defaults})
	require.NoError(b, err)
	waits, _ := plan.Duration(reference, reference.Info(), suite.Options{})

	for _, c := range [][2]string{{"in-process", ""}, {"lockstep", examples + "reference-lockstep.yaml"}, {"udp", examples + "reference-udp.yaml"}} {
		b.Run(c[0], func(b *testing.B) {
			for b.Loop() {
				got := floorcheck("run", "--device", c[1], "--out", b.TempDir())
				require.Contains(b, []int{0, exitNotJudged}, got.code, got.stdout)
			}
			b.ReportMetric(waits.Seconds()*float64(b.N)/b.Elapsed().Seconds(), "x-real-time")
		})
	}
}
