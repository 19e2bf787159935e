package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// action is a step that the catalogue can name, other than those for messages, states and timers. Without do, it changes no model.
type action struct {
	do              func(*event, *step)
	variable, reads tester.Variables
	// afresh is set where the variable's earlier value is gone.
	afresh bool
	kind   kind
}

func actions() map[string]action {
	does := func(variable tester.Variables, do func(*event)) action {
		return action{do: func(e *event, _ *step) { do(e) }, variable: variable}
	}
	forward := func(on trigger) action { return does(tester.State, func(e *event) { e.arbitrate(on) }) }
	cause := func(n uint8) action {
		return action{do: func(e *event, _ *step) { e.s.peers[e.talker].cause = n }, variable: causeVariable, afresh: true}
	}
	return map[string]action{
		"nothing-else": {variable: tester.Answer}, "remain": {variable: tester.State}, "pass-on": {variable: tester.Answer},
		"discard-media": {variable: mediaVariable}, "stop-forwarding": {variable: mediaVariable},
		"grant-in-answer": {variable: tester.State}, "store-track-info": {variable: trackVariable}, "keep-place": {variable: queueVariable}, "choose-lowest": {variable: tester.State},
		"limit-priority": {variable: priorityVariable}, "default-priority": {variable: priorityVariable},

		"forward-floor-request": forward(onRequest), "forward-implicit-request": forward(onImplicitRequest),
		"forward-floor-release": forward(onRelease), "forward-cancel": forward(onCancel), "forward-rtp": forward(onRTP),
		"forward-leaving": does(tester.State, func(e *event) {
			if e.s.permittedOnes().has(e.who) {
				e.arbitrate(onTalkerLeaves)
			}
		}),
		"initialize-call": does(tester.State, func(e *event) { e.s.general = floorIdle; e.need(startStop, onCall) }),
		"start-dual":      does(tester.State, func(e *event) { e.talker = e.who; e.fire(startStop, onOverridingRequest) }),
		"terminate-dual":  does(tester.State, (*event).terminateDual),

		"forward-media":     {do: (*event).forwardMedia, variable: tester.Answer, reads: mediaVariable | talkersVariable, kind: media},
		"notify-inactivity": {do: (*event).notify, variable: tester.Notification, kind: notification},
		"no-idle-before-taken": {variable: tester.Answer, kind: floorIdleKind, do: func(e *event, st *step) {
			if e.s.queued > 0 {
				e.forbid(st)
			}
		}},
		"stop-media":   does(mediaVariable, func(e *event) { e.peer().muted = true }),
		"resume-media": does(mediaVariable, func(e *event) { e.peer().muted = false }),

		"store-talker":  does(talkersVariable, func(e *event) { e.grant(e.who, e.request) }),
		"add-talker":    does(talkersVariable, func(e *event) { e.grant(e.who, e.request) }),
		"remove-talker": does(talkersVariable, (*event).endBurst),
		"set-cause-2":   cause(2), "set-cause-4": cause(4),

		"enqueue": does(queueVariable, (*event).enqueue),
		"enqueue-first": does(queueVariable, func(e *event) {
			e.s.withdraw(e.who)
			e.s.insert(0, e.who)
			e.peer().request = e.request
			e.peer().first = true
		}),
		"dequeue": {variable: queueVariable, reads: queueVariable, do: func(e *event, _ *step) {
			e.who = e.s.queue[0]
			e.s.withdraw(e.who)
			e.request, e.fromQueue = e.peer().request, true
			e.grant(e.who, e.request)
		}},
		"withdraw-request": does(queueVariable, func(e *event) { e.s.withdraw(e.who) }),
		"cancel-requests": does(queueVariable, func(e *event) {
			for _, p := range slices.Clone(e.s.waiting()) {
				if e.in.Users == 0 || e.in.Users.has(p) {
					e.s.withdraw(p)
					e.cancelled |= SetOf(p)
				}
			}
		}),

		"stop-timers": {variable: otherTimers, do: func(e *event, _ *step) { e.s.running, e.s.timers = 0, [maxRunning]timer{} }},
		"await-t3": does(tester.State, func(e *event) {
			if t := e.s.timer(t3, e.talker); t != nil {
				e.r.w.Hi = max(e.r.w.Hi, t.due.Hi)
			}
			e.allow(e.s.inCall(), floorRevoke)
		}),
	}
}

// grant makes a participant a talker. In dual floor, that is the overriding one if another talks.
func (e *event) grant(who Peer, r request) {
	p := &e.s.peers[who]
	if e.s.call.floor == dualFloor && e.s.talkers()&^SetOf(who) != 0 {
		e.s.overriding = who
	} else {
		p.talks = true
	}
	e.s.withdraw(who)
	p.request, p.inherits, p.former = r, false, false
	e.talker, e.granting, e.s.idleIsFree = who, true, false
}

func (e *event) endBurst() {
	e.s.peers[e.talker].talks, e.s.peers[e.talker].isRevoked = e.keepsTalker, false
}

