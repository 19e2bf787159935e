package device

import (
	"time"

	"github.com/floorcheck/floorcheck/device/internal/reference"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/internal/timed"
)

const (
	frameTime       = timed.FrameTime
	keepAlivePeriod = 2500 * time.Millisecond
)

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
	for due := r.next(); due.At <= until && due.At != reference.Never; due = r.next() {
		r.clock.AdvanceTo(due.At)
		switch due.Task {
		case reference.Expire:
			r.react(fsm.Event{Trigger: fsm.Expired(due.Timer)})
		case reference.SendFrame:
			r.frame()
		case reference.SendKeepAlive:
			r.keepAlive()
		}
	}
	r.clock.AdvanceTo(until)
	return r.out.readUpTo(r.clock.Now), nil
}

// NextDue is when the reference next does something by itself, for serving it in real time.
func (r *Reference) NextDue() (time.Duration, bool) {
	next := r.next().At
	if unread := r.out.events[r.out.read:]; len(unread) > 0 {
		next = min(next, unread[0].At)
	}
	return next, next != reference.Never && !r.clock.State.Dead
}

func (r *Reference) next() reference.Due { return r.clock.Next(r.wantsMedia(), r.habits.Reversed) }
