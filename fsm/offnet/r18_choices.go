package offnet

import (
	"slices"

	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// ChoicesFor is Choices for a table of Release 13, and for a later one the choices under its own rulings.
func ChoicesFor(t *fsm.Table) []fsm.Choice {
	if t.Release == 0 {
		return Choices()
	}
	leavesQueue := func(to ...fsm.Phase) func(*fsm.Row) bool {
		return func(r *fsm.Row) bool { return r.In == Queued && slices.Contains(to, r.Enter) }
	}
	may := func(step fsm.Step) func(*fsm.Row) { return shared.Adding(step.Weighing(fsm.Free)) }
	return []fsm.Choice{
		{Name: "keeps-call-type", Description: "G5: still assumes the same type of call after T230", Apply: keepingCallType},
		{Name: "own-id-in-answer", Description: "R1: puts its own ID in the User ID of the answer to a queued request", Apply: answeringWithOwnID},
		{Name: "own-ssrc-in-header", Description: "R6: leaves the SSRC field out of the grant to itself", Apply: ownSSRCInHeader},
		{Name: "release-as-normal", Description: "R8: marks Floor Release as normal in an emergency, imminent-peril or system call", Apply: releasingAsNormal},
		{Name: "omits-normal-priority", Description: "R9: leaves Floor Priority out of a request at priority 0", Apply: shared.OmittingNormalPriority},
		{Name: "priority-above-maximum", Description: "R9: asks for the priority that the user names, even above the maximum",
			Apply: shared.AboveMaximum(func(c *fsm.Context) uint8 { return c.Event.Priority })},
		{Name: "both-bits-never-pre-empt", Description: "R11: lets no request pre-empt that has both the D and the E bit", Apply: shared.InRows("7.2.3.5.7", unlessBothBits)},
		{Name: "follows-granted-type", Description: "R11: gives the call the type of a request that it grants at once",
			Apply: shared.Where(func(r *fsm.Row) bool { return r.Clause == "7.2.3.3.5" || r.Clause == "7.2.3.5.7" }, followGrantedType)},
		{Name: "takes-granted-priority", Description: "R12: talks at the priority in the grant, not that of its request",
			Apply: shared.Where(func(r *fsm.Row) bool { return r.Clause == "7.2.3.6.7" || r.Clause == "7.2.3.8.6" }, may(takeGrantedPriority()))},
		{Name: "clears-candidate", Description: "R16: clears the candidate on entering 'O: silence' or 'O: has permission', and in 7.2.3.8.10",
			Apply: shared.Where(func(r *fsm.Row) bool {
				return r.Enter == Silence || r.Enter == HasPermission || r.Clause == "7.2.3.8.10"
			}, may(clearCandidate()))},
		{Name: "contends-by-priority", Description: "R20: ranks two requesters by priority and SSRC, whatever their types of call",
			Apply: shared.InRows("7.2.3.6.10", contendByPriority)},
		{Name: "repeat-stops-t233", Description: "R21: stops T233 when it repeats the grant for the grantee",
			Apply: shared.InRows("7.2.3.7.10/grantee", may(fsm.Stop(fsm.T233)))},
		{Name: "restarts-t203", Description: "R22: restarts T203 on going from 'O: queued' to 'O: has no permission'",
			Apply: shared.Where(leavesQueue(HasNoPermission), may(fsm.Start(fsm.T203)))},
		{Name: "talker-stops-t203", Description: "R23: stops T203 on taking a floor that was granted from the queue",
			Apply: shared.Where(leavesQueue(HasPermission), may(fsm.Stop(fsm.T203)))},
		{Name: "grant-stops-t203", Description: "R23: stops T203 as soon as it is granted the floor from the queue",
			Apply: shared.InRows("7.2.3.8.6", may(fsm.Stop(fsm.T203)))},
		{Name: "stops-queue-timers", Description: "R23: stops T233 whenever it leaves 'O: queued'",
			Apply: shared.Where(leavesQueue(Silence, PendingRequest), may(fsm.Stop(fsm.T233)))},
		{Name: "forgets-own-ssrc", Description: "R24: does not keep itself as arbitrator when T233 expires in 'O: queued'",
			Apply: shared.InRows("7.2.3.8.7", may(clearArbitrator().Only(fsm.When("own-ssrc", func(c *fsm.Context) bool { return c.State.Current.Is(own(c)) }))))},
	}
}

func answeringWithOwnID(t *fsm.Table) *fsm.Table {
	return t.MapFields(fsm.UserID, func(r *fsm.Row, f *fsm.Field) {
		if r.ID() == "7.2.3.5.4/queue" {
			f.Fill = fsm.OwnUserID().Fill
		}
	})
}

func unlessBothBits(r *fsm.Row) {
	r.If = append(r.If, fsm.When("not-both-bits", func(c *fsm.Context) bool { return c.Event.Message.Indicator&rankedBits != rankedBits }))
}

func followGrantedType(r *fsm.Row) {
	r.Do = slices.Insert(r.Do, 0, fsm.Change("follow-call-type", func(c *fsm.Context) {
		c.State.Call.Bits = c.State.Call.Bits&^rankedBits | c.Event.Message.Indicator&rankedBits
	}).Weighing(fsm.Free))
}

func takeGrantedPriority() fsm.Step {
	return fsm.Change("take-granted-priority", func(c *fsm.Context) {
		if m := &c.Event.Message; m.Has&fsm.Priority != 0 && m.Priority != c.State.Priority {
			c.State.Priority, c.State.PriorityOpen = m.Priority, true
		}
	})
}
