package device

import (
	"cmp"
	"errors"
	"fmt"
	"math/rand/v2"
	"time"

	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
)

const (
	refreshInterval = 10 * time.Second
	// signalRepeat is the time between repeats of a message that has not been answered.
	signalRepeat = 300 * time.Millisecond
)

func monpType(a Action) (monp.CallType, bool) {
	return link.CallType(string(a.Type), string(a.Indicator))
}

// invite calls the device, and waits until it is in the call.
func (h *handset) invite(a Action) error {
	sdp, err := h.link.Offer(a.Type == Private, h.info.Config.Queueing)
	if err != nil {
		return err
	}
	began := time.Now()
	m := monp.Message{CallID: uint16(rand.N(1 << 16)), GroupID: h.link.Calls.GroupID, SDP: sdp, Originator: privatePeer}
	m.CallType, _ = monpType(a)
	h.call, h.peers = call{Action: a}, nil
	switch a.Type {
	case Group:
		m.Type, m.ConfirmMode, m.LastChanger = monp.GroupCallAnnouncement, true, privatePeer
		m.Refresh, m.Started, m.TypeChanged = refreshInterval, began.Truncate(time.Second), began.Truncate(time.Second)
		h.call.setUp = m
		if err = h.insist(m, monp.GroupCallAccept, func() bool { return h.call.up }); err == nil {
			h.call.nextAnnouncement = began.Add(refreshInterval)
		}
	case Private:
		if h.userID == "" {
			return unsupported("a private call needs the device's user ID: give user_id in the profile")
		}
		m.Type, m.Caller, m.Callee = monp.PrivateCallSetupRequest, privatePeer, h.userID
		h.call.setUp = m
		err = h.insist(m, monp.PrivateCallAccept, func() bool { return h.call.up })
	default:
		// Nothing answers a broadcast, so the device gets the time that it has for a command.
		m.Type = monp.GroupCallBroadcast
		h.call.setUp, h.call.up = m, true
		err = errors.Join(h.link.Signal(m), h.pause(h.radio.lag))
	}
	if err == nil {
		h.acted(began, time.Now())
	}
	return err
}

// insist repeats a message until it is answered.
func (h *handset) insist(m monp.Message, answer monp.Type, answered func() bool) error {
	for deadline := time.Now().Add(h.link.Calls.Timeout); time.Now().Before(deadline); {
		if err := h.link.Signal(m); err != nil {
			return err
		}
		if ok, err := h.await(signalRepeat, answered); ok || err != nil {
			return err
		}
	}
	return fmt.Errorf("%w: %w", link.ErrSetUp, h.silence(fmt.Sprintf("no %v within %v of %v, on port %d", answer, h.link.Calls.Timeout, m.Type, h.link.Calls.Port)))
}

// release ends a private call, or a broadcast of ours.
func (h *handset) release() error {
	m := h.call.setUp
	defer func() { h.call, h.peers = call{}, nil }()
	if h.call.Type == Broadcast {
		m.Type = monp.GroupCallBroadcastEnd
		return errors.Join(h.link.Signal(m), h.pause(h.radio.lag))
	}
	m.Type = monp.PrivateCallRelease
	return h.insist(m, monp.PrivateCallReleaseAck, func() bool { return !h.call.up })
}

// findCall asks whether the device is in a call already, as after an earlier run.
func (h *handset) findCall() error {
	h.probing = true
	defer func() { h.probing = false }()
	for range 2 {
		if err := h.link.Signal(monp.Message{Type: monp.GroupCallProbe, GroupID: h.link.Calls.GroupID}); err != nil {
			return err
		}
		if found, err := h.await(signalRepeat/2+h.info.Tolerance, func() bool { return h.call.up }); found || err != nil {
			return err
		}
	}
	return nil
}

func (h *handset) awaitOwnCall() error {
	if h.expected == nil {
		return nil
	}
	ok, err := h.await(h.link.Calls.Timeout, func() bool { return h.expected == nil })
	if ok || err != nil {
		return err
	}
	return h.ownCallMissing()
}

func (h *handset) ownCallMissing() error {
	missing := map[CallType]monp.Type{Group: monp.GroupCallAnnouncement, Broadcast: monp.GroupCallBroadcast, Private: monp.PrivateCallSetupRequest}[h.expected.Type]
	h.expected = nil
	return fmt.Errorf("%w: %w", link.ErrSetUp, h.silence(fmt.Sprintf(`no %v within %v of "call", on port %d`, missing, h.link.Calls.Timeout, h.link.Calls.Port)))
}

func (h *handset) keepCallAlive(now time.Time) error {
	if due := h.call.nextAnnouncement; due.IsZero() || now.Before(due) {
		return nil
	}
	return h.announce(false)
}

func (h *handset) announce(probed bool) error {
	m := h.call.setUp
	m.ConfirmMode, m.ProbeResponse = false, probed
	h.call.nextAnnouncement = time.Now().Add(max(m.Refresh, time.Second))
	return h.link.Signal(m)
}

