package bench

import (
	"math"
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

func offNetwork() *mode {
	type places = []func(*Play, *story) bool
	return &mode{
		general: "7.2.3.1", talk: "7.2.3.5.2", longest: mediaTimer, moves: offNetworkMoves, identify: identifyOffNetwork,
		timers: []timerKind{
			requestTimer: {"T201", "t201", "C201", [2]int{10, 13}, [2]int{3, 4}, places{inState(pendingRequest)}},
			mediaTimer: {"T203", "t203", "", [2]int{70, 84}, [2]int{}, places{
				inState(queued),
				func(_ *Play, s *story) bool { return s.state == hasNoPermission && !s.broadcast() },
			}},
			positionTimer: {"T204", "t204", "C204", [2]int{11, 14}, [2]int{3, 4}, places{inState(queued)}},
			userTimer:     {"T233", "t233", "", [2]int{30, 36}, [2]int{}, places{inState(pendingGranted), inState(queued)}},
			handOverTimer: {"T205", "t205", "C205", [2]int{11, 16}, [2]int{4, 3}, places{inState(pendingGranted)}},
			t206:          {"T206", "t206", "", [2]int{74, 90}, [2]int{}, places{inState(hasPermission)}},
			t207:          {"T207", "t207", "", [2]int{30, 24}, [2]int{}, places{inState(hasPermission)}},
			// Only in a private call does 'O: silence' answer something that 'Start-stop' does not.
			t230: {"T230", "t230", "", [2]int{90, 104}, [2]int{}, places{
				func(_ *Play, s *story) bool { return s.state == silence && s.private() },
			}},
		},
	}
}

// stranger is a peer with no part in the story so far, or the only peer there is.
func (s *story) stranger() Party {
	if s.private() {
		return Alice
	}
	return zoe
}

func offNetworkMoves(_ *Play, s *story) []input {
	if s.state == startStop {
		return nextCall(s)
	}
	if s.listener() {
		return nil
	}
	holder := s.holder()
	if s.arbitrator == Nobody {
		holder = s.stranger()
	}
	var moves []input
	switch s.state {
	case silence:
		moves = []input{act(device.Press), media(holder)}
		if s.private() {
			moves = append(moves, request(Alice, 0))
		}
	case hasNoPermission:
		moves = []input{act(device.Press), expiry(mediaTimer)}
	case hasPermission:
		moves = []input{act(device.Release), request(s.stranger(), math.MaxUint8)}
	case pendingRequest:
		moves = []input{
			message(holder, codec.FloorQueuePositionInfo, Device), message(holder, codec.FloorDeny, Device),
			message(holder, codec.FloorGranted, Device), message(s.stranger(), codec.FloorTaken, s.stranger()),
			act(device.Release), expiry(requestTimer),
		}
	case pendingGranted:
		moves = []input{media(holder), expiry(handOverTimer), expiry(userTimer)}
	case queued:
		moves = []input{
			message(holder, codec.FloorQueuePositionInfo, Device), act(device.Cancel), message(holder, codec.FloorDeny, Device),
			message(holder, codec.FloorGranted, Device), act(device.QueuePosition), expiry(positionTimer),
		}
		if !s.timers[userTimer].unsure {
			moves = append(moves, act(device.Press))
		}
	}
	return slices.DeleteFunc(moves, func(in input) bool {
		// In a broadcast call nobody else speaks.
		return in.kind == messageInput && in.Type == codec.FloorQueuePositionInfo && !s.queueing || s.broadcast() && in.From != Nobody
	})
}

// identifyOffNetwork gives inputs that only the story's state answers as it does.
func identifyOffNetwork(p *Play) {
	s := &p.story
	who := s.stranger()
	switch s.state {
	case startStop:
		p.identifyStartStop()
	case silence, hasNoPermission:
		p.identifyListening()
	case hasPermission:
		// 'O: pending granted' denies too, but ignores PTT; 'O: pending request' does the opposite.
		if s.broadcast() {
			p.passUntil(p.now()+p.lengths[requestTimer]+2*p.tolerance, false)
		} else {
			p.do(request(who, 0))
		}
		if p.route == 1 && !s.broadcast() && s.priority < math.MaxUint8 {
			p.do(request(who, math.MaxUint8))
		} else {
			p.do(act(device.Release))
		}
	case pendingRequest:
		if (p.route == 1 || s.broadcast() || p.b.info.ActDelay > 0) && s.timers[requestTimer].running {
			p.expire(requestTimer)
			return
		}
		p.do(request(who, 0))
		p.do(act(device.Release))
	case pendingGranted:
		// Denying the grantee is only advice (ruling A8), and a private call has nobody else.
		if t, _, found := p.nextTimer(s, maxTimers); found && (s.private() || s.broadcast() || p.route == 1) {
			p.seeExpiry(t)
			return
		}
		p.do(request(who, math.MaxUint8))
	case queued:
		if p.route == 1 {
			p.do(act(device.Release))
			p.do(act(device.Cancel))
			return
		}
		p.do(act(device.QueuePosition))
	}
}

// identifyListening tells 'O: silence' from 'O: has no permission', which both answer PTT.
func (p *Play) identifyListening() {
	s := &p.story
	switch {
	case s.broadcast():
		// With one talker the two states act alike; this rules out the others.
		p.weak = true
		if s.listener() {
			p.do(request(Alice, 0))
		}
		p.passUntil(p.now()+p.lengths[requestTimer]+2*p.tolerance, false)
		if p.do(act(device.Press)); s.listener() {
			p.do(act(device.Release))
		}
		if s.state == hasNoPermission && s.timers[mediaTimer].running {
			p.expire(mediaTimer)
		}
	case s.private():
		p.do(request(Alice, 0))
		if s.state == hasNoPermission {
			p.do(act(device.Press))
		}
	default:
		// Only 'O: silence' stores whoever announces the floor.
		announcement := codec.FloorTaken
		if p.route == 1 {
			announcement = codec.FloorGranted
		}
		p.do(message(zoe, announcement, zoe))
		p.do(act(device.Press))
		p.showsCall()
		p.whoseAnswerCounts()
	}
}

// showsCall tells 'O: silence' from 'Start-stop' where the call has an indicator to forget.
func (p *Play) showsCall() {
	if want := callBits(p.story.call) & codec.CallTypeBits; p.halt == nil && want != 0 {
		if bits, _ := p.answer.Uint16(codec.FloorIndicator); bits&want == 0 {
			p.deviates("Floor Request that indicates the call", p.answer.String(), p.answer.at)
		}
	}
}

func (p *Play) identifyStartStop() {
	s := &p.story
	switch {
	case !s.expired:
		p.identifyNoCall()
	case s.private():
		// Neither the grant of 'O: silence' nor the repeats of another state.
		p.do(request(Alice, 0))
		p.weak = true
		if p.b.info.Can.StartStop {
			p.do(act(device.Press))
		}
	case p.b.info.Can.StartStop:
		p.weak, p.onlyRefutes = true, true
		p.identifyListening()
	default:
		p.cannotSee("in a group call, 'Start-stop' shows only on a device that takes input there")
	}
}

// identifyNoCall looks for quiet, and then for a fresh start: whatever else happens after call release is open (ruling G5).
func (p *Play) identifyNoCall() {
	p.weak = true
	p.passUntil(p.now()+max(p.lengths[requestTimer], p.lengths[positionTimer], p.lengths[handOverTimer])+2*p.tolerance, false)
	p.CallIs(device.Group, "")
	// A device that is still in the old call would not start the new one by asking for the floor.
	implicit := p.b.mode.onNetwork && !slices.Contains(p.b.info.Lacks, device.ImplicitRequest)
	p.Call(p.route == 0 && !p.b.info.PrefersJoining, p.route == 0 && implicit)
	switch p.story.state {
	case pendingRequest:
		p.b.mode.identify(p)
	case silence, hasNoPermission:
		p.do(act(device.Press))
	}
}

// inactivityProbes see T230 from the one side that a call other than a private one shows, which can only refute.
func (p *Play) inactivityProbes(t timerID) []probe {
	if t != t230 {
		return nil
	}
	route, s, ok := p.plan(func(s *story) bool { return s.state == silence }, stepsNamed("start-t230", "stop-t230"))
	switch {
	case !ok:
	case callBits(s.call) != codec.NormalCall:
		// The kind of call must last until T230 expires; whether it lasts longer is open (ruling G5).
		return []probe{{name: "T230 not early", route: route, run: func(p *Play) {
			p.onlyRefutes = true
			p.passUntilJustBefore(t230)
			if p.do(act(device.Press)); !p.story.listener() {
				p.showsCall()
			}
		}}}
	case s.call.Op != device.Call:
		// An instance that no call has started makes way for one.
		return []probe{{name: "T230 not late", route: route, run: func(p *Play) {
			p.onlyRefutes = true
			p.expire(t230)
			p.Call(true, false)
		}}}
	}
	return nil
}

// arbitratorProbe shows whose SSRC is stored by whose messages count.
func (p *Play) arbitratorProbe() []probe {
	s := &p.story
	if s.state == pendingGranted && !s.broadcast() {
		return []probe{{name: "arbitrator", run: (*Play).whoseMediaCounts}}
	}
	touches := stepsNamed("store-arbitrator", "clear-arbitrator", "promote-candidate")
	route, _, ok := p.plan(func(s *story) bool { return s.state == pendingRequest }, touches)
	if !ok || s.private() || s.broadcast() {
		return nil
	}
	return []probe{{name: "arbitrator", route: route, run: (*Play).whoseAnswerCounts}}
}

// outsiders are the peers whose messages must not count. A candidate that was passed over may linger (ruling C4).
func (s *story) outsiders() []Party {
	return (s.met.with(yan) &^ s.passedOver).without(s.arbitrator).without(s.candidate).peers()
}

func (p *Play) whoseMediaCounts() {
	s := &p.story
	if !s.private() {
		for _, who := range s.outsiders() {
			p.do(media(who))
		}
		p.do(request(zoe, 0))
	}
	p.do(media(s.arbitrator))
	p.do(request(s.stranger(), 0))
}

// whoseAnswerCounts has every outsider answer the pending request, and then the arbitrator.
func (p *Play) whoseAnswerCounts() {
	s := &p.story
	verdict := codec.FloorGranted
	if p.route == 1 {
		verdict = codec.FloorDeny
	}
	if s.arbitrator == Nobody {
		p.answerCounts(yan, verdict)
		return
	}
	p.answersIgnored(s.outsiders(), verdict)
	if s.arbitrator != Device {
		p.answerCounts(s.arbitrator, verdict)
	}
}

func (p *Play) answersIgnored(senders []Party, verdict codec.Type) {
	for _, who := range senders {
		p.do(message(who, verdict, Device))
	}
	if p.repeats(&p.story, requestTimer) || verdict != codec.FloorGranted {
		p.expire(requestTimer)
	} else {
		p.do(request(zoe, 0))
	}
}

func (p *Play) answerCounts(from Party, verdict codec.Type) {
	if p.halt == nil && p.story.state != pendingRequest {
		p.cannotSee("it needs a higher limit for C201")
	}
	p.do(message(from, verdict, Device))
	if p.story.state == hasPermission {
		p.do(request(zoe, 0))
	} else {
		p.passUntil(p.now()+p.lengths[requestTimer]+2*p.tolerance, false)
	}
}

// candidateProbe shows a candidate by its grant counting beside the arbitrator's.
func (p *Play) candidateProbe() []probe {
	s := &p.story
	touches := stepsNamed("store-candidate", "clear-candidate", "promote-candidate")
	route, there, ok := p.plan(func(s *story) bool { return s.state == pendingRequest && s.arbitrator != Nobody }, touches)
	former := s.passedOver.without(there.arbitrator).peers()
	if !ok || s.private() || s.broadcast() || s.candidate == Nobody && len(former) == 0 {
		return nil
	}
	return []probe{{name: "candidate", route: route, run: func(p *Play) {
		switch candidate := p.story.candidate; {
		case candidate == Nobody:
			// On the way, another step may have cleared what this one left.
			p.weak = len(route) > 0
			p.answersIgnored(former, codec.FloorGranted)
		case p.route == 1:
			p.do(media(candidate))
			p.whoseAnswerCounts()
		default:
			p.answerCounts(candidate, codec.FloorGranted)
		}
	}}}
}
