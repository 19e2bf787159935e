package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/internal/tester"
	"github.com/floorcheck/floorcheck/internal/wording"
)

// condition is one that the catalogue can name.
type condition struct {
	holds   func(*event) bool
	reads   tester.Variables
	negated bool
}

func conditions() map[string]condition {
	of := func(reads tester.Variables, holds func(*event) bool) condition {
		return condition{holds: holds, reads: reads}
	}
	floor := func(kind sharing) condition { return of(0, func(e *event) bool { return e.s.call.floor == kind }) }
	short := func(id tester.TimerID, by uint8) condition {
		return of(id.Counter(), func(e *event) bool { return *e.counter(id)+by >= wording.Either(id == t7, e.c7, e.c20) })
	}
	return map[string]condition{
		"implicit-request":  of(0, func(e *event) bool { return e.in.Implicit }),
		"granted-in-answer": of(0, func(e *event) bool { return e.in.granted }),
		"originator":        of(0, func(e *event) bool { return e.in.kind == call }),
		"invited":           of(0, func(e *event) bool { return e.in.Invited }),
		"resumes":           of(0, func(e *event) bool { return e.in.Resumes }),
		"lists-users":       of(0, func(e *event) bool { return e.in.Users != 0 }),
		"g-bit":             of(0, func(e *event) bool { return e.passing&codec.DualFloor != 0 }),
		"i-bit":             of(0, func(e *event) bool { return e.passing&codec.MultiTalker != 0 }),

		"cut-in": floor(cutIn), "dual-floor": floor(dualFloor), "multi-talker": floor(multiTalker),
		"broadcast":          of(0, func(e *event) bool { return e.s.call.broadcast() }),
		"broadcast-listener": of(0, func(e *event) bool { return e.s.call.broadcast() && e.who != Alice }),
		"emergency":          of(0, func(e *event) bool { return e.s.call.bits&codec.EmergencyCall != 0 }),
		"alone":              of(0, func(e *event) bool { return e.s.inCall().count() == 1 && e.in.invitees() == 0 }),
		"floor-held":         of(0, func(e *event) bool { return e.s.general != floorIdle }),
		"revoke-pending":     of(0, func(e *event) bool { return e.s.general == pendingRevoke }),

		"receive-only": of(0, func(e *event) bool { return e.peer().receiveOnly }),
		"may-cancel":   of(0, func(e *event) bool { return e.peer().mayCancel }),
		"queueing":     of(0, func(e *event) bool { return e.s.queues(e.who) }),
		"priority":     of(0, func(e *event) bool { return !e.peer().noPriority }),

		"talks":             of(talkersVariable, func(e *event) bool { return e.peer().talks }),
		"revoked":           of(talkersVariable, func(e *event) bool { return e.peer().isRevoked }),
		"former-talker":     of(talkersVariable, func(e *event) bool { return e.peer().former }),
		"several-talkers":   of(talkersVariable, func(e *event) bool { return e.s.talkers()&^SetOf(e.talker) != 0 }),
		"room":              of(talkersVariable, func(e *event) bool { return e.s.hasRoom() }),
		"overriding":        of(0, func(e *event) bool { return e.s.overriding == e.who }),
		"overriding-talker": of(0, func(e *event) bool { return e.s.overriding != Nobody }),
		"after-release":     of(0, func(e *event) bool { return e.peer().released == justReleased }),

		"queue-empty":   of(queueVariable, func(e *event) bool { return e.s.queued == 0 }),
		"queue-full":    of(queueVariable, func(e *event) bool { return int(e.s.queued) >= e.config.QueueSize }),
		"queued":        of(queueVariable, func(e *event) bool { return e.s.place(e.who) > 0 }),
		"same-priority": of(queueVariable|priorityVariable, func(e *event) bool { return e.s.place(e.who) > 0 && e.peer().priority == e.request.priority }),

		"pre-emptive":        of(priorityVariable, func(e *event) bool { return e.preempts(e.request) }),
		"pre-emption-barred": of(queueVariable|priorityVariable, (*event).preemptionIsBarred),

		"c7-at-limit": short(t7, 0), "c7-one-below-limit": short(t7, 1),
		"c20-at-limit": short(t20, 0), "c20-one-below-limit": short(t20, 1),
		"first-repeat":  of(0, func(e *event) bool { return e.peer().revokes == 1 }),
		"second-repeat": of(0, func(e *event) bool { return e.peer().revokes == 2 }),
	}
}

// queues reports whether a participant's requests can be queued. A group with audio cut-in has no queueing.
func (s *state) queues(who Peer) bool { return !s.peers[who].noQueueing && s.call.floor != cutIn }

func (s *state) hasRoom() bool {
	return s.call.floor == multiTalker && s.talkers().count() < int(s.call.maxTalkers)
}

func (s *setting) preempts(r request) bool { return int(r.priority) >= s.preemptive }

func (e *event) preemptionIsBarred() bool {
	talker, _ := e.s.lowest()
	return e.preempts(e.s.peers[talker].request) ||
		slices.ContainsFunc(e.s.waiting(), func(p Peer) bool { return p != e.who && e.preempts(e.s.peers[p].request) })
}
