package server

import (
	"github.com/floorcheck/floorcheck/fsm"
)

// misdoing derives a fault in which a step of that row does something else.
func (s *seeder) misdoing(id, name string, kind fsm.FaultKind, what, description string, do func(*Machine)) {
	if s.at(id) {
		s.editStep(name, kind, fsm.Binding, what, description, func(t *step) { t.do = do })
	}
}

func (s *seeder) seedQueue() {
	inserting := func(goesAhead func(m *Machine, of *request) bool) func(*Machine) {
		return func(m *Machine) {
			m.withdraw(m.who)
			m.insert(func(of *request) bool { return goesAhead(m, of) })
		}
	}
	last := inserting(func(*Machine, *request) bool { return false })
	for _, id := range []string{"6.3.5.4.4/enqueue", "6.3.5.4.4/pre-emptive-queued"} {
		s.misdoing(id, "enqueue", fsm.QueuesTwice, "queues-twice", "keeps a user's earlier request beside the new one", (*Machine).insertByPriority)
		s.misdoing(id, "enqueue", fsm.WrongValue, "enqueue-last", "queues in order of arrival, whatever the priority", last)
		s.misdoing(id, "enqueue", fsm.OffByOne, "enqueue-before-equals", "queues in front of requests of the same priority",
			inserting(func(m *Machine, of *request) bool { return of.priority <= m.request.priority }))
	}
	for _, id := range []string{"6.3.4.4.7/revoke", "6.3.4.4.7a/revoke", "6.3.4.4.12"} {
		s.misdoing(id, "enqueue-first", fsm.QueuesTwice, "queues-twice", "keeps the pre-emptor's earlier request beside the new one", func(m *Machine) {
			m.insert(func(*request) bool { return true })
		})
		s.misdoing(id, "enqueue-first", fsm.WrongValue, "enqueue-last", "puts the pre-emptor at the end of the queue", last)
	}
	for _, id := range []string{"6.3.4.4.7/revoke", "6.3.4.4.12"} {
		s.misdoing(id, "enqueue-first", fsm.OverLimit, "not-into-full-queue", "loses the pre-emptor if the queue is full", func(m *Machine) {
			if roomInQueue().test(m) {
				enqueueFirst().do(m)
			}
		})
	}
	if s.at("6.3.5.4.4/repeat") {
		s.edit(fsm.QueuesTwice, fsm.Binding, "queues-twice", "queues a repeated request again", appending(change("enqueue", (*Machine).insertByPriority)))
		s.edit(fsm.WrongValue, fsm.Binding, "loses-place", "moves a repeated request behind its equals", func(r *row) { r.Do = append(steps(enqueue()), r.Do...) })
	}
	s.misdoing("6.3.4.3.2/queue", "dequeue", fsm.WrongValue, "dequeue-last", "grants the last in the queue", func(m *Machine) { m.takeFromQueue(len(m.queue) - 1) })
	s.misdoing("6.3.4.3.2/queue", "dequeue", fsm.QueuesTwice, "stays-queued", "leaves the granted request in the queue", func(m *Machine) {
		m.takeFromQueue(0)
		m.insert(func(*request) bool { return true })
	})
	s.misdoing("6.3.4.3.2/queue", "dequeue", fsm.WrongValue, "empties-queue", "forgets the rest of the queue", func(m *Machine) {
		m.takeFromQueue(0)
		m.queue = m.queue[:0]
	})
	s.misdoing("6.3.5.4.5/queueing", "withdraw-request", fsm.WrongValue, "withdraws-the-head", "removes the head of the queue, whoever releases", func(m *Machine) {
		if len(m.queue) > 0 {
			m.withdraw(m.member(m.queue[0].slot))
		}
	})
	s.misdoing("6.3.4.4.13/listed", "cancel-requests", fsm.WrongValue, "cancels-all", "cancels the requests of users who are not listed too", cancelAll().do)
}

// slips is the ways in which a fault gets a request's priority wrong, before any row is tried.
type slips uint8

const (
	unlimited slips = 1 << iota
	unnegotiated
	maximumAsDefault
	// ranksByLimit keeps the priority that is too high from pre-empting.
	ranksByLimit
)

func (s slips) priority(right, asked uint8, given bool, from *member) uint8 {
	switch {
	case given && from.HasMaxPriority && s&unlimited != 0, given && !from.HasMaxPriority && s&unnegotiated != 0:
		return asked
	case !given && from.HasMaxPriority && s&maximumAsDefault != 0:
		return from.MaxPriority
	}
	return right
}

func (t *Table) slipping(more slips) *Table {
	faulty := *t
	faulty.slips |= more
	return &faulty
}

func (s *seeder) seedPriority() {
	s.row = &row{Clause: "6.3.5.4.4", Branch: "priority"}
	slip := func(which slips, w fsm.Weight, what, description string) {
		s.put(fsm.OverLimit, w, what, description, func(t *Table) *Table { return t.slipping(which) }).inSeveralCells()
	}
	slip(unlimited, fsm.Binding, "above-maximum", "does not limit a priority to the negotiated maximum")
	slip(unnegotiated, fsm.Binding, "not-negotiated", "takes the priority that a user names without having negotiated any")
	slip(maximumAsDefault, fsm.Binding, "maximum-as-default", "gives a request that names no priority the negotiated maximum")
}

func (f *Fault) inSeveralCells() { f.State, f.Trigger = "", "" }
