package onnet

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// The releases that brought parts of 6.2.4, by the change history of V18.4.0.
const (
	sinceMultiTalker  = 15
	sinceLocation     = 15
	sinceTakenPending = 16
	sinceTimerEvents  = 16
	sinceFlowControl  = 17
	sinceCancelling   = 17
	sinceAudioSSRC    = 18
	sinceQueueTimeout = 18
)

// release18 is r18, without ambient listening and audio cut-in. It has the rows of r13-taken
// wherever V18.4.0 bears them out.
func release18() *fsm.Table {
	d := taken().Without("6.2.4.4.3").MapRows(reviseFor18).Definition
	d.Edition, d.Release = R18, 18
	d.Timers = append(slices.Clone(d.Timers), fsm.T134)
	d.Note, d.Ground, d.Unsettled = note18, ground18, func(fsm.Phase) fsm.TimerSet { return 0 }
	d.Rows = slices.Concat(exceptions(), d.Rows, flowControl(), takenWhilePending(), severalTalkers(), cancelling())
	slices.SortStableFunc(d.Rows, func(a, b fsm.Row) int { return int(a.In) - int(b.In) })
	return fsm.NewTable(d)
}

// reviseFor18 is where the text says more than a row of Release 13 does, or something else.
func reviseFor18(r *fsm.Row) {
	r.Weight = fsm.Binding
	shared.Replace(r, "send-floor-request", fsm.Send(codec.FloorRequest, shared.RequestedPriority(), fsm.CallIndicator(), location()))
	add := func(steps ...fsm.Step) { r.Do = append(r.Do, steps...) }
	switch r.ID() {
	case "6.2.4.2.2/implicit-request":
		r.Do = fsm.Steps(fsm.CreateInstance(), fsm.Start(fsm.T101), fsm.Reset(fsm.C101))
	case "6.2.4.3.3":
		r.Do = hearTaken()
	case "6.2.4.4.2":
		add(mayNotifyCallType(), storeOverriding().Only(gBit()), storeAudioSSRC())
	case "6.2.4.4.6":
		add(fsm.Notify(fsm.RequestTimeout))
	case "6.2.4.4.9":
		add(fsm.Notify(fsm.PositionInQueue))
	case "6.2.4.5.3":
		shared.Replace(r, "send-floor-release", sendReleaseOfGrant(), clearOverriding(), clearOverridden())
	case "6.2.4.5.4":
		shared.Replace(r, "send-floor-release", sendReleaseOnRevoke())
	case "6.2.4.6.4": // R45
		r.If = fsm.All(fsm.Any("call-goes-on", fsm.Not("not-broadcast-call", inBroadcastCall()), indicates("a-bit", codec.NormalCall).Weighing(fsm.Free)))
		fallthrough
	case "6.2.4.6.4/broadcast":
		add(fsm.MayNotify(fsm.FloorIdle), mayNotifyCallType())
	case "6.2.4.6.5":
		r.Do = append(hearTaken(), fsm.Stop(fsm.T100))
	case "6.2.4.6.6": // R46
		stay(r)
		r.Since = sinceTimerEvents
	case "6.2.4.7.2/releasing":
		// Call control does both steps of the release in one act.
		r.Clause, r.Branch = "6.2.4.8.2", ""
	case "6.2.4.9.3":
		add(fsm.MayNotify(fsm.FloorTaken), notifyIfMultiTalker(), shouldStartT103())
	case "6.2.4.9.4":
		add(mayNotifyCallType(), fsm.Stop(fsm.T103).Only(noDualTalker()), storeAudioSSRC())
	case "6.2.4.9.5":
		add(endT132())
	case "6.2.4.9.6":
		add(since(sinceTimerEvents, fsm.Stop(fsm.T132)))
	case "6.2.4.9.7":
		add(fsm.MayNotify(fsm.PositionInQueue))
	case "6.2.4.9.8":
		add(fsm.MayNotify(fsm.FloorIdle), endT132())
	case "6.2.4.9.9":
		r.If = fsm.All(fsm.Not("t132-not-running", fsm.Running(fsm.T132)))
	case "6.2.4.9.11":
		r.Do = fsm.Steps(
			fsm.Notify(fsm.QueueTimeout), sendRelease(),
			since(sinceQueueTimeout, fsm.Start(fsm.T100)), since(sinceQueueTimeout, fsm.Reset(fsm.C100)),
		)
	}
}

