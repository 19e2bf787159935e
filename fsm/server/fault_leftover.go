package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
)

func prepending(first ...step) func(*row) {
	return func(r *row) { r.Do = slices.Concat(first, r.Do) }
}

// wrapping has a step keep something of what was there before it.
func wrapping(name string, keep func(m *Machine, before *member)) func(*row) {
	return func(r *row) {
		s := r.step(name)
		right := s.do
		s.do = func(m *Machine) {
			before := *m.who
			right(m)
			keep(m, &before)
		}
	}
}

func (s *seeder) seedLeftovers() {
	s.seedOutlivingCall()

	s.row = &row{Clause: "6.3.5.8.2"}
	s.put(OutlivesLeaving, fsm.Binding, "media-stop-outlives-leaving", "sends no media to one who had stopped it before it left and joined again",
		func(t *Table) *Table {
			return t.changing(wrapping("create-instance", func(m *Machine, before *member) { m.who.mediaStopped = before.mediaStopped }), "6.3.5.2.2")
		}).inSeveralCells()
	s.put(OutlivesLeaving, fsm.Binding, "revoke-outlives-leaving", "still takes one who sent media without permission for doing so when it has joined again",
		func(t *Table) *Table {
			resume := change("resume-revoking", func(m *Machine) {
				if m.who.revoke.cause == noPermission && !m.talks(m.who) {
					m.who.state = sendsMedia
					m.startTimer(T8, T8)
				}
			})
			return t.changing(func(r *row) {
				wrapping("create-instance", func(m *Machine, before *member) { m.who.revoke = before.revoke })(r)
				appending(resume)(r)
			}, "6.3.5.2.2")
		}).inSeveralCells()

	if s.at("6.3.4.3.3/grant") {
		s.edit(OutlivesBurst, fsm.Advisory, "priority-outlives-burst", "grants at the priority of the same user's last burst", wrapping("store-talker", func(m *Machine, before *member) {
			if before.grant.audio != 0 {
				m.talker.grant.priority = before.grant.priority
			}
		}))
	}
	if s.at("6.3.4.4.4") {
		s.edit(OutlivesBurst, fsm.Binding, "cause-outlives-burst", "gives the cause of the same user's last Floor Revoke", wrapping("set-cause", func(m *Machine, before *member) {
			if before.revoke.cause != 0 {
				m.cause = before.revoke.cause
			}
		}))
	}
	s.row = &row{Clause: "6.3.4.4.14"}
	s.put(OutlivesBurst, fsm.Binding, "media-stop-ends-with-burst", "resumes everybody's media when the floor becomes idle", func(t *Table) *Table {
		return t.changing(appending(change("resume-media", func(m *Machine) {
			for i := range m.members {
				m.members[i].mediaStopped = false
			}
		})), "6.3.4.3.2/empty-queue")
	}).inSeveralCells()
}

func (s *seeder) seedOutlivingCall() {
	keep := change("keep-leftovers", func(m *Machine) {
		m.left = &memory{m.scalars, slices.Clone(m.members), slices.Clone(m.talkers), slices.Clone(m.queue)}
		m.left.left = nil
	})
	s.row = &row{Clause: "6.3.4.6.2"}
	outlives := func(what, description string, inherit func(m *Machine, old *memory)) {
		// It runs once each participant's machine has been made, and so before the originator's starts the call's.
		adopt := wrapping("create-instance", func(m *Machine, _ *member) {
			if m.left != nil && m.input.Op == Establish {
				inherit(m, m.left)
			}
		})
		s.put(fsm.OutlivesCall, fsm.Binding, what+"-outlives-call", description, func(t *Table) *Table {
			return t.changing(prepending(keep), "6.3.4.6.2").changing(adopt, "6.3.5.2.2")
		}).inSeveralCells()
	}
	outlives("queue", "starts a call with the queue of the last", func(m *Machine, old *memory) { m.queue = append(m.queue[:0], old.queue...) })
	outlives("indicator", "keeps the emergency or imminent-peril bit of the last call", func(m *Machine, old *memory) { m.call.Bits |= old.call.Bits & urgentBits })
	outlives("t2", "lets the last call's T2 run on in the next", func(m *Machine, old *memory) {
		if old.due[T2] > m.now {
			m.clocks.due[T2] = old.due[T2]
		}
	})
	outlives("media-stop", "sends no media to one who had stopped it in the last call", func(m *Machine, old *memory) {
		m.who.mediaStopped = slices.ContainsFunc(old.members, func(p member) bool { return p.Name == m.who.Name && p.mediaStopped })
	})
}
