package device

import (
	"math"
	"time"

	"github.com/floorcheck/floorcheck/fsm"
)

const (
	frameTime       = 20 * time.Millisecond
	keepAlivePeriod = 2500 * time.Millisecond
	neverDue        = time.Duration(math.MaxInt64)
)

// referenceClock is the reference's virtual time, and when each thing is due on it.
type referenceClock struct {
	now time.Duration
	// due counts only for the timers that the machine has running.
	due       [fsm.NumTimers]time.Duration
	nextFrame time.Duration
	// nextKeepAlive is 0 until the first has been sent.
	nextKeepAlive time.Duration
}

// Now implements Device.
func (r *Reference) Now() time.Duration { return r.clock.now }

// Lateness implements Device: a virtual clock is never late.
func (r *Reference) Lateness() time.Duration { return 0 }

// Wait implements Device.
func (r *Reference) Wait(until time.Duration) ([]Event, error) {
	if r.state.Dead {
		return nil, ErrKilled
	}
	r.out.dropRead()
	for {
		timer, expiry := r.nextExpiry()
		frame, keepAlive := r.nextFrame(), r.nextKeepAlive()
		next := min(expiry, frame, keepAlive)
		if next > until || next == neverDue {
			break
		}
		r.clock.now = next
		switch {
		case expiry == next && (frame != next || !r.habits.reversed):
			r.react(fsm.Event{Trigger: fsm.Expired(timer)})
		case frame == next:
			r.frame()
		default:
			r.keepAlive()
		}
	}
	r.clock.now = max(r.clock.now, until)
	return r.out.readUpTo(r.clock.now), nil
}

// NextDue is when the reference next does something by itself, for serving it in real time.
func (r *Reference) NextDue() (time.Duration, bool) {
	_, next := r.nextExpiry()
	next = min(next, r.nextFrame(), r.nextKeepAlive())
	if unread := r.out.events[r.out.read:]; len(unread) > 0 {
		next = min(next, unread[0].At)
	}
	return next, next != neverDue && !r.state.Dead
}

func (r *Reference) nextExpiry() (fsm.Timer, time.Duration) {
	first, at := fsm.Timer(0), neverDue
	for timer := range r.state.Running.All() {
		if due := r.clock.due[timer]; due < at || due == at && r.habits.reversed {
			first, at = timer, due
		}
	}
	return first, at
}

func (r *Reference) nextFrame() time.Duration {
	if r.state.Sending || r.wantsMedia() {
		return max(r.clock.nextFrame, r.clock.now)
	}
	return neverDue
}

func (r *Reference) nextKeepAlive() time.Duration {
	if r.clock.nextKeepAlive == 0 {
		return neverDue
	}
	return r.clock.nextKeepAlive
}
