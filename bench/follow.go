package bench

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
	"github.com/floorcheck/floorcheck/internal/tester"
)

// follow moves a model state on by an input that took the transition within w.
func (p *Play) follow(s *modelState, t *transition, in *input, w window) {
	switch op := in.action.Op; {
	case in.kind == expiryInput:
		s.timers[in.timer] = timer{}
	case in.kind != actInput && in.From < firstFiller:
		s.met = s.met.with(in.From).with(in.For)
	case op == device.Call || op == device.Press || op == device.Release:
		s.held = op == device.Press || in.action.Originating
	}
	if t.Branch == nil {
		p.followUnheeded(s, in)
		return
	}
	if in.kind == mediaInput {
		if s.lastTalker, s.talked = in.From, s.talked.with(in.From); s.state == silence {
			// One that had forgotten its arbitrator has it again.
			s.advised &^= arbitratorVariable
		}
	}
	switch a := &in.action; {
	case a.Op == device.Call:
		was := s.call
		if s.call, s.released, s.expired = *a, false, false; s.keeps&callVariable != 0 {
			s.call.Type, s.call.Indicator = was.Type, was.Indicator
		}
		if s.initiated, s.heard, s.early = false, false, nil; s.keeps&priorityVariable == 0 {
			s.priority, s.named = p.config.Priority, false
		}
		if a.Granted {
			s.bursts++
		}
	case s.state == startStop:
		if s.expired && (s.private() || callBits(s.call) != codec.NormalCall) {
			// Whether the kind of call outlasts T230 is open (ruling G5).
			s.open |= callVariable
		}
		s.call, s.expired = device.Action{Op: s.call.Op, Type: device.Group}, false
	}
	if a := &in.action; a.Op == device.Press && t.Answers {
		if s.priority, s.named = p.config.Priority, a.HasPriority && a.Priority <= p.config.MaxPriority; s.named {
			s.priority = a.Priority
		}
	}
	if in.kind == messageInput && in.Type == codec.FloorRequest && t.enters == pendingGranted && s.state != pendingGranted {
		if s.grantee = in.From; !t.has(queueVariable, removeFromQueue) {
			s.leaveQueue(in.From)
		}
		if p.b.edition.later && s.urgencyOf(&in.Message) != 0 {
			// Whether the call becomes one of the request's kind is open (ruling R11).
			s.open |= callVariable
		}
	}
	for i := range t.effects {
		s.apply(&t.effects[i], in, w)
	}
	p.leaveOpen(s, t, in, w)
	if t.enters != s.state {
		p.enter(s, t.enters, in, w)
		s.weigh(tester.State, t.entering)
	}
}

// followUnheeded notes what an input with no procedure changes all the same, after Release 13.
func (p *Play) followUnheeded(s *modelState, in *input) {
	switch op := in.action.Op; {
	case !p.b.edition.later:
	case op == device.Invite:
		s.initiated = true
	case op == device.Upgrade:
		s.call.Indicator = in.action.Indicator
	case in.kind != messageInput:
	case s.state == silence:
		// By table 11.1.2-1 any floor message stops T230 (ruling R29).
		s.weigh(t230.Variable(), tester.Advice)
	case s.state == startStop && p.b.edition.onNetwork:
		if s.heard = true; s.initiated {
			s.early = new(*in)
		}
	}
}

// leaveOpen notes the variables that a right device may or may not have changed.
func (p *Play) leaveOpen(s *modelState, taken *transition, in *input, w window) {
	set := taken.open
	for v := range (set & tester.Timers).Each() {
		// Waits must not rest on a timer that shows: they only keep clear of its expiry.
		if t := v.Timer(); p.b.edition.timers[t].showsIn != nil {
			// The table of timers starts T203 only for a listener, and otherwise stops it.
			if t != mediaTimer || taken.enters == hasNoPermission {
				s.mayStart(t, w)
			}
			s.timers[t].unsure, set = s.timers[t].running, set&^v
		}
	}
	if in.Type != codec.FloorGranted || in.Talkers&codec.DualFloor == 0 {
		set &^= dualFloorVariables &^ s.dual
	}
	if s.open |= set; s.candidate == Nobody {
		s.open &^= candidateVariable
	}
}

// mayStart allows for a device that starts a timer within w, afresh if it is running, as well as for one that leaves it.
func (s *modelState) mayStart(t timerID, w window) {
	if s.timers[t].running {
		s.timers[t].started.Hi = max(s.timers[t].started.Hi, w.Hi)
	} else {
		s.timers[t] = timer{running: true, unsure: true, started: w}
	}
}

// stores reports whether there is a value to keep in a variable.
func (s *modelState) stores(v variables) bool {
	return v == arbitratorVariable && s.arbitrator != Nobody || v == candidateVariable && s.candidate != Nobody || s.runningTimers()&v != 0
}

// weigh notes how far a right device is held to a variable's new value.
func (s *modelState) weigh(v variables, w weight) {
	switch w {
	case tester.Advice:
		s.advised |= v
	case tester.Open:
		s.open |= v
	}
}

