package reference

import (
	"cmp"
	"math"
	"time"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
)

// Never is the time of what is not due at all.
const Never = time.Duration(math.MaxInt64)

// Clock is a run in virtual time, with its media and keep-alives.
type Clock struct {
	timed.Run
	Now, NextFrame time.Duration
	// NextKeepAlive is 0 until the first has been sent.
	NextKeepAlive time.Duration
}

// Task is something that the reference does by itself.
type Task uint8

// The tasks.
const (
	SendKeepAlive Task = iota
	SendFrame
	Expire
)

// Due is a task and its time.
type Due struct {
	At   time.Duration
	Task Task
	// Timer goes with Expire.
	Timer fsm.Timer
}

// Next is what is due first. Of things that are due together, expiries go before media, or
// with reversed in the other order, and a keep-alive goes last.
func (c *Clock) Next(wantsMedia, reversed bool) Due {
	due := Due{At: cmp.Or(c.NextKeepAlive, Never), Task: SendKeepAlive}
	if frame := max(c.NextFrame, c.Now); (wantsMedia || c.State.Sending) && frame <= due.At {
		due = Due{At: frame, Task: SendFrame}
	}
	timer, left, running := c.NextExpiry()
	if at := c.Now + left; !running || at > due.At || at == due.At && reversed && due.Task == SendFrame {
		return due
	}
	for other := range c.State.Running.All() {
		if reversed && c.Left[other] == left {
			timer = other
		}
	}
	return Due{c.Now + left, Expire, timer}
}

// AdvanceTo lets time pass, and never turns it back.
func (c *Clock) AdvanceTo(at time.Duration) {
	if at > c.Now {
		c.Elapse(at - c.Now)
		c.Now = at
	}
}
