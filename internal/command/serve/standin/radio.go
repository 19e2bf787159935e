// Package standin is a radio or a server with no adapter, for trying floorcheck
// without one: the reference machine behind call control and, for a radio, a PTT button and a link.
package standin

import (
	"cmp"
	"context"
	"fmt"
	"net"
	"slices"
	"sort"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// Options say which radio to be.
type Options struct {
	// Reference has fixed values, and is never reset.
	Reference *device.Reference
	// Plan is the radio's side of the network.
	Plan link.Plan
	// SIP is set for an on-network client, which with Multiplexes gives mc_floor_ssrc.
	SIP         *sip.Plan
	Multiplexes bool
	// Buttons, if set, takes the connections of Push.
	Buttons net.Listener
	// Delay holds back each packet, in both directions.
	Delay time.Duration
	// Mute is a radio whose transmitter is off.
	Mute bool
	// Ready is called once the radio listens.
	Ready func()
}

type radio struct {
	Options
	link  *link.Link
	start time.Time
	// now is the radio's clock. It follows the schedule, so a process that was held up still takes things in their true order.
	now       time.Time
	scheduled []entry
	held      bool
	// err is why floor control has stopped working.
	err error
	// monp is nil where the user sets calls up.
	monp   *monp.Endpoint
	client *client
	call   *call
	// ignoring is until when announcements are ignored, after the user has left a group call.
	ignoring time.Time
}

type entry struct {
	at time.Time
	do func()
}

// Run is the radio, until ctx ends or its floor control dies.
func Run(ctx context.Context, o Options) error {
	wake := make(chan struct{}, 1)
	sockets, err := link.Open(o.Plan, wake)
	if err != nil {
		return err
	}
	defer sockets.Close()
	r := &radio{Options: o, link: sockets, start: time.Now()}
	r.now = r.start
	config := o.Reference.Info().Config
	var invitations <-chan *sip.Invite
	switch {
	case o.SIP != nil:
		if r.client, err = openClient(ctx, o, wake); err != nil {
			return err
		}
		defer r.client.clients.Close()
		invitations = r.client.invitations
	case o.Plan.Calls != nil:
		r.monp = &monp.Endpoint{Calls: o.Plan.Calls, Link: sockets, UserID: config.UserID, Queueing: config.Queueing}
	case config.Mode == device.OffNetwork:
		r.originate(device.Action{Op: device.Call, Type: device.Group})
	}
	pushes := make(chan *push)
	if o.Buttons != nil {
		go takePushes(ctx, o.Buttons, pushes)
	}
	o.Ready()
	for {
		var pushed *push
		var invited *sip.Invite
		select {
		case <-ctx.Done():
			return nil
		case pushed = <-pushes:
		case invited = <-invitations:
		case <-wake:
		case <-time.After(time.Until(r.nextDue())):
		}
		if err := r.catchUp(); err != nil {
			return err
		}
		if r.call != nil && r.call.dialog != nil && !r.call.dialog.IsUp() {
			r.end()
		}
		if invited != nil {
			r.answer(invited)
		} else if pushed != nil {
			r.operate(pushed.action)
			close(pushed.done)
		}
		if r.err != nil {
			return fmt.Errorf("the radio's floor control: %w", r.err)
		}
	}
}

func (r *radio) schedule(at time.Time, do func()) {
	place := sort.Search(len(r.scheduled), func(i int) bool { return r.scheduled[i].at.After(at) })
	r.scheduled = slices.Insert(r.scheduled, place, entry{at, do})
}

func (r *radio) nextDue() time.Time {
	next := r.now.Add(time.Hour)
	if due, ok := r.Reference.NextDue(); ok {
		next = r.start.Add(due)
	}
	if len(r.scheduled) > 0 && r.scheduled[0].at.Before(next) {
		next = r.scheduled[0].at
	}
	return next
}

func (r *radio) catchUp() error {
	now := time.Now()
	packets, err := r.link.Collect()
	for _, p := range packets {
		if p.Err == nil && !p.Foreign {
			r.schedule(p.At.Add(r.Delay), func() { r.receive(p) })
		}
	}
	for next := r.nextDue(); r.err == nil && !next.After(now); next = r.nextDue() {
		if r.advance(next); len(r.scheduled) > 0 && !r.scheduled[0].at.After(next) {
			first := r.scheduled[0]
			r.scheduled = r.scheduled[1:]
			first.do()
		}
	}
	r.advance(now)
	return err
}

// advance moves the clock on, and sends what floor control has to send.
func (r *radio) advance(to time.Time) {
	if to.After(r.now) {
		r.now = to
	}
	events, err := r.Reference.Wait(r.now.Sub(r.start))
	r.err = cmp.Or(r.err, err)
	for _, e := range events {
		if e.Kind != device.Packet {
			continue
		}
		port := udp.PortNamed(e.Port)
		to := r.link.Leg.To[port]
		if port == udp.Floor {
			e.Data = headedBy(e.Data, r.Reference.Info().Config.SSRC, r.link.Leg.SendsWith)
		}
		r.transmit(func() error { return r.link.Send(port, to, e.Data) })
	}
}

// transmit loses a packet that can't be sent, as a radio would.
func (r *radio) transmit(send func() error) {
	if !r.Mute {
		r.schedule(r.now.Add(r.Delay), func() { _ = send() })
	}
}

func (r *radio) receive(p link.Packet) {
	switch {
	case p.Port == link.Call:
		r.receiveSignalling(p.Data)
	case r.call != nil && r.call.up:
		r.err = cmp.Or(r.err, r.Reference.Deliver(device.Port(p.Port.String()), p.Data))
	}
}

func (r *radio) act(a device.Action) {
	r.err = cmp.Or(r.err, r.Reference.Act(a))
	r.advance(r.now)
}

func (r *radio) operate(a device.Action) {
	switch a.Op {
	case device.Call:
		r.held = a.Originating && (r.client == nil || a.ImplicitRequest)
		r.originate(a)
		return
	case device.Hangup:
		r.leave()
		return
	case device.Press, device.Release:
		// A button that is down cannot be pressed.
		down := a.Op == device.Press
		if down == r.held {
			return
		}
		r.held = down
	}
	switch {
	case r.call == nil || !r.call.up:
	case a.Op == device.Upgrade && r.client != nil:
		r.upgrade(a)
	default:
		r.act(a)
	}
}
