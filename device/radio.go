package device

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/device/internal/callcontrol"
	"github.com/floorcheck/floorcheck/device/internal/radio"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// radioDevice puts a radio, which has no adapter, into the words of Device.
type radioDevice struct {
	*timeline
	radio *radio.Radio
	info  Info
	// signOn has the SIP messages from before the first play.
	signOn []Event
}

func openRadio(ctx context.Context, p *Profile) (Device, error) {
	r := p.radio
	if !r.plan.Remote.IsValid() {
		return nil, fmt.Errorf(`%s needs "addresses", with the radio's address and ports`, p.Path)
	}
	hello := protocol.Hello{Name: "radio", Can: p.can}
	if p.sip != nil {
		hello.Name, hello.Lacks = "client", []string{string(SystemCall)}
	}
	info, err := p.info(hello)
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
	if p.sip != nil {
		stated := p.Stated()
		options.SIP = &callcontrol.SIPOptions{
			Plan: p.sip, MaxPriority: c.MaxPriority, FloorSSRC: cmp.Or(c.SSRC, clientSSRC), Judge: sdp.Judge{Queues: stated.HasQueueing && stated.Queueing},
			Message: func(m sip.Message) { d.putSIP("the server", m) }, Finding: d.Finding,
		}
	}
	if d.radio, err = radio.Open(ctx, options, d); err != nil {
		d.gauge.Close()
		return nil, fmt.Errorf("opening the harness's sockets: %w", err)
	}
	d.info.Can.Media, d.info.ActDelay, d.info.PrefersJoining = r.steadyMedia || info.Can.Media, d.radio.ActDelay(), d.radio.PrefersJoining()
	if d.info.OverSIP = p.sip != nil; d.info.OverSIP {
		if err := d.learnTerms(); err != nil {
			return nil, errors.Join(err, d.Close())
		}
	}
	return d, nil
}

// clientSSRC is the mc_floor_ssrc for a client whose profile names no SSRC.
const clientSSRC = 0x0C11E270

// learnTerms makes a first call, since what a client negotiates outweighs its profile.
func (d *radioDevice) learnTerms() error {
	if err := d.radio.Reset(); err != nil {
		return err
	}
	// The first play's trace begins with how the client signed on.
	d.signOn = slices.DeleteFunc(d.take(d.Now()), func(e Event) bool {
		return e.Kind != SIPMessage || !regexp.MustCompile(`(?im)^CSeq:.*(REGISTER|PUBLISH|SUBSCRIBE|NOTIFY)`).Match(e.Data)
	})
	c, agreed := &d.info.Config, d.radio.Agreed
	if c.UserID = d.radio.UserID; c.Queueing && !agreed.Queueing {
		c.Queueing, d.info.Lacks = false, append(d.info.Lacks, Queueing)
	}
	if highest := uint8(agreed.Priority.Value); agreed.Priority.Set && highest > 0 {
		c.MaxPriority, c.Priority = highest, min(c.Priority, highest)
	}
	return nil
}

// Info implements Device.
func (d *radioDevice) Info() Info { return d.info }

// Reset implements Device. A radio that stays in its call is left silent, which the next Call builds on.
func (d *radioDevice) Reset(Config) error {
	err := d.radio.Reset()
	if err == nil {
		d.restart()
		for _, e := range d.signOn {
			d.put(d.started(), e)
		}
		d.signOn = nil
	}
	return err
}

// Act implements Device.
func (d *radioDevice) Act(a Action) error {
	job := buttons.Job{Op: string(a.Op), Type: string(a.Type), Indicator: string(a.Indicator), Shows: a.Answered, ImplicitRequest: a.ImplicitRequest}
	if job.Quiet = d.info.OverSIP && !a.ImplicitRequest; a.HasPriority && a.Priority != d.info.Config.Priority {
		job.Priority = &a.Priority
	}
	if a.Op == Call {
		return d.radio.Call(callcontrol.Call{Job: job, Originating: a.Originating, Granted: a.Granted, AudioSSRC: a.AudioSSRC}, a.Tested)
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

// Negotiated implements radio.Observer.
func (d *radioDevice) Negotiated(ssrc uint32) { d.put(time.Now(), Event{Kind: Negotiated, SSRC: ssrc}) }

// Discard implements radio.Observer.
func (d *radioDevice) Discard() {
	d.mu.Lock()
	defer d.mu.Unlock()
	d.events = slices.DeleteFunc(d.events, func(e Event) bool { return e.Kind == Packet || e.Kind == Acted })
}
