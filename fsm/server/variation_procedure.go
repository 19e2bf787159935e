package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

func rowVariation(name, description string, change func(*row), ids ...string) Variation {
	return Variation{Name: name, Description: description, Apply: func(t *Table) *Table { return t.changing(change, ids...) }}
}

func dropping(name, description string, ids ...string) Variation {
	return Variation{Name: name, Description: description, Apply: func(t *Table) *Table {
		return t.without(func(r *row) bool { return slices.ContainsFunc(ids, r.isOf) })
	}}
}

// adding has its rows tried first. They are branches of their clause, named for the variation.
func adding(name, description string, rows ...row) Variation {
	for i := range rows {
		rows[i].Branch, rows[i].Weight = name, fsm.Free
	}
	return Variation{Name: name, Description: description, Apply: func(t *Table) *Table { return t.preferring(rows...) }}
}

func appending(more ...step) func(*row) { return func(r *row) { r.Do = append(r.Do, more...) } }

func procedureVariations() []Variation {
	return slices.Concat(setUpVariations(), requestVariations(), revokeVariations(), burstEndVariations())
}

func setUpVariations() []Variation {
	leftAlone := when("left-alone", func(m *Machine) bool { return m.headcount() == 1 && !m.talks(m.who) && m.firstTalker().inCall() })
	const onlyOneClient = 1
	return []Variation{
		rowVariation("idle-at-set-up", "S1: tells the originator too that the floor is idle, and repeats it on T7",
			appending(sendIdle(), start(T7), reset(c7)), "6.3.4.2.2/no-request"),
		adding("taken-twice-at-set-up", "S5: tells the invited twice who talks",
			passOn("6.3.5.2.1", "", participantStartStop, codec.FloorTaken, participantStartStop)),
		habit("granted-beside-answer", "S6: sends Floor Granted although the SDP answer has granted the floor", func(h *habits) { h.grantsBesideAnswer = true }),
		rowVariation("taken-to-queued-joiner", "S9: tells a joiner whose request it queues who talks", func(r *row) {
			r.Do = slices.Insert(r.Do, min(1, len(r.Do)), sendTaken(sequenceNumber()))
		}, "6.3.5.2.2/implicit-queued"),
		adding("revokes-lone-talker", "S13: revokes a talker who is left alone, with cause 1", row{
			Clause: "6.3.4.4.11", In: floorTaken, On: leaving, If: all(leftAlone),
			Do: steps(stop(T1), stop(T20), setCause(onlyOneClient)), Enter: pendingRevoke,
		}),
		rowVariation("inactivity-once", "S14: does not start T4 again", func(r *row) { r.remove("start-t4") }, "6.3.4.3.5"),
	}
}

func requestVariations() []Variation {
	request := received(codec.FloorRequest)
	deny := func(reason uint16, conds ...cond) row {
		return row{Clause: "6.3.5.4.4", In: notPermittedTaken, On: request, If: conds, Do: steps(sendDeny(cause(reason))), Enter: notPermittedTaken}
	}
	urgent := when("urgent", func(m *Machine) bool { return m.request.bits != 0 })
	ordinaryGroup := when("ordinary-group", func(m *Machine) bool { return m.call.Floor == Single && !m.isBroadcast() && !m.who.ReceiveOnly })
	full := when("queue-full", func(m *Machine) bool { return len(m.queue) >= m.config.QueueSize })
	return []Variation{
		adding("receive-only-before-alone", "S16: gives cause 5 to a receive-only user who is alone", row{
			Clause: "6.3.4.3.3", In: floorIdle, On: request, If: all(alone(), receiveOnly()), Do: steps(sendDeny(cause(receivesOnly))), Enter: floorIdle,
		}),
		rowVariation("t20-only-with-queueing", "S23: repeats a grant only to a user who negotiated queueing", func(r *row) {
			s := r.step("start-t20")
			*s = s.when(when("queued-with-queueing", func(m *Machine) bool { return m.talker.grant.queued && m.mayQueue(m.talker) }))
		}, "6.3.4.4.2"),
		adding("silent-on-emergency-bit", "S29: drops a request with the D or E bit from a listener who negotiated neither queueing nor a priority", row{
			Clause: "6.3.5.4.4", In: notPermittedTaken, On: request, If: all(neitherNegotiated(), urgent, ordinaryGroup), Enter: notPermittedTaken,
		}),
		adding("cause-1-before-5", "S30, S31: gives cause 1 to whoever negotiated neither queueing nor a priority, in a broadcast or receive-only too",
			deny(anotherHasPermission, neitherNegotiated(), mayNotTalk(), not("no-urgent-bit", urgent), floorIs("single-floor", Single))),
		adding("full-queue-refuses-move", "S34: gives cause 7 to a queued user who asks at a new priority while the queue is full",
			deny(queueFull, queued(), full, not("new-priority", queuedAtSamePriority()), not("ordinary", preemptive()), queueing(), not("no-room-to-talk", roomToTalk()))),
		dropping("drops-pre-emption-in-grace", "S37: drops a pre-emptive or implicit request while a revoke is pending",
			"6.3.4.5.1/pre-emptive-request", "6.3.4.5.1/implicit-request"),
		adding("regrants-upgrading-talker", "S43: sends Floor Granted again to a talker who upgrades the call", row{
			Clause: "6.3.5.5.1", In: permitted, On: implicitRequest, If: all(fromTalker()),
			Do: steps(regrant().speakingOf(func(m *Machine) *member { return m.who })), Enter: permitted,
		}),
	}
}

