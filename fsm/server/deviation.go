package server

import (
	"slices"
	"time"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// Deviations is what a real server was measured to do, as faults that can be seeded all at once. Faults does not list them.
// Through has the other subclauses that each breaks.
func Deviations(t *Table) []Fault {
	var faults []Fault
	add := func(w fsm.Weight, clauses []string, what, description string, apply func(*Table) *Table) {
		faults = append(faults, Fault{
			ID: clauses[0] + "/" + what, Clause: clauses[0], Through: clauses[1:], Kind: Deviation, Weight: w, Description: description, table: t, apply: apply,
		})
	}
	changing := func(change func(*row), ids ...string) func(*Table) *Table {
		return func(t *Table) *Table { return t.changing(change, ids...) }
	}
	changingSends := func(change func(*step)) func(*Table) *Table {
		return func(t *Table) *Table { return t.changingSends(change) }
	}
	in := func(clauses ...string) []string { return clauses }

	add(fsm.Binding, in("6.3.4.2.2", "6.3.4.4.2"), "implicit-grant-leaves-floor-idle",
		"tells nobody of an implicit grant, and grants the next requester too", withUnrecordedGrant)
	add(fsm.Binding, in("6.3.5.4.5"), "listeners-release-idles-all", "answers a listener's release with Floor Idle to everybody, while the talker goes on",
		changing(func(r *row) {
			*r.step("send-floor-taken") = send(codec.FloorIdle, everybody(), sequenceNumber(), indicator())
		}, "6.3.5.4.5"))
	add(fsm.Binding, in("6.3.5.4.6", "6.3.5.3.8"), "relays-without-permission", "forwards media that is sent without permission, and revokes nothing",
		changing(func(r *row) { r.Do, r.Enter = steps(relayAnyway()), r.In }, "6.3.5.4.6", "6.3.5.3.8"))
	add(fsm.Binding, in("6.3.4.4.6", "6.3.4.4.9"), "grant-repeated-after-release", "repeats Floor Granted to a user who has released the floor", withStrayT20)
	add(fsm.Binding, in("6.3.4.4.5", "6.3.4.4.6"), "t2-from-first-grant", "counts T2 from the user's first grant in the call", withT2FromFirstGrant)
	add(fsm.Binding, in("6.3.4.5.2", "6.3.5.6.3"), "no-grace", "frees the floor straight after one Floor Revoke",
		changing(func(r *row) {
			*r.step("start-t3") = change("start-t3", func(m *Machine) { *m.due(T3) = atOnce })
		}, "6.3.4.5.2"))
	add(fsm.Binding, in("6.3.4.3.2"), "idle-before-queued-grant", "sends Floor Idle to everybody before it grants the head of the queue",
		changing(prepending(announce(codec.FloorIdle, everybody(), sequenceNumber(), indicator())), "6.3.4.3.2/queue"))
	add(fsm.Binding, in("8.2.9"), "taken-from-talkers-ssrc", "heads Floor Taken with the talker's SSRC",
		changingSends(func(s *step) {
			if s.message == codec.FloorTaken {
				s.header = func(m *Machine) uint32 { return m.talker.SSRC }
			}
		}))
	add(fsm.Binding, in("6.3.4.4.2", "6.3.4.3.2"), "bare-taken-and-idle", "leaves the sequence number out of Floor Taken and Floor Idle, and the audio SSRC and Location out of Floor Taken",
		changingSends(func(s *step) {
			if s.message == codec.FloorTaken || s.message == codec.FloorIdle {
				s.dropFields(func(f field) bool {
					return slices.Contains([]string{"sequence-number", "audio-ssrc", "location"}, f.name)
				})
			}
		}))
	add(fsm.Binding, in("6.3.5.3.7", "6.3.5.5.3"), "release-never-acknowledged", "sends no Floor Ack for a release that asks for one",
		changing(func(r *row) { r.remove("send-floor-ack") }, "6.3.5.3.7", "6.3.5.4.5", "6.3.5.5.3", "6.3.5.6.5", "6.3.5.7.4"))
	add(fsm.Binding, in("6.3.4.3.4"), "idle-never-repeated", "never repeats Floor Idle", changing(func(r *row) { r.Do = nil }, "6.3.4.3.4"))
	add(fsm.Advisory, in("6.3.5.2.2"), "invited-told-nothing", "does not tell an invited user the state of the floor",
		changing(func(r *row) { r.remove("send-floor-idle", "send-floor-taken") }, "6.3.5.2.2/invited-idle", "6.3.5.2.2/invited-taken"))
	add(fsm.Binding, in("6.3.4.4.8"), "repeated-request-announced-again", "answers the talker's request with the whole duration, and tells the others again",
		changing(appending(send(codec.FloorTaken, others(), grantedParty(), location(), sequenceNumber(), permission(), indicator(), audioSSRC())), "6.3.4.4.8"))
	add(fsm.Binding, in("6.3.5.4.4", "6.3.5.4.7"), "priority-unlimited-and-unreported", "queues and grants at a priority above the negotiated one, and answers a position request with priority 0",
		func(t *Table) *Table {
			return t.slipping(unlimited|ranksByLimit).changing(func(r *row) {
				r.step("send-floor-queue-position-info").rewrite("queue-info", func(_ *Machine, f codec.Field) codec.Field {
					return codec.OctetsField(f.ID, f.Value[0], 0)
				})
			}, "6.3.5.4.7")
		})
	return faults
}

// withUnrecordedGrant permits the originator, of which the call's machine knows nothing.
func withUnrecordedGrant(t *Table) *Table {
	unrecorded := when("unrecorded", func(m *Machine) bool { return m.who.grant.unrecorded })
	forget := change("forget-talker", func(m *Machine) { m.granting, m.talker.grant.unrecorded = false, true })
	granted := announce(codec.FloorGranted, talker(), duration(T2), grantedPriority(), indicator(), audioSSRC())
	nobodyGranted := when("nobody-granted", func(m *Machine) bool { return m.input.Op != Establish || !m.member(0).grant.unrecorded })
	return t.
		changing(func(r *row) { r.Do, r.Enter, r.Bare = append(r.Do, granted, forget), floorIdle, true }, "6.3.4.2.2/granted-in-answer").
		changing(func(r *row) { r.Do = steps(storeTalker(), granted, forget) }, "6.3.4.2.2/implicit-request").
		changing(func(r *row) { r.step("send-floor-idle").only = &nobodyGranted }, "6.3.5.2.2/invited-idle").
		changing(appending(distribute().when(unrecorded)), "6.3.5.5.6").
		changing(appending(change("end-unrecorded", func(m *Machine) {
			tell := announce(codec.FloorIdle, everybody(), sequenceNumber(), indicator())
			if m.who.grant.unrecorded = false; m.general != floorIdle {
				m.who.state, tell = notPermittedTaken, sendTaken(sequenceNumber())
			}
			m.perform(&tell)
		}).when(unrecorded)), "6.3.5.5.3/plain").
		preferring(passOn("6.3.5.5.9", "unrecorded", permitted, codec.FloorTaken, permitted, unrecorded))
}

// withStrayT20 hands the timer to the user who releases, so that the next grant does not restart it.
func withStrayT20(t *Table) *Table {
	former := when("former-talker", func(m *Machine) bool { return m.who.inCall() && !m.talks(m.who) })
	return t.changing(func(r *row) {
		*r.step("stop-t20") = change("keep-t20", func(m *Machine) {
			due := *m.due(T20)
			*m.due(T20) = 0
			m.who.due[T20] = due
		})
	}, "6.3.4.4.6").preferring(inEach(row{
		Clause: "6.3.4.4.9", Branch: "stray", On: expired(T20), If: all(former),
		Do: steps(send(codec.FloorGranted, sender(), duration(T2), grantedPriority(), indicator())),
	}, true, floorIdle, floorTaken, pendingRevoke)...)
}

func withT2FromFirstGrant(t *Table) *Table {
	// One nanosecond more tells a grant at time 0 from none.
	note := change("note-first-grant", func(m *Machine) {
		if m.talker.firstGrant == 0 {
			m.talker.firstGrant = m.now + 1
		}
	})
	return t.changing(appending(note), "6.3.4.4.2").changing(func(r *row) {
		*r.step("start-t2") = change("start-t2", func(m *Machine) {
			first := m.now
			if m.talker.firstGrant != 0 {
				first = m.talker.firstGrant - 1
			}
			*m.due(T2) = max(first+m.config.Lengths[T2], m.now+time.Millisecond)
		}).when(notRunning(T2))
	}, "6.3.4.4.5")
}
