package link

import (
	"fmt"

	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/srtp"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// Leg is how an established call reaches the other party.
type Leg struct {
	To udp.Addresses
	// Format is nil where the other party has named none.
	Format *sdp.Format
	Keys   srtp.Keys
	// Agreed is nil where no offer has been answered. The SSRCs of floor messages are set where both sides have given mc_floor_ssrc.
	Agreed                  *sdp.Parameters
	SendsWith, ReceivesWith sdp.Number
}

// PlannedLeg is that of a call of which only the profile tells.
func (p Plan) PlannedLeg(private bool) Leg {
	return Leg{To: p.RemotePorts.At(p.Host(private)), Keys: p.Keys}
}

// Use makes leg the link's. A key that stays keeps its context, so that no packet's index is used twice.
func (l *Link) Use(leg Leg) (err error) {
	old := [2]*srtp.Key{Floor: l.Leg.Keys.Floor, Media: l.Leg.Keys.Media}
	for port, key := range [2]*srtp.Key{Floor: leg.Keys.Floor, Media: leg.Keys.Media} {
		if key == old[port] {
			continue
		}
		if l.seal[port], err = key.NewContext(); err != nil {
			return err
		}
		if l.open[port], err = key.NewContext(); err != nil {
			return err
		}
	}
	l.Leg = leg
	return nil
}

// Describe writes the SDP that says where this party listens.
func (l *Link) Describe(private, queueing bool) (string, error) {
	at := l.Ports.At(l.Reversed().Host(private))
	format := sdp.Offered()
	return sdp.Session{Floor: at[Floor], Media: at[Media], Format: format, Parameters: sdp.Parameters{Queueing: queueing}, Secure: l.Keys.Media != nil, TTL: l.TTL}.Marshal(l.Local)
}

// Negotiate reads the other party's SDP, and listens on its ports if they are the group's. Packets go
// to no address that the plan does not have: beside an error, the leg has the planned ones.
func (l *Link) Negotiate(description string, private bool) (Leg, error) {
	leg, host := l.PlannedLeg(false), l.Host(private)
	s, err := sdp.Parse(description)
	if s.Media.IsValid() {
		leg.Format = &s.Format
	}
	if err != nil {
		return leg, err
	}
	to := udp.Addresses{Floor: s.Floor, Media: s.Media}
	for _, address := range to {
		if address.Addr() != host {
			return leg, fmt.Errorf("its SDP names the address %v, and the profile %v", address.Addr(), host)
		}
	}
	if host.IsMulticast() {
		if err := l.Move(Ports{Floor: s.Floor.Port(), Media: s.Media.Port()}); err != nil {
			return leg, err
		}
	}
	leg.To = to
	return leg, nil
}
