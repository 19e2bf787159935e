// Package radio drives a device that has no adapter, by its buttons, its call control and the link to it.
package radio

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/device/internal/callcontrol"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// Options are what the profile says of a radio.
type Options struct {
	callcontrol.Options
	Plan    link.Plan
	Buttons buttons.Buttons
	// Timeout is how long a job may take.
	Timeout                     time.Duration
	OnNetwork, LacksPrivateCall bool
	// UserID is empty until it is learnt.
	UserID   string
	Timers   map[string]time.Duration
	Counters map[string]int
	// The errors of package device, which imports this one.
	ErrUnsupported, ErrRepeat, ErrGaveUp error
}

// Observer takes what the radio does.
type Observer interface {
	// Count is told of every datagram, and fails in a flood.
	Count(size int) error
	Packet(at time.Time, port udp.Port, data []byte)
	Acted(began, at time.Time)
	Remark(at time.Time, text string)
	// Negotiated says what SSRC the radio wants in the floor messages that it gets.
	Negotiated(ssrc uint32)
	Finding(sdp.Finding)
	// Discard drops the packets that are unread.
	Discard()
}

// Radio does all its work in the caller's goroutine, in Await, but for the one job that its buttons may be doing.
type Radio struct {
	Options
	ctx      context.Context
	observer Observer
	link     *link.Link
	control  callcontrol.Control
	wake     chan struct{}

	buttonState
	callState
	wireState
	resetState
}

// Open binds the sockets. The radio is first touched by Reset.
func Open(ctx context.Context, o Options, observer Observer) (r *Radio, err error) {
	r = &Radio{Options: o, ctx: ctx, observer: observer, wake: make(chan struct{}, 1)}
	if r.link, err = link.Open(o.Plan, r.wake); err != nil {
		return nil, err
	}
	r.streams = map[uint32]*stream{}
	if r.control, err = callcontrol.New(ctx, r, r.link, o.Options, r.wake); err != nil {
		r.link.Close()
		return nil, err
	}
	return r, nil
}

// Await takes what happens until done holds, for at most limit, and reports whether it does.
func (r *Radio) Await(limit time.Duration, done func() bool) (bool, error) {
	deadline := time.Now().Add(limit)
	for {
		now := time.Now()
		refresh, err := r.pump(now)
		if err != nil {
			return false, err
		}
		if finished := done(); finished || !now.Before(deadline) {
			return finished, nil
		}
		next := deadline
		for _, due := range []time.Time{r.actDue(), refresh} {
			if !due.IsZero() && due.Before(next) {
				next = due
			}
		}
		select {
		case <-r.wake:
		case <-r.ctx.Done():
		case <-time.After(time.Until(next)):
		}
	}
}

func (r *Radio) pause(length time.Duration) error {
	_, err := r.Await(length, func() bool { return false })
	return err
}

// pump takes what has happened, and says when call control is next due.
func (r *Radio) pump(now time.Time) (time.Time, error) {
	if err := r.ctx.Err(); err != nil {
		return time.Time{}, err
	}
	packets, err := r.link.Collect()
	if err != nil {
		return time.Time{}, fmt.Errorf("reading the device's packets: %w", err)
	}
	for r.control.Waiting() {
		err = cmp.Or(err, r.receiveSignalling(link.Packet{}))
	}
	for _, packet := range packets {
		err = cmp.Or(err, r.receive(packet))
	}
	err = errors.Join(err, r.followJob(now))
	refresh, failed := r.control.Refresh(now)
	return refresh, errors.Join(err, failed)
}

func (r *Radio) unsupported(why string) error { return fmt.Errorf("%w: %s", r.ErrUnsupported, why) }

// Close lets go of PTT and ends a call that takes no user to end, even after an interrupt.
func (r *Radio) Close() error {
	r.ctx, r.acting, r.expected = context.WithoutCancel(r.ctx), nil, nil
	err := r.finishJob()
	if operator, ok := r.Buttons.(*buttons.Operator); !ok {
		err = errors.Join(err, r.letGo())
	} else if r.held {
		operator.Say("\nThat was all: let go of PTT.\n")
	}
	if r.releasable() {
		err = errors.Join(err, r.release())
	}
	r.control.Close()
	r.link.Close()
	return err
}
