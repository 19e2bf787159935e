package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// cond is a named condition.
type cond struct {
	name   string
	weight fsm.Weight
	test   func(*Machine) bool
	// misreadings are wrong forms of it, each a fault under its own name.
	misreadings []cond
}

func when(name string, test func(*Machine) bool) cond { return cond{name: name, test: test} }

func not(name string, k cond) cond {
	return cond{name: name, weight: k.weight, test: func(m *Machine) bool { return !k.test(m) }}
}

func all(conds ...cond) []cond { return conds }

func (k cond) weighing(w fsm.Weight) cond {
	k.weight = w
	return k
}

func (k cond) misread(name string, test func(*Machine) bool) cond {
	k.misreadings = append(slices.Clip(k.misreadings), when(name, test))
	return k
}

func floorIs(name string, f Floor) cond {
	return when(name, func(m *Machine) bool { return m.call.Floor == f })
}

func cutIn() cond          { return floorIs("audio-cut-in", AudioCutIn) }
func dualFloor() cond      { return floorIs("dual-floor", Dual) }
func multiTalker() cond    { return floorIs("multi-talker", MultiTalker) }
func notMultiTalker() cond { return not("not-multi-talker", multiTalker()) }

func callIn(s state) cond {
	return when(s.slug(), func(m *Machine) bool { return m.general == s })
}

func somebodyTalks() cond {
	return when("somebody-talks", func(m *Machine) bool { return len(m.talkers) > 0 })
}

func nobodyTalks() cond { return not("nobody-talks", somebodyTalks()) }

func roomToTalk() cond {
	return when("room-to-talk", (*Machine).hasRoomToTalk).
		misread("one-talker-too-many", func(m *Machine) bool {
			return m.hasRoomToTalk() || m.call.Floor == MultiTalker && len(m.talkers) == m.call.MaxTalkers
		})
}

func overridden() cond {
	return when("overridden", func(m *Machine) bool { return m.dual == dualTaken && !m.overrides(m.who) })
}

func overriding() cond {
	return when("overriding", func(m *Machine) bool { return m.overrides(m.who) })
}

func dualTalkerExists() cond {
	return when("dual-taken", func(m *Machine) bool { return m.dual == dualTaken })
}

func fromTalker() cond { return when("talker", func(m *Machine) bool { return m.talks(m.who) }) }

func lastTalker() cond {
	return when("last-talker", func(m *Machine) bool { return len(m.talkers) <= 1 })
}

func revokedTalker() cond {
	return when("revoked-talker", func(m *Machine) bool { return m.talks(m.who) && m.who.grant.revoked })
}

func otherTalker() cond {
	return when("other-talker", func(m *Machine) bool { return m.talks(m.who) && !m.who.grant.revoked })
}

// granting tells a grant from a return to 'G: Floor Taken' in which the remaining talkers just go on (S69).
func granting() cond {
	return when("granting", func(m *Machine) bool { return m.granting }).weighing(fsm.Free)
}

func alone() cond {
	return when("alone", func(m *Machine) bool { return m.headcount() <= 1 }).
		misread("two-are-alone", func(m *Machine) bool { return m.headcount() <= 2 }).
		misread("counts-leavers", func(m *Machine) bool { return len(m.members) <= 1 })
}

func receiveOnly() cond {
	return when("receive-only", func(m *Machine) bool { return m.who.ReceiveOnly })
}

func broadcastListener() cond {
	return when("broadcast-listener", func(m *Machine) bool { return m.onlyListens(m.who) })
}

func mayNotTalk() cond {
	return when("may-not-talk", func(m *Machine) bool { return m.who.ReceiveOnly || m.onlyListens(m.who) })
}

func queueing() cond   { return when("queueing", func(m *Machine) bool { return m.mayQueue(m.who) }) }
func noQueueing() cond { return not("no-queueing", queueing()) }

