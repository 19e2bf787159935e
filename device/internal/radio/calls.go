package radio

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/floorcheck/floorcheck/device/internal/buttons"
	"github.com/floorcheck/floorcheck/device/internal/callcontrol"
	"github.com/floorcheck/floorcheck/internal/wire/link"
	"github.com/floorcheck/floorcheck/internal/wire/sdp"
)

type callState struct {
	// call is the one that the device is in, and expected one that it has been told to originate, until its set-up is seen.
	call, expected *callcontrol.Call
	// idle is set while a call that outlived its play is known to be at rest.
	idle bool
	// left is when the device's user last left a group call.
	left time.Time
	// Agreed is what the last call's SDP has negotiated; nil without SIP.
	Agreed *sdp.Parameters
	// moves counts the device's calls in a row that named new ports.
	moves int
}

// terminating is an incoming call with no indicator.
func terminating(callType string) callcontrol.Call {
	return callcontrol.Call{Job: buttons.Job{Type: callType}}
}

// joining is how the radio gets into its group's call.
func (r *Radio) joining() callcontrol.Procedure {
	return r.control.Procedure(terminating(buttons.Group))
}

func (r *Radio) canJoin() bool { return r.joining().Op == "" || r.can(r.joining().Op) }

// alwaysIn reports whether nothing can set a call up, so that the radio is taken to be in its group's.
func (r *Radio) alwaysIn() bool { return !r.canJoin() && !r.can(buttons.Call) }

func (r *Radio) canLeave() bool {
	return (r.can(buttons.Hangup) || r.can(buttons.Reset) || r.joining().Releases) && !r.alwaysIn()
}

func (r *Radio) releasable() bool { return r.call != nil && r.control.Procedure(*r.call).Releases }

// stays reports whether a group call is kept from play to play, since a new one is slow or impossible to get.
func (r *Radio) stays() bool {
	return !r.OnNetwork && !r.can(buttons.Reset) && (!r.canLeave() || !r.canJoin() || r.joining().HoldOff > r.Tolerance)
}

// PrefersJoining reports whether a call that the radio originates is slow to get, or not to be had.
func (r *Radio) PrefersJoining() bool {
	return !r.OnNetwork && (!r.can(buttons.Call) || r.stays() && (r.canJoin() || !r.canLeave()))
}

// refusal says why a call can't be had; it is empty if it can.
func (r *Radio) refusal(c callcontrol.Call, p callcontrol.Procedure, reusable bool) string {
	switch {
	case c.ImplicitRequest && !p.Negotiates:
		return "a radio's control cannot ask for an implicit request"
	case c.Type != buttons.Private && !r.can(buttons.Press) && !r.can(buttons.Call):
		return "without PTT a device sends nothing in a group call, so nothing can be seen"
	case p.Refusal != "":
		return p.Refusal
	case c.Type == buttons.Private && r.link.Group.IsValid() && r.link.Local == r.link.Remote:
		return "a private call needs the device to have an address of its own"
	case !r.canLeave() && (r.call != nil || r.alwaysIn()) && !reusable:
		return `it needs a new call, and the radio cannot be made to leave the one it is in: that takes "hangup", and "call_control" or "call"`
	case !r.canLeave() && !c.Plain() && !p.Releases:
		return `the call could not be ended: that takes "hangup"`
	case p.Op != "" && !reusable:
		return r.Buttons.Cannot(c.As(p.Op))
	}
	return ""
}

// Call sets a call up. Unless that itself is tested, the group call that the radio is in may stand for it.
func (r *Radio) Call(c callcontrol.Call, tested bool) error {
	r.acting = nil
	p, reusable := r.control.Procedure(c), !tested && !c.Originating && c.Plain()
	if why := r.refusal(c, p, reusable); why != "" {
		return r.unsupported(why)
	}
	if err := r.preamble(c, p, reusable); err != nil {
		return err
	}
	// What ending the last call brought is no part of this one.
	r.observer.Discard()
	if r.call != nil {
		return r.enterSilence()
	}
	if p.Op != "" {
		if err := r.begin(c.As(p.Op)); err != nil {
			return err
		}
	}
	if p.Awaited != "" {
		r.expected = &c
		return nil
	}
	began := time.Now()
	err := r.control.Establish(c, r.UserID)
	if errors.Is(err, callcontrol.ErrNoUserID) {
		return r.unsupported(err.Error())
	} else if err == nil && p.Op == "" {
		r.observer.Acted(began, time.Now())
	}
	return err
}

