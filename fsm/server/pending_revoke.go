package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// pendingRevokeRows is 6.3.4.5. Its ways out stop T2 and T20 too (S26), and name the talker only in a multi-talker group (S46).
func pendingRevokeRows() []row {
	release := received(codec.FloorRelease)
	return slices.Concat(silentRevokeRows(), []row{
		{
			Clause: "6.3.4.5.2",
			In:     pendingRevoke, On: entering,
			Do:    revokeSteps(),
			Enter: pendingRevoke,
		},
		{
			// S48.
			Clause: "6.3.4.5.3",
			In:     pendingRevoke, On: rtp, If: all(fromTalker().weighing(fsm.Free)),
			Do:    steps(start(T1), distribute()),
			Enter: pendingRevoke,
		},
		{
			Clause: "6.3.4.5.4", Branch: "single",
			In: pendingRevoke, On: release, If: all(notMultiTalker(), fromTalker().weighing(fsm.Free)),
			Do:    steps(stopForwarding(), stopT1(), stop(T3).implied(), stop(T2), removeTalker()),
			Enter: floorIdle,
		},
		{
			Clause: "6.3.4.5.4", Branch: "multi-talker",
			In: pendingRevoke, On: release, If: all(multiTalker().weighing(fsm.Free), revokedTalker()),
			Do:    slices.Concat(steps(stopForwarding(), stop(T1), stop(T3).implied(), stop(T2)), leaveTalkers()),
			Enter: floorIdle,
		},
		{
			Clause: "6.3.4.5.4", Branch: "other-talker",
			In: pendingRevoke, On: release, If: all(multiTalker().weighing(fsm.Free), fromTalker().weighing(fsm.Free)),
			Do:    slices.Concat(steps(stopForwarding(), stop(T1), stop(T2), stop(T20).implied()), leaveTalkers()),
			Enter: pendingRevoke,
		},
		{
			// S47.
			Clause: "6.3.4.5.5", Branch: "single",
			In: pendingRevoke, On: expired(T3), If: all(notMultiTalker()),
			Do:    steps(stopT1(), stop(T2), removeTalker()),
			Enter: floorIdle,
		},
		{
			Clause: "6.3.4.5.5", Branch: "multi-talker",
			In: pendingRevoke, On: expired(T3), If: all(multiTalker().weighing(fsm.Free)),
			Do:    slices.Concat(steps(stop(T1), stop(T2)), leaveTalkers()),
			Enter: floorIdle,
		},
		{
			Clause: "6.3.4.5.6", Branch: "single",
			In: pendingRevoke, On: expired(T1), If: all(notMultiTalker()),
			Do:    steps(stop(T3).implied(), stop(T2), removeTalker()),
			Enter: floorIdle,
		},
		{
			Clause: "6.3.4.5.6", Branch: "multi-talker",
			In: pendingRevoke, On: expired(T1), If: all(multiTalker().weighing(fsm.Free), revokedTalker()),
			Do:    slices.Concat(steps(stop(T3).implied(), stop(T2)), leaveTalkers()),
			Enter: floorIdle,
		},
		{
			Clause: "6.3.4.5.6", Branch: "other-talker",
			In: pendingRevoke, On: expired(T1), If: all(multiTalker().weighing(fsm.Free)),
			Do:    slices.Concat(steps(stopForwarding(), stop(T2), stop(T20).implied()), leaveTalkers()),
			Enter: pendingRevoke,
		},
	}, flowControlRows("6.3.4.5.8", "6.3.4.5.9", pendingRevoke))
}

func revokeSteps() []step {
	return steps(markRevoked(), announce(codec.FloorRevoke, talker(), causeSet(), groupIndicator(), storedTrackInfo()), start(T3))
}

func leaveTalkers() []step {
	return steps(removeTalker(), announceRelease(), endPermission().when(somebodyTalks().weighing(fsm.Free)))
}

// silentRevokeRows are for what 6.3.4.5 has no procedure for, though it must come to some end.
func silentRevokeRows() []row {
	request := received(codec.FloorRequest)
	waitInFront := steps(enqueueFirst(), sendPosition(trackInfo(), indicator()).when(queueing()))
	silent := func(branch string, on trigger, conds []cond, do []step, enter state) row {
		return row{Clause: "6.3.4.5.1", Branch: branch, Weight: fsm.Free, In: pendingRevoke, On: on, If: conds, Do: do, Enter: enter}
	}
	stopAll := steps(stop(T1), stop(T2), stop(T3), stop(T20))
	return []row{
		// In a multi-talker group, all but the revoked talker go on as in 6.3.4.4.
		silent("other-talkers-media", rtp, all(multiTalker(), otherTalker()), talkerMediaSteps(), pendingRevoke),
		silent("other-talkers-t2", expired(T2), all(multiTalker(), otherTalker()), slices.Concat(steps(stop(T1), setCause(burstTooLong)), revokeSteps()), pendingRevoke),
		silent("other-talkers-t20", expired(T20), all(multiTalker(), otherTalker(), belowLimit(c20)), repeatGrantSteps(), pendingRevoke),
		silent("talkers-request", request, all(fromTalker()), steps(regrant()), pendingRevoke),
		silent("other-talker-leaves", leaving, all(multiTalker(), otherTalker()), slices.Concat(stopAll, leaveTalkers()), pendingRevoke),
		silent("room", request, all(multiTalker(), roomToTalk()), furtherGrantSteps(), pendingRevoke),
		// S37.
		silent("pre-emptive-request", request, nil, waitInFront, pendingRevoke),
		silent("implicit-request", implicitRequest, all(not("may-talk", mayNotTalk())), waitInFront, pendingRevoke),
		// S12.
		silent("talker-leaves", leaving, all(fromTalker()), slices.Concat(stopAll, steps(removeTalker(), announceRelease().when(multiTalker()))), floorIdle),
	}
}
