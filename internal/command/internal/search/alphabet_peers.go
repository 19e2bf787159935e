package search

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// fromPeers adds what off-network peers may send for one trigger.
func (a *Alphabet) fromPeers(on fsm.Trigger) {
	if on == fsm.Received(codec.FloorRequest) {
		a.requests()
		return
	}
	me := Peer{UserID: a.config.UserID, SSRC: a.config.SSRC}
	for _, i := range a.senders {
		from := a.peers[i]
		m := a.message(on, from)
		switch {
		case on == fsm.RTP:
			a.add(fsm.ReceiveRTP(from.SSRC))
		case m.Type == codec.FloorGranted:
			a.grants(m, i, me)
		case m.Type == codec.FloorTaken:
			a.add(fsm.Receive(naming(m, from)))
		case m.Type == codec.FloorDeny, m.Type == codec.FloorQueuePositionInfo:
			m.UserID = from.UserID
			a.answer(m, me)
			if !a.private {
				a.answer(m, a.peers[(i+1)%numPeers])
			}
		default:
			m.Has, m.UserID = m.Has|fsm.UserID, from.UserID
			a.add(fsm.Receive(m))
		}
	}
}

func naming(m fsm.Message, grantee Peer) fsm.Message {
	m.Has, m.UserID, m.SSRC = m.Has|fsm.UserID|fsm.SSRC, grantee.UserID, grantee.SSRC
	return m
}

func (a *Alphabet) grants(m fsm.Message, from int, me Peer) {
	toMe := naming(m, me)
	a.withAndWithoutB(toMe)
	if a.config.Queueing && !a.private {
		toMe.Has, toMe.Position = toMe.Has|fsm.QueueItems, 1
		for _, toMe.Queue = range a.lists[from] {
			a.add(fsm.Receive(toMe))
		}
	}
	if !a.private {
		a.withAndWithoutB(naming(m, a.peers[(from+1)%numPeers]))
	}
	a.add(fsm.Receive(naming(m, a.peers[from])))
}

// answer is a Floor Deny or Floor Queue Position Info for a user. After Release 13,
// the second keeps its sender's User ID (ruling R1).
func (a *Alphabet) answer(m fsm.Message, to Peer) {
	if m.Has |= fsm.UserID; m.Type == codec.FloorDeny || !a.later {
		m.UserID = to.UserID
	}
	if m.Type == codec.FloorDeny {
		m.Has, m.Cause = m.Has|fsm.Cause, 1
	} else {
		m.Has, m.Position = m.Has|fsm.QueueItems, 1
		m.Queue = fsm.QueueOf(fsm.Request{UserID: to.UserID, SSRC: to.SSRC, Priority: a.config.Priority})
	}
	a.add(fsm.Receive(m))
}

// requests come from every peer, since contention goes by SSRC: below, at and above the device's priority.
func (a *Alphabet) requests() {
	own := a.config.Priority
	for i, from := range a.peers {
		if i > 0 && a.private {
			return
		}
		m := a.message(fsm.Received(codec.FloorRequest), from)
		m.Has, m.UserID = m.Has|fsm.UserID|fsm.Priority, from.UserID
		if i == 0 {
			a.add(fsm.Receive(m)) // without the F bit
		}
		m.Indicator |= codec.QueueingSupported
		for _, m.Priority = range [...]uint8{own / 2, own, 255} {
			a.add(fsm.Receive(m))
		}
		if i == 0 && a.later {
			a.otherTypes(m)
		} else if i == 0 && a.bits&codec.EmergencyCall == 0 {
			m.Priority, m.Indicator = 0, a.bits&codec.BroadcastCall|codec.EmergencyCall|codec.QueueingSupported
			a.add(fsm.Receive(m))
		}
	}
}
