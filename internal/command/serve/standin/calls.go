package standin

import (
	"cmp"
	"time"

	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
	"github.com/floorcheck/floorcheck/internal/wire/sip"
)

// The times of NIST's model, and whom the radio calls in private.
const (
	probeRepeat = 40 * time.Millisecond
	probeWait   = 150 * time.Millisecond
	callee      = "sip:alice@example.org"
)

type call struct {
	device.Action
	setUp  monp.Message
	dialog *sip.Dialog
	up     bool
}

func (r *radio) signal(m monp.Message) { r.transmit(func() error { return r.monp.Send(m) }) }

// later does something unless the call has ended by then.
func (r *radio) later(after time.Duration, do func()) {
	c := r.call
	r.schedule(r.now.Add(after), func() {
		if r.call == c {
			do()
		}
	})
}

func (r *radio) establish(c *call, leg link.Leg) {
	r.call, c.up, r.err = c, true, cmp.Or(r.err, r.link.Use(leg))
	r.act(c.Action)
	if c.setUp.Type == monp.GroupCallAnnouncement {
		r.keepAlive()
	}
}

func (r *radio) keepAlive() {
	r.later(monp.RefreshInterval, func() {
		r.signal(r.call.setUp.Repeated(false))
		r.keepAlive()
	})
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
	case r.call.dialog != nil:
		r.call.dialog.Bye()
	case m.Type == monp.GroupCallAnnouncement && r.call.up:
		r.ignoring = r.now.Add(r.monp.RejoinAfter)
	case m.Private():
		r.signal(m.As(monp.PrivateCallRelease))
	case m.Type == monp.GroupCallBroadcast && r.call.Originating:
		r.signal(m.As(monp.GroupCallBroadcastEnd))
	}
	r.end()
}

func (r *radio) originate(a device.Action) {
	r.leave()
	if r.client != nil {
		r.dial(a)
		return
	}
	if r.monp == nil {
		r.establish(&call{Action: a}, r.link.PlannedLeg(a.Type == device.Private))
		return
	}
	if r.link.Group.IsValid() && r.link.Move(r.Plan.Ports) != nil {
		return
	}
	m, err := r.monp.SetUp(monp.CallTypeOf(string(a.Type), string(a.Indicator)), callee, r.now)
	if err != nil || m.CallType == 0 || !a.Originating {
		return
	}
	r.call = &call{Action: a, setUp: m}
	start := func() {
		if r.signal(m); !m.Private() {
			r.establish(r.call, r.link.PlannedLeg(false))
		}
	}
	if a.Type != device.Group {
		start()
		return
	}
	for after := time.Duration(0); after < probeWait; after += probeRepeat {
		r.later(after, func() { r.signal(m.As(monp.GroupCallProbe)) })
	}
	r.later(probeWait, start)
}

func (r *radio) receiveSignalling(data []byte) {
	m, err := monp.Unmarshal(data)
	if err != nil || !m.Private() && m.GroupID != r.monp.GroupID {
		return
	}
	c := r.call
	ours := c != nil && c.setUp.CallID == m.CallID
	switch m.Type {
	case monp.GroupCallProbe:
		if c != nil && c.up && c.setUp.Type == monp.GroupCallAnnouncement {
			r.signal(c.setUp.Repeated(true))
		}
	case monp.GroupCallAnnouncement, monp.GroupCallBroadcast, monp.PrivateCallSetupRequest:
		r.receiveSetUp(m, ours)
	case monp.PrivateCallAccept:
		if !ours || c.up {
			return
		}
		if leg, err := r.link.Negotiate(m.SDP, true); err == nil {
			r.signal(m.As(monp.PrivateCallAcceptAck))
			r.establish(c, leg)
		}
	case monp.PrivateCallRelease, monp.GroupCallBroadcastEnd:
		if m.Private() {
			r.signal(m.As(monp.PrivateCallReleaseAck))
		}
		if ours {
			r.end()
		}
	}
}

func (r *radio) receiveSetUp(m monp.Message, ours bool) {
	switch {
	case m.Private() && m.Callee != r.monp.UserID:
		return
	case m.Type == monp.GroupCallAnnouncement && r.now.Before(r.ignoring):
		r.ignoring = r.now.Add(r.monp.RejoinAfter)
		return
	case r.call != nil && !ours:
		if m.Private() {
			const busy = 2
			m.Type, m.Reason = monp.PrivateCallReject, busy
			r.signal(m)
		}
		return
	case r.call == nil:
		leg, err := r.link.Negotiate(m.SDP, m.Private())
		if err != nil {
			return
		}
		kind, indicator := m.CallType.Kind()
		r.establish(&call{Action: device.Action{Op: device.Call, Type: device.CallType(kind), Indicator: device.Indicator(indicator)}, setUp: m}, leg)
	}
	// An answer that cannot be made is lost, like one that cannot be sent.
	_ = r.monp.Accept(m, func(answer monp.Message) error { r.signal(answer); return nil })
}