func (e *event) enqueue() {
	s := e.s
	s.withdraw(e.who)
	at := int(s.queued)
	for at > 0 && !s.peers[s.queue[at-1]].first && s.peers[s.queue[at-1]].priority < e.request.priority {
		at--
	}
	s.insert(at, e.who)
	e.peer().request = e.request
}

func (e *event) terminateDual() {
	heir := e.s.overriding
	e.talker = heir
	// 6.3.6.3.9 hands the floor over as it ends.
	if b := e.fire(dualTaken, onTerminate); b != nil && !b.losesTalker {
		e.s.peers[heir].talks, e.s.peers[heir].inherits = true, true
	}
}

// enter is a branch's step into a state, and then that state's own procedure.
func (e *event) enter(from *branch, to stateID) {
	own := from.on == onEntry && from.in == to
	switch {
	case to == startStop && from.in == dualTaken:
		e.s.overriding = Nobody
	case to == startStop && !from.in.ofParticipant():
		e.s.position = position{}
	case to == startStop || to.ofParticipant():
		e.s.setState(e.who, to)
		e.fire(to, onEntry)
	case to == dualTaken:
		if !own {
			e.fire(to, onEntry)
		}
	case own || to == floorTaken && !e.granting || from.on == onCall && to == floorIdle:
		e.s.general = to
	default:
		switch to {
		case floorIdle:
			e.endBurst()
		case pendingRevoke:
			e.s.peers[e.talker].isRevoked = true
		}
		e.fire(to, onEntry)
	}
}

func (s *state) setState(who Peer, to stateID) {
	p := &s.peers[who]
	switch p.state, p.former = to, false; {
	case to == permitted:
		p.released = notReleased
	case to != notPermittedIdle && p.released == justReleased:
		p.released = perhapsReleased
	}
}

// owner is whose timer a step means: T8 is a participant's own, and the others are the talker's.
func (e *event) owner(id tester.TimerID) Peer {
	if id == t8 {
		return e.who
	}
	return ownerOf(id, e.talker)
}

func (e *event) counter(id tester.TimerID) *uint8 { return e.s.counter(id, e.talker) }

// twinOf is the timer that does for an overriding talker what T1 or T2 does.
func twinOf(id tester.TimerID) tester.TimerID { return id + t11 - t1 }

// lengths are the least and the most that a talker's timer may run: one who has overridden may keep the lengths of dual floor (6.3.6.3.9).
func (s *setting) lengths(st *state, id tester.TimerID, who Peer) (least, most timeSpan) {
	own := s.timers[id]
	switch {
	case id == t3 && st.call.floor == cutIn:
		return 0, 0
	case id <= t2 && st.peers[who].inherits:
		return min(own, s.timers[twinOf(id)]), max(own, s.timers[twinOf(id)])
	}
	return own, own
}

func (s *setting) dueAfter(w tester.Window, least, most timeSpan) tester.Window {
	due := w.After(least, s.tolerance)
	due.Hi += most - least
	return due
}

func (e *event) start(id tester.TimerID, weight tester.Weight, unlessRunning bool) {
	t := timer{id: id, who: e.owner(id), weight: weight}
	switch again := e.in.kind == expiry && id == e.expired.id; {
	case again && e.expired.weight == tester.Open && id == t4:
		// It may go on without end, and with nothing to time it by, its window would only widen.
		return
	case again:
		t.weight = max(weight, e.expired.weight)
	case id == t20 && !e.fromQueue:
		return
	case id == t20 && !e.s.queues(e.talker):
		// S23
		t.weight = tester.Open
	}
	if id == t1 && e.granting {
		// After a grant from the queue it may be longer (S24).
		t.weight = tester.Weight(tester.Flags(e.fromQueue))
	}
	if unlessRunning && e.s.timer(id, t.who) != nil {
		return
	}
	least, most := e.lengths(e.s, id, t.who)
	if most == 0 {
		e.noGrace = true
		return
	}
	t.due = e.dueAfter(e.r.w, least, most)
	e.s.start(t)
	e.r.started = append(e.r.started, t)
}

// inherit runs a talker's timer for what is left of its twin, or for the whole of it: 6.3.6.3.9 can be read both ways.
func (e *event) inherit(id tester.TimerID) {
	twin := twinOf(id)
	if t := e.s.timer(twin, e.talker); t != nil {
		due, weight := t.due, t.weight
		due.Hi = e.r.w.After(e.setting.timers[twin], e.tolerance).Hi
		e.s.stop(twin, e.talker)
		e.s.start(timer{id: id, who: e.talker, weight: weight, due: due})
	}
}

// tidy ends what the text leaves in its old state: a talker without the floor, and whatever belonged to a user who has left.
func (e *event) tidy() {
	s := e.s
	for who := Alice; who < numPeers; who++ {
		p := &s.peers[who]
		lostGrace := p.state == revoked && p.revokeBits&codec.DualFloor == 0
		switch {
		case p.state == startStop:
			*p = participant{}
		case (p.state == permitted || lostGrace) && !p.talks && s.overriding != who && !e.wrong && (e.visited == nil || e.talked.has(who) || p.former):
			p.state, p.former, p.released = permitted, true, wording.Either(p.released == notReleased, notReleased, perhapsReleased)
			s.stop(t8, who)
		}
	}
}
