package device

import (
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/internal/wire/protocol"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// realTimeServer is a server's adapter on UDP. Each participant has a network of its own,
// from its first call or join to the end of the play, so that what is sent to a leaver is seen.
type realTimeServer struct {
	*realTime
	addresses addresses
}

// Reset implements Device.
func (d realTimeServer) Reset(config Config) error {
	d.restart()
	for id, n := range d.networks {
		if n.retire(); n.retired == nil {
			delete(d.networks, id)
		}
	}
	d.slowestAct = 0
	_, err := d.reset(config, protocol.Request{})
	d.restart()
	return err
}

// Signal implements FloorServer.
func (d realTimeServer) Signal(s Signal) (map[PeerID]Answer, error) {
	if err := d.session.Err(); err != nil {
		return nil, err
	}
	defer d.noteAct(time.Now())
	legs, err := d.signal(s, d.address)
	if err != nil {
		return nil, err
	}
	for _, p := range s.Participants {
		leg := legs[p.ID]
		where := fmt.Sprintf("of %q in the adapter's answer to %q", p.ID.name(), s.Op)
		if err := d.networks[p.ID].aim([2]string{udp.Floor: leg.Floor, udp.Media: leg.Media}, where); err != nil {
			return nil, err
		}
	}
	return answersOf(legs), nil
}

// address gives a participant its sockets: those that it had, if it joins again.
func (d realTimeServer) address(id PeerID, p *protocol.Participant) error {
	n := d.networks[id]
	if n == nil {
		n = &network{addresses: d.addresses, wake: d.wake}
		d.networks[id] = n
	}
	if n.sockets == nil {
		if err := n.listen(); err != nil {
			return err
		}
		d.addPeer()
	}
	local := n.sockets.Local()
	p.FloorTo, p.MediaTo = local[udp.Floor].String(), local[udp.Media].String()
	return nil
}

// DeliverFrom implements Multipoint. One that has never been in the call has no port to send to.
func (d realTimeServer) DeliverFrom(from PeerID, port Port, data []byte) error {
	n := d.networks[from]
	if err := d.session.Err(); err != nil || n == nil || n.sockets == nil {
		return err
	}
	return n.send(udp.PortNamed(port), data)
}

// Act implements Device.
func (realTimeServer) Act(Action) error { return errNotForServer }

// Deliver implements Device.
func (realTimeServer) Deliver(Port, []byte) error { return errNotForServer }
