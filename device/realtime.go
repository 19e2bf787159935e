package device

import (
	"context"
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/lateness"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// control stands where a real-time device's user and call control stand.
// What it reports unasked goes to the inbox that it was opened with.
type control interface {
	Info() Info
	Act(Action) error
	State() (State, error)
	// restart puts the device in 'Start-stop', sending to harness. It returns
	// where the device listens, as text, or nothing where it doesn't know.
	restart(config Config, harness udp.Addresses) (device [2]string, err error)
	// heldUp is the longest that a device which shares the machine was kept from running in this play.
	heldUp() time.Duration
	// lost is closed, and err says why, when the device has gone.
	lost() <-chan struct{}
	err() error
	// drop ends the device's present life for cause, and adds what it knows.
	drop(cause error) error
	close()
}

// realTime is a device whose packets travel on a network and whose user is a control.
type realTime struct {
	control
	network *network
	inbox   *inbox
	gauge   *lateness.Gauge

	// ahead holds events that are newer than the last Wait's view of the sockets.
	ahead []Event
	// handed is the time of the last event that Wait returned.
	handed time.Duration
}

func openRealTime(ctx context.Context, p *Profile) (Device, error) {
	in := newInbox()
	c, err := openAdapterControl(ctx, p, in)
	if err != nil {
		return nil, err
	}
	return &realTime{
		control: c, inbox: in, gauge: p.watchdog.Gauge(),
		network: &network{addresses: p.addresses, wake: in.wake},
	}, nil
}

// Reset implements Device.
func (d *realTime) Reset(config Config) error {
	d.inbox.clear()
	local, err := d.network.renew()
	if err != nil {
		return err
	}
	device, err := d.restart(config, local)
	if err != nil {
		return err
	}
	if err := d.network.connect(device); err != nil {
		return err
	}
	d.ahead, d.handed = nil, 0
	d.inbox.clear()
	d.gauge.Reset()
	return nil
}

// Deliver implements Device.
func (d *realTime) Deliver(port Port, data []byte) error {
	if err := d.err(); err != nil {
		return err
	}
	return d.network.send(port, data)
}

// Wait implements Device.
func (d *realTime) Wait(until time.Duration) ([]Event, error) {
	start, entered := d.inbox.started(), d.Now()
	alarm := time.NewTimer(until - entered)
	defer alarm.Stop()
	for {
		now := d.Now()
		events, err := d.collect(start, now)
		if err != nil || len(events) > 0 || now >= until {
			// A hold-up of this goroutine alone is one that the watchdog can't see.
			due := until
			if len(events) > 0 {
				due = min(due, events[0].At)
			}
			d.gauge.Note(start.Add(max(due, entered)))
			return events, err
		}
		if len(d.ahead) > 0 {
			continue
		}
		select {
		case <-d.inbox.wake:
		case <-d.lost():
		case <-alarm.C:
		}
	}
}

// collect returns the events up to now, which was read before any socket was:
// a later one could have an elder on a socket that has already been read.
func (d *realTime) collect(start time.Time, now time.Duration) ([]Event, error) {
	packets, err := d.network.receive(start)
	for i := 0; err == nil && i < len(packets); i++ {
		err = d.inbox.count(len(packets[i].Data))
	}
	if err != nil {
		return nil, d.drop(fmt.Errorf("reading the device's packets: %w", err))
	}
	d.ahead = append(append(d.ahead, packets...), d.inbox.take()...)
	sortEvents(d.ahead)
	n := 0
	for ; n < len(d.ahead) && d.ahead[n].At <= now; n++ {
		d.handed = max(d.handed, d.ahead[n].At)
		d.ahead[n].At = d.handed
	}
	events := d.ahead[:n:n]
	d.ahead = d.ahead[n:]
	return events, d.err()
}

// Now implements Device.
func (d *realTime) Now() time.Duration { return time.Since(d.inbox.started()) }

// Lateness implements Device. It may cost a request, since a busy machine can
// starve the device's process and spare this one.
func (d *realTime) Lateness() time.Duration { return max(d.gauge.Longest(), d.heldUp()) }

// Close implements Device.
func (d *realTime) Close() error {
	d.close()
	d.network.close()
	d.gauge.Close()
	return nil
}
