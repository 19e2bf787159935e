package callcontrol

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/monp"
)

// retransmitAfter is the time between repeats of a message that has not been answered.
const retransmitAfter = 300 * time.Millisecond

// overMONP is off-network call control (TS 24.379 clauses 10 and 11).
type overMONP struct {
	onLink
	monp.Endpoint
	radio   Radio
	options Options
	probing bool
	dialog
}

// dialog is the call that is up, or being set up. The zero value is none.
type dialog struct {
	call             Call
	leg              link.Leg
	setUp            monp.Message
	up               bool
	nextAnnouncement time.Time
}

func callType(c Call) monp.CallType { return monp.CallTypeOf(c.Type, c.Indicator) }

func (o *overMONP) Procedure(c Call) Procedure {
	p := Procedure{
		Timeout: o.Timeout, HoldOff: o.RejoinAfter + o.options.Tolerance,
		Releases: c.Type == buttons.Private || c.Type == buttons.Broadcast && !c.Originating,
	}
	if callType(c) == 0 {
		p.Refusal = "MONP has no such type of call"
	}
	if c.Originating {
		p.Op, p.Awaited = buttons.Call, fmt.Sprintf(`no %v within %v of "call", on port %d`, callType(c).SetUpBy(), o.Timeout, o.Port)
	}
	return p
}

func (o *overMONP) Discover() (found bool, err error) {
	o.probing = true
	defer func() { o.probing = false }()
	for try := 0; try < 2 && !found && err == nil; try++ {
		if err = o.Send(monp.Message{Type: monp.GroupCallProbe, GroupID: o.GroupID}); err == nil {
			found, err = o.radio.Await(retransmitAfter/2+o.options.Tolerance, o.isUp)
		}
	}
	return true, err
}

func (o *overMONP) isUp() bool { return o.up }

func (o *overMONP) Establish(c Call, userID string) error {
	began := time.Now()
	m, err := o.SetUp(callType(c), userID, began)
	if err != nil {
		return err
	}
	o.radio.Leave()
	if m.Private() && userID == "" {
		return ErrNoUserID
	}
	m.ConfirmMode = c.Type == buttons.Group
	o.dialog = dialog{call: c, leg: o.Link.PlannedLeg(m.Private()), setUp: m}
	switch c.Type {
	case buttons.Private:
		return o.request(m, monp.PrivateCallAccept, o.isUp)
	case buttons.Broadcast:
		return errors.Join(o.enter(""), o.notify(m))
	}
	if err = o.request(m, monp.GroupCallAccept, o.isUp); err == nil {
		o.nextAnnouncement = began.Add(m.Refresh)
	}
	return err
}

func (o *overMONP) enter(userID string) error {
	o.up = true
	return o.radio.Enter(o.call, o.leg, userID)
}

// request retransmits a message until it is answered.
func (o *overMONP) request(m monp.Message, answer monp.Type, answered func() bool) error {
	for deadline := time.Now().Add(o.Timeout); time.Now().Before(deadline); {
		if err := o.Send(m); err != nil {
			return err
		}
		if ok, err := o.radio.Await(retransmitAfter, answered); ok || err != nil {
			return err
		}
	}
	return o.radio.SetUpFailed(fmt.Sprintf("no %v within %v of %v, on port %d", answer, o.Timeout, m.Type, o.Port))
}

// notify sends a message that nothing answers, so the radio gets the time that it has for a command.
func (o *overMONP) notify(m monp.Message) error {
	sent := o.Send(m)
	_, err := o.radio.Await(o.options.Lag, func() bool { return false })
	return errors.Join(sent, err)
}

func (o *overMONP) Release() error {
	switch {
	case !o.Procedure(o.call).Releases:
		o.nextAnnouncement = time.Time{}
		return nil
	case o.setUp.Private():
		return o.request(o.setUp.As(monp.PrivateCallRelease), monp.PrivateCallReleaseAck, func() bool { return !o.up })
	}
	return o.notify(o.setUp.As(monp.GroupCallBroadcastEnd))
}

func (o *overMONP) Drop() { o.dialog = dialog{} }