func (s *modelState) apply(e *effect, in *input, w window) {
	// Advice to clear what is clear changes nothing, and a candidate that may linger is among those passed over.
	idle := e.kind == forgetQueue && len(s.queue) == 0 || e.kind == clearCandidate || e.kind == removeFromQueue && s.place(in.For) < 0 ||
		(e.kind == keepValue || e.kind == stopTimer) && !s.stores(e.variable) || e.kind == keepTime
	dual := (e.kind == storeDualFloor || e.kind == clearDualFloorOnGBit) && in.Talkers&codec.DualFloor != 0
	if e.afresh() && (e.weight == tester.Binding || e.kind == clearCandidate) || dual {
		s.advised, s.open = s.advised&^e.variable, s.open&^e.variable
	}
	if !idle {
		s.weigh(e.variable, e.weight)
	}
	switch t := e.variable.Timer(); e.kind {
	case startTimer, startTimerUnlessRunning:
		if e.kind == startTimer || !s.timers[t].running {
			s.timers[t] = timer{running: true, started: w, unsure: e.weight == tester.Open || e.weight == tester.Advice && t == mediaTimer}
		}
	case stopTimer:
		s.timers[t] = timer{}
	case resetCounter:
		s.counters[t] = 1
	case incrementCounter:
		s.counters[t]++
	case storeArbitrator:
		s.arbitrator = s.newArbitrator(in)
	case clearArbitrator:
		s.arbitrator = Nobody
	case storeCandidate:
		s.candidate, s.passedOver = in.For, s.passedOver.with(in.For)
	case promoteCandidate:
		if e.weight == tester.Binding {
			s.passedOver = s.passedOver.without(s.candidate)
		}
		s.arbitrator, s.candidate = s.candidate, Nobody
	case clearCandidate:
		s.candidate = Nobody
	case enqueue:
		s.enqueue(in.For, in.Priority)
	case dequeue:
		if len(s.queue) > 0 {
			s.grantee, s.queue = s.queue[0].who, s.queue[1:]
		}
	case removeFromQueue:
		s.leaveQueue(in.For)
	case forgetQueue, takeOverQueue:
		if s.queue = nil; e.kind == takeOverQueue {
			for _, who := range in.Queue {
				s.queue = append(s.queue, waiter{who, QueuePriority})
			}
		}
	case startRendering, stopRendering:
		s.rendering = e.kind == startRendering
	case storeDualFloor:
		if dual {
			s.dual |= e.variable
		}
	case clearDualFloor, clearDualFloorOnGBit:
		if dual || e.kind == clearDualFloor {
			s.dual &^= e.variable
		}
	case storeAudio:
		s.audio = e.weight == tester.Binding && (in.action.AudioSSRC != 0 || in.kind == messageInput && in.Style&(bare|NoSSRCField) == 0)
	case keepValue:
		if e.variable == arbitratorVariable && s.arbitrator == Device {
			// It would hear nobody (ruling R24).
			s.weigh(e.variable, tester.Open)
		}
	case keepTime:
		s.mayStart(t, w)
	}
}

func (s *modelState) enqueue(who Party, priority uint8) {
	if s.place(who) >= 0 {
		return
	}
	at := len(s.queue)
	for at > 0 && s.queue[at-1].priority < priority {
		// Going ahead is only advice (ruling A5).
		at, s.advised = at-1, s.advised|queueVariable
	}
	s.queue = slices.Insert(slices.Clone(s.queue), at, waiter{who, priority})
}

func (s *modelState) leaveQueue(who Party) {
	if at := s.place(who); at >= 0 {
		s.queue = slices.Delete(slices.Clone(s.queue), at, at+1)
	}
}

// newArbitrator is whom "store the SSRC" means, which the text says branch by branch.
func (s *modelState) newArbitrator(in *input) Party {
	switch {
	case in.kind == messageInput && (in.Type == codec.FloorGranted || in.Type == codec.FloorTaken):
		return in.For
	case in.kind == messageInput || in.kind == mediaInput:
		return in.From
	case s.state == hasPermission || s.state == pendingGranted:
		return s.grantee
	}
	return Device
}

func (p *Play) enter(s *modelState, state stateID, in *input, w window) {
	if s.state == queued {
		// Whether these go on once the state is left is open (ruling G11).
		for _, t := range [...]timerID{positionTimer, userTimer} {
			s.timers[t].unsure = s.timers[t].running
		}
	}
	s.state = state
	switch state {
	case startStop:
		*s = modelState{call: s.call, queueing: s.queueing, held: s.held, bursts: s.bursts, released: in.kind == actInput, expired: in.kind == expiryInput}
	case silence:
		s.lastTalker = Nobody
	case pendingRequest:
		s.bursts, s.audio = s.bursts+1, false
	case hasPermission:
		// The user's first media comes at once, on a device that says it sends any.
		if talking := p.b.edition.talking; talking != nil && talking.Writes&t206.Variable() != 0 {
			w.Hi += p.tolerance
			s.timers[t206] = timer{running: true, started: w, unsure: !p.b.info.Can.Media}
		}
	}
}