func neitherNegotiated() cond {
	return when("neither-negotiated", func(m *Machine) bool { return !m.mayQueue(m.who) && !m.who.HasMaxPriority })
}

func queueEmpty() cond {
	return when("queue-empty", func(m *Machine) bool { return len(m.queue) == 0 })
}
func queueNotEmpty() cond { return not("queue-not-empty", queueEmpty()) }

func queued() cond { return when("queued", func(m *Machine) bool { return m.place(m.who) >= 0 }) }

// roomInQueue lets one who is queued move, however full it is (S34).
func roomInQueue() cond {
	upTo := func(more int) func(*Machine) bool {
		return func(m *Machine) bool { return len(m.queue) < m.config.QueueSize+more || m.place(m.who) >= 0 }
	}
	return when("room-in-queue", upTo(0)).misread("queue-one-longer", upTo(1)).misread("queue-one-shorter", upTo(-1))
}

func queuedAtSamePriority() cond {
	return when("queued-at-same-priority", func(m *Machine) bool {
		at := m.place(m.who)
		return at >= 0 && m.queue[at].priority == m.request.priority
	}).misread("queued-at-any-priority", queued().test)
}

func preemptive() cond { return when("pre-emptive", (*Machine).ranksAsPreemptive) }

func talkerNotPreemptive() cond { return when("talker-not-pre-emptive", (*Machine).talkerYields) }

func noOtherPreemptor() cond {
	return not("no-other-pre-emptor", when("", (*Machine).otherPreemptorQueued))
}

func belowLimit(n counter) cond {
	return when(n.slug()+"-below-limit", func(m *Machine) bool { return *m.count(n) < m.limit(n) }).
		misread(n.slug()+"-off-by-one", func(m *Machine) bool { return *m.count(n) <= m.limit(n) })
}

func notRunning(t Timer) cond {
	return when("not-running", func(m *Machine) bool { return *m.due(t) == 0 })
}

func wasQueued() cond {
	return when("was-queued", func(m *Machine) bool { return m.talker.grant.queued })
}

func ackRequired() cond {
	return when("ack-required", func(m *Machine) bool { return m.input.Message.AckRequired })
}

func cancelRequest() cond {
	return when("cancel-request", func(m *Machine) bool {
		purpose, ok := m.input.Message.Uint16(codec.QueuedPurpose)
		return ok && purpose == codec.CancelRequest
	})
}

func authorized() cond {
	return when("authorized", func(m *Machine) bool { return m.who.MayCancelOthers })
}

func usersListed() cond {
	return when("users-listed", func(m *Machine) bool {
		_, listed := m.input.Message.Field(codec.QueuedUsers)
		return listed
	})
}

// flowIs takes the octet's value 1 for resuming too, as some senders read the text.
func flowIs(name string, resume bool) cond {
	return when(name, func(m *Machine) bool {
		flow, _, ok := m.input.Message.Octets(codec.FlowControl)
		return ok && (flow&codec.ResumeMedia != 0 || flow == 1) == resume
	})
}

// besideAnother holds for a message about one talker of several, after which the others go on (S70).
func besideAnother() cond {
	return when("beside-another-talker", func(m *Machine) bool { return m.passing != nil && m.passing.beside })
}

func originates() cond {
	return when("originates", func(m *Machine) bool { return m.input.Op == Establish && m.who.slot == 0 }).weighing(fsm.Free)
}

func invited() cond {
	return when("invited", func(m *Machine) bool { return m.input.Op == Establish || m.input.Invited })
}

func asksImplicitly() cond {
	return when("implicit-request", func(m *Machine) bool { return m.who.ImplicitRequest && !m.onlyListens(m.who) })
}

func acceptsGranted() cond {
	return when("mc-granted", func(m *Machine) bool { return m.who.AcceptsGranted })
}

func afterOwnRelease() cond {
	return when("after-release", func(m *Machine) bool { return m.who.justReleased })
}