func (o *overMONP) Refresh(now time.Time) (_ time.Time, err error) {
	if due := o.nextAnnouncement; !due.IsZero() && !now.Before(due) {
		err = o.announce(false)
	}
	return o.nextAnnouncement, err
}

func (o *overMONP) announce(probed bool) error {
	o.nextAnnouncement = time.Now().Add(max(o.setUp.Refresh, time.Second))
	return o.Send(o.setUp.Repeated(probed))
}

func (o *overMONP) Receive(p link.Packet, expected *Call) error {
	m, err := monp.Unmarshal(p.Data)
	ours := o.setUp.Type != 0 && m.CallID == o.setUp.CallID
	switch {
	case errors.Is(err, monp.ErrUnknownType):
	case err != nil:
		o.radio.Remark(p.At, "left out: call control that does not decode: "+err.Error())
	case !m.Private() && m.GroupID != o.GroupID:
		o.radio.Remark(p.At, fmt.Sprintf("left out: %v for the group %.80q, which is not the profile's group_id", m.Type, m.GroupID))
	case m.Type == monp.GroupCallProbe && !o.nextAnnouncement.IsZero():
		return o.announce(true)
	case m.Type == monp.PrivateCallRelease:
		if err := o.Send(m.As(monp.PrivateCallReleaseAck)); err != nil || !ours {
			return err
		}
		return ErrEnded
	case ours:
		return o.receiveInDialog(m)
	case m.Type == monp.GroupCallAnnouncement, m.Type == monp.GroupCallBroadcast, m.Type == monp.PrivateCallSetupRequest:
		return o.receiveSetUp(p.At, m, expected)
	}
	return nil
}

func (o *overMONP) receiveInDialog(m monp.Message) error {
	switch m.Type {
	case monp.PrivateCallSetupRequest:
		return o.Accept(m, o.Send)
	case monp.GroupCallAccept:
		return o.enter(m.Sender)
	case monp.PrivateCallAccept:
		leg, err := o.Link.Negotiate(m.SDP, true)
		if err != nil {
			return fmt.Errorf("%w: %v: %w", link.ErrSetUp, m.Type, err)
		}
		o.leg = leg
		return cmp.Or(o.enter(""), o.Send(m.As(monp.PrivateCallAcceptAck)))
	case monp.PrivateCallReject:
		return fmt.Errorf("%w: the device sent %v, with reason %d", link.ErrSetUp, m.Type, m.Reason)
	case monp.PrivateCallReleaseAck:
		o.up = false
		o.radio.Leave()
	case monp.GroupCallBroadcastEnd:
		return ErrEnded
	}
	return nil
}

// receiveSetUp joins a call that the radio has set up. Even a wrong one is entered, so that it is ended later.
func (o *overMONP) receiveSetUp(at time.Time, m monp.Message, expected *Call) error {
	if expected == nil && (!o.probing || m.Type != monp.GroupCallAnnouncement) {
		o.radio.Remark(at, fmt.Sprintf("left out: %v of another call", m.Type))
		return nil
	}
	c := Call{Originating: true}
	c.Type = map[monp.Type]string{monp.GroupCallAnnouncement: buttons.Group, monp.GroupCallBroadcast: buttons.Broadcast, monp.PrivateCallSetupRequest: buttons.Private}[m.Type]
	_, c.Indicator = m.CallType.Kind()
	o.radio.Leave()
	leg, err := o.Link.Negotiate(m.SDP, m.Private())
	o.dialog = dialog{call: c, leg: leg, setUp: m}
	if err = cmp.Or(err, o.enter("")); err != nil {
		return fmt.Errorf("%w: %v: %w", link.ErrSetUp, m.Type, err)
	}
	if c.Type == buttons.Group {
		o.nextAnnouncement = at.Add(max(m.Refresh, time.Second))
	}
	if err = o.Accept(m, o.Send); err == nil && !o.probing && m.CallType != callType(*expected) {
		return fmt.Errorf("%w: the device's %v has call type %d, not %d", link.ErrSetUp, m.Type, m.CallType, callType(*expected))
	}
	return err
}
