package bench

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/device"
)

// position is a story at a time, in a rehearsal.
type position struct {
	story
	now time.Duration
	// spoilt is what the hazards on the way may have left wrong.
	spoilt variables
}

// rehearsal follows inputs with no device, for a search. Its times are rough:
// what it finds is played like any other steps, which see to it that no timer is in the way.
type rehearsal struct {
	*Play
	hazards hazards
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
	// unreliable holds answerVariable or fieldsVariable where a hazard has spoilt those.
	unreliable variables
	cost       int
	barred     bool
}

// timingMargin, in tolerances, is how far apart two times must be for a probe to tell them apart.
const timingMargin = 3

// A wait of more than longWait tolerances costs a plan extra.
const longWait, longWaitCost = 40, 2

func (r *rehearsal) tellsApart(right, wrong *outcome) bool {
	if (right.unreliable|wrong.unreliable)&answerVariable != 0 {
		return false
	}
	return right.answers != wrong.answers || (right.last-wrong.last).Abs() > timingMargin*r.tolerance ||
		right.unreliable|wrong.unreliable == 0 && right.contents != wrong.contents
}

// give rehearses an input on a right device. Its outcome is barred if a plan must not rely on it.
func (r *rehearsal) give(at *position, in *input) (o outcome) {
	timer := &at.timers[in.timer]
	switch in.kind {
	case actInput, messageInput, mediaInput:
		if _, w, found := r.nextTimer(&at.story, maxTimers); found && w.at < at.now+2*r.tolerance {
			return outcome{barred: true}
		}
		r.react(at, in, &o, true)
	case expiryInput, repeatsInput, runOutInput:
		for state := at.state; !o.barred; {
			again := r.repeats(&at.story, in.timer)
			if o.barred = !timer.running || timer.unsure || at.state != state; o.barred || !again && in.kind == repeatsInput {
				break
			}
			r.pass(at, r.due(in.timer, *timer).at, &o, true)
			if !again || in.kind == expiryInput {
				break
			}
		}
	default:
		if o.barred = in.kind == approachInput && !timer.running; !o.barred {
			r.pass(at, max(at.now, r.endOf(&at.story, in, at.now)), &o, true)
		}
	}
	return o
}

