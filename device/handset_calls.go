package device

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/internal/wire/monp"
	"github.com/floorcheck/floorcheck/internal/wire/udp"
)

// handsetCalls is where call control stands.
type handsetCalls struct {
	call call
	// expected is the call that the device has been told to originate, until its set-up is seen.
	expected *Action
	// left is when the device's user last left a group call.
	left time.Time
	// moves counts the device's calls in a row that named new ports.
	moves int
	// probing is set while the device is asked whether it is in a call; leaving, while its user ends one.
	probing, leaving bool
}

// call is the one that the device is in. The zero value is none.
type call struct {
	Action
	up bool
	// clean is set while a call that outlived its play is known to be at rest.
	clean bool
	// With MONP: the message that set it up, and what its SDP says.
	setUp            monp.Message
	session          monp.Session
	to               udp.Addresses
	nextAnnouncement time.Time
}

func (c *call) endsOverMONP() bool {
	return c.up && c.setUp.Type != 0 && (c.Type == Private || c.Type == Broadcast && !c.Originating)
}

func (c *call) plainGroup() bool { return c.up && c.Type == Group && c.Indicator == "" }

func (h *handset) destination() udp.Addresses {
	if h.call.to[udp.Floor].IsValid() {
		return h.call.to
	}
	if h.call.Type == Private {
		return h.link.RemotePorts.At(h.link.Remote)
	}
	return h.link.RemotePorts.At(h.link.Everyone())
}

// alwaysIn reports whether nothing can set a call up, so that the radio is taken to be in its group's.
func (h *handset) alwaysIn() bool { return h.link.Calls == nil && !h.can(opJoin) && !h.can(Call) }

func (h *handset) canLeave() bool { return (h.can(Hangup) || h.can(opReset)) && !h.alwaysIn() }

// stays reports whether a group call is kept from play to play, since a new one is slow or impossible to get.
func (h *handset) stays() bool {
	switch {
	case h.info.Config.Mode == OnNetwork || h.can(opReset):
		return false
	case h.link.Calls != nil:
		return !h.canLeave() || h.link.Calls.RejoinAfter > 0
	}
	return !h.canLeave() || !h.can(opJoin)
}

// refusal says why a call can't be had; it is empty if it can.
func (h *handset) refusal(a Action) string {
	_, coded := monpType(a)
	plain := a.Type == Group && a.Indicator == ""
	switch monp := h.link.Calls != nil; {
	case a.ImplicitRequest:
		return "a radio's control cannot ask for an implicit request"
	case a.Type != Private && !h.can(Press) && !h.can(Call):
		return "without PTT a device sends nothing in a group call, so nothing can be seen"
	case monp && !coded:
		return "MONP has no such type of call"
	case a.Type == Private && h.link.Group.IsValid() && h.link.Local == h.link.Remote:
		return "a private call needs the device to have an address of its own"
	case !h.canLeave() && (h.call.up || h.alwaysIn()) && (a.Tested || a.Originating || !plain):
		return `it needs a new call, and the radio cannot be made to leave the one it is in: that takes "hangup", and "call_control" or "call"`
	case !h.canLeave() && !plain && (!monp || a.Type == Group || a.Type == Broadcast && a.Originating):
		return `the call could not be ended: that takes "hangup"`
	case a.Originating:
		return h.hands.Cannot(h.jobFor(Call, a))
	case !monp && (a.Tested || !plain):
		return h.hands.Cannot(h.jobFor(opJoin, a))
	}
	return ""
}

// setUp is the act Call.
func (h *handset) setUp(a Action) error {
	if why := h.refusal(a); why != "" {
		return unsupported(why)
	}
	reusable := !a.Tested && !a.Originating && a.Type == Group && a.Indicator == ""
	if err := h.makeWay(a, reusable); err != nil {
		return err
	}
	// What ending the last call brought is no part of this one.
	h.events = slices.DeleteFunc(h.events, func(e Event) bool { return e.Kind != Remark })
	switch {
	case h.call.up:
		return h.fallSilent()
	case a.Originating:
		if err := h.begin(h.jobFor(Call, a)); err != nil {
			return err
		}
		if h.link.Calls != nil {
			h.expected = &a
		} else {
			h.call = call{Action: a, up: true}
		}
		return nil
	case h.link.Calls != nil:
		return h.invite(a)
	}
	h.call = call{Action: a, up: true}
	return h.begin(h.jobFor(opJoin, a))
}

// makeWay leaves the device in no call or, if one may be reused, perhaps in one that is at rest.
func (h *handset) makeWay(a Action, reusable bool) error {
	if err := errors.Join(h.finishJob(), h.letGo()); err != nil {
		return err
	}
	if h.call.up && (!reusable || !h.call.plainGroup()) {
		if err := h.endCall(); err != nil {
			return err
		}
	}
	if !h.call.up && reusable && h.link.Calls == nil && !h.can(opJoin) {
		if !h.alwaysIn() {
			if err := errors.Join(h.begin(h.jobFor(Call, a)), h.awaitAct()); err != nil {
				return err
			}
		}
		h.call = call{Action: a, up: true}
	}
	if h.call.up && !h.call.clean {
		return h.calm()
	}
	if !h.call.up && a.Type == Group && h.link.Calls != nil && !h.left.IsZero() {
		return h.pause(time.Until(h.left.Add(h.link.Calls.RejoinAfter + h.info.Tolerance)))
	}
	return nil
}

// hangUp is the act Hangup.
func (h *handset) hangUp() error {
	if err := h.awaitOwnCall(); err != nil {
		return err
	}
	began := time.Now()
	switch {
	case h.alwaysIn():
		return unsupported("nothing could set up the next call")
	case h.call.endsOverMONP():
		if err := h.release(); err != nil {
			return err
		}
		fallthrough
	case !h.call.up:
		h.acted(began, time.Now())
		return nil
	}
	if err := h.begin(h.jobFor(Hangup, Action{})); err != nil {
		return err
	}
	h.leaving, h.call.nextAnnouncement = true, time.Time{}
	return nil
}

// leftCall follows a hangup that control has done.
func (h *handset) leftCall() {
	if h.call.Type == Group {
		h.left = time.Now().Add(h.radio.lag)
	}
	h.call, h.peers = call{}, nil
}

// endCall gets the device out of its call, and checks that it has stopped sending.
func (h *handset) endCall() error {
	var err error
	if h.can(opReset) {
		if err = h.do(opReset); err == nil {
			h.call, h.peers, h.left = call{}, nil, time.Time{}
		}
	} else if err = h.hangUp(); err == nil {
		err = h.awaitAct()
	}
	if err != nil {
		return err
	}
	return h.awaitQuiet("after its call was ended")
}

// awaitQuiet waits until the device has sent nothing for longer than media pauses.
func (h *handset) awaitQuiet(when string) error {
	for deadline := time.Now().Add(setUpTimeout); time.Now().Before(deadline); {
		if err := h.pause(h.info.Tolerance + 2*frameTime); err != nil {
			return err
		}
		if time.Since(h.lastHeard) > 2*frameTime+h.info.Tolerance/2 {
			return nil
		}
	}
	return fmt.Errorf("the device goes on sending %s", when)
}
