package bench

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// CallIs chooses the kind of call that the scenario will set up.
func (p *Play) CallIs(t device.CallType, indicator device.Indicator) {
	if p.x.Begun || p.variant.callType == "" {
		p.model.call = device.Action{Type: t, Indicator: indicator}
	}
}

// QueueingIs says whether the scenario's call uses queueing.
func (p *Play) QueueingIs(used bool) {
	switch info := p.b.info; {
	case used == p.model.queueing:
	case p.x.Begun:
		p.x.CannotSee("queueing must be chosen before anything happens")
	case used && (slices.Contains(info.Lacks, device.Queueing) || !info.Can.Configure):
		p.x.Stop(tester.Inapplicable, "", "the device does not use queueing")
	case !info.Can.Configure:
		p.x.Stop(tester.Inapplicable, "", "the device always uses queueing")
	default:
		p.model.queueing = used
	}
}

// UseSecondSet gives the device other timer and counter values than most scenarios do.
func (p *Play) UseSecondSet() {
	if len(p.b.settings) < 2 || p.x.Begun || p.x.Course.Set == withoutRepeats {
		p.x.CannotSee("the device's values cannot be changed")
		return
	}
	p.setting = p.b.settings[1]
}

// NeedsLimit ends a scenario that the device's limit for a counter is too low for.
func (p *Play) NeedsLimit(counter string, least int) {
	if t, _ := p.b.edition.timerOf(counter); p.limits[t] < least {
		p.x.CannotSee(fmt.Sprintf("it needs a limit of at least %d for %s", least, counter))
	}
}

// NeedsQueue ends a scenario that the device's queue is too short for.
func (p *Play) NeedsQueue(least int) {
	if p.QueueingIs(true); p.config.QueueSize < least {
		p.x.CannotSee(fmt.Sprintf("it needs a queue of at least %d", least))
	}
}

// NeedsSSRCBetween ends a scenario that needs the device's SSRC to lie between two peers'.
func (p *Play) NeedsSSRCBetween(low, high Party) {
	if b := p.b; b.ssrc < b.ssrcOf(low) || b.ssrc > b.ssrcOf(high) {
		p.x.CannotSee(fmt.Sprintf("it needs the device's SSRC to lie between those of %v and %v", low, high))
	}
}

// Call establishes the call.
func (p *Play) Call(originating, implicitRequest bool) {
	p.do(input{action: p.callAction(originating, implicitRequest)})
}

func (p *Play) callAction(originating, implicitRequest bool) device.Action {
	call := &p.model.call
	return device.Action{Op: device.Call, Type: call.Type, Indicator: call.Indicator, Originating: originating, ImplicitRequest: implicitRequest}
}

// Act does what the user or call control does, other than set up a call.
func (p *Play) Act(op device.Op) { p.do(act(op)) }

// Press presses PTT with a priority that the user is allowed.
func (p *Play) Press(priority uint8) {
	if priority > p.config.MaxPriority {
		p.x.CannotSee(fmt.Sprintf("it needs priority %d, and the device's highest is %d", priority, p.config.MaxPriority))
	}
	p.do(input{action: device.Action{Op: device.Press, Priority: priority, HasPriority: true}})
}

// PressAboveLimit presses PTT with a priority that the user is not allowed.
func (p *Play) PressAboveLimit() {
	if p.config.MaxPriority == math.MaxUint8 {
		p.x.Stop(tester.Inapplicable, "", "the device's user is allowed every priority")
	}
	p.do(input{action: device.Action{Op: device.Press, Priority: p.config.MaxPriority + 1, HasPriority: true}})
}

// Send has a peer send a floor message. From the device, it is its own come back.
func (p *Play) Send(m Message) {
	if m.From == Server && (m.Type != codec.FloorTaken || m.For != Nobody) {
		m.For = cmp.Or(m.For, Device)
	}
	m.From, m.For = p.substitute(m.From), p.substitute(cmp.Or(m.For, m.From))
	if in := p.inForm(input{kind: messageInput, Message: m}); !p.handOver(in) {
		p.do(in)
	}
}

