package reference

import (
	"math"
	"time"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// Never is the time of what is not due at all.
const Never = time.Duration(math.MaxInt64)

// Clock is a run in virtual time, with the times of its next media and keep-alive.
type Clock struct {
	timed.Run
	Now, NextFrame, NextKeepAlive time.Duration
}

// Next is the machine's next input of its own, an expiry or media, and its time.
// Of those that are due together, expiries go first, or with reversed all go in the other order.
func (c *Clock) Next(wantsMedia, reversed bool) (fsm.Trigger, time.Duration) {
	frame := Never
	if wantsMedia || c.State.Sending {
		frame = max(c.NextFrame, c.Now)
	}
	timer, left, running := c.NextExpiry()
	if at := c.Now + left; !running || at > frame || at == frame && reversed {
		return fsm.Media, frame
	}
	for other := range c.State.Running.All() {
		if reversed && c.Left[other] == left {
			timer = other
		}
	}
	return fsm.Expired(timer), c.Now + left
}

// AdvanceTo lets time pass, and never turns it back.
func (c *Clock) AdvanceTo(at time.Duration) {
	if at > c.Now {
		c.Elapse(at - c.Now)
		c.Now = at
	}
}
