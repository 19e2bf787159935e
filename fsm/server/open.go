package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// weigh notes the rulings that decide a look-up. It runs before the row, which is nil if none holds.
func (m *Machine) weigh(cell Cell, r *row) {
	in, on := cell.state(), cell.trigger()
	if r != nil && (!on.isSending() || r.Weight == fsm.Free) && on != rtp {
		m.doubt(true, r.Weight)
	}
	switch {
	case on.isSending(), on == entering, on == burstEnded:
	case in.diagram() == participantStartStop:
		m.weighParticipant(in, on, r)
	case r == nil:
		// S71.
		m.doubt(on == received(codec.QueuedFloorRequests), fsm.Advisory)
	default:
		m.doubt(r.Weight == fsm.Free, fsm.Free)
		// S74, and likewise where 6.3.4.5.6 does not say what becomes of the queue.
		othersGoOn := r.Branch == "one-of-several" || r.Branch == "other-talker" || r.Clause == "6.3.4.5.6" && len(m.talkers) > 1
		m.doubt(othersGoOn && len(m.queue) > 0, fsm.Free)
		// S16.
		m.doubt(r.Branch == "alone" && m.who.ReceiveOnly, fsm.Free)
	}
}

func (m *Machine) weighParticipant(in state, on trigger, r *row) {
	p := m.who
	indicator, _ := m.input.Message.Uint16(codec.FloorIndicator)
	gBit := indicator&codec.DualFloor != 0
	switch {
	case on == joining:
		m.weighJoining(r)
	case in == participantStartStop:
	case on == leaving:
		// S13.
		m.doubt(m.input.Op != Hangup && m.headcount() == 2 && slices.ContainsFunc(m.members, func(other member) bool {
			return other.slot != p.slot && (m.talks(&other) || m.overrides(&other) || m.place(&other) >= 0)
		}), fsm.Free)
	case on == expired(T8):
		// S49.
		m.doubt(!p.dropped, fsm.Weight(min(p.revoke.repeats, int(fsm.Free))))
	case on == rtp:
		// S51, S73: that it is not forwarded is all that is sure.
		if p.dropped || in == notPermittedIdle && p.released && !p.justReleased {
			m.result.Last, m.unsettled = true, m.unsettled|1<<p.slot
		}
	case p.dropped:
		m.doubt(in != revoked || on != received(codec.FloorRelease) || !gBit, fsm.Free)
	case on == implicitRequest:
		// S42, S43.
		m.doubt(m.call.Private || m.isBroadcast() || m.call.Floor == Dual || m.call.Floor == MultiTalker || in == revoked || in == sendsMedia, fsm.Free)
		m.doubt(r == nil || m.input.Call.Bits != codec.EmergencyCall, fsm.Advisory)
	case on == received(codec.FloorRelease):
		m.doubt(gBit && m.dual != dualTaken || in == revoked && m.dual == dualTaken, fsm.Free)
	case on == received(codec.FloorRequest) && in == notPermittedTaken:
		m.weighRequest()
	case r == nil:
		// S40, S71.
		m.doubt(on == received(codec.FloorRequest) || on == received(codec.FloorQueuePositionRequest) || on == received(codec.QueuedFloorRequests), fsm.Advisory)
	case on == received(codec.QueuedFloorRequests):
		m.doubt(m.general == pendingRevoke && !p.MayCancelOthers, fsm.Free)
	}
}

// weighJoining is S9.
func (m *Machine) weighJoining(r *row) {
	if p := m.who; m.input.Op == Join && !m.input.Invited && p.ImplicitRequest {
		taken := m.general != floorIdle
		m.doubt(p.ReceiveOnly || p.AcceptsGranted || m.isBroadcast() || r == nil, fsm.Free)
		m.doubt(taken && (m.call.Floor != Single || m.mayQueue(p) && (len(m.queue) > 0 || m.config.QueueSize == 0)), fsm.Free)
	}
}

func (m *Machine) weighRequest() {
	p, asked := m.who, m.request.priority
	queueing, neither := m.mayQueue(p), !m.mayQueue(p) && !p.HasMaxPriority
	// S29, S35.
	m.doubt(m.request.bits != 0, fsm.Free)
	switch {
	case m.onlyListens(p) || p.ReceiveOnly:
		// S30, S31.
		m.doubt(m.call.Floor == AudioCutIn, fsm.Advisory)
		m.doubt(m.call.Floor != AudioCutIn && (!queueing || !p.HasMaxPriority), fsm.Free)
		return
	case m.call.Floor == AudioCutIn || m.hasRoomToTalk():
		return
	case neither:
		m.doubt(m.call.Floor == MultiTalker, fsm.Free)
		return
	}
	preempts := m.isPreemptive(asked)
	// S28.
	m.doubt(queueing && !p.HasMaxPriority || !queueing && preempts, fsm.Advisory)
	// S7, S35, S37.
	m.doubt(m.general == floorTaken && !m.everyPolicyAgrees(), fsm.Free)
	m.doubt(preempts && (m.dual == dualTaken || m.general == pendingRevoke && !m.otherPreemptorQueued()), fsm.Free)
	m.doubt(slices.ContainsFunc(m.queue, func(r request) bool { return r.least != r.most || r.pinned }) && (queueing || preempts || m.place(p) >= 0), fsm.Free)

	// S34, and whether pre-emptors count towards the queue's size.
	at := m.place(p)
	moves := at >= 0 && m.queue[at].priority != asked
	displaces := preempts && m.talkerYields() && !m.otherPreemptorQueued()
	m.doubt(queueing && len(m.queue) >= m.config.QueueSize && !displaces && (moves || at < 0 && (preempts || m.otherPreemptorQueued())), fsm.Free)
	m.doubt(moves && m.isPreemptive(m.queue[at].priority), fsm.Free)
}

