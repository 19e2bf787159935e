package bench

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/internal/tester"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// position is a model state at a time, in a lookahead.
type position struct {
	modelState
	now time.Duration
	// spoilt is what the hazards on the way may have left wrong.
	spoilt variables
}

// lookahead follows inputs with no device, for a search. Its times are rough:
// what it finds is played like any other steps, which see to it that no timer is in the way.
type lookahead struct {
	*Play
	hazards tester.Hazards
	// untouched is what no transition may change, and shown what counts where a message shows it.
	untouched, shown variables
	// limit is the least binding ground that an input may take.
	limit weight
}

// outcome is what came of one input.
type outcome struct {
	// answers sums up the messages sent, contents what they show, and last is the time of the last one.
	answers, contents digest
	last              time.Duration
	// unreliable holds tester.Answer or tester.Fields where a hazard has spoilt those.
	unreliable variables
	cost       int
	barred     bool
}

// timingMargin, in tolerances, is how far apart two times must be for a probe to tell them apart.
const timingMargin = 3

// A wait of more than longWait tolerances costs a plan extra.
const longWait, longWaitCost = 40, 2

func (r *lookahead) tellsApart(right, wrong *outcome) bool {
	if (right.unreliable|wrong.unreliable)&tester.Answer != 0 {
		return false
	}
	return right.answers != wrong.answers || (right.last-wrong.last).Abs() > timingMargin*r.tolerance ||
		right.unreliable|wrong.unreliable == 0 && right.contents != wrong.contents
}

// give simulates an input on a right device. Its outcome is barred if a plan must not rely on it.
func (r *lookahead) give(at *position, in *input) (o outcome) {
	timer := &at.timers[in.timer]
	switch in.kind {
	case actInput, messageInput, mediaInput:
		if _, w, found := r.nextTimer(&at.modelState, maxTimers); found && w.At < at.now+2*r.tolerance {
			return outcome{barred: true}
		}
		r.react(at, in, &o, true)
	case expiryInput, repeatsInput, runOutInput:
		for state := at.state; !o.barred; {
			again := r.repeats(&at.modelState, in.timer)
			if o.barred = !timer.running || timer.unsure || at.state != state; o.barred || !again && in.kind == repeatsInput {
				break
			}
			r.pass(at, r.due(in.timer, *timer).At, &o, true)
			if !again || in.kind == expiryInput {
				break
			}
		}
	default:
		if o.barred = in.kind == approachInput && !timer.running; !o.barred {
			r.pass(at, max(at.now, r.endOf(&at.modelState, in, at.now)), &o, true)
		}
	}
	return o
}

// giveWrong simulates an input on a wrong device, which a right one has been given up to the time until.
func (r *lookahead) giveWrong(at *position, in *input, until time.Duration) (o outcome) {
	if in.kind >= expiryInput {
		r.pass(at, until+timingMargin*r.tolerance, &o, false)
	} else {
		r.pass(at, at.now, &o, false)
		r.react(at, in, &o, false)
	}
	at.now = until
	return o
}

// pass lets time go by, with whatever expires in it.
func (r *lookahead) pass(at *position, until time.Duration, o *outcome, right bool) {
	if until-at.now > longWait*r.tolerance {
		o.cost += longWaitCost
	}
	for !o.barred {
		reads := tester.State | r.b.edition.expiring[at.state]
		o.barred = right && (at.spoilt&reads != 0 || at.weightOf(reads&^r.x.Asserted) > r.limit)
		t, w, found := r.nextTimer(&at.modelState, maxTimers)
		if !found || w.At > until {
			break
		}
		o.barred = o.barred || right && at.timers[t].unsure
		in := expiry(t)
		at.now = w.At
		r.react(at, &in, o, right)
	}
	at.now = until
	for t := range at.timers {
		if at.timers[t].running && r.due(timerID(t), at.timers[t]).At <= until {
			at.timers[t] = timer{}
		}
	}
}

func (r *lookahead) react(at *position, in *input, o *outcome, right bool) {
	t := r.procedure(&at.modelState, in)
	if right && !r.admits(at, in, t, o) {
		o.barred = true
		return
	}
	if !right {
		// A device that is wrong besides has the known faults too, and where it meets one, or has a choice, nothing can be foretold.
		spoils, _ := r.hazards.At(&t.Transition, r.x.Only)
		if o.unreliable |= spoils & tester.Outputs; at.spoilt&(tester.State|t.Reads) != 0 || r.ground(&at.modelState, in, t) == tester.Open && in.kind != actInput {
			o.unreliable |= tester.Answer
			spoils |= tester.State
		}
		at.spoilt = at.spoilt&^t.Writes | spoils&^tester.Outputs
	}
	r.follow(&at.modelState, t, in, tester.Instant(at.now))
	answer, answers := t.answerTo(in)
	if !answers {
		at.now += r.tolerance
		return
	}
	o.answers, o.last = o.answers.And(uint64(answer)+1), at.now
	shown := r.shown & t.shows(in)
	if shown&at.spoilt != 0 || at.weightOf(shown&^r.x.Asserted) != tester.Binding {
		o.unreliable |= tester.Fields
	}
	o.contents = o.contents.And(uint64(at.showing(shown)))
}

