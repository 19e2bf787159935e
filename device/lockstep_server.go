package device

import (
	"encoding/hex"

	"github.com/floorcheck/floorcheck/internal/wire/protocol"
)

// lockstepServer is a server's adapter on the harness's clock.
type lockstepServer struct{ *lockstep }

// Signal implements FloorServer.
func (d lockstepServer) Signal(s Signal) (map[PeerID]Answer, error) {
	// The first packets to a participant come before the answer.
	d.roster.add(s.Participants)
	d.flood.peers = len(d.roster)
	legs, err := d.signal(s, nil)
	return answersOf(legs), err
}

// DeliverFrom implements Multipoint. One that has never been in the call has no port to send to.
func (d lockstepServer) DeliverFrom(from PeerID, port Port, data []byte) error {
	if _, known := d.roster[from.name()]; !known {
		return d.session.Err()
	}
	req := protocol.Request{Op: protocol.OpDeliver, Port: string(port), Hex: new(hex.EncodeToString(data))}
	req.Participant.Name = from.name()
	return d.session.Do(req)
}

// Act implements Device.
func (lockstepServer) Act(Action) error { return errNotForServer }

// Deliver implements Device.
func (lockstepServer) Deliver(Port, []byte) error { return errNotForServer }
