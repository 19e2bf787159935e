package device

import (
	"cmp"
	"context"
	"encoding/hex"
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

// lockstep is an adapter on the harness's clock, whose packets travel as lines.
type lockstep struct {
	requests

	// The adapter's clock is now, less any part of a millisecond. While a
	// request is open, what it reports must fall from now to until.
	now, until time.Duration
	// playing is false until "reset" is answered: earlier events are the last play's.
	playing bool
	flood   floodGate
	unread  []Event
	// roster is nil unless the device is a server.
	roster roster
}

func openLockstep(ctx context.Context, p *Profile) (Device, error) {
	d := &lockstep{}
	if _, err := d.open(ctx, p, d.take); err != nil {
		return nil, err
	}
	if p.Mode == Server {
		d.roster = roster{}
		return lockstepServer{d}, nil
	}
	return d, nil
}

func (d *lockstep) take(e *protocol.Event) error {
	event, wanted, err := readEvent(e, d.info.Can)
	if err != nil {
		return err
	}
	if err := d.flood.pass(len(event.Data), d.until); err != nil || !wanted || !d.playing {
		return err
	}
	if d.roster != nil && event.Kind == Packet {
		if event.To, err = d.roster.receiver(e); err != nil {
			return err
		}
	}
	from, to := d.now.Milliseconds(), d.until.Milliseconds()
	switch {
	case e.AtMS == nil && from == to:
		event.At = d.now
	case e.AtMS == nil:
		return errors.New(`an event during "advance" has no "at_ms"`)
	case *e.AtMS < float64(from) || *e.AtMS > float64(to):
		// A wrong clock would turn into wrong verdicts about timers.
		return fmt.Errorf(`"at_ms" is %v, but this request covers %d to %d ms since "reset"`, *e.AtMS, from, to)
	default:
		event.At = max(d.now, fromMS(*e.AtMS))
	}
	d.unread = append(d.unread, event)
	return nil
}

// Reset implements Device.
func (d *lockstep) Reset(config Config) error {
	d.now, d.until, d.playing, d.flood, d.unread = 0, 0, false, floodGate{}, d.unread[:0]
	clear(d.roster)
	_, err := d.reset(config, protocol.Request{})
	d.playing = err == nil
	return err
}

// Deliver implements Device.
func (d *lockstep) Deliver(port Port, data []byte) error {
	return d.session.Do(protocol.Request{Op: protocol.OpDeliver, Port: string(port), Hex: new(hex.EncodeToString(data))})
}

// longestAdvance is the most that one "advance" may ask for.
const longestAdvance = 24 * time.Hour

// Wait implements Device. It makes no request unless a millisecond boundary passes.
func (d *lockstep) Wait(until time.Duration) ([]Event, error) {
	err := d.session.Err()
	for d.now < until {
		d.until = min(until, d.now.Truncate(time.Millisecond)+longestAdvance)
		if ms := d.until.Milliseconds() - d.now.Milliseconds(); ms > 0 && err == nil {
			err = d.session.Do(protocol.Request{Op: protocol.OpAdvance, MS: &ms})
		}
		d.now = d.until
	}
	events := d.unread
	d.unread = d.unread[:0]
	sortEvents(events)
	return events, err
}

// Now implements Device.
func (d *lockstep) Now() time.Duration { return d.now }

// Lateness implements Device: on a virtual clock nobody is late.
func (d *lockstep) Lateness() time.Duration { return 0 }

// Close implements Device.
func (d *lockstep) Close() error {
	d.session.Close()
	return nil
}

func sortEvents(events []Event) {
	slices.SortStableFunc(events, func(a, b Event) int { return cmp.Compare(a.At, b.At) })
}
