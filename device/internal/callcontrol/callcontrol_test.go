package callcontrol

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"net/netip"
	"runtime"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
	"github.com/floorcheck/floorcheck/internal/wire/srtp"
)

// fakeRadio is the Radio, and at the far end of the link the device's own call control.
type fakeRadio struct {
	Control
	t        *testing.T
	link     *link.Link
	device   monp.Endpoint
	mute     bool
	expected *Call
	// leg is nil outside a call.
	leg      *link.Leg
	received []monp.Type
	remarks  []string
}

func newFakeRadio(t *testing.T, signalling *link.Calls) *fakeRadio {
	if runtime.GOOS != "linux" {
		t.Skip("it takes two loopback addresses")
	}
	key, err := srtp.NewKey(srtp.DefaultCipher, make([]byte, 16), make([]byte, 12), nil)
	require.NoError(t, err)
	subnet := fmt.Sprintf("127.%d.%d.", 1+rand.N(250), rand.N(250))
	plan := link.Plan{
		Local: netip.MustParseAddr(subnet + "1"), Remote: netip.MustParseAddr(subnet + "2"),
		Ports: link.Ports{25002, 25000}, RemotePorts: link.Ports{25002, 25000}, Keys: srtp.Keys{Floor: key}, Calls: signalling,
	}
	open := func(plan link.Plan) *link.Link {
		l, err := link.Open(plan, make(chan struct{}, 1))
		require.NoError(t, err)
		t.Cleanup(l.Close)
		return l
	}
	r := &fakeRadio{t: t, link: open(plan)}
	plan = plan.Reversed()
	plan.Ports = link.Ports{26002, 26000}
	r.device = monp.Endpoint{Calls: settings(), Link: open(plan), UserID: "sip:dut@example.org"}
	r.Control, err = New(t.Context(), r, r.link, Options{}, nil)
	require.NoError(t, err)
	return r
}

func settings() *link.Calls {
	return &link.Calls{GroupID: "sip:group@example.org", Port: monp.Port, Timeout: 500 * time.Millisecond}
}

func (r *fakeRadio) Enter(_ Call, leg link.Leg, _ string) error { r.leg = &leg; return nil }
func (r *fakeRadio) Leave()                                     { r.leg = nil }
func (r *fakeRadio) SetUpFailed(missing string) error           { return errors.New(missing) }
func (r *fakeRadio) Remark(_ time.Time, text string)            { r.remarks = append(r.remarks, text) }

func (r *fakeRadio) Await(limit time.Duration, done func() bool) (bool, error) {
	for deadline := time.Now().Add(limit); !done() && time.Now().Before(deadline); time.Sleep(time.Millisecond) {
		r.answer()
		packets, err := r.link.Collect()
		for _, p := range packets {
			err = errors.Join(err, r.Receive(p, r.expected))
		}
		if err != nil {
			return false, err
		}
	}
	return done(), nil
}

func (r *fakeRadio) answer() {
	packets, err := r.device.Link.Collect()
	require.NoError(r.t, err)
	for _, p := range packets {
		m, err := monp.Unmarshal(p.Data)
		require.NoError(r.t, err)
		switch r.received = append(r.received, m.Type); {
		case r.mute:
		case m.Type == monp.PrivateCallSetupRequest:
			require.NoError(r.t, r.device.Accept(m, r.device.Send))
		case m.Type == monp.PrivateCallRelease:
			require.NoError(r.t, r.device.Send(m.As(monp.PrivateCallReleaseAck)))
		}
	}
}

func incoming(callType string) Call { return Call{Job: buttons.Job{Type: callType}} }

func TestTheUsersCallHasTheProfilesLeg(t *testing.T) {
	r := newFakeRadio(t, nil)
	assert.Equal(t, Procedure{Op: buttons.Join}, r.Procedure(incoming(buttons.Private)))
	require.NoError(t, r.Establish(incoming(buttons.Private), ""))
	assert.Equal(t, &link.Leg{To: r.link.RemotePorts.At(r.link.Remote), Keys: r.link.Keys}, r.leg)
}

func TestAPrivateCallOverMONPHasTheAnswersLeg(t *testing.T) {
	r, call := newFakeRadio(t, settings()), incoming(buttons.Private)
	require.ErrorIs(t, r.Establish(call, ""), ErrNoUserID)
	require.NoError(t, r.Establish(call, r.device.UserID))
	require.NotNil(t, r.leg)
	assert.Equal(t, r.device.Link.Ports.At(r.link.Remote), r.leg.To)
	assert.Equal(t, r.link.Keys, r.leg.Keys)
	assert.NotNil(t, r.leg.Format)

	require.True(t, r.Procedure(call).Releases)
	require.NoError(t, r.Release())
	assert.Nil(t, r.leg)
	assert.Subset(t, r.received, []monp.Type{monp.PrivateCallAcceptAck, monp.PrivateCallRelease})
}

func TestAnUnansweredCallFails(t *testing.T) {
	r := newFakeRadio(t, settings())
	r.mute = true
	assert.EqualError(t, r.Establish(incoming(buttons.Group), ""), "no GROUP CALL ACCEPT within 500ms of GROUP CALL ANNOUNCEMENT, on port 8809")
	assert.Nil(t, r.leg)
}

func TestTheRadiosOwnCallIsEnteredOnlyIfExpected(t *testing.T) {
	r := newFakeRadio(t, settings())
	m, err := r.device.SetUp(monp.BroadcastGroupCall, "", time.Now())
	require.NoError(t, err)
	deliver := func(m monp.Message, done func() bool) error {
		require.NoError(t, r.device.Send(m))
		_, err := r.Await(5*time.Second, done)
		return err
	}
	require.NoError(t, deliver(m, func() bool { return r.remarks != nil }))
	assert.Equal(t, []string{"left out: GROUP CALL BROADCAST of another call"}, r.remarks)

	r.expected = &Call{Job: buttons.Job{Type: buttons.Broadcast}, Originating: true}
	require.NoError(t, deliver(m, func() bool { return r.leg != nil }))
	require.NotNil(t, r.leg)
	assert.ErrorIs(t, deliver(m.As(monp.GroupCallBroadcastEnd), func() bool { return false }), ErrEnded)
}
