package link

import (
	"fmt"
	"net/netip"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// PayloadType is the one that floorcheck's own media has.
func PayloadType() uint8 { return codec.RTP{}.Marshal()[1] & 0x7F }

// Offer is the SDP that says where this party listens.
func (l *Link) Offer(private, queueing bool) (string, error) {
	host := l.Local
	if l.Group.IsValid() && !private {
		host = l.Group
	}
	at := l.Ports.At(host)
	return monp.Session{
		Floor: at[Floor], Media: at[Media], PayloadType: PayloadType(), Queueing: queueing, Secure: l.Keys.Media != nil, TTL: l.TTL,
	}.SDP(l.Local)
}

// Take reads the other party's SDP, and listens on its ports if they are the group's.
// Only ports are taken from it: packets go to no address that the plan does not have.
func (l *Link) Take(sdp string, private bool) (monp.Session, udp.Addresses, error) {
	s, err := monp.ParseSDP(sdp)
	if err != nil {
		return s, udp.Addresses{}, err
	}
	host := l.Everyone()
	if private {
		host = l.Remote
	}
	to := udp.Addresses{Floor: s.Floor, Media: s.Media}
	for _, address := range to {
		if address.Addr() != host {
			return s, to, fmt.Errorf("its SDP names the address %v, and the profile %v", address.Addr(), host)
		}
	}
	if host.IsMulticast() {
		err = l.Move(Ports{Floor: s.Floor.Port(), Media: s.Media.Port()})
	}
	return s, to, err
}

// Signal sends a message of call control to the group, or for a private call to the other party.
func (l *Link) Signal(m monp.Message) error {
	m.HexFlags = l.Calls.HexFlags
	data, err := m.Marshal()
	if err != nil {
		return fmt.Errorf("coding %v: %w", m.Type, err)
	}
	to := l.Everyone()
	if m.Type >= monp.PrivateCallSetupRequest {
		to = l.Remote
	}
	return l.Send(Call, netip.AddrPortFrom(to, l.Calls.Port), data)
}

// callKinds gives each call type of MONP its type and indicator in the adapter protocol's words.
func callKinds() map[monp.CallType][2]string {
	return map[monp.CallType][2]string{
		monp.BasicGroupCall: {"group"}, monp.EmergencyGroupCall: {"group", "emergency"}, monp.ImminentPerilGroupCall: {"group", "imminent_peril"},
		monp.BroadcastGroupCall: {"broadcast"}, monp.PrivateCall: {"private"}, monp.EmergencyPrivateCall: {"private", "emergency"},
	}
}

// CallType is MONP's number for a kind of call, if it has one.
func CallType(kind, indicator string) (monp.CallType, bool) {
	for t, words := range callKinds() {
		if words == [2]string{kind, indicator} {
			return t, true
		}
	}
	return 0, false
}

// KindOf is the inverse of CallType.
func KindOf(t monp.CallType) (kind, indicator string) {
	words := callKinds()[t]
	return words[0], words[1]
}