// preamble leaves the device in no call or, if one may be reused, perhaps in one that is at rest.
func (r *Radio) preamble(c callcontrol.Call, p callcontrol.Procedure, reusable bool) error {
	if err := errors.Join(r.finishJob(), r.letGo()); err != nil {
		return err
	}
	if r.call != nil && (!reusable || !r.call.Plain()) {
		if err := r.endCall(); err != nil {
			return err
		}
	}
	if r.call == nil && reusable && !r.canJoin() {
		if !r.alwaysIn() {
			if err := errors.Join(r.begin(c.As(buttons.Call)), r.awaitAct()); err != nil {
				return err
			}
		}
		r.call = &c
	}
	if r.call != nil && !r.idle {
		return r.returnToIdle()
	}
	if r.call == nil && c.Type == buttons.Group && p.HoldOff > 0 && !r.left.IsZero() {
		return r.pause(time.Until(r.left.Add(p.HoldOff)))
	}
	return nil
}

// Enter implements callcontrol.Radio.
func (r *Radio) Enter(c callcontrol.Call, leg link.Leg, userID string) error {
	r.call, r.expected, r.UserID = &c, nil, cmp.Or(r.UserID, userID)
	if r.Agreed = leg.Agreed; leg.SendsWith.Set {
		r.observer.Negotiated(leg.SendsWith.Value)
	}
	return r.link.Use(leg)
}

// Leave implements callcontrol.Radio. The keys stay, for packets that are still on their way.
func (r *Radio) Leave() {
	r.call, r.idle, r.peers = nil, false, nil
	r.link.Leg.To, r.link.Leg.Format = r.link.PlannedLeg(false).To, nil
}

func (r *Radio) dropCall() {
	r.control.Drop()
	r.Leave()
}

// receiveSignalling passes a packet to call control, and says what its outcome means for the play.
func (r *Radio) receiveSignalling(p link.Packet) error {
	expected, ports := r.expected, r.link.Ports
	switch err := r.control.Receive(p, expected); {
	case errors.Is(err, callcontrol.ErrEnded):
		if r.job != nil && r.job.Op == buttons.Hangup {
			return nil
		}
		if r.dropCall(); r.resetting {
			return nil
		}
		return r.unsupported(err.Error())
	case errors.As(err, new(callcontrol.Mismatch)):
		return r.unsupported(err.Error())
	case err != nil || r.expected == expected:
		return err
	case r.link.Ports == ports:
		r.moves = 0
		return nil
	}
	// The first floor message went to a port on which nobody listened yet.
	if r.moves++; r.moves == 1 {
		return fmt.Errorf("%w: the device's call is on other ports", r.ErrRepeat)
	}
	return r.unsupported("the device takes new ports for each call that it originates, so its first floor message is missed")
}

func (r *Radio) awaitOwnCall() error {
	if r.expected == nil {
		return nil
	}
	if ok, err := r.Await(r.control.Procedure(*r.expected).Timeout, func() bool { return r.expected == nil }); ok || err != nil {
		return err
	}
	return r.ownCallMissing()
}

func (r *Radio) ownCallMissing() error {
	missing := r.control.Procedure(*r.expected).Awaited
	r.expected = nil
	return r.SetUpFailed(missing)
}

// SetUpFailed implements callcontrol.Radio.
func (r *Radio) SetUpFailed(missing string) error {
	return fmt.Errorf("%w: %w", link.ErrSetUp, r.silence(missing))
}

func (r *Radio) hangUp() error {
	if err := r.awaitOwnCall(); err != nil {
		return err
	}
	began := time.Now()
	switch {
	case r.alwaysIn():
		return r.unsupported("nothing could set up the next call")
	case r.releasable():
		if err := r.release(); err != nil {
			return err
		}
		fallthrough
	case r.call == nil:
		r.observer.Acted(began, time.Now())
		return nil
	}
	if err := r.begin(buttons.Job{Op: buttons.Hangup}); err != nil {
		return err
	}
	return r.control.Release()
}

func (r *Radio) release() error {
	defer r.dropCall()
	return r.control.Release()
}

// endCall gets the device out of its call, and checks that it has stopped sending.
func (r *Radio) endCall() error {
	var err error
	if r.can(buttons.Reset) {
		if err = r.do(buttons.Reset); err == nil {
			r.dropCall()
			r.left = time.Time{}
		}
	} else if err = r.hangUp(); err == nil {
		err = r.awaitAct()
	}
	if err != nil {
		return err
	}
	return r.awaitQuiet("after its call was ended")
}