// SendRTP has a peer send one packet of media.
func (p *Play) SendRTP(from Party, style Style) {
	in := media(p.substitute(from))
	in.Style = style
	p.do(in)
}

// FloorIsIdle brings a new call to where nobody talks.
func (p *Play) FloorIsIdle() {
	s := &p.model
	switch {
	case s.state != startStop:
	case p.b.edition.onNetwork:
		p.Call(s.broadcast(), false)
	case s.private() && p.b.info.PrefersJoining:
		p.HasFloor(Alice)
		p.Send(Message{From: Alice, Type: codec.FloorRelease})
	case s.private() || s.broadcast():
		p.Call(true, false)
		p.Act(device.Release)
	default:
		p.Call(false, false)
	}
}

// HasFloor has a peer take the floor and talk.
func (p *Play) HasFloor(who Party) {
	if p.model.state == startStop {
		if p.model.call.Type == device.Group || p.variant.originates {
			p.FloorIsIdle()
		} else {
			p.Call(false, false)
		}
	}
	if p.b.edition.onNetwork {
		p.Send(Message{From: Server, Type: codec.FloorTaken, For: who})
	} else if p.model.state == silence {
		p.Send(Message{From: who, Type: codec.FloorTaken})
	}
	p.SendRTP(who, 0)
}

// HasAsked has the device ask for the floor; with a priority, unless that is negative.
func (p *Play) HasAsked(priority int) {
	// An on-network broadcast begins with its originator's implicit request.
	if s := &p.model; p.b.edition.onNetwork && s.broadcast() && s.state == startStop && priority < 0 && !slices.Contains(p.b.info.Lacks, device.ImplicitRequest) {
		p.Call(true, true)
		return
	}
	p.FloorIsIdle()
	if priority < 0 {
		p.Act(device.Press)
	} else {
		p.Press(uint8(priority))
	}
}

// DeviceHasFloor gets the device the floor; with a priority, unless that is negative.
func (p *Play) DeviceHasFloor(priority int) {
	s, on := &p.model, p.b.edition.onNetwork
	originates := s.broadcast() || !p.b.info.PrefersJoining
	if !on && s.state == startStop && priority < 0 && originates {
		p.Call(true, false)
		return
	}
	p.HasAsked(priority)
	switch {
	case on:
		p.Send(Message{From: Server, Type: codec.FloorGranted})
	case s.broadcast():
		p.RunsOut(p.b.edition.timers[requestTimer].Name)
	default:
		p.do(message(s.holder(), codec.FloorGranted, Device))
	}
}

// DeviceIsQueued has the device ask for the floor and be queued by whoever holds it.
func (p *Play) DeviceIsQueued() {
	if p.model.state != pendingRequest {
		p.HasAsked(-1)
	}
	from := p.model.holder()
	if p.b.edition.onNetwork {
		from = Server
	}
	p.do(message(from, codec.FloorQueuePositionInfo, Device))
}

// holder is a peer whose answer to the device's request counts.
func (s *modelState) holder() Party { return cmp.Or(s.arbitrator, Alice) }

// Enqueue has a peer ask the device for the floor and be queued.
func (p *Play) Enqueue(who Party, priority uint8) {
	p.NeedsQueue(len(p.model.queue) + 1)
	p.Send(Message{From: who, Type: codec.FloorRequest, Priority: priority})
}

// FillQueue queues unnamed users until only free places are left.
func (p *Play) FillQueue(free int) {
	if p.config.QueueSize > math.MaxUint8-int(firstFiller) {
		p.x.CannotSee("the queue is too long to fill")
	}
	for who := firstFiller; p.x.Abort == nil && len(p.model.queue) < p.config.QueueSize-free; who++ {
		p.Enqueue(who, 0)
		if p.model.place(who) < 0 {
			p.x.CannotSee("the device has no queue to fill in this state")
		}
	}
}