// takeSignal follows the device's call control.
func (h *handset) takeSignal(p link.Packet) error {
	m, err := monp.Unmarshal(p.Data)
	switch {
	case errors.Is(err, monp.ErrUnknownType):
		return nil
	case err != nil:
		h.remark(p.At, "left out: call control that does not decode: "+err.Error())
		return nil
	case m.Type < monp.PrivateCallSetupRequest && m.GroupID != h.link.Calls.GroupID:
		h.remark(p.At, fmt.Sprintf("left out: %v for the group %.80q, which is not the profile's group_id", m.Type, m.GroupID))
		return nil
	}
	c := &h.call
	ours := c.setUp.Type != 0 && m.CallID == c.setUp.CallID
	switch m.Type {
	case monp.GroupCallProbe:
		if !c.nextAnnouncement.IsZero() {
			return h.announce(true)
		}
	case monp.GroupCallAnnouncement, monp.GroupCallBroadcast, monp.PrivateCallSetupRequest:
		if ours && m.Type == monp.PrivateCallSetupRequest {
			return h.accept()
		} else if !ours {
			return h.takeOwnCall(p.At, m)
		}
	case monp.GroupCallAccept:
		if ours {
			c.up, h.userID = true, cmp.Or(h.userID, m.Sender)
		}
	case monp.PrivateCallAccept:
		if ours {
			m.Type = monp.PrivateCallAcceptAck
			if c.session, c.to, err = h.link.Take(m.SDP, true); err != nil {
				return fmt.Errorf("%w: %v: %w", link.ErrSetUp, monp.PrivateCallAccept, err)
			}
			c.up = true
			return h.link.Signal(m)
		}
	case monp.PrivateCallReject:
		if ours {
			return fmt.Errorf("%w: the device sent %v, with reason %d", link.ErrSetUp, m.Type, m.Reason)
		}
	case monp.PrivateCallReleaseAck:
		c.up = c.up && !ours
	case monp.PrivateCallRelease, monp.GroupCallBroadcastEnd:
		return h.takeEnd(m, ours)
	}
	return nil
}

func (h *handset) takeEnd(m monp.Message, ours bool) error {
	if m.Type == monp.PrivateCallRelease {
		m.Type = monp.PrivateCallReleaseAck
		if err := h.link.Signal(m); err != nil {
			return err
		}
	}
	if !ours || h.leaving {
		return nil
	}
	if h.call, h.peers = (call{}), nil; h.recovering {
		return nil
	}
	return unsupported("the device ended the call by itself")
}

// takeOwnCall joins a call that the device has set up.
func (h *handset) takeOwnCall(at time.Time, m monp.Message) error {
	a := Action{Op: Call, Type: Group, Originating: true}
	if h.expected != nil {
		a, h.expected = *h.expected, nil
	} else if !h.probing || m.Type != monp.GroupCallAnnouncement {
		h.remark(at, fmt.Sprintf("left out: %v of another call", m.Type))
		return nil
	}
	want, _ := monpType(a)
	a.Type = map[monp.Type]CallType{monp.GroupCallAnnouncement: Group, monp.GroupCallBroadcast: Broadcast, monp.PrivateCallSetupRequest: Private}[m.Type]
	_, indicator := link.KindOf(m.CallType)
	a.Indicator = Indicator(indicator)
	h.call, h.peers = call{Action: a, up: true, setUp: m}, nil
	before := h.link.Ports
	var err error
	if h.call.session, h.call.to, err = h.link.Take(m.SDP, a.Type == Private); err != nil {
		h.call.to = h.link.RemotePorts.At(h.link.Everyone())
		return fmt.Errorf("%w: %v: %w", link.ErrSetUp, m.Type, err)
	}
	switch a.Type {
	case Private:
		err = h.accept()
	case Group:
		h.call.nextAnnouncement = at.Add(max(m.Refresh, time.Second))
		if m.ConfirmMode {
			err = h.link.Signal(monp.Message{Type: monp.GroupCallAccept, CallID: m.CallID, CallType: m.CallType, GroupID: m.GroupID, Sender: privatePeer})
		}
	}
	switch {
	case err != nil || h.probing:
		return err
	case m.CallType != want:
		return fmt.Errorf("%w: the device's %v has call type %d, not %d", link.ErrSetUp, m.Type, m.CallType, want)
	case h.link.Ports == before:
		h.moves = 0
		return nil
	}
	// The first floor message went to a port on which nobody listened yet.
	if h.moves++; h.moves == 1 {
		return fmt.Errorf("%w: the device's call is on other ports", ErrRepeat)
	}
	return unsupported("the device takes new ports for each call that it originates, so its first floor message is missed")
}

func (h *handset) accept() (err error) {
	m := h.call.setUp
	m.Type = monp.PrivateCallAccept
	if m.SDP, err = h.link.Offer(true, h.info.Config.Queueing); err != nil {
		return err
	}
	return h.link.Signal(m)
}
