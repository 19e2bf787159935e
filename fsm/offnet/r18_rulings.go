package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// The doubts of r18.
const (
	// callTypeInDoubt: a request of another type has been granted, or queued to be (ruling R11).
	callTypeInDoubt uint8 = 1 << iota
	// t203InDoubt: a device may have restarted T203 against the advice of ruling R27.
	t203InDoubt
)

// note18 keeps the grant to repeat, and what the rulings leave unsettled.
func note18(c *fsm.Context) {
	noteGrant(c)
	s, was, on, m := c.State, &c.Before, c.Event.Trigger, &c.Event.Message
	u := &s.Unsettled
	if s.Phase == StartStop {
		if was.Unsettled.Doubts&callTypeInDoubt != 0 && s.Status == fsm.InCall {
			s.Status = fsm.Lapsed
		}
		return
	}
	leftQueue := was.Phase == Queued && s.Phase != Queued
	if s.Candidate.Set && (s.Phase == Silence || s.Phase == HasPermission || leftQueue && s.Phase == PendingRequest) {
		u.Candidate = s.Candidate // R16
	}
	if leftQueue {
		u.Timers |= s.Running & (1 << fsm.T233) // R23
		if s.Phase == HasNoPermission || s.Phase == HasPermission {
			u.Timers |= 1 << fsm.T203 // R22, R23
		}
		if s.Phase == Silence && s.Current.Is(own(c)) {
			u.Current = s.Current // R24
		}
	}
	switch on {
	case fsm.Received(codec.FloorRequest):
		if rankAbove(c) != 0 && (s.Phase != was.Phase || s.Queue != was.Queue) {
			u.Doubts |= callTypeInDoubt
		}
	case fsm.Received(codec.FloorGranted):
		if m.UserID == c.Config.UserID && m.Has&fsm.Priority != 0 && m.Priority != s.Priority {
			s.PriorityOpen = true // R12
		}
		if m.UserID == c.Config.UserID && s.Phase == Queued {
			u.Timers |= s.Running & (1 << fsm.T203) // R23
		}
	case fsm.Received(codec.FloorQueuePositionInfo), fsm.Received(codec.FloorTaken):
		if was.Phase == PendingRequest {
			u.Doubts |= t203InDoubt
		}
	}
	if on == fsm.RTP || s.Phase != PendingRequest && s.Phase != Queued {
		u.Doubts &^= t203InDoubt
	}
}

func ground18(c *fsm.Context, row *fsm.Row) fsm.Ground {
	switch {
	case loopedBack(c):
		return shared.Advised("G8")
	case lacksUser(c):
		return shared.Advised("R54")
	}
	if ruling := openIn18(c, row); ruling != "" {
		return shared.Open(ruling)
	}
	if c.Event.Trigger == fsm.Received(codec.FloorRequest) && (c.State.Phase == HasPermission || c.State.Phase == PendingRequest) {
		return arbitrationGround18(c, row)
	}
	if ruling := advisedIn18(c, row); ruling != "" {
		return shared.Advised(ruling)
	}
	return fsm.Ground{}
}

func openIn18(c *fsm.Context, row *fsm.Row) string {
	s, on, u := c.State, c.Event.Trigger, &c.State.Unsettled
	asks := testsSender(c) && (s.Phase != Silence || on == fsm.RTP)
	switch {
	case asks && u.Current.Set:
		return "R24"
	case asks && u.Candidate.Is(sender(c)) && !s.Current.Is(sender(c)) && s.Phase != Silence &&
		(s.Current.Set || on == fsm.Received(codec.FloorRelease)):
		return "R16"
	case on == fsm.Expired(fsm.T203) && u.Timers.Has(fsm.T203):
		return "R22"
	case row == nil:
	case s.Phase == Queued && row.Enter == HasNoPermission && !s.Running.Has(fsm.T203):
		return "R22"
	case (s.Running & u.Timers).Has(fsm.T233) && (row.Enter == Queued || row.Enter == PendingGranted):
		return "R23"
	case row.Branch == "grantee" && s.Running.Has(fsm.T233):
		return "R21"
	case u.Doubts&callTypeInDoubt != 0 && showsCallType(row):
		return "R11"
	case row.Enter == Queued && !c.Config.Queueing:
		return "queued without queueing"
	}
	return ""
}

// showsCallType reports whether a row sends a Floor Indicator that is not free.
func showsCallType(row *fsm.Row) bool {
	for i := range row.Do {
		for _, f := range row.Do[i].Fields {
			if f.Item == fsm.Indicator && f.Weight != fsm.Free {
				return true
			}
		}
	}
	return false
}

func advisedIn18(c *fsm.Context, row *fsm.Row) string {
	s, on := c.State, c.Event.Trigger
	_, message := on.Message()
	toOther := on == fsm.Received(codec.FloorGranted) && c.Event.Message.UserID != c.Config.UserID
	switch {
	case on == fsm.Expired(fsm.T203) && (s.Phase == PendingRequest || s.Unsettled.Doubts&t203InDoubt != 0):
		return "R27"
	case row == nil && toOther && s.Phase == HasNoPermission && (!s.Current.Set || s.Candidate.Is(sender(c))):
		return "R17"
	case row == nil && message && s.Phase == Silence:
		return "R29"
	case row == nil:
		return ""
	}
	switch row.Clause {
	case "7.2.3.6.2", "7.2.3.6.3", "7.2.3.6.4", "7.2.3.6.11":
		keeps := row.Branch != "candidate" && (row.Branch != "arbitrator" || on == fsm.RTP)
		if keeps && s.Candidate.Set {
			return "R16"
		}
		if !s.Running.Has(fsm.T203) && (row.Clause == "7.2.3.6.3" || row.Clause == "7.2.3.6.11") {
			return "R27"
		}
	case "7.2.3.8.7":
		return "R24"
	case "7.2.3.8.9":
		if s.Running.Has(fsm.T233) {
			return "R23"
		}
	}
	return ""
}

func arbitrationGround18(c *fsm.Context, row *fsm.Row) fsm.Ground {
	s, m := c.State, &c.Event.Message
	talking := s.Phase == HasPermission
	byPriority := rankAbove(c) == 0 && (!talking || m.Priority > 0 && !bothEmergencies(c))
	switch {
	case m.Indicator&rankedBits == rankedBits, s.Unsettled.Doubts&callTypeInDoubt != 0:
		return shared.Open("R11")
	case !talking && rankAbove(c) != 0:
		return shared.Open("R20")
	case byPriority && s.PriorityOpen:
		return shared.Open("R9")
	}
	if earlier, at := s.Queue.Find(m.UserID); at >= 0 && row != nil && talking {
		if row.Enter != HasPermission {
			return shared.Advised("R15")
		}
		// No ruling covers a queued user who asks again on other terms.
		if earlier != m.Request() {
			return shared.Open("A4")
		}
	}
	if byPriority && s.Marks&fsm.PriorityUnnamed != 0 && s.Priority > 0 && m.Priority <= s.Priority {
		// A device that takes no notice of its configured priority would yield.
		return shared.Advised("R9")
	}
	return fsm.Ground{}
}