func revokeVariations() []Variation {
	const mostRepeats = 2
	released := when("released", func(m *Machine) bool { return m.who.released })
	return []Variation{
		rowVariation("gives-up-revokes", "S49: repeats Floor Revoke twice and no more", func(r *row) {
			s := r.step("start-t8")
			*s = s.when(when("not-given-up", func(m *Machine) bool { return m.who.revoke.repeats < mostRepeats }))
		}, "6.3.5.6.3", "6.3.5.7.3"),
		rowVariation("remembers-release", "S51: revokes media on an idle floor from whoever released its last burst, however long ago",
			func(r *row) { r.If = all(released) }, "6.3.5.3.8/after-release"),
		adding("informs-media-sender", "S52: passes Floor Idle and Floor Taken to a user who sends media without permission",
			passOn("6.3.5.7.1", "", sendsMedia, codec.FloorIdle, sendsMedia), passOn("6.3.5.7.1", "", sendsMedia, codec.FloorTaken, sendsMedia)),
		dropping("leaver-keeps-grace", "S12: lets T3 run out when a revoked talker leaves", "6.3.4.5.1/talker-leaves"),
	}
}

func burstEndVariations() []Variation {
	lagging := not("lagging", notRunning(lag))
	singleAndNobodyWaits := all(floorIs("single-floor", Single), fromTalker(), queueEmpty())
	tellFormerTalker := change("send-floor-taken", func(m *Machine) {
		outer, tell := m.scope, sendTaken(sequenceNumber())
		m.who, m.talker = m.talker, m.announced(m.talker)
		m.perform(&tell)
		m.scope = outer
	})
	return []Variation{
		adding("lagging-idle", "S27: holds Floor Idle back for 200 ms after a release, and lets late media through meanwhile",
			row{
				Clause: "6.3.4.4.6", In: floorTaken, On: received(codec.FloorRelease), If: singleAndNobodyWaits,
				Do: steps(stop(T1), stop(T2), stop(T20), start(lag)), Enter: floorTaken,
			},
			row{Clause: "6.3.4.4.5", In: floorTaken, On: rtp, If: all(lagging), Do: steps(distribute()), Enter: floorTaken},
			row{Clause: "6.3.4.4.6", In: floorTaken, On: expired(lag), Do: steps(removeTalker()), Enter: floorIdle},
		).apart(),
		{
			Name: "tells-former-talker", Description: "S73: sends Floor Taken to a talker whose burst has ended while another goes on",
			Apply: func(t *Table) *Table {
				stillTalking := when("somebody-talks", func(m *Machine) bool { return len(m.talkers) > 0 })
				return t.changing(appending(tellFormerTalker.when(stillTalking)),
					"6.3.4.3.2/dual", "6.3.4.4.3/one-of-several", "6.3.4.4.6/one-of-several", "6.3.6.3.3", "6.3.6.3.6")
			},
		},
		{
			Name: "grants-freed-place", Description: "S74: grants the head of the queue when one of several talkers ends",
			Apply: func(t *Table) *Table {
				next := change("enter-floor-taken", func(m *Machine) {
					if len(m.queue) > 0 {
						m.takeFromQueue(0)
						m.talker.grant.storedTrack = m.request.track
						m.run(&m.general, entering)
					}
				})
				return t.changing(appending(next), "6.3.4.4.3/one-of-several", "6.3.4.4.6/one-of-several", "6.3.4.4.11/one-of-several")
			},
		},
		fieldVariation("release-to-former-talker", "S76: sends Floor Release Multi Talker to the talker that it names too", func(s *step) {
			if s.message == codec.FloorReleaseMultiTalker {
				s.to = everybody()
			}
		}),
	}
}
