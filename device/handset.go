package device

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/device/internal/lateness"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

// handset is a radio with no adapter. All its work is done in the caller's
// goroutine, by pump, but for the one job that its control may be doing.
type handset struct {
	ctx   context.Context
	info  Info
	radio *radioProfile
	hands buttons.Hands
	link  *link.Link
	wake  chan struct{}
	gauge *lateness.Gauge

	start  time.Time
	events []Event
	handed time.Duration

	handsetControl
	handsetCalls
	handsetWire
	handsetRecovery
}

func openHandset(ctx context.Context, p *Profile) (Device, error) {
	r := p.radio
	if !r.plan.Remote.IsValid() {
		return nil, fmt.Errorf(`%s needs "addresses", with the radio's address and ports`, p.Path)
	}
	info, err := p.info(protocol.Hello{Name: "radio"})
	if err != nil {
		return nil, err
	}
	h := &handset{ctx: ctx, radio: r, wake: make(chan struct{}, 1), start: time.Now()}
	if h.hands = (buttons.Commands{Dir: p.adapter.Dir, Lines: r.commands, Timeout: r.timeout}); r.operator != nil {
		h.hands = r.operator
	}
	if h.link, err = link.Open(r.plan, h.wake); err != nil {
		return nil, fmt.Errorf("opening the harness's sockets: %w", err)
	}
	info.Can.Media = r.steadyMedia
	info.ActDelay = r.timeout + r.lag + 2*time.Second
	if r.plan.Calls != nil {
		info.ActDelay += r.plan.Calls.Timeout
	}
	h.info, h.gauge, h.userID = info, p.watchdog.Gauge(), info.Config.UserID
	h.info.PrefersJoining = info.Config.Mode == OffNetwork && (!h.can(Call) || h.stays() && (r.plan.Calls != nil || !h.canLeave()))
	h.streams = map[uint32]*stream{}
	return h, nil
}

// Info implements Device.
func (h *handset) Info() Info { return h.info }

// Reset implements Device. A radio that stays in its call is left silent, which the next Call builds on.
func (h *handset) Reset(Config) error {
	if err := h.recover(); err != nil {
		return err
	}
	h.start, h.events, h.handed = time.Now(), nil, 0
	h.forgetPlay()
	h.gauge.Reset()
	return nil
}

// Act implements Device.
func (h *handset) Act(a Action) error {
	h.acting = nil
	switch a.Op {
	case Call:
		return h.setUp(a)
	case Hangup:
		return h.hangUp()
	}
	return h.begin(h.jobFor(a.Op, a))
}

// Deliver implements Device.
func (h *handset) Deliver(port Port, data []byte) error {
	// A radio's first floor message may overtake the end of its call set-up.
	if err := h.awaitOwnCall(); err != nil {
		return err
	}
	if port == Media {
		return h.sendMedia(data)
	}
	return h.sendFloor(data)
}

// Wait implements Device.
func (h *handset) Wait(until time.Duration) ([]Event, error) {
	entered := h.Now()
	_, err := h.await(until-entered, func() bool { return len(h.events) > 0 })
	events := h.events
	h.events = nil
	sortEvents(events)
	for i := range events {
		h.handed = max(h.handed, events[i].At)
		events[i].At = h.handed
	}
	if len(events) > 0 {
		until = min(until, events[0].At)
	}
	h.gauge.Note(h.start.Add(max(until, entered)))
	return events, err
}

// await takes what happens until done holds, for at most limit, and reports whether it does.
func (h *handset) await(limit time.Duration, done func() bool) (bool, error) {
	deadline := time.Now().Add(limit)
	for {
		now := time.Now()
		if err := h.pump(now); err != nil {
			return false, err
		}
		if finished := done(); finished || !now.Before(deadline) {
			return finished, nil
		}
		next := deadline
		for _, due := range []time.Time{h.controlDue(), h.call.nextAnnouncement} {
			if !due.IsZero() && due.Before(next) {
				next = due
			}
		}
		select {
		case <-h.wake:
		case <-h.ctx.Done():
		case <-time.After(time.Until(next)):
		}
	}
}

func (h *handset) pause(length time.Duration) error {
	_, err := h.await(length, func() bool { return false })
	return err
}

func (h *handset) pump(now time.Time) error {
	if err := h.ctx.Err(); err != nil {
		return err
	}
	packets, err := h.link.Collect()
	if err != nil {
		return fmt.Errorf("reading the device's packets: %w", err)
	}
	for _, packet := range packets {
		if failed := h.take(packet); err == nil {
			err = failed
		}
	}
	return errors.Join(err, h.followControl(now), h.keepCallAlive(now))
}

func (h *handset) emit(at time.Time, e Event) {
	e.At = at.Sub(h.start)
	h.events = append(h.events, e)
}

// Now implements Device.
func (h *handset) Now() time.Duration { return time.Since(h.start) }

// Lateness implements Device. Another call's packets reach the radio too, so a play
// that met them is as little to be trusted as one in which the harness was late.
func (h *handset) Lateness() time.Duration {
	if h.disturbed {
		return max(h.gauge.Longest(), h.info.Tolerance)
	}
	return h.gauge.Longest()
}

// State implements Device.
func (h *handset) State() (State, error) { return State{}, fmt.Errorf("state: %w", ErrUnsupported) }

// Close implements Device. Even after an interrupt it lets go of PTT, and ends a call that MONP can end.
func (h *handset) Close() error {
	h.ctx, h.acting, h.expected = context.WithoutCancel(h.ctx), nil, nil
	err := h.finishJob()
	if h.radio.operator == nil {
		err = errors.Join(err, h.letGo())
	} else if h.held {
		_, _ = fmt.Fprintln(h.radio.operator.Out, "\nThat was all: let go of PTT.") // nobody is left to tell of a failure
	}
	if h.call.endsOverMONP() {
		err = errors.Join(err, h.release())
	}
	h.link.Close()
	h.gauge.Close()
	return err
}
