package monp

import (
	"fmt"
	"math/rand/v2"
	"net/netip"
	"time"

	"github.com/floorcheck/floorcheck/internal/wire/link"
)

// RefreshInterval is the time between the announcements of a group call, as in NIST's model.
const RefreshInterval = 10 * time.Second

// Endpoint is what both sides of a link do alike: floorcheck, and the stand-in radio.
type Endpoint struct {
	*link.Calls
	Link     *link.Link
	UserID   string
	Queueing bool
}

// Send sends a message to the group, or for a private call to the other party.
func (e Endpoint) Send(m Message) error {
	m.HexFlags = e.HexFlags
	data, err := m.Marshal()
	if err != nil {
		return fmt.Errorf("coding %v: %w", m.Type, err)
	}
	return e.Link.Send(link.Call, netip.AddrPortFrom(e.Link.Host(m.Private()), e.Port), data)
}

// SetUp makes the message that starts a call. Only a private one has a callee.
func (e Endpoint) SetUp(t CallType, callee string, now time.Time) (m Message, err error) {
	now = now.Truncate(time.Second)
	m = Message{
		Type: t.SetUpBy(), CallID: uint16(rand.N(1 << 16)), CallType: t, GroupID: e.GroupID,
		Originator: e.UserID, LastChanger: e.UserID, Caller: e.UserID, Callee: callee,
		Refresh: RefreshInterval, Started: now, TypeChanged: now,
	}
	m.SDP, err = e.Link.Describe(m.Private(), e.Queueing)
	return m, err
}

// Accept answers a set-up through send, if it asks for an answer.
func (e Endpoint) Accept(m Message, send func(Message) error) (err error) {
	switch {
	case m.Private():
		if m.SDP, err = e.Link.Describe(true, e.Queueing); err == nil {
			return send(m.As(PrivateCallAccept))
		}
	case m.ConfirmMode:
		m.Sender = e.UserID
		return send(m.As(GroupCallAccept))
	}
	return err
}

// As is another message of the same call.
func (m Message) As(t Type) Message {
	m.Type = t
	return m
}

// Repeated is an announcement as it is sent again: in its time, or to answer a probe.
func (m Message) Repeated(probed bool) Message {
	m.ConfirmMode, m.ProbeResponse = false, probed
	return m
}

// Private reports whether the message belongs to a private call.
func (m Message) Private() bool { return m.Type >= PrivateCallSetupRequest }

// SetUpBy is the message that starts a call of the type.
func (t CallType) SetUpBy() Type {
	switch t {
	case BroadcastGroupCall:
		return GroupCallBroadcast
	case PrivateCall, EmergencyPrivateCall:
		return PrivateCallSetupRequest
	}
	return GroupCallAnnouncement
}

// Kind is the call's type and indicator in the adapter protocol's words.
func (t CallType) Kind() (kind, indicator string) {
	words := map[CallType][2]string{
		BasicGroupCall: {"group"}, EmergencyGroupCall: {"group", "emergency"}, ImminentPerilGroupCall: {"group", "imminent_peril"},
		BroadcastGroupCall: {"broadcast"}, PrivateCall: {"private"}, EmergencyPrivateCall: {"private", "emergency"},
	}[t]
	return words[0], words[1]
}

// CallTypeOf is the inverse of Kind; 0 if there is no such type.
func CallTypeOf(kind, indicator string) CallType {
	for t := BasicGroupCall; t <= EmergencyPrivateCall; t++ {
		if k, i := t.Kind(); k == kind && i == indicator {
			return t
		}
	}
	return 0
}
