package offnet

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// release18 is r18. It has the rows of r13-inactivity, and of the change request that brought the
// candidate arbitrator, wherever V18.4.0 still says the same.
func release18() *fsm.Table {
	d := inactivity().With(changedForCandidate()...).MapRows(reviseFor18).Definition
	d.Edition, d.Release = R18, 18
	d.Admit = fsm.All(notLoopedBack(), namesItsUser())
	d.Note, d.Ground, d.Unsettled = note18, ground18, func(fsm.Phase) fsm.TimerSet { return 0 }
	// Tested before the row that denies, which is all that an earlier release has.
	denies := slices.IndexFunc(d.Rows, func(r fsm.Row) bool { return r.Clause == "7.2.3.7.10" })
	d.Rows = slices.Insert(d.Rows, denies, fsm.Row{
		Clause: "7.2.3.7.10", Branch: "grantee", Since: 15,
		In: PendingGranted, On: fsm.Received(codec.FloorRequest), If: fsm.All(fromArbitrator()),
		Do:    fsm.Steps(sendGrantedAgain(), fsm.Start(fsm.T205), fsm.Increment(fsm.C205)),
		Enter: PendingGranted,
	})
	return fsm.NewTable(d).With(candidateBranches(d.Rows)...)
}

// reviseFor18 is what has changed in a row since Release 13.
func reviseFor18(r *fsm.Row) {
	shared.Replace(r, "send-floor-request", fsm.Send(codec.FloorRequest, shared.RequestedPriority(), fsm.OwnUserID(), fsm.CallIndicator()))
	if r.On == fsm.Received(codec.FloorQueuePositionInfo) {
		r.If[0] = queuesMe()
	}
	if r.Clause == "7.2.2" {
		r.Clause = "7.2.3.9.2"
	}
	switch r.ID() {
	case "7.2.3.2.7", "7.2.3.3.4", "7.2.3.4.5", "7.2.3.6.8/arbitrator", "7.2.3.6.8/no-arbitrator", "7.2.3.8.9":
		shared.Replace(r, "store-arbitrator", storeCandidate())
	case "7.2.3.3.3/arbitrator":
		// Only 7.2.3.8.7 leaves an arbitrator for it to find (ruling R24).
		r.Weight = fsm.Advisory
	case "7.2.3.3.5": // R3
		shared.Replace(r, "send-floor-granted", withHeader(sendGrantedInPrivateCall(), fsm.Advisory))
	case "7.2.3.4.3":
		r.If = fsm.All(fsm.Any("from-talker", fromArbitrator(), fromCandidate()))
		r.Do = append(r.Do, clearCandidate())
	case "7.2.3.4.6/no-arbitrator", "7.2.3.4.6/arbitrator":
		r.Do = append(r.Do, clearCandidate())
	case "7.2.3.5.7":
		r.If = fsm.All(preEmpts18())
		shared.Replace(r, "remove-from-queue", removeFromQueue().Weighing(fsm.Advisory))                 // R15
		shared.Replace(r, "send-floor-granted", withHeader(sendGrantedWithQueue(fsm.Free), fsm.Binding)) // R3
	case "7.2.3.5.4/queue", "7.2.3.5.4/queue-full":
		// What pre-empts has been taken by then (ruling R10).
		r.If = slices.DeleteFunc(r.If, func(c fsm.Cond) bool { return c.Name == "not-higher" })
		shared.Replace(r, "send-floor-queue-position-info", sendPositionInfoAs(sendersUserID().Weighing(fsm.Free), fsm.Advisory)) // R1
	case "7.2.3.5.8":
		r.Do = fsm.Steps(sendPositionInfoAs(fsm.OwnUserID(), fsm.Binding))
	case "7.2.3.5.10":
		r.Remove("start-t230")
	case "7.2.3.6.5":
		r.Do = append(r.Do, fsm.Stop(fsm.T203))
	case "7.2.3.6.6": // R6
		ssrc := ownSSRC()
		ssrc.InHeader = false
		shared.Replace(r, "send-floor-taken", fsm.Send(codec.FloorTaken, ssrc, fsm.OwnUserID(), fsm.CallIndicator(), shared.Header()), storeArbitrator(own))
	case "7.2.3.8.4", "7.2.3.8.5", "7.2.3.8.7", "7.2.3.8.8", "7.2.3.8.10":
		stop := fsm.Stop(fsm.T204)
		stop.Since = 16
		r.Do = append(r.Do, stop)
	}
}

