package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
)

// The values of Queued Floor Requests Result (8.2.3.25).
const (
	allRemoved    = 0
	notAuthorized = 1
	alreadyEmpty  = 2
	noneQueued    = 3
	someNotQueued = 5
)

// place is a participant's index in the queue, or -1.
func (m *Machine) place(p *member) int {
	return slices.IndexFunc(m.queue, func(r request) bool { return r.slot == p.slot })
}

func (m *Machine) withdraw(p *member) {
	if at := m.place(p); at >= 0 {
		m.queue = slices.Delete(m.queue, at, at+1)
	}
}

// insert puts the request in hand before the first that it goes ahead of.
func (m *Machine) insert(goesAhead func(of *request) bool) {
	at := 0
	for at < len(m.queue) && !goesAhead(&m.queue[at]) {
		at++
	}
	if m.request.slot != noSlot {
		m.queue = slices.Insert(m.queue, at, m.request)
	}
}

func (m *Machine) insertByPriority() {
	m.insert(func(of *request) bool { return !of.pinned && of.priority < m.request.priority })
}

func enqueue() step {
	return change("enqueue", func(m *Machine) {
		m.withdraw(m.who)
		m.insertByPriority()
	})
}

func enqueueFirst() step {
	return change("enqueue-first", func(m *Machine) {
		m.withdraw(m.who)
		m.request.pinned = m.request.pinned || !m.isPreemptive(m.request.priority)
		m.insert(func(*request) bool { return true })
	})
}

func dequeue() step {
	return change("dequeue", func(m *Machine) { m.takeFromQueue(0) })
}

func (m *Machine) takeFromQueue(at int) {
	if at >= 0 && at < len(m.queue) {
		m.request = m.queue[at]
		m.queue = slices.Delete(m.queue, at, at+1)
		m.prepareGrant(true)
	}
}

func withdrawRequest() step {
	return change("withdraw-request", func(m *Machine) { m.withdraw(m.who) })
}

// limitPriority keeps a joiner's request from being pre-emptive (S9).
func limitPriority() step {
	return change("limit-priority", func(m *Machine) { m.request.priority = m.ordinary(m.request.priority) })
}

func noteAsked() step {
	return change("note-asked", func(m *Machine) {
		if at := m.place(m.who); at >= 0 {
			m.queue[at].asked = true
		}
	}).implied()
}

func (m *Machine) listedUsers() ([]string, bool) { return m.input.Message.List(codec.QueuedUsers) }

func (m *Machine) cancel(goes func(*request) bool) {
	m.queue = slices.DeleteFunc(m.queue, func(r request) bool {
		if !goes(&r) {
			return false
		}
		m.cancelled = append(m.cancelled, r)
		return true
	})
}

func cancelAll() step {
	return change("cancel-requests", func(m *Machine) { m.cancel(func(*request) bool { return true }) })
}

func cancelListed() step {
	return change("cancel-requests", func(m *Machine) {
		users, _ := m.listedUsers()
		m.cancel(func(r *request) bool { return slices.Contains(users, m.member(r.slot).UserID) })
	})
}

func (m *Machine) resultOfListed() uint16 {
	users, _ := m.listedUsers()
	switch slices.Sort(users); {
	case len(m.cancelled) == 0:
		return noneQueued
	case len(m.cancelled) < len(slices.Compact(users)):
		return someNotQueued
	}
	return allRemoved
}

// position counts from 1 (S39).
func (m *Machine) position(at int) uint8 { return uint8(min(at+1, int(codec.NotQueued)-1)) }

func (m *Machine) positionChanged(p *member) bool {
	at := m.place(p)
	return at >= 0 && m.mayQueue(p) && m.queue[at].told != m.position(at)
}

// tellChangedPositions is neither due nor wrong (S41).
func (m *Machine) tellChangedPositions() {
	s := send(codec.FloorQueuePositionInfo, audience{"the-moved", (*Machine).positionChanged}, queueInfo(), queuedTrackInfo(), indicator()).may()
	m.perform(&s)
}
