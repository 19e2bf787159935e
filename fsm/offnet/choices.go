package offnet

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// Choices lists the other choice under each open ruling of 7.2.3, and the other forms
// that its rulings allow. With fsm.Choices, they apply to any edition of Release 13 and to each other.
func Choices() []fsm.Choice {
	return []fsm.Choice{
		{Name: "keeps-call-type", Description: "G5: still assumes the same type of call after T230", Apply: keepingCallType},
		{Name: "stops-queue-timers", Description: "G11: stops T204 and T233 on leaving 'O: queued'", Apply: stoppingQueueTimers},
		{Name: "release-by-last-media", Description: "T3: takes Floor Release from the last talker, even after a silence, and from nobody else",
			Apply: shared.InRows("7.2.3.4.3", releaseByLastMedia)},
		{Name: "own-ssrc-in-header", Description: "F1: leaves the SSRC field out where it is the grantee itself", Apply: ownSSRCInHeader},
		{Name: "requester-in-header", Description: "F2: puts the requester's SSRC in the header in 7.2.3.3.5", Apply: requesterInHeader},
		{Name: "release-as-normal", Description: "F3: marks Floor Release as normal in an emergency, imminent-peril or system call", Apply: releasingAsNormal},
		{Name: "ignores-candidates-grant", Description: "C3: discards the candidate's grant to another user in 'O: has no permission'", Apply: ignoringCandidatesGrant},
		{Name: "keeps-promoted-candidate", Description: "C4: keeps the candidate that a Floor Deny or Floor Queue Position Info has made the arbitrator", Apply: keepingPromotedCandidate},
		{Name: "rtp-clears-candidate", Description: "C4: clears the candidate on the arbitrator's RTP in 'O: has no permission'",
			Apply: shared.InRows("7.2.3.4.6/arbitrator", alsoClearCandidate)},
		{Name: "emergency-keeps-floor", Description: "A1: lets no emergency request pre-empt in an emergency call", Apply: keepingFloorInEmergency},
		{Name: "contends-by-priority", Description: "A2: ranks two requesters by priority and SSRC, whatever their types of call",
			Apply: shared.InRows("7.2.3.6.10", contendByPriority)},
		{Name: "repeats-grant", Description: "A8: answers the grantee's own request with the grant again, and counts it in C205", Apply: repeatingGrant},
	}
}

func keepingCallType(t *fsm.Table) *fsm.Table {
	d := t.Definition
	d.Note = func(c *fsm.Context) {
		t.Note(c)
		if c.Event.Trigger == fsm.Expired(fsm.T230) {
			c.State.Call = c.Before.Call
		}
	}
	return fsm.NewTable(d)
}

func stoppingQueueTimers(t *fsm.Table) *fsm.Table {
	return t.MapRows(func(r *fsm.Row) {
		if r.In == Queued && r.Enter != Queued {
			r.Do = append(r.Do, fsm.Stop(fsm.T204).Weighing(fsm.Free), fsm.Stop(fsm.T233).Weighing(fsm.Free))
		}
	})
}

func releaseByLastMedia(r *fsm.Row) {
	r.If = fsm.All(fsm.When("sent-last-media", func(c *fsm.Context) bool { return c.State.LastMedia.Is(sender(c)) }))
}

func ownSSRCInHeader(t *fsm.Table) *fsm.Table {
	return t.MapFields(fsm.SSRC, func(_ *fsm.Row, f *fsm.Field) {
		if f.InHeader {
			f.Fill = func(*fsm.Context, *fsm.Message) bool { return false }
		}
	})
}

func requesterInHeader(t *fsm.Table) *fsm.Table {
	return t.MapFields(fsm.SSRC, func(r *fsm.Row, f *fsm.Field) {
		if r.Clause == "7.2.3.3.5" {
			f.Fill = func(c *fsm.Context, m *fsm.Message) bool {
				m.Sender = granted(c).SSRC
				return false
			}
		}
	})
}

func releasingAsNormal(t *fsm.Table) *fsm.Table {
	return t.MapFields(fsm.Indicator, func(_ *fsm.Row, f *fsm.Field) {
		*f = f.Then(func(m *fsm.Message) {
			if m.Type == codec.FloorRelease && m.Indicator&codec.BroadcastCall == 0 {
				m.Indicator &^= codec.CallTypeBits
			}
		})
	})
}

func ignoringCandidatesGrant(t *fsm.Table) *fsm.Table {
	d := t.Definition
	d.Rows = slices.DeleteFunc(slices.Clone(d.Rows), func(r fsm.Row) bool { return r.ID() == "7.2.3.4.5/candidate" })
	return fsm.NewTable(d)
}

func keepingPromotedCandidate(t *fsm.Table) *fsm.Table {
	keep := fsm.Change("keep-candidate", func(c *fsm.Context) { c.State.Candidate = c.Before.Candidate }).Weighing(fsm.Free)
	return t.MapRows(func(r *fsm.Row) {
		if r.Branch == "candidate" && (r.On == fsm.Received(codec.FloorDeny) || r.On == fsm.Received(codec.FloorQueuePositionInfo)) {
			r.Do = append(r.Do, keep)
		}
	})
}

func alsoClearCandidate(r *fsm.Row) { r.Do = append(r.Do, mayClearCandidate()) }

func keepingFloorInEmergency(t *fsm.Table) *fsm.Table {
	return t.MapRows(func(r *fsm.Row) {
		switch r.Clause {
		case "7.2.3.5.7":
			r.If = append(r.If, fsm.Not("not-both-emergencies", fsm.When("both-emergencies", bothEmergencies)))
		case "7.2.3.5.4":
			// What pre-empts has been taken by then.
			r.If = slices.DeleteFunc(r.If, func(c fsm.Cond) bool { return c.Name == "not-higher" })
		}
	})
}

func contendByPriority(r *fsm.Row) {
	r.If = fsm.All(fsm.When("wins-contention", func(c *fsm.Context) bool {
		theirs, mine := c.Event.Message.Priority, c.State.Priority
		return theirs > mine || theirs == mine && sender(c) > own(c)
	}))
}

func repeatingGrant(t *fsm.Table) *fsm.Table {
	d := t.Definition
	d.Rows = slices.Insert(slices.Clone(d.Rows), 0, fsm.Row{
		Clause: "7.2.3.7.10", Branch: "grantee", Weight: fsm.Free,
		In: PendingGranted, On: fsm.Received(codec.FloorRequest), If: fsm.All(fsm.When("from-grantee", fromGrantee)),
		Do:    fsm.Steps(sendGrantedWithQueue(fsm.Free), fsm.Start(fsm.T205), fsm.Increment(fsm.C205)),
		Enter: PendingGranted,
	})
	return fsm.NewTable(d)
}
