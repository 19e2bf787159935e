// Package timed keeps the clock round a machine, which only names its timers.
package timed

import (
	"time"

	"github.com/floorcheck/floorcheck/fsm"
)

// FrameTime is the time from one packet of the user's media to the next. Every default timer is a multiple of it.
const FrameTime = 20 * time.Millisecond

// Run is a participant's state with the time left on its timers. It is a comparable value.
type Run struct {
	State fsm.State
	// Left is 0 for a timer that is not running.
	Left [fsm.TimerLimit]time.Duration
}

// Apply runs one event, and starts and stops the timers as its steps say.
func (r *Run) Apply(m *fsm.Machine, e *fsm.Event) *fsm.Result {
	was := r.State.Running
	result := m.Step(&r.State, e)
	for i := range result.Actions {
		if step := result.Actions[i].Step; step.Op == fsm.OpStart {
			r.Left[step.Timer] = m.Config().Length(step.Lasts)
			was |= 1 << step.Timer
		}
	}
	for stopped := range (was &^ r.State.Running).All() {
		r.Left[stopped] = 0
	}
	return result
}

// NextExpiry is the timer that is due first, and in how long.
func (r *Run) NextExpiry() (first fsm.Timer, left time.Duration, ok bool) {
	return r.NextExpiryExcept(0)
}

// NextExpiryExcept is NextExpiry among the other timers.
func (r *Run) NextExpiryExcept(except fsm.TimerSet) (first fsm.Timer, left time.Duration, ok bool) {
	for timer := range (r.State.Running &^ except).All() {
		if !ok || r.Left[timer] < left {
			first, left, ok = timer, r.Left[timer], true
		}
	}
	return first, left, ok
}

// Elapse lets time pass. It expires no timer: the order of those that are due together is the caller's choice.
func (r *Run) Elapse(d time.Duration) { r.ElapseExcept(0, d) }

// ElapseExcept is Elapse for the other timers.
func (r *Run) ElapseExcept(except fsm.TimerSet, d time.Duration) {
	for timer := range (r.State.Running &^ except).All() {
		r.Left[timer] -= d
	}
}
