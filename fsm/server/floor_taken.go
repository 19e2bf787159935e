package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// floorTakenRows is 6.3.4.4.
func floorTakenRows() []row {
	return slices.Concat(
		grantRows(),
		burstEndRows("6.3.4.4.3", expired(T1), nil, stop(T2), stop(T20), stopForwarding()),
		[]row{
			{
				Clause: "6.3.4.4.4",
				In:     floorTaken, On: expired(T2),
				Do:    steps(stop(T1), setCause(burstTooLong)),
				Enter: pendingRevoke,
			},
			{
				Clause: "6.3.4.4.5",
				In:     floorTaken, On: rtp, If: all(fromTalker().weighing(fsm.Free)),
				Do:    talkerMediaSteps(),
				Enter: floorTaken,
			},
		},
		burstEndRows("6.3.4.4.6", received(codec.FloorRelease), all(fromTalker().weighing(fsm.Free)), stopForwarding(), stopT1(), stop(T2), stop(T20)),
		requestRows(),
		[]row{
			{
				// S22.
				Clause: "6.3.4.4.9",
				In:     floorTaken, On: expired(T20), If: all(belowLimit(c20)),
				Do:    repeatGrantSteps(),
				Enter: floorTaken,
			},
			{
				Clause: "6.3.4.4.10",
				In:     floorTaken, On: expired(T20),
				Enter: floorTaken,
			},
		},
		// S10.
		burstEndRows("6.3.4.4.11", leaving, all(fromTalker()), stopT1(), stop(T2), stop(T20)),
		upgradeRows(),
		queueCancelRows(),
		flowControlRows("6.3.4.4.14", "6.3.4.4.15", floorTaken),
	)
}

// stopT1 is S26, where the next grant would start T1 afresh in any case.
func stopT1() step { return stop(T1).implied() }

func talkerMediaSteps() []step {
	return steps(start(T2).when(notRunning(T2)), start(T1), stop(T20), distribute())
}

func repeatGrantSteps() []step {
	// S23.
	withoutQueueing := func(m *Machine) bool { return !m.mayQueue(m.talker) }
	return steps(
		send(codec.FloorGranted, talker(), duration(T2), grantedPriority(), indicator(), storedTrackInfo().may(), audioSSRC().may()).optionalIf(withoutQueueing).should(),
		start(T20).should(), count(c20),
	)
}

func grantRows() []row {
	return []row{
		{
			Clause: "6.3.4.4.2", Branch: "first-talker",
			In: floorTaken, On: entering, If: all(granting(), nobodyTalks()),
			Do: steps(
				addTalker(),
				announce(codec.FloorGranted, talker(), duration(T2), grantedPriority(), storedTrackInfo(), indicator(), audioSSRC()),
				start(T20).when(wasQueued()).should(), reset(c20),
				announce(codec.FloorTaken, others(), grantedParty(), location(), sequenceNumber(), permission(), indicator(), audioSSRC()),
				start(T1),
			),
			Enter: floorTaken,
		},
		{
			Clause: "6.3.4.4.2", Branch: "further-talker",
			In: floorTaken, On: entering, If: all(granting()),
			Do: steps(
				addTalker(),
				announce(codec.FloorGranted, talker(), duration(T2), grantedPriority(), storedTrackInfo(), indicator(), audioSSRC()),
				start(T20).when(wasQueued().weighing(fsm.Free)).should(), reset(c20),
				announceBeside(codec.FloorTaken, others(),
					grantedParty().may(), multiIndicator(), grantedUsers(), audioSSRCs(), locations(), sequenceNumber(), permission().may(), audioSSRC().may()),
				start(T1),
			),
			Enter: floorTaken,
		},
	}
}

// burstEndRows are the three ways on from a burst that ends with no revoke. Who is queued waits while others talk (S74).
func burstEndRows(clause string, on trigger, conds []cond, first ...step) []row {
	return []row{
		{
			Clause: clause, Branch: "single",
			In: floorTaken, On: on, If: slices.Concat(conds, all(notMultiTalker())),
			Do:    slices.Concat(first, steps(removeTalker())),
			Enter: floorIdle,
		},
		{
			Clause: clause, Branch: "last-talker",
			In: floorTaken, On: on, If: slices.Concat(conds, all(multiTalker(), lastTalker())),
			Do:    slices.Concat(first, steps(announceRelease(), removeTalker())),
			Enter: floorIdle,
		},
		{
			Clause: clause, Branch: "one-of-several",
			In: floorTaken, On: on, If: slices.Concat(conds, all(multiTalker().weighing(fsm.Free))),
			Do:    slices.Concat(first, steps(announceRelease(), removeTalker(), endPermission())),
			Enter: floorTaken,
		},
	}
}

