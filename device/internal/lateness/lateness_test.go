package lateness

import (
	"testing"
	"testing/synctest"
	"time"

	"github.com/stretchr/testify/assert"
)

func TestGaugesKeepTheLongestHoldUpSinceTheirOwnReset(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var dog Watchdog
		old, fresh := dog.Gauge(), dog.Gauge()
		time.Sleep(time.Second + period/2)
		assert.Zero(t, old.Longest(), "on a perfect clock nothing is late")

		fresh.Reset()
		dog.mu.Lock()
		dog.due = time.Now().Add(-30 * time.Millisecond)
		dog.mu.Unlock()
		time.Sleep(period)
		assert.Equal(t, 30*time.Millisecond+period/2, old.Longest())
		assert.Equal(t, period/2, fresh.Longest())

		old.Note(time.Now().Add(-50 * time.Millisecond))
		assert.Equal(t, 50*time.Millisecond, old.Longest())

		// The test would not end if the watchdog outlived its gauges.
		old.Close()
		fresh.Close()
		time.Sleep(2 * period)
	})
}