// exceptions are tried before the rows that they narrow.
func exceptions() []fsm.Row {
	return []fsm.Row{
		// The answer both ends 6.2.4.2.2 and grants, so T101 would be stopped as soon as started.
		{
			Clause: "6.2.4.4.2", Branch: "in-answer",
			In: StartStop, On: fsm.Established, If: fsm.All(fsm.Originating(), implicitRequest(), grantedInAnswer()),
			Do:    fsm.Steps(fsm.CreateInstance(), fsm.Notify(fsm.FloorGranted), storeAudioSSRC()),
			Enter: HasPermission,
		},
		{
			Clause: "6.2.4.6.5", Branch: "listed", Since: sinceMultiTalker,
			In: PendingRelease, On: fsm.Received(codec.FloorTaken), If: fsm.All(fsm.When("listed", isListed)),
			Do:    hearTaken(),
			Enter: HasNoPermission,
		},
	}
}

// flowControl is 6.2.4.3.8 and 6.2.4.3.9.
func flowControl() []fsm.Row {
	resumes := fsm.When("resume", func(c *fsm.Context) bool { return c.Event.Message.Flow != 0 })
	return []fsm.Row{
		{
			Clause: "6.2.4.3.8", Since: sinceFlowControl,
			In: HasNoPermission, On: fsm.FlowControl, If: fsm.All(fsm.Not("stop", resumes)),
			Do:    fsm.Steps(sendFlowControl(0)),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.3.9", Since: sinceFlowControl,
			In: HasNoPermission, On: fsm.FlowControl, If: fsm.All(resumes),
			Do:    fsm.Steps(sendFlowControl(codec.ResumeMedia)),
			Enter: HasNoPermission,
		},
	}
}

// takenWhilePending is 6.2.4.4.11, whose step for T100 does nothing (ruling R38).
func takenWhilePending() []fsm.Row {
	on := fsm.Received(codec.FloorTaken)
	return []fsm.Row{
		{
			Clause: "6.2.4.4.11", Since: sinceTakenPending,
			In: PendingRequest, On: on, If: fsm.All(fsm.Not("not-pre-emptive", preEmptive())),
			Do:    append(hearTaken(), fsm.Stop(fsm.T101)),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.4.11", Branch: "pre-emptive", Since: sinceTakenPending,
			In: PendingRequest, On: on, If: fsm.All(preEmptive(), anothersIdentity().Weighing(fsm.Advisory)),
			Do:    hearTaken(),
			Enter: PendingRequest,
		},
		{
			Clause: "6.2.4.4.11", Branch: "own-identity", Weight: fsm.Advisory, Since: sinceTakenPending,
			In: PendingRequest, On: on, If: fsm.All(preEmptive(), ownIdentity()),
			Do:    append(hearTaken(), fsm.Stop(fsm.T101)),
			Enter: HasNoPermission,
		},
	}
}

