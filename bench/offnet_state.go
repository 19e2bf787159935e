package bench

import (
	"math"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// identifyOffNetwork gives inputs that only the model's state answers as it does.
func identifyOffNetwork(p *Play) {
	s := &p.model
	who := s.stranger()
	switch s.state {
	case startStop:
		p.identifyStartStop()
	case silence, hasNoPermission:
		p.identifyListening()
	case hasPermission:
		// 'O: pending granted' denies too, but ignores PTT; 'O: pending request' does the opposite.
		if s.broadcast() {
			p.passUntil(p.x.Now()+p.lengths[requestTimer]+2*p.tolerance, false)
		} else {
			p.do(request(who, 0))
		}
		p.do(act(device.Release))
	case pendingRequest:
		if (s.broadcast() || p.b.info.ActDelay > 0) && s.timers[requestTimer].running {
			p.expire(requestTimer)
			return
		}
		p.do(request(who, 0))
		p.do(act(device.Release))
	case pendingGranted:
		// Denying the grantee is open (ruling A8), and a private call has nobody else.
		if t, _, found := p.nextTimer(s, maxTimers); found && (s.private() || s.broadcast()) {
			p.seeExpiry(t)
			return
		}
		p.do(request(who, math.MaxUint8))
	case queued:
		p.do(act(device.QueuePosition))
	}
}

// identifyListening tells 'O: silence' from 'O: has no permission', which both answer PTT.
func (p *Play) identifyListening() {
	s := &p.model
	switch {
	case s.broadcast():
		// With one talker the two states act alike; this rules out the others.
		p.x.Probe.Weak = true
		if s.listener() {
			p.do(request(Alice, 0))
		}
		p.passUntil(p.x.Now()+p.lengths[requestTimer]+2*p.tolerance, false)
		if p.do(act(device.Press)); s.listener() {
			p.do(act(device.Release))
		}
		if s.state == hasNoPermission && s.timers[mediaTimer].running && !s.timers[mediaTimer].unsure {
			p.expire(mediaTimer)
		}
	case s.private():
		p.do(request(Alice, 0))
		if s.state == hasNoPermission {
			p.do(act(device.Press))
		}
	default:
		// Only 'O: silence' stores whoever announces the floor.
		p.do(message(zoe, codec.FloorTaken, zoe))
		p.do(act(device.Press))
		p.showsCall()
		p.whoseAnswerCounts()
	}
}

// showsCall tells 'O: silence' from 'Start-stop' where the call has an indicator to forget.
func (p *Play) showsCall() {
	if want := callBits(p.model.call) & codec.CallTypeBits; p.x.Abort == nil && p.inbox.Answer != nil && want != 0 {
		if bits, _ := p.inbox.Answer.Message.Uint16(codec.FloorIndicator); bits&want == 0 {
			p.saysOtherwise("Floor Request that indicates the call", p.inbox.Answer)
		}
	}
}

func (p *Play) identifyStartStop() {
	s := &p.model
	switch {
	case !s.expired:
		p.identifyNoCall(true)
	case s.private():
		// Neither the grant of 'O: silence' nor the repeats of another state.
		p.do(request(Alice, 0))
		p.x.Probe.Weak = true
		if p.b.info.Can.StartStop {
			p.do(act(device.Press))
		}
	case p.b.info.Can.StartStop:
		p.x.Probe.Weak, p.x.Probe.OnlyRefutes = true, true
		p.identifyListening()
	default:
		p.x.CannotSee("in a group call, 'Start-stop' shows only on a device that takes input there")
	}
}

// identifyNoCall looks for quiet, and then for a fresh start: whatever else happens after call release is open (ruling G5).
func (p *Play) identifyNoCall(originating bool) {
	p.x.Probe.Weak = true
	p.passUntil(p.x.Now()+max(p.lengths[requestTimer], p.lengths[positionTimer], p.lengths[handOverTimer])+2*p.tolerance, false)
	p.CallIs(device.Group, "")
	// A device that is still in the old call would not start the new one by asking for the floor.
	implicit := p.b.edition.onNetwork && !slices.Contains(p.b.info.Lacks, device.ImplicitRequest)
	if p.model.heard {
		// Such a call may act on the message (6.2.4.2.2), so it is PTT that must find no call.
		p.do(act(device.Press))
		p.do(act(device.Release))
		implicit = false
	}
	p.Call(originating && !p.b.info.PrefersJoining, originating && implicit)
	switch p.model.state {
	case pendingRequest:
		p.b.edition.identify(p)
	case silence, hasNoPermission:
		p.do(act(device.Press))
	}
}

// inactivityProbes see T230 from the one side that a call other than a private one shows, which can only refute.
func (p *Play) inactivityProbes(t timerID) []probe {
	if t != t230 {
		return nil
	}
	transfer, s, ok := p.transferToState(t230.Variable(), silence)
	switch {
	case !ok:
	case callBits(s.call) != codec.NormalCall:
		// The kind of call must last until T230 expires; whether it lasts longer is open (ruling G5).
		return []probe{written("T230 not early", transfer, func(p *Play) {
			p.x.Probe.OnlyRefutes = true
			p.passUntilJustBefore(t230)
			if p.do(act(device.Press)); !p.model.listener() {
				p.showsCall()
			}
		})}
	case s.call.Op != device.Call:
		// An instance that no call has started makes way for one.
		return []probe{written("T230 not late", transfer, func(p *Play) {
			p.x.Probe.OnlyRefutes = true
			p.expire(t230)
			p.Call(true, false)
		})}
	}
	return nil
}
