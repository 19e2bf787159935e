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

// The participant's own state variables. callVariable is the kind of call, priorityVariable that of the device's own request,
// and audioVariable the SSRC that a grant has given its media.
const (
	arbitratorVariable = tester.FirstStored << iota
	candidateVariable
	queueVariable
	callVariable
	priorityVariable
	mediaVariable
	overridingVariable
	overriddenVariable
	audioVariable

	dualFloorVariables = overridingVariable | overriddenVariable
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

	// dual holds the indications of dual floor that are stored.
	dual variables
	// bursts counts the device's requests, each of which is granted another audio SSRC. audio is set once a grant has brought that.
	bursts uint8
	audio  bool
	// heard is set where a message has come in 'Start-stop', and early is that message if the call had been initiated.
	initiated, heard bool
	early            *input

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
	case in.Style&Overrun != 0:
		return m.overrun
	case in.Style&NoIdentity != 0 && !m.onNetwork:
		return m.nameless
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
		// From Release 18's 7.2.1.2, nothing pre-empts in an emergency call.
		return s.rankOf(&in.Message) > 0 && (!p.b.edition.later || s.call.Indicator != device.Emergency)
	case fromEither:
		return s.arbitrator == in.From || s.candidate == in.From
	case grantedInAnswer:
		return in.action.Granted
	case preEmptive:
		threshold, exists := p.preEmptivePriority()
		return exists && s.priority >= threshold
	case isOverriding:
		return s.dual&overridingVariable != 0
	case isOverridden:
		return s.dual&overriddenVariable != 0
	case hasGBit:
		return in.Talkers&codec.DualFloor != 0
	case hasIBit:
		return in.Talkers&codec.MultiTalker != 0
	case isListed:
		return in.Listed
	case isCancelResult:
		return in.Purpose == codec.CancelResult
	case isCancelNotification:
		return in.Purpose == codec.CancelNotification
	}
	return cmp.Or(s.rankOf(&in.Message), cmp.Compare(p.b.ssrcOf(in.From), p.b.ssrc)) > 0
}

// rankOf compares a peer's request with the device's own.
func (s *modelState) rankOf(m *Message) int {
	return cmp.Or(s.urgencyOf(m), cmp.Compare(m.Priority, s.priority))
}

// urgencyOf compares the call type of a peer's request with the device's own (ruling A2).
func (s *modelState) urgencyOf(m *Message) int {
	if m.CallType == 0 && m.Style&NoIndicator == 0 {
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
	return d.And(uint64(s.dual)<<1 | tester.Flags(s.heard)).And(uint64(s.advised)<<32 | uint64(s.open))
}
