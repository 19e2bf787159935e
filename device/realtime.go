package device

import (
	"context"
	"fmt"
	"slices"
	"sync/atomic"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/adapter"
	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// realTime is an adapter whose device's packets travel on a network.
type realTime struct {
	requests
	*timeline
	// networks has one for each of a server's participants, or else one for all peers, with no name.
	networks map[PeerID]*network
	// wake tells Wait that there is something to read, from the adapter or on the network.
	wake  chan struct{}
	alarm *time.Timer
	// notifies is read by the goroutine that reads the adapter, which starts before info is known.
	notifies atomic.Bool

	// An adapter that can tell its lateness is a process that shares the machine.
	// It can't see how long a request waited for it, so slowestAct is measured here.
	tellsLateness bool
	slowestAct    time.Duration
}

func openRealTime(ctx context.Context, p *Profile) (Device, error) {
	d := &realTime{timeline: newTimeline(p), networks: map[PeerID]*network{}, wake: make(chan struct{}, 1), alarm: time.NewTimer(0)}
	hello, err := d.open(ctx, p, d.receive)
	if err != nil {
		d.gauge.Close()
		return nil, err
	}
	d.tellsLateness = slices.Contains(hello.Can, protocol.OpLateness)
	d.notifies.Store(d.info.Can.Notifications)
	if p.Mode == Server {
		return realTimeServer{d, p.addresses}, nil
	}
	d.networks[""] = &network{addresses: p.addresses, wake: d.wake}
	return d, nil
}

func (d *realTime) receive(e *protocol.Event) error {
	// On UDP only the wire counts, and not what an adapter says was sent.
	if err := d.Count(0); err != nil || EventKind(e.Event) == Packet {
		return err
	}
	event, wanted, err := readEvent(e, Capabilities{Notifications: d.notifies.Load()})
	if wanted {
		d.put(time.Now(), event)
		udp.Wake(d.wake)
	}
	return err
}

// Reset implements Device.
func (d *realTime) Reset(config Config) error {
	d.restart()
	local, err := d.networks[""].renew()
	if err != nil {
		return err
	}
	d.slowestAct = 0
	answer, err := d.reset(config, protocol.Request{FloorTo: local[udp.Floor].String(), MediaTo: local[udp.Media].String()})
	if err != nil {
		return err
	}
	if err := d.networks[""].connect([2]string{udp.Floor: answer.Floor, udp.Media: answer.Media}); err != nil {
		return err
	}
	d.restart()
	return nil
}

// Act implements Device.
func (d *realTime) Act(a Action) error {
	defer d.noteAct(time.Now())
	return d.requests.Act(a)
}

func (d *realTime) noteAct(began time.Time) { d.slowestAct = max(d.slowestAct, time.Since(began)) }

// Deliver implements Device.
func (d *realTime) Deliver(port Port, data []byte) error {
	if err := d.session.Err(); err != nil {
		return err
	}
	return d.networks[""].send(udp.PortNamed(port), data)
}

// Wait implements Device.
func (d *realTime) Wait(until time.Duration) ([]Event, error) {
	if d.session.Err() != nil {
		until = 0
	}
	return d.await(until, d.wake, d.session.Lost(), d.alarm, d.collect)
}

// collect returns the events up to now, which was read before any socket was:
// a later one could have an elder on a socket that has already been read.
func (d *realTime) collect(now time.Duration) ([]Event, error) {
	const usual = 8
	peers, sockets := make([]PeerID, 0, usual), make([]*udp.Endpoint, 0, usual)
	for id, n := range d.networks {
		peers, sockets = append(peers, id), append(sockets, n.sockets)
	}
	udp.CatchUp(sockets...)
	for at, to := range peers {
		// Any source will do, since a device need not send from the port it listens on.
		packets, err := sockets[at].Take()
		for i := 0; err == nil && i < len(packets); i++ {
			err = d.Count(len(packets[i].Data))
		}
		if err != nil {
			return nil, d.session.Drop(fmt.Errorf("reading the device's packets: %w", err))
		}
		for _, p := range packets {
			d.put(p.At, Event{Kind: Packet, Port: Port(p.Port.String()), To: to, Data: p.Data})
		}
	}
	return d.take(now), d.session.Err()
}

// Lateness implements Device. It may cost a request, since a busy machine can
// starve the device's process and spare this one.
func (d *realTime) Lateness() time.Duration {
	own := d.gauge.Longest()
	if !d.tellsLateness {
		return own
	}
	told, _ := adapter.Ask[protocol.Lateness](d.session, protocol.Request{Op: protocol.OpLateness}) // an adapter that was lost fails the next call too
	return max(own, d.slowestAct, fromMS(min(told.MS, float64(maxTimer.Milliseconds()))))
}

// Close implements Device.
func (d *realTime) Close() error {
	d.session.Close()
	for _, n := range d.networks {
		n.close()
	}
	d.gauge.Close()
	return nil
}