// preemptSteps puts the pre-emptor in front, however full the queue (S36).
func preemptSteps(fields ...field) []step {
	return steps(stop(T1), stop(T20).implied(), setCause(preempted), enqueueFirst(), sendPosition(fields...).when(queueing().weighing(fsm.Free)))
}

func selectWeakest() step {
	return change("select-lowest-priority", func(m *Machine) { m.talker = m.weakestTalker() })
}

func furtherGrantSteps() []step {
	return steps(
		withdrawRequest().implied(), storeTalker(), storeTrackInfo().implied(), addTalker(),
		announce(codec.FloorGranted, talker(), duration(T2), grantedPriority(), storedTrackInfo().may(), multiIndicator(), audioSSRC()),
		announceBeside(codec.FloorTaken, others(), grantedParty(), sequenceNumber(), multiIndicator(), grantedUsers(), audioSSRCs()),
		start(T1),
	)
}

func regrant() step {
	return send(codec.FloorGranted, sender(), duration(T2), grantedPriority(), trackInfo(), indicator().may(), audioSSRC().may())
}

// requestRows get no request from a listener but one that its own machine has found to be due the floor.
func requestRows() []row {
	request, listener := received(codec.FloorRequest), not("listener", fromTalker())
	return []row{
		{
			// S45.
			Clause: "6.3.4.4.7", Branch: "cut-in",
			In: floorTaken, On: request, If: all(listener, cutIn()),
			Do:    steps(stopT1(), stop(T20).implied(), setCause(preempted), enqueueFirst()),
			Enter: pendingRevoke,
		},
		{
			Clause: "6.3.4.4.7", Branch: "dual",
			In: floorTaken, On: request, If: all(listener, dualFloor()),
			Do:    steps(withdrawRequest().should(), handOn("forward-floor-request", request, (*Machine).toDual)),
			Enter: floorTaken,
		},
		{
			Clause: "6.3.4.4.7", Branch: "revoke",
			In: floorTaken, On: request, If: all(listener, notMultiTalker()),
			Do:    preemptSteps(trackInfo(), indicator().may()),
			Enter: pendingRevoke,
		},
		{
			Clause: "6.3.4.4.7a", Branch: "room",
			In: floorTaken, On: request, If: all(listener, roomToTalk()),
			Do:    furtherGrantSteps(),
			Enter: floorTaken,
		},
		{
			Clause: "6.3.4.4.7a", Branch: "revoke",
			In: floorTaken, On: request, If: all(listener),
			Do:    slices.Concat(steps(selectWeakest()), preemptSteps(trackInfo(), indicator().may())),
			Enter: pendingRevoke,
		},
		{
			Clause: "6.3.4.4.8",
			In:     floorTaken, On: request, If: all(fromTalker().weighing(fsm.Free)),
			Do:    steps(regrant()),
			Enter: floorTaken,
		},
	}
}

func upgradeRows() []row {
	return []row{
		{
			// S43.
			Clause: "6.3.4.4.12", Branch: "may-not-talk", Weight: fsm.Free,
			In: floorTaken, On: implicitRequest, If: all(mayNotTalk()),
			Do:    steps(sendDeny(cause(receivesOnly))),
			Enter: floorTaken,
		},
		{
			// S44.
			Clause: "6.3.4.4.12",
			In:     floorTaken, On: implicitRequest,
			Do:    slices.Concat(steps(selectWeakest().implied()), preemptSteps(indicator())),
			Enter: pendingRevoke,
		},
	}
}

func queueCancelRows() []row {
	cancel := received(codec.QueuedFloorRequests)
	notify := announce(codec.QueuedFloorRequests, audience{"the-cancelled", func(m *Machine, p *member) bool {
		return slices.ContainsFunc(m.cancelled, func(r request) bool { return r.slot == p.slot })
	}}, purpose(codec.CancelNotification), queuedTrackInfo())
	notify.name = "send-cancel-notification"
	return []row{
		{
			Clause: "6.3.4.4.13", Branch: "empty",
			In: floorTaken, On: cancel, If: all(queueEmpty()),
			Do:    steps(sendCancelResult(viaParticipant, result(alreadyEmpty))),
			Enter: floorTaken,
		},
		{
			Clause: "6.3.4.4.13", Branch: "listed",
			In: floorTaken, On: cancel, If: all(usersListed()),
			Do:    steps(cancelListed(), notify, sendCancelResult(viaParticipant, number("result", codec.QueuedResult, (*Machine).resultOfListed))),
			Enter: floorTaken,
		},
		{
			Clause: "6.3.4.4.13", Branch: "all",
			In: floorTaken, On: cancel,
			Do:    steps(cancelAll(), notify, sendCancelResult(viaParticipant, result(allRemoved))),
			Enter: floorTaken,
		},
	}
}
