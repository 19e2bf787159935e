package suite

import (
	"maps"
	"slices"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/floorcheck/floorcheck/device"
)

func TestATimerAtEitherEndOfItsRangeIsJudgedOrNotObservable(t *testing.T) {
	t.Parallel()
	for _, name := range []string{"r13-candidate", "r13-taken"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := open(t, name)
			for i, timer := range slices.Sorted(maps.Keys(device.DefaultConfig(f.Mode()).Timers)) {
				for j, length := range []time.Duration{time.Millisecond, 2 * time.Millisecond, 3 * time.Millisecond, 24 * time.Hour} {
					if length < time.Hour && !sampled(i+j, 3) {
						continue
					}
					config := device.DefaultConfig(f.Mode())
					config.Timers[timer] = length
					report := f.judge(t, f.reference(t, device.ReferenceOptions{Config: &config}))
					assert.Empty(t, troubles(report), "%s of %v", timer, length)
					assert.Positive(t, report.Summary.Pass)
				}
			}
		})
	}
}