// everyPolicyAgrees reports whether the request in hand must pre-empt, and whom, or must not.
func (m *Machine) everyPolicyAgrees() bool {
	asked, weakest := m.request.priority, m.weakestTalker()
	return !slices.ContainsFunc(m.talkers, func(slot int) bool {
		g := &m.member(slot).grant
		switch {
		case !m.isPreemptive(asked) || m.isPreemptive(weakest.grant.least):
			return asked > g.least
		case slot == weakest.slot:
			return m.isPreemptive(g.most)
		}
		return g.least <= weakest.grant.most
	})
}

// noteUnsettled marks those whose view of the floor the text leaves to the server (S52, S73, S75). It runs before and after an input.
func (m *Machine) noteUnsettled() {
	for i := range m.members {
		if p := &m.members[i]; m.isUnsettled(p) {
			m.unsettled |= 1 << p.slot
		}
	}
}

func (m *Machine) isUnsettled(p *member) bool {
	releases := m.input.Op == Receive && m.input.Message.Type == codec.FloorRelease && m.input.From == p.Name
	if p.dropped {
		// Only the answer of 6.3.5.6.5 is laid down.
		return !releases || p.state != revoked && !slices.ContainsFunc(m.result.Lookups, func(l Lookup) bool { return l.Fired("6.3.5.6.5/dual") })
	}
	return p.state == sendsMedia && !releases || m.dual == dualTaken && !m.talks(p)
}

// leftToServer reports whether a server may do this or not, whatever the table does.
func (m *Machine) leftToServer(out *Output, to *member) bool {
	unsettled := to.slot != noSlot && m.unsettled>>to.slot&1 != 0 || m.isUnsettled(to)
	switch t := out.Message.Type; {
	case out.Effect == Inactivity:
		// S14.
		return m.inactivities > 1
	case out.Effect == Forward:
		// 6.3.5.5.8 does not say that the talkers of a multi-talker group hear each other.
		return (unsettled || m.call.Floor == MultiTalker && m.talks(to)) && !to.mediaStopped && to.Name != m.input.From && m.mayTalk(m.named(m.input.From))
	case out.Effect != Send:
		return false
	case t == codec.FloorRevoke:
		return to.dropped || m.result.Last
	case t == codec.FloorReleaseMultiTalker:
		// S76.
		named, _ := out.Message.Text(codec.UserID)
		return to.dropped || named == to.UserID
	case to.state == sendsMedia && !to.dropped && m.call.Floor == MultiTalker && m.passing != nil && m.passing.beside:
		// 6.3.5.7.5.
		return false
	default:
		return unsettled && (t == codec.FloorIdle || t == codec.FloorTaken)
	}
}

func (m *Machine) mayTalk(p *member) bool { return m.talks(p) || m.overrides(p) }

// Tolerates reports whether a right server may have done this too, beyond what the machine did on its last input. It must be Judging.
func (m *Machine) Tolerates(out *Output) bool {
	to := m.named(out.To)
	if out.Effect == Inactivity {
		return m.inactivities > 0
	}
	if !to.inCall() {
		return false
	}
	if m.leftToServer(out, to) {
		return true
	}
	arrives := slices.ContainsFunc(m.input.Participants, func(t Terms) bool { return t.Name == to.Name })
	switch t := out.Message.Type; {
	case out.Effect != Send:
		return false
	case t == codec.FloorQueuePositionInfo:
		// S41.
		return m.place(to) >= 0
	case t == codec.FloorIdle:
		// S1.
		return m.unused && (m.input.Op == Establish || m.input.Op == Expire)
	case t == codec.FloorTaken:
		// S5, S9.
		return arrives && len(m.talkers) > 0 && !m.talks(to)
	case t == codec.FloorGranted:
		// S6, S23, S43, S73.
		return to.dropped || m.talks(to) && (m.inAnswer || m.input.Op == Upgrade || m.input.Op == Expire && to.grant.queued && !m.mayQueue(to))
	case t == codec.FloorAck:
		return m.input.Message.AckRequired && m.input.From == to.Name
	}
	return false
}
