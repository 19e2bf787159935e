package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// note keeps the last talker for 7.2.3.4.3, the grant for 7.2.3.7.3 to repeat, and that
// the arbitrator's RTP in 7.2.3.4.6 may have cleared the candidate (ruling C4).
func note(c *fsm.Context) {
	s := c.State
	if c.Event.Trigger == fsm.RTP && s.Phase != StartStop {
		s.LastMedia, s.MediaStale = fsm.Stored{SSRC: sender(c), Set: true}, false
		if c.Before.Phase == HasNoPermission && s.Candidate.Set {
			s.Unsettled.Candidate = s.Candidate
		}
	}
	if s.Phase == Silence {
		s.MediaStale = s.LastMedia.Set
	}
	noteGrant(c)
}

func noteGrant(c *fsm.Context) {
	switch s := c.State; {
	case s.Phase != PendingGranted:
		s.Grant = fsm.Request{}
	case c.Before.Phase != PendingGranted, c.Event.Trigger == fsm.Expired(fsm.T233):
		s.Grant = granted(c)
	}
}

// unsettled is ruling G11: T204 and T233 may have been left running by 'O: queued'.
func unsettled(in fsm.Phase) fsm.TimerSet {
	switch in {
	case Queued:
		return 0
	case PendingGranted:
		return 1 << fsm.T204
	}
	return 1<<fsm.T204 | 1<<fsm.T233
}

func ground(c *fsm.Context, row *fsm.Row) fsm.Ground {
	s, m := c.State, &c.Event.Message
	switch on := c.Event.Trigger; {
	case loopedBack(c):
		return fsm.Ground{Ruling: "G8", Weight: fsm.Advisory}
	case row != nil && s.Running&unsettled(s.Phase)&^unsettled(row.Enter) != 0:
		return shared.Open("G11")
	case on == fsm.Received(codec.FloorRelease) && s.Phase == HasNoPermission && !sentLastMedia(c) &&
		(s.Current.Is(m.Sender) || s.Candidate.Is(m.Sender) || s.LastMedia.Is(m.Sender)):
		return shared.Open("T3")
	case row != nil && row.Weight == fsm.Free, s.Unsettled.Current.Set && hangsOnCurrent(c):
		return shared.Open("C3")
	case s.Unsettled.Candidate.Is(m.Sender) && !s.Current.Is(m.Sender) && s.Phase != Silence && testsSender(c):
		return shared.Open("C4")
	case on == fsm.Received(codec.FloorRequest) && s.Phase == PendingGranted && fromGrantee(c):
		return shared.Open("A8")
	case on == fsm.Received(codec.FloorRequest) && (s.Phase == HasPermission || s.Phase == PendingRequest):
		return arbitrationGround(c, row)
	case row != nil && row.Enter == Queued && !c.Config.Queueing:
		return shared.Open("queued without queueing")
	}
	return fsm.Ground{}
}

// testsSender reports whether a procedure may ask if the input is from the arbitrator or the candidate.
func testsSender(c *fsm.Context) bool {
	switch c.Event.Trigger {
	case fsm.RTP, fsm.Received(codec.FloorGranted), fsm.Received(codec.FloorDeny),
		fsm.Received(codec.FloorQueuePositionInfo), fsm.Received(codec.FloorRelease):
		return c.State.Phase != HasPermission && c.State.Phase != PendingGranted
	}
	return false
}

// hangsOnCurrent: the input is from one of two who may be the arbitrator, or would add a third.
func hangsOnCurrent(c *fsm.Context) bool {
	s, m := c.State, &c.Event.Message
	grantsOn := c.Event.Trigger == fsm.Received(codec.FloorGranted) && s.Candidate.Is(m.Sender) && m.UserID != c.Config.UserID
	return testsSender(c) && (s.Current.Is(m.Sender) || s.Unsettled.Current.Is(m.Sender) || grantsOn)
}

func arbitrationGround(c *fsm.Context, row *fsm.Row) fsm.Ground {
	s, m := c.State, &c.Event.Message
	if s.Phase == HasPermission && bothEmergencies(c) && m.Priority > s.Priority {
		return shared.Open("A1")
	}
	if s.Phase == PendingRequest && rankAbove(c) != 0 {
		return shared.Open("A2")
	}
	// Whatever priority a device chose for itself, it is no more than the maximum; and 0 pre-empts none.
	settled := !s.PriorityOpen || m.Priority > max(c.Config.MaxPriority, c.Config.Priority) || m.Priority == 0 && s.Phase == HasPermission
	if rankAbove(c) == 0 && !settled {
		return shared.Open("F4")
	}
	if earlier, at := s.Queue.Find(m.UserID); at >= 0 && row != nil && s.Phase == HasPermission {
		// No ruling covers a queued user who asks again on other terms.
		if row.Enter != HasPermission || earlier != m.Request() {
			return shared.Open("A4")
		}
	}
	if rankAbove(c) != 0 {
		return fsm.Ground{Ruling: "A2", Weight: fsm.Advisory}
	}
	return fsm.Ground{}
}
