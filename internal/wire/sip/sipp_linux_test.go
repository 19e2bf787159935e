package sip

import (
	"net/netip"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip/siptest"
)

func TestFloorcheckAnswersTheInvitationOfASIPpServer(t *testing.T) {
	host := siptest.Host()
	member := netip.AddrPortFrom(host, 25070)
	plan := &Plan{
		Transport: UDP, Service: "sip:mcptt@example.test", Server: host.String() + ":25060", Timeout: time.Minute,
		Groups: []Group{{ID: "sip:fire@example.test", Users: []Account{{UserID: "sip:ben@example.test", Address: member}}}},
	}
	clients, err := OpenClients(t.Context(), plan, func(Message) {}, func(_ *User, i *Invite) {
		offer, err := sdp.Parse(i.SDP)
		assert.NoError(t, err)
		assert.NoError(t, offer.CheckCodec())
		assert.Equal(t, "sip:fire@example.test", i.RequestURI)
		answer, _ := sdp.Session{Media: member, Floor: netip.AddrPortFrom(member.Addr(), 25072)}.AnsweringAsClient(offer).Marshal(member.Addr())
		_, _ = i.Accept(Body{SDP: answer}, nil)
	})
	require.NoError(t, err)
	defer clients.Close()
	siptest.Play(t, "server-invites", netip.AddrPortFrom(host, 25060), "-m", "1", member.String())()
}
