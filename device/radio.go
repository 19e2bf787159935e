package device

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/device/internal/callcontrol"
	"github.com/floorcheck/floorcheck/device/internal/radio"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// radioDevice puts a radio, which has no adapter, into the words of Device.
type radioDevice struct {
	*timeline
	radio *radio.Radio
	info  Info
}

func openRadio(ctx context.Context, p *Profile) (Device, error) {
	r := p.radio
	if !r.plan.Remote.IsValid() {
		return nil, fmt.Errorf(`%s needs "addresses", with the radio's address and ports`, p.Path)
	}
	info, err := p.info(protocol.Hello{Name: "radio"})
	if err != nil {
		return nil, err
	}
	d, c := &radioDevice{timeline: newTimeline(p), info: info}, info.Config
	options := radio.Options{
		Plan: r.plan, Buttons: buttons.Commands{Dir: p.adapter.Dir, Lines: r.commands, Timeout: r.timeout, Priority: c.Priority},
		Options: callcontrol.Options{Queueing: c.Queueing, Lag: r.lag, Tolerance: info.Tolerance}, Timeout: r.timeout,
		OnNetwork: c.Mode == OnNetwork, LacksPrivateCall: slices.Contains(info.Lacks, PrivateCall),
		UserID: c.UserID, Timers: c.Timers, Counters: c.Counters,
		ErrUnsupported: ErrUnsupported, ErrRepeat: ErrRepeat, ErrGaveUp: ErrGaveUp,
	}
	if r.operator != nil {
		options.Buttons = r.operator
	}
	if d.radio, err = radio.Open(ctx, options, d); err != nil {
		d.gauge.Close()
		return nil, fmt.Errorf("opening the harness's sockets: %w", err)
	}
	d.info.Can.Media, d.info.ActDelay, d.info.PrefersJoining = r.steadyMedia, d.radio.ActDelay(), d.radio.PrefersJoining()
	return d, nil
}

// Info implements Device.
func (d *radioDevice) Info() Info { return d.info }

// Reset implements Device. A radio that stays in its call is left silent, which the next Call builds on.
func (d *radioDevice) Reset(Config) error {
	err := d.radio.Reset()
	if err == nil {
		d.restart()
	}
	return err
}

// Act implements Device.
func (d *radioDevice) Act(a Action) error {
	job := buttons.Job{Op: string(a.Op), Type: string(a.Type), Indicator: string(a.Indicator), Shows: a.Answered}
	if a.HasPriority && a.Priority != d.info.Config.Priority {
		job.Priority = &a.Priority
	}
	if a.Op == Call {
		return d.radio.Call(callcontrol.Call{Job: job, Originating: a.Originating, ImplicitRequest: a.ImplicitRequest}, a.Tested)
	}
	return d.radio.Act(job)
}

// Deliver implements Device.
func (d *radioDevice) Deliver(port Port, data []byte) error {
	return d.radio.Deliver(udp.PortNamed(port), data)
}

// Wait implements Device.
func (d *radioDevice) Wait(until time.Duration) ([]Event, error) {
	entered := d.Now()
	_, err := d.radio.Await(until-entered, d.pending)
	events := d.take(d.Now())
	d.noteDelay(entered, until, events)
	return events, err
}

// Lateness implements Device. Another call's packets reach the radio too, so a play
// that met them is as little to be trusted as one in which the harness was late.
func (d *radioDevice) Lateness() time.Duration {
	if d.radio.Disturbed {
		return max(d.gauge.Longest(), d.info.Tolerance)
	}
	return d.gauge.Longest()
}

// State implements Device.
func (d *radioDevice) State() (State, error) { return State{}, fmt.Errorf("state: %w", ErrUnsupported) }

// Close implements Device.
func (d *radioDevice) Close() error {
	defer d.gauge.Close()
	return d.radio.Close()
}

// Packet implements radio.Observer.
func (d *radioDevice) Packet(at time.Time, port udp.Port, data []byte) {
	d.put(at, Event{Kind: Packet, Port: Port(port.String()), Data: data})
}

// Acted implements radio.Observer.
func (d *radioDevice) Acted(began, at time.Time) {
	d.put(at, Event{Kind: Acted, Began: began.Sub(d.started())})
}

// Remark implements radio.Observer.
func (d *radioDevice) Remark(at time.Time, text string) { d.put(at, Event{Kind: Remark, What: text}) }

// Discard implements radio.Observer.
func (d *radioDevice) Discard() {
	d.events = slices.DeleteFunc(d.events, func(e Event) bool { return e.Kind != Remark })
}