// severalTalkers is what dual floor and multi-talker control add.
func severalTalkers() []fsm.Row {
	released := func(clause, branch string, in, enter fsm.Phase, conds ...fsm.Cond) fsm.Row {
		return fsm.Row{
			Clause: clause, Branch: branch, Since: sinceMultiTalker,
			In: in, On: fsm.Received(codec.FloorReleaseMultiTalker), If: conds,
			Do:    fsm.Steps(fsm.Notify(fsm.TalkerReleased)),
			Enter: enter,
		}
	}
	return []fsm.Row{
		released("6.2.4.3.7", "", HasNoPermission, HasNoPermission),
		released("6.2.4.4.10", "", PendingRequest, PendingRequest),
		{
			Clause: "6.2.4.5.6",
			In:     HasPermission, On: fsm.RTP, If: fsm.All(fsm.Not("not-overridden", overridden())),
			Do:    fsm.Steps(fsm.StartRendering().Weighing(fsm.Free)), // R44
			Enter: HasPermission,
		},
		{
			Clause: "6.2.4.5.6", Branch: "overridden",
			In: HasPermission, On: fsm.RTP, If: fsm.All(overridden()),
			Do:    fsm.Steps(fsm.StartRendering()),
			Enter: HasPermission,
		},
		// With both indications stored, both of the subclause's steps may apply (ruling R43).
		{
			Clause: "6.2.4.5.7", Branch: "overriding",
			In: HasPermission, On: fsm.Received(codec.FloorIdle), If: fsm.All(overriding()),
			Do:    fsm.Steps(ack(), clearOverriding(), clearOverridden().Only(gBit())),
			Enter: HasPermission,
		},
		{
			Clause: "6.2.4.5.7", Branch: "overridden",
			In: HasPermission, On: fsm.Received(codec.FloorIdle), If: fsm.All(gBit(), overridden()),
			Do:    fsm.Steps(ack(), clearOverridden()),
			Enter: HasPermission,
		},
		{
			Clause: "6.2.4.5.8", Branch: "dual-floor",
			In: HasPermission, On: fsm.Received(codec.FloorTaken), If: fsm.All(gBit()),
			Do:    fsm.Steps(fsm.Notify(fsm.Overridden), storeOverridden()),
			Enter: HasPermission,
		},
		{
			Clause: "6.2.4.5.8", Branch: "multi-talker", Since: sinceMultiTalker,
			In: HasPermission, On: fsm.Received(codec.FloorTaken), If: fsm.All(iBit()),
			Do:    fsm.Steps(fsm.MayNotify(fsm.FloorTaken), shouldStartT103(), fsm.Notify(fsm.MultiTalker)),
			Enter: HasPermission,
		},
		released("6.2.4.5.9", "", HasPermission, HasPermission),
		released("6.2.4.6.9", "own", PendingRelease, HasNoPermission, ownRelease()),
		released("6.2.4.6.9", "other", PendingRelease, PendingRelease, fsm.Not("anothers-release", ownRelease())),
		released("6.2.4.9.14", "", Queued, Queued),
	}
}

// cancelling is 6.2.4.7.4 to 6.2.4.7.6, in each state of a call, and 6.2.4.9.15. The purpose tells the last two apart (ruling R51).
func cancelling() []fsm.Row {
	var rows []fsm.Row
	on := fsm.Received(codec.QueuedFloorRequests)
	for in := HasNoPermission; in < Releasing; in++ {
		row := func(clause string, on fsm.Trigger, conds []fsm.Cond, steps ...fsm.Step) fsm.Row {
			return fsm.Row{Clause: clause, Branch: phases()[in].Slug, Since: sinceCancelling, In: in, On: on, If: conds, Do: steps, Enter: in}
		}
		rows = append(rows,
			row("6.2.4.7.4", fsm.CancelOthers, nil, sendCancelRequest(), fsm.Start(fsm.T134)),
			row("6.2.4.7.5", fsm.Expired(fsm.T134), nil, fsm.Notify(fsm.CancelTimeout)),
			row("6.2.4.7.6", on, fsm.All(purposeIs("cancel-result", codec.CancelResult)), ack(), fsm.Stop(fsm.T134)))
	}
	return append(rows, fsm.Row{
		Clause: "6.2.4.9.15", Since: sinceCancelling,
		In: Queued, On: on, If: fsm.All(purposeIs("cancel-notification", codec.CancelNotification)),
		Do:    fsm.Steps(ack(), fsm.Notify(fsm.QueueCancelled), fsm.Stop(fsm.T104), endT132()),
		Enter: HasNoPermission,
	})
}