// shadow rehearses an input on a wrong device, which a right one has been given up to the time until.
func (r *rehearsal) shadow(at *position, in *input, until time.Duration) (o outcome) {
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
func (r *rehearsal) pass(at *position, until time.Duration, o *outcome, right bool) {
	if until-at.now > longWait*r.tolerance {
		o.cost += longWaitCost
	}
	for !o.barred {
		reads := stateVariable | r.b.model.expiring[at.state]
		o.barred = right && (at.spoilt&reads != 0 || at.weightOf(reads&^r.asserted) > r.limit)
		t, w, found := r.nextTimer(&at.story, maxTimers)
		if !found || w.at > until {
			break
		}
		o.barred = o.barred || right && at.timers[t].unsure
		in := expiry(t)
		at.now = w.at
		r.react(at, &in, o, right)
	}
	at.now = until
	for t := range at.timers {
		if at.timers[t].running && r.due(timerID(t), at.timers[t]).at <= until {
			at.timers[t] = timer{}
		}
	}
}

func (r *rehearsal) react(at *position, in *input, o *outcome, right bool) {
	t := r.procedure(&at.story, in)
	if right && !r.admits(at, in, t, o) {
		o.barred = true
		return
	}
	if !right {
		// A device that is wrong besides has the known faults too, and where it meets one, or has a choice, nothing can be foretold.
		spoils, _ := r.hazards.at(t, r.only)
		if o.unreliable |= spoils & outputVariables; at.spoilt&(stateVariable|t.reads) != 0 || r.ground(&at.story, in, t) == open && in.kind != actInput {
			o.unreliable |= answerVariable
			spoils |= stateVariable
		}
		at.spoilt = at.spoilt&^t.writes | spoils&^outputVariables
	}
	r.follow(&at.story, t, in, window{at.now, at.now, at.now})
	answer, answers := t.answerTo(in)
	if !answers {
		at.now += r.tolerance
		return
	}
	o.answers, o.last = o.answers.and(uint64(answer)+1), at.now
	shown := r.shown & t.shows(in)
	if shown&at.spoilt != 0 || at.weightOf(shown&^r.asserted) != binding {
		o.unreliable |= fieldsVariable
	}
	o.contents = o.contents.and(uint64(at.showing(shown)))
}

// admits reports whether a plan may count on a transition, and notes what that costs and spoils.
func (r *rehearsal) admits(at *position, in *input, t *transition, o *outcome) bool {
	s := &at.story
	if at.spoilt&(stateVariable|t.reads) != 0 || t.touches&r.untouched != 0 || max(r.footing(s, in, t), r.ground(s, in, t)) > r.limit {
		return false
	}
	if _, why := r.obstacleTo(s, in); why != "" || !r.natural(s, in) {
		return false
	}
	// What a call of a special kind does after T230 is too uncertain a way to anywhere (ruling G5).
	if s.expired && t.branch != nil && (s.private() || callBits(s.call) != codec.NormalCall) {
		return false
	}
	spoils, cost := r.hazards.at(t, r.only)
	if talking := r.b.model.talking; t.branch != nil && t.enters == hasPermission && s.state != hasPermission {
		// The user's media follows at once.
		more, dearer := r.hazards.at(talking, r.only)
		spoils, cost = spoils|more&^outputVariables, cost+dearer
	}
	if r.withdraws(s, in) || in.action.Originating && r.b.info.PrefersJoining {
		cost += faultCost
	}
	at.spoilt = at.spoilt&^t.writes | spoils&^outputVariables
	o.unreliable, o.cost = o.unreliable|spoils&outputVariables, o.cost+cost
	return true
}

// shows is the variables that the transition's message must show.
func (t *transition) shows(in *input) (shown variables) {
	if t.indicates {
		shown |= callVariable
	}
	// A new request may have any priority (ruling F4), but its repeats have the same.
	if t.answer == codec.FloorRequest && in.kind == expiryInput && t.branch.In == t.branch.Enter && t.branch.Has("priority") {
		shown |= priorityVariable
	}
	if t.answer == codec.FloorGranted && t.enters == pendingGranted {
		shown |= queueVariable
	}
	return shown
}

// showing sums up what a message says of some variables.
func (s *story) showing(shown variables) (d digest) {
	if shown&callVariable != 0 {
		d = d.and(uint64(callBits(s.call)))
	}
	if shown&priorityVariable != 0 {
		d = d.and(uint64(s.priority))
	}
	if shown&queueVariable != 0 {
		d = d.and(uint64(s.grantee))
		for _, w := range s.queue {
			d = d.and(uint64(w.who))
		}
	}
	return d
}

// moves lists the inputs that are worth trying in some stories, of which the first is a right device's.
func (r *rehearsal) moves(list []input, stories ...*story) []input {
	s := stories[0]
	if s.state == startStop {
		list = r.calls(list, s)
	}
	var room [8]Party
	peers := room[:0]
	for _, each := range stories {
		for _, who := range [...]Party{each.arbitrator, each.candidate, each.lastTalker} {
			if who >= Alice && who < firstFiller && !slices.Contains(peers, who) {
				peers = append(peers, who)
			}
		}
	}
	if other := s.newcomer(peers); !slices.Contains(peers, other) {
		peers = append(peers, other)
	}
	list = r.b.mode.moves(s, peers, list)
	if t, _, found := r.nextTimer(s, maxTimers); found && r.repeats(s, t) {
		list = append(list, expiry(t), runOut(t))
	} else if found {
		list = append(list, expiry(t))
	}
	return list
}

// calls lists the ways to start a call: an ordinary one, unless the scenario's own is still to come.
func (r *rehearsal) calls(list []input, s *story) []input {
	call := device.Action{Op: device.Call, Type: device.Group}
	if !s.released && !s.expired {
		call.Type, call.Indicator = s.call.Type, s.call.Indicator
	}
	list = append(list, input{action: call})
	call.Originating = true
	if list = append(list, input{action: call}); r.b.mode.onNetwork {
		call.ImplicitRequest = true
		list = append(list, input{action: call})
	}
	return list
}

// idle reports whether an input is sure to leave each of the stories as it is, which saves a search the rehearsal.
func (r *rehearsal) idle(in *input, stories ...*story) bool {
	if in.kind >= expiryInput || in.action.Op == device.Release {
		return false
	}
	for _, s := range stories {
		if r.procedure(s, in).branch != nil {
			return false
		}
	}
	return true
}
