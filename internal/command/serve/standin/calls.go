package standin

import (
	"math/rand/v2"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// The times of NIST's model, and whom the radio calls in private.
const (
	probeRepeat     = 40 * time.Millisecond
	probeWait       = 150 * time.Millisecond
	refreshInterval = 10 * time.Second
	callee          = "sip:alice@example.org"
)

// calls is where the radio's call control stands.
type calls struct {
	call *call
	to   udp.Addresses
	// ignoring is until when announcements are ignored, after the user has left a group call.
	ignoring time.Time
}

type call struct {
	device.Action
	setUp monp.Message
	up    bool
}

func (r *radio) signal(m monp.Message) { r.transmit(func() error { return r.link.Signal(m) }) }

// later does something unless the call has ended by then.
func (r *radio) later(after time.Duration, do func()) {
	c := r.call
	r.schedule(r.now.Add(after), func() {
		if r.call == c {
			do()
		}
	})
}

func (r *radio) establish(c *call) {
	if c.setUp.Type == 0 {
		if r.to = r.link.RemotePorts.At(r.link.Everyone()); c.Type == device.Private {
			r.to = r.link.RemotePorts.At(r.link.Remote)
		}
	}
	r.call, c.up = c, true
	r.act(c.Action)
	if c.setUp.Type == monp.GroupCallAnnouncement {
		r.keepAlive()
	}
}

func (r *radio) keepAlive() {
	r.later(refreshInterval, func() {
		r.announce(false)
		r.keepAlive()
	})
}

func (r *radio) announce(probed bool) {
	m := r.call.setUp
	m.ConfirmMode, m.ProbeResponse = false, probed
	r.signal(m)
}

func (r *radio) end() {
	if r.call != nil && r.call.up {
		r.act(device.Action{Op: device.Hangup})
	}
	r.call = nil
}

// leave is the user's hanging up.
func (r *radio) leave() {
	if r.call == nil {
		return
	}
	switch m := r.call.setUp; {
	case m.Type == monp.GroupCallAnnouncement:
		r.ignoring = r.now.Add(r.link.Calls.RejoinAfter)
	case m.Type == monp.PrivateCallSetupRequest:
		m.Type = monp.PrivateCallRelease
		r.signal(m)
	case m.Type == monp.GroupCallBroadcast && r.call.Originating:
		m.Type = monp.GroupCallBroadcastEnd
		r.signal(m)
	}
	r.end()
}

func (r *radio) originate(a device.Action) {
	r.leave()
	c := &call{Action: a}
	if r.link.Calls == nil {
		r.establish(c)
		return
	}
	if r.link.Group.IsValid() && r.link.Move(r.Plan.Ports) != nil {
		return
	}
	config := r.Reference.Info().Config
	sdp, err := r.link.Offer(a.Type == device.Private, config.Queueing)
	callType, ok := link.CallType(string(a.Type), string(a.Indicator))
	if err != nil || !ok || !a.Originating {
		return
	}
	r.call, r.to = c, r.link.RemotePorts.At(r.link.Everyone())
	c.setUp = monp.Message{
		CallID: uint16(rand.N(1 << 16)), CallType: callType, GroupID: r.link.Calls.GroupID, SDP: sdp,
		Originator: config.UserID, LastChanger: config.UserID, Caller: config.UserID, Callee: callee,
		Refresh: refreshInterval, Started: r.now.Truncate(time.Second), TypeChanged: r.now.Truncate(time.Second),
	}
	switch a.Type {
	case device.Private:
		c.setUp.Type = monp.PrivateCallSetupRequest
		r.signal(c.setUp)
	case device.Broadcast:
		c.setUp.Type = monp.GroupCallBroadcast
		r.signal(c.setUp)
		r.establish(c)
	default:
		for after := time.Duration(0); after < probeWait; after += probeRepeat {
			r.later(after, func() { r.signal(monp.Message{Type: monp.GroupCallProbe, GroupID: c.setUp.GroupID}) })
		}
		r.later(probeWait, func() {
			c.setUp.Type = monp.GroupCallAnnouncement
			r.signal(c.setUp)
			r.establish(c)
		})
	}
}

func (r *radio) takeSignal(data []byte) {
	m, err := monp.Unmarshal(data)
	if err != nil || m.Type < monp.PrivateCallSetupRequest && m.GroupID != r.link.Calls.GroupID {
		return
	}
	c := r.call
	ours := c != nil && c.setUp.CallID == m.CallID
	switch m.Type {
	case monp.GroupCallProbe:
		if c != nil && c.setUp.Type == monp.GroupCallAnnouncement {
			r.announce(true)
		}
	case monp.GroupCallAnnouncement, monp.GroupCallBroadcast, monp.PrivateCallSetupRequest:
		r.takeInvitation(m, ours)
	case monp.PrivateCallAccept:
		if !ours {
			return
		}
		if _, r.to, err = r.link.Take(m.SDP, true); err == nil && !c.up {
			m.Type = monp.PrivateCallAcceptAck
			r.signal(m)
			r.establish(c)
		}
	case monp.PrivateCallRelease, monp.GroupCallBroadcastEnd:
		if m.Type == monp.PrivateCallRelease {
			m.Type = monp.PrivateCallReleaseAck
			r.signal(m)
		}
		if ours {
			r.end()
		}
	}
}

func (r *radio) takeInvitation(m monp.Message, ours bool) {
	private, own := m.Type == monp.PrivateCallSetupRequest, r.Reference.Info().Config
	switch {
	case private && m.Callee != own.UserID:
		return
	case m.Type == monp.GroupCallAnnouncement && r.now.Before(r.ignoring):
		r.ignoring = r.now.Add(r.link.Calls.RejoinAfter)
		return
	case r.call != nil && !ours:
		if private {
			const busy = 2
			m.Type, m.Reason = monp.PrivateCallReject, busy
			r.signal(m)
		}
		return
	case r.call == nil:
		_, to, err := r.link.Take(m.SDP, private)
		if err != nil {
			return
		}
		kind, indicator := link.KindOf(m.CallType)
		r.to = to
		r.establish(&call{Action: device.Action{Op: device.Call, Type: device.CallType(kind), Indicator: device.Indicator(indicator)}, setUp: m})
	}
	if private {
		var err error
		if m.SDP, err = r.link.Offer(true, own.Queueing); err == nil {
			m.Type = monp.PrivateCallAccept
			r.signal(m)
		}
	} else if m.ConfirmMode {
		m.Type, m.Sender = monp.GroupCallAccept, own.UserID
		r.signal(m)
	}
}