// admits reports whether a plan may count on a transition, and notes what that costs and spoils.
func (r *lookahead) admits(at *position, in *input, t *transition, o *outcome) bool {
	s := &at.modelState
	if at.spoilt&(tester.State|t.Reads) != 0 || t.touches&r.untouched != 0 || max(r.basis(s, in, t), r.ground(s, in, t)) > r.limit {
		return false
	}
	if _, why := r.obstacleTo(s, in); why != "" || !r.natural(s, in) {
		return false
	}
	// What a call of a special kind does after T230 is too uncertain a way to anywhere (ruling G5).
	if s.expired && t.Branch != nil && (s.private() || callBits(s.call) != codec.NormalCall) {
		return false
	}
	spoils, cost := r.hazards.At(&t.Transition, r.x.Only)
	if talking := r.b.edition.talking; t.Branch != nil && t.enters == hasPermission && s.state != hasPermission {
		// The user's media follows at once.
		more, dearer := r.hazards.At(&talking.Transition, r.x.Only)
		spoils, cost = spoils|more&^tester.Outputs, cost+dearer
	}
	// A fault in ranking fails 7.2.1.2, which is on no path, so nothing would go round it.
	outranksEmergency := s.state == hasPermission && s.call.Indicator == device.Emergency && in.receives(codec.FloorRequest) && s.rankOf(&in.Message) > 0
	if r.withdraws(s, in) || outranksEmergency || in.action.Originating && r.b.info.PrefersJoining {
		cost += tester.FaultCost
	}
	at.spoilt = at.spoilt&^t.Writes | spoils&^tester.Outputs
	o.unreliable, o.cost = o.unreliable|spoils&tester.Outputs, o.cost+cost
	return true
}

// shows is the variables that the transition's message must show.
func (t *transition) shows(in *input) (shown variables) {
	if t.indicates {
		shown |= callVariable
	}
	// A new request may have any priority (ruling F4), but its repeats have the same.
	if t.answer == codec.FloorRequest && in.kind == expiryInput && t.Branch.In == t.Branch.Enter && t.Branch.Has("priority") {
		shown |= priorityVariable
	}
	if t.answer == codec.FloorGranted && t.enters == pendingGranted {
		shown |= queueVariable
	}
	return shown
}

// showing sums up what a message says of some variables.
func (s *modelState) showing(shown variables) (d digest) {
	if shown&callVariable != 0 {
		d = d.And(uint64(callBits(s.call)))
	}
	if shown&priorityVariable != 0 {
		d = d.And(uint64(s.priority))
	}
	if shown&queueVariable != 0 {
		d = d.And(uint64(s.grantee))
		for _, w := range s.queue {
			d = d.And(uint64(w.who))
		}
	}
	return d
}

// moves lists the inputs that are worth trying in some model states, of which the first is a right device's.
func (r *lookahead) moves(list []input, models ...*modelState) []input {
	s := models[0]
	if s.state == startStop {
		list = r.calls(list, s)
	}
	var room [8]Party
	peers := room[:0]
	for _, each := range models {
		for _, who := range [...]Party{each.arbitrator, each.candidate, each.lastTalker} {
			if who >= Alice && who < firstFiller && !slices.Contains(peers, who) {
				peers = append(peers, who)
			}
		}
	}
	if other := s.newcomer(peers); !slices.Contains(peers, other) {
		peers = append(peers, other)
	}
	list = r.b.edition.moves(s, peers, list)
	if t, _, found := r.nextTimer(s, maxTimers); found && r.repeats(s, t) {
		list = append(list, expiry(t), runOut(t))
	} else if found {
		list = append(list, expiry(t))
	}
	return list
}

// calls lists the ways to start a call: an ordinary one, unless the scenario's own is still to come.
func (r *lookahead) calls(list []input, s *modelState) []input {
	call := device.Action{Op: device.Call, Type: device.Group}
	if !s.released && !s.expired {
		call.Type, call.Indicator = s.call.Type, s.call.Indicator
	}
	list = append(list, input{action: call})
	call.Originating = true
	if list = append(list, input{action: call}); r.b.edition.onNetwork {
		call.ImplicitRequest = true
		list = append(list, input{action: call})
	}
	// The grant in the answer is an option, so it serves only to go round a fault.
	if call.Granted = true; r.b.edition.onNetwork && r.b.edition.later && len(r.hazards) > 0 {
		list = append(list, input{action: call})
	}
	return list
}

// idle reports whether an input is sure to leave each of the model states as it is, which saves a search the lookahead.
func (r *lookahead) idle(in *input, models ...*modelState) bool {
	if in.kind >= expiryInput || in.action.Op == device.Release {
		return false
	}
	for _, s := range models {
		if r.procedure(s, in).Branch != nil {
			return false
		}
	}
	return true
}
