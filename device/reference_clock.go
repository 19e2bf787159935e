package device

import (
	"time"

	"github.com/floorcheck/floorcheck/device/internal/reference"
	"github.com/floorcheck/floorcheck/fsm"
)

const keepAlivePeriod = 2500 * time.Millisecond

// Now implements Device.
func (r *Reference) Now() time.Duration { return r.clock.Now }

// Lateness implements Device: a virtual clock is never late.
func (r *Reference) Lateness() time.Duration { return 0 }

// Wait implements Device.
func (r *Reference) Wait(until time.Duration) ([]Event, error) {
	if r.clock.State.Dead {
		return nil, ErrKilled
	}
	r.out.dropRead()
	for {
		on, at := r.clock.Next(r.wantsMedia(), r.habits.Reversed)
		next := min(at, r.clock.NextKeepAlive)
		if next > until || next == reference.Never {
			break
		}
		r.clock.AdvanceTo(next)
		switch {
		case next < at:
			r.keepAlive()
		case on == fsm.Media:
			r.frame()
		default:
			r.react(fsm.Event{Trigger: on})
		}
	}
	r.clock.AdvanceTo(until)
	return r.out.readUpTo(r.clock.Now), nil
}

// NextDue is when the reference next does something by itself, for serving it in real time.
func (r *Reference) NextDue() (time.Duration, bool) {
	_, next := r.clock.Next(r.wantsMedia(), r.habits.Reversed)
	next = min(next, r.clock.NextKeepAlive)
	if unread := r.out.events[r.out.read:]; len(unread) > 0 {
		next = min(next, unread[0].At)
	}
	return next, next != reference.Never && !r.clock.State.Dead
}
