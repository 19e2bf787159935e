package serverbench

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// whyOpen says why right servers differ on an input where the catalogue has a branch for it; "" if they agree.
func (e *event) whyOpen() string {
	s, in, p := e.s, e.in, e.peer()
	on := in.trigger()
	ends := on == onRelease && p.state == permitted || on == onLeave
	switch {
	case in.kind == call && s.general != startStop, in.kind == join && (s.general == startStop || p.state != startStop):
		return "the call has that participant already, or is not there"
	case in.kind == upgrade && p.state == startStop:
		return "that user is not in the call"
	case in.kind == call && in.Implicit && (in.setup.terms[Alice].receiveOnly || in.setup.size == 1):
		return "the text does not say what becomes of an originator's request that could not be granted later (S6)"
	case in.kind == call || in.kind == hangup:
		return ""
	case p.former && on != onRTP && on != onLeave:
		return "the text leaves a talker whose burst has ended in 'U: permitted' (S73)"
	case on == onLeave && s.inCall().count() == 2 && s.general != floorIdle:
		return "a user who is left alone may or may not have the floor (S13)"
	case ends && e.whyEndIsOpen() != "":
		return e.whyEndIsOpen()
	case on == onRTP && p.state == notPermittedIdle && p.released == perhapsReleased:
		return "media after such a release may or may not be revoked (S51)"
	case on == onRelease && p.state == revoked && !p.talks && s.overriding != Nobody:
		return "another user overrides by now"
	case in.kind == message && s.place(e.who) > 0 && in.track() != p.track && slices.Contains([]trigger{onRequest, onRelease, onPositionRequest}, on):
		return "another Track Info may mean another user (S62)"
	case on == onPositionRequest && s.place(e.who) > 0 && !s.queues(e.who):
		return "a pre-emptor without queueing may or may not be told its position (S38)"
	case in.kind == upgrade && in.Implicit:
		return e.whyUpgradeIsOpen()
	case in.kind == join && in.Implicit:
		return e.whyJoinIsOpen()
	case on == onRequest && p.state == notPermittedTaken && !s.call.broadcast() && !p.receiveOnly:
		return e.whyRequestIsOpen()
	}
	return ""
}

func (e *event) whyEndIsOpen() string {
	if s, p := e.s, e.peer(); p.talks && (!p.isRevoked || e.in.kind == expiry) && s.queued > 0 && s.talkers().count() > 1 {
		return "a queued user may or may not be granted the place of one of several talkers (S74, S79)"
	}
	return ""
}

func (e *event) whyUpgradeIsOpen() string {
	s := e.s
	if s.call.private || s.call.broadcast() || e.peer().receiveOnly {
		return "the text does not say who may upgrade such a call (S43)"
	}
	if talker, _ := s.lowest(); s.general != floorIdle && (s.call.floor != singleFloor || s.general == pendingRevoke ||
		s.peers[talker].bits&(codec.EmergencyCall|codec.ImminentPerilCall) != 0 || e.preemptionIsBarred()) {
		return "whether an upgrade pre-empts here is the server's policy (S35, S37)"
	}
	return ""
}

func (e *event) whyJoinIsOpen() string {
	s, t := e.s, e.in.setup.terms[e.who]
	switch {
	case s.call.broadcast() || t.receiveOnly || s.general != floorIdle && (s.call.floor != singleFloor || s.general == pendingRevoke):
		return "the text does not say what becomes of this joiner's implicit request (S9)"
	case s.general == floorIdle || t.noQueueing:
	case int(s.queued) >= e.config.QueueSize || s.queued > 0 && e.highest(t) > e.config.DefaultPriority:
		return "a joiner's place in the queue is the server's choice (S9)"
	}
	return ""
}

func (e *event) whyRequestIsOpen() string {
	s, p, asked := e.s, e.peer(), e.request
	lowest, tied := s.lowest()
	talker := &s.peers[lowest]
	plain := asked.priority <= e.config.DefaultPriority
	unknown := func(who Peer) bool { return s.peers[who].implicit || s.peers[who].bits != asked.bits }
	switch {
	case s.call.floor == cutIn:
		return ""
	case s.hasRoom():
		if s.queued > 0 || s.general == pendingRevoke {
			return "whether a request passes those who are queued is not said (S74)"
		}
	case talker.bits != asked.bits:
		return "how the upgraded call ranks against its talker is the server's policy (S35)"
	case !plain && slices.ContainsFunc(s.waiting(), unknown), s.place(e.who) > 0 && (unknown(e.who) || p.first && p.priority != asked.priority):
		return "the priority of a queued request is the server's choice (S7)"
	case e.preempts(asked):
		return e.whyPreemptionIsOpen(talker, tied)
	case asked.priority > talker.priority || talker.implicit && !plain:
		return "whether a higher priority pre-empts is the server's policy (S35)"
	case s.place(e.who) > 0 && p.priority != asked.priority && int(s.queued) >= e.config.QueueSize:
		return "a queued user's new priority may be taken or denied when the queue is full (S34)"
	case p.noPriority && s.queues(e.who) && (s.place(e.who) > 0 || int(s.queued) >= e.config.QueueSize):
		return "the text both denies and queues a user with queueing alone (S28)"
	}
	return ""
}

func (e *event) whyPreemptionIsOpen(talker *participant, tied bool) string {
	s := e.s
	higher := func(who Peer) bool {
		return e.preempts(s.peers[who].request) && s.peers[who].priority < e.request.priority
	}
	barred := e.preemptionIsBarred()
	switch {
	case s.place(e.who) > 0 && e.peer().priority == e.request.priority && s.queues(e.who):
	case talker.implicit && int(e.highest(talker.terms)) >= e.preemptive,
		s.talkers().count() > 1 && s.those(func(p *participant) bool { return p.talks && p.implicit }) != 0:
		return "the talker's priority is the server's choice (S7)"
	case s.overriding != Nobody || s.general == pendingRevoke && (!barred || s.queues(e.who)):
		return "a pre-emptive request has no procedure while another takes effect (S37)"
	case slices.ContainsFunc(s.waiting(), higher) || slices.ContainsFunc(slices.Collect(s.talkers().each()), higher):
		return "whether one pre-emptive priority outranks another is the server's policy (S35)"
	case tied && !barred:
		return "two talkers have the lowest priority"
	case barred && int(s.queued) >= e.config.QueueSize:
		return "the queue is full"
	}
	return ""
}