// candidateBranches repeat for the candidate what a row does for the current arbitrator.
// Each is tried last in its subclause (ruling R18).
func candidateBranches(rows []fsm.Row) []fsm.Row {
	var branches []fsm.Row
	for _, r := range rows {
		switch r.ID() {
		case "7.2.3.4.6/arbitrator": // It clears the candidate already.
			r.Do = slices.Concat(fsm.Steps(storeArbitrator(sender)), r.Do)
		case "7.2.3.8.3":
			r.Weight = fsm.Advisory // R2
			fallthrough
		case "7.2.3.6.2/arbitrator", "7.2.3.6.3/arbitrator", "7.2.3.6.4/arbitrator", "7.2.3.8.2", "7.2.3.8.4":
			r.Do = slices.Concat(fsm.Steps(storeArbitrator(sender), clearCandidate()), r.Do)
		case "7.2.3.6.8/arbitrator", "7.2.3.8.9": // A candidate that grants is replaced, not promoted (ruling R19).
		default:
			continue
		}
		r.Branch, r.If = "candidate", append(slices.Clone(r.If[:len(r.If)-1]), fromCandidate())
		branches = append(branches, r)
	}
	return branches
}

// queuesMe is for-me for Floor Queue Position Info, which is addressed by Queued User ID (rulings R1 and R2).
func queuesMe() fsm.Cond {
	cond := fsm.When("for-me", func(c *fsm.Context) bool {
		queued, _ := c.Event.Message.Queue.Pop()
		return queued.UserID == c.Config.UserID
	})
	cond.Misreadings = []fsm.Cond{fsm.When("addressed-by-user-id", forMe().Test)}
	return cond
}

// lacksUser reports whether a message has no User ID although its procedure needs one.
func lacksUser(c *fsm.Context) bool {
	switch c.Event.Trigger {
	case fsm.Received(codec.FloorGranted), fsm.Received(codec.FloorQueuePositionRequest):
		return c.Event.Message.UserID == ""
	case fsm.Received(codec.FloorRequest):
		return c.Event.Message.UserID == "" && c.State.Phase != PendingRequest
	}
	return false
}

// namesItsUser is ruling R54.
func namesItsUser() fsm.Cond {
	return fsm.When("names-its-user", func(c *fsm.Context) bool { return !lacksUser(c) }).Weighing(fsm.Advisory)
}

func withHeader(send fsm.Step, w fsm.Weight) fsm.Step {
	send.Fields = append(send.Fields, shared.Header().Weighing(w))
	return send
}

func sendPositionInfoAs(userID fsm.Field, queuedUserID fsm.Weight) fsm.Step {
	send := sendPositionInfo(queuedUserID)
	send.Fields[0] = userID
	return send
}

// sendGrantedAgain repeats the grant as T205 would, whatever the grantee's new request says (ruling R5).
func sendGrantedAgain() fsm.Step {
	send := sendGrantedWithQueue(fsm.Free)
	for i, f := range send.Fields {
		switch f.Item {
		case fsm.UserID:
			send.Fields[i] = shared.Field(f.Item, func(c *fsm.Context, m *fsm.Message) { m.UserID = c.Before.Grant.UserID })
		case fsm.Priority:
			send.Fields[i] = shared.Field(f.Item, func(c *fsm.Context, m *fsm.Message) { m.Priority = c.Before.Grant.Priority }).Weighing(f.Weight)
		}
	}
	return send
}
