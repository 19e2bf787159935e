package bench

import (
	"cmp"
	"slices"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

type timer struct {
	running bool
	// unsure is set where a right device may or may not have it running.
	unsure  bool
	started window
}

type waiter struct {
	who      Party
	priority uint8
}

// The participant's own state variables. callVariable is the kind of call, and priorityVariable that of the device's own request.
const (
	arbitratorVariable = tester.FirstStored << iota
	candidateVariable
	queueVariable
	callVariable
	priorityVariable
	mediaVariable
)

// modelState is where a right device stands. It is a value; a copy shares only the queue, which is never written in place.
type modelState struct {
	state stateID
	// call is the call in progress, or the one that the scenario is about to set up.
	call     device.Action
	queueing bool
	// released marks 'Start-stop' after call release, and expired after T230.
	released, expired bool
	// held is set while the PTT button is down, and rendering while the user hears media.
	held, rendering bool
	// keeps is what a wrong device takes into its next call.
	keeps variables

	arbitrator, candidate Party
	lastTalker, grantee   Party
	// met is everyone who might wrongly be stored; passedOver is the candidates that never took the floor.
	met, passedOver parties
	// talked is everyone whose media has counted.
	talked parties

	// named is set where the user has named the priority.
	named    bool
	priority uint8
	queue    []waiter
	timers   [maxTimers]timer
	// counters go with the timer of the same number; 0 is not known.
	counters [maxTimers]int16

	// advised and open are the variables whose values follow only from advice, or from one of two right ways.
	advised, open variables
}

func (s *modelState) private() bool   { return s.call.Type == device.Private }
func (s *modelState) broadcast() bool { return s.call.Type == device.Broadcast }
func (s *modelState) listener() bool  { return s.broadcast() && !s.call.Originating }

func (s *modelState) runningTimers() (set variables) {
	for t := range maxTimers {
		if s.timers[t].running {
			set |= t.Variable()
		}
	}
	return set
}

func (s *modelState) place(who Party) int {
	return slices.IndexFunc(s.queue, func(w waiter) bool { return w.who == who })
}

func (s *modelState) waiting() []Party {
	var users []Party
	for _, w := range s.queue {
		users = append(users, w.who)
	}
	return users
}

// priorityOf is the priority that a right peer puts in a message: for the device, the one it asked for.
func (s *modelState) priorityOf(m Message) uint8 {
	if m.For == Device && m.Priority == 0 {
		return s.priority
	}
	return m.Priority
}

// procedure finds the transition that an input takes, which may be a discard.
func (p *Play) procedure(s *modelState, in *input) *transition {
	m := p.b.edition
	switch {
	case in.From == Device:
		return m.looped
	case in.Style&BadlyFormatted != 0:
		return m.badly[s.state]
	}
	c := &m.cells[s.state][m.trigger(in)]
	for _, t := range c.transitions {
		if p.allHold(t.guard, s, in) {
			return t
		}
	}
	return c.discard
}

func (p *Play) allHold(guard []condition, s *modelState, in *input) bool {
	for _, c := range guard {
		if p.holds(c.kind, s, in) == c.negated {
			return false
		}
	}
	return true
}

// discards reports whether the device has no procedure for an act.
func (p *Play) discards(s *modelState, op device.Op) bool {
	in := act(op)
	return p.procedure(s, &in).Branch == nil
}

func (p *Play) holds(condition conditionKind, s *modelState, in *input) bool {
	switch condition {
	case forMe:
		return in.For == Device
	case noArbitrator:
		return s.arbitrator == Nobody
	case fromArbitrator:
		return s.arbitrator == in.From
	case fromCandidate:
		return s.candidate == in.From
	case fromLastTalker:
		return s.lastTalker == in.From
	case inPrivateCall:
		return s.private()
	case inBroadcastCall:
		return s.broadcast()
	case asListener:
		return s.listener()
	case withImplicitRequest:
		return in.action.ImplicitRequest
	case atLimit:
		return int(s.counters[in.timer]) >= p.limits[in.timer]
	case grantWaiting:
		return s.timers[userTimer].running
	case usesQueueing:
		return s.queueing
	case queueable:
		return s.queueing && in.Style&(NoFBit|NoIndicator) == 0
	case queueEmpty:
		return len(s.queue) == 0
	case queueHasRoom:
		return len(s.queue) < p.config.QueueSize || s.place(in.For) >= 0
	case preEmpts:
		return s.rankOf(&in.Message) > 0
	}
	return cmp.Or(s.rankOf(&in.Message), cmp.Compare(p.b.ssrcOf(in.From), p.b.ssrc)) > 0
}

// rankOf compares a peer's request with the device's own.
func (s *modelState) rankOf(m *Message) int {
	return cmp.Or(s.urgencyOf(m), cmp.Compare(m.Priority, s.priority))
}

// urgencyOf compares the call type of a peer's request with the device's own (ruling A2).
func (s *modelState) urgencyOf(m *Message) int {
	if m.CallType == 0 {
		return 0
	}
	return cmp.Compare(urgency(m.CallType), urgency(callBits(s.call)))
}

func urgency(bits uint16) int {
	switch {
	case bits&codec.EmergencyCall != 0:
		return 2
	case bits&codec.ImminentPerilCall != 0:
		return 1
	}
	return 0
}

// answerTo is the message that the transition sends for an input, if any.
func (t *transition) answerTo(in *input) (codec.Type, bool) {
	return t.answer, t.Answers && (t.answer != codec.FloorAck || in.AckRequired)
}

// has reports whether the transition has an effect of one of the kinds on one of the variables.
func (t *transition) has(on variables, kinds ...effectKind) bool {
	return slices.ContainsFunc(t.effects, func(e effect) bool { return e.variable&on != 0 && slices.Contains(kinds, e.kind) })
}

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
		return
	}
	if in.kind == mediaInput {
		s.lastTalker, s.talked = in.From, s.talked.with(in.From)
	}
	switch a := &in.action; {
	case a.Op == device.Call:
		was := s.call
		if s.call, s.released, s.expired = *a, false, false; s.keeps&callVariable != 0 {
			s.call.Type, s.call.Indicator = was.Type, was.Indicator
		}
		if s.keeps&priorityVariable == 0 {
			s.priority, s.named = p.config.Priority, false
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
		s.grantee = in.From
		s.leaveQueue(in.From)
	}
	for i := range t.effects {
		s.apply(&t.effects[i], in, w)
	}
	if s.open |= t.open; s.candidate == Nobody {
		s.open &^= candidateVariable
	}
	if t.enters != s.state {
		p.enter(s, t.enters, in, w)
		s.weigh(tester.State, t.entering)
	}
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
	idle := e.kind == forgetQueue && len(s.queue) == 0 || e.kind == clearCandidate
	if e.afresh() && (e.weight == tester.Binding || e.kind == clearCandidate) {
		s.advised, s.open = s.advised&^e.variable, s.open&^e.variable
	}
	if !idle {
		s.weigh(e.variable, e.weight)
	}
	switch t := e.variable.Timer(); e.kind {
	case startTimer, startTimerUnlessRunning:
		if e.kind == startTimer || !s.timers[t].running {
			s.timers[t] = timer{running: true, started: w, unsure: e.weight != tester.Binding && t == mediaTimer}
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
		*s = modelState{call: s.call, queueing: s.queueing, held: s.held, released: in.kind == actInput, expired: in.kind == expiryInput}
	case silence:
		s.lastTalker = Nobody
	case hasPermission:
		// The user's first media comes at once, on a device that says it sends any.
		if talking := p.b.edition.talking; talking != nil && talking.Writes&t206.Variable() != 0 {
			w.Hi += p.tolerance
			s.timers[t206] = timer{running: true, started: w, unsure: !p.b.info.Can.Media}
		}
	}
}

// digest leaves out when the timers started, and what no transition reads.
func (s *modelState) digest() digest {
	var timers, counters uint64
	for t := range s.timers {
		timers, counters = timers<<2|tester.Flags(s.timers[t].running, s.timers[t].unsure), counters*251
		if s.timers[t].running {
			counters += uint64(uint8(s.counters[t]))
		}
	}
	d := digest(uint64(s.state) | uint64(s.arbitrator)<<8 | uint64(s.candidate)<<16 | uint64(s.lastTalker)<<24 | uint64(s.priority)<<32 | timers<<40)
	d = d.And(counters).And(uint64(callBits(s.call))<<16 | tester.Flags(s.private(), s.listener(), s.queueing, s.released, s.expired, s.held, s.keeps&callVariable != 0, s.keeps&priorityVariable != 0, s.call.Op == ""))
	if s.state == pendingGranted {
		d = d.And(uint64(s.grantee))
	}
	for _, w := range s.queue {
		d = d.And(uint64(w.who)<<8 | uint64(w.priority))
	}
	return d.And(uint64(s.advised)<<32 | uint64(s.open))
}
