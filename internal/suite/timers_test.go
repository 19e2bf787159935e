package suite

import (
	"testing"
	"time"

	"github.com/stretchr/testify/assert"

	"github.com/floorcheck/floorcheck/device"
)

func TestATimerAtEitherEndOfItsRangeIsJudgedOrNotObservable(t *testing.T) {
	for _, name := range []string{"r13-candidate", "r13-taken"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			f := open(t, name)
			for timer := range device.DefaultConfig(f.Mode()).Timers {
				for _, length := range []time.Duration{time.Millisecond, 2 * time.Millisecond, 3 * time.Millisecond, 24 * time.Hour} {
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
