package callcontrol

import (
	"net/netip"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
	"github.com/floorcheck/floorcheck/internal/wire/sip/siptest"
)

// signallingOnly is a radio of which nothing but its calls is looked at.
type signallingOnly struct {
	Radio
	leg    link.Leg
	userID string
	broken []string
}

func (r *signallingOnly) Enter(_ Call, leg link.Leg, userID string) error {
	r.leg, r.userID = leg, userID
	return nil
}

func (*signallingOnly) Await(_ time.Duration, done func() bool) (bool, error) { return done(), nil }

func TestFloorcheckServesASIPpClient(t *testing.T) {
	host, radio, wake := siptest.Host(), &signallingOnly{}, make(chan struct{}, 1)
	client := netip.AddrPortFrom(host, 25070)
	plan := &sip.Plan{
		Transport: sip.UDP, Service: "sip:mcptt@example.test", Listen: netip.AddrPortFrom(host, 25060), Password: sip.NewSecret("correct-horse"),
		Timeout: time.Minute, Groups: []sip.Group{{ID: "sip:fire@example.test"}},
	}
	sockets, err := link.Open(link.Plan{Local: host, Remote: host}, wake)
	require.NoError(t, err)
	defer sockets.Close()
	control, err := New(t.Context(), radio, sockets, Options{Queueing: true, SIP: &SIPOptions{
		Plan: plan, MaxPriority: 7, FloorSSRC: 1, Message: func(sip.Message) {},
		Finding: func(f sdp.Finding) {
			if f.Fault != "" {
				radio.broken = append(radio.broken, f.Requirement)
			}
		},
	}}, wake)
	require.NoError(t, err)
	defer control.Close()
	siptest.Play(t, "client-signs-on", client, "-m", "1", plan.Listen.String())()

	passes := siptest.Play(t, "client-answers", client, "-m", "1")
	require.NoError(t, control.Establish(Call{Job: buttons.Job{Type: buttons.Group}}, ""))
	assert.Equal(t, "sip:dut@example.test", radio.userID)
	assert.Equal(t, netip.AddrPortFrom(host, 25002), radio.leg.To[link.Floor])
	assert.Equal(t, []string{"14.3.1/only-offered"}, radio.broken)
	require.NoError(t, control.Release())
	passes()

	passes, radio.leg, radio.broken = siptest.Play(t, "client-calls", client, "-m", "1", plan.Listen.String()), link.Leg{}, nil
	for radio.leg.Agreed == nil {
		require.Eventually(t, control.Waiting, time.Minute, time.Millisecond)
		require.NoError(t, control.Receive(link.Packet{}, &Call{Job: buttons.Job{Type: buttons.Group, ImplicitRequest: true}, Originating: true}))
	}
	assert.Equal(t, &sdp.Format{PayloadType: 99, OctetAligned: true}, radio.leg.Format)
	assert.Equal(t, []string{"12.1.2.3/syntax"}, radio.broken)
	require.NoError(t, control.Release())
	passes()
}
