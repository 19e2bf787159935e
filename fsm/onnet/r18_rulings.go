package onnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// The doubts of r18.
const (
	// barred: the last Floor Taken gave no permission to request the floor (ruling R34).
	barred uint8 = 1 << iota
	// dualTalker: the last Floor Taken had the G bit.
	dualTalker
	// overrideEnded: Floor Idle has ended the override of this burst (ruling R41).
	overrideEnded
	// sidesInDoubt: a device may differ on whether it is overriding or overridden (ruling R42).
	sidesInDoubt
)

const eitherSide = fsm.IsOverriding | fsm.IsOverridden

func setIf[Set ~uint8](set *Set, bit Set, on bool) {
	if *set &^= bit; on {
		*set |= bit
	}
}

// note18 keeps the grant's G bit for 6.2.4.5.3, and what the rulings leave unsettled.
func note18(c *fsm.Context) {
	s, was, m := c.State, &c.Before, &c.Event.Message
	u := &s.Unsettled
	switch c.Event.Trigger {
	case fsm.Received(codec.FloorTaken):
		setIf(&u.Doubts, barred, m.Has&fsm.Permission != 0 && m.Permission == 0)
		setIf(&u.Doubts, dualTalker, has(c, codec.DualFloor))
	case fsm.Received(codec.FloorIdle):
		u.Doubts &^= barred | dualTalker
		if was.Marks&^s.Marks&fsm.IsOverriding != 0 {
			u.Doubts |= overrideEnded
		}
	case fsm.Received(codec.FloorGranted):
		noteGrant(c)
	case fsm.Received(codec.FloorRevoke):
		if s.Marks&eitherSide != 0 {
			u.Doubts |= sidesInDoubt
		}
	case fsm.Release:
		if was.Phase == HasPermission {
			u.Doubts &^= sidesInDoubt
		}
	}
	if s.Phase != HasPermission && s.Phase != Queued {
		s.Marks &^= fsm.AudioGranted | fsm.DualGrant
		u.Doubts &^= overrideEnded
	}
	if was.Phase == PendingRelease && s.Phase != PendingRelease {
		u.Timers |= s.Running & (1 << fsm.T100) // R46
	}
	if c.Event.Trigger == fsm.Expired(fsm.T132) {
		u.Timers |= 1 << fsm.T100 // R46
	}
}

func noteGrant(c *fsm.Context) {
	s, was := c.State, &c.Before
	if was.Phase != PendingRequest && was.Phase != Queued {
		return
	}
	setIf(&s.Marks, fsm.DualGrant, has(c, codec.DualFloor))
	if was.Phase != Queued {
		return
	}
	s.Unsettled.Timers |= was.Running&(1<<fsm.T132) | s.Running&(1<<fsm.T103) // R47
	if has(c, codec.DualFloor) {
		s.Unsettled.Doubts |= sidesInDoubt
	}
}

func ground18(c *fsm.Context, row *fsm.Row) fsm.Ground {
	s, m := c.State, &c.Event.Message
	if ruling := openIn18(c, row); ruling != "" {
		return shared.Open(ruling)
	}
	switch on := c.Event.Trigger; {
	case on == fsm.Received(codec.FloorTaken) && s.Phase == PendingRequest:
		return preEmptionGround(c)
	case on == fsm.Received(codec.FloorQueuePositionInfo) && row != nil && m.Position == codec.NotQueued:
		return shared.Advised("R39")
	}
	return fsm.Ground{}
}

func openIn18(c *fsm.Context, row *fsm.Row) string {
	s, on := c.State, c.Event.Trigger
	switch {
	case on == fsm.Upgrade && s.Phase != HasPermission:
		// A talker has nothing to ask for.
		return "R53"
	case s.Phase == HasPermission:
		return openWhileTalking(c, row)
	case on == fsm.Press && s.Phase == HasNoPermission && s.Unsettled.Doubts&barred != 0:
		return "R34"
	case on == fsm.Received(codec.FloorIdle) && s.Phase == PendingRelease && s.Call.Broadcast() && has(c, codec.NormalCall):
		return "R45"
	case on == fsm.Received(codec.FloorAck) && s.Phase == PendingRelease:
		return "R50"
	case on == fsm.Expired(fsm.T132) && s.Unsettled.Timers.Has(fsm.T132):
		return "R47"
	case row != nil && row.Enter == Queued && !c.Config.Queueing:
		return "queued without queueing"
	}
	return ""
}

func openWhileTalking(c *fsm.Context, row *fsm.Row) string {
	s, m := c.State, &c.Event.Message
	dual, sidesOpen := has(c, codec.DualFloor), s.Unsettled.Doubts&sidesInDoubt != 0
	switch c.Event.Trigger {
	case fsm.Received(codec.FloorGranted):
		if dual != (s.Marks&fsm.DualGrant != 0) || dual && s.Unsettled.Doubts&overrideEnded != 0 ||
			s.Marks&fsm.AudioGranted != 0 && m.Has&fsm.SSRC != 0 && m.SSRC != s.Audio {
			return "R36"
		}
	case fsm.Received(codec.FloorIdle):
		if sidesOpen {
			return "R42"
		}
		if dual && m.AckRequired && s.Marks&eitherSide == eitherSide {
			return "R43"
		}
	case fsm.RTP:
		if sidesOpen && s.Marks&fsm.IsOverridden != 0 {
			return "R42"
		}
	case fsm.Received(codec.FloorTaken):
		if row != nil && m.AckRequired {
			return "R43"
		}
		if dual && has(c, codec.MultiTalker) {
			return "dual floor with multi-talker control"
		}
	}
	return ""
}

// preEmptionGround is how sure it is whether 6.2.4.4.11 ends the request.
func preEmptionGround(c *fsm.Context) fsm.Ground {
	s, config := c.State, c.Config
	preEmpts := int(s.Priority) >= threshold(config)
	switch {
	case s.PriorityOpen, config.PreemptivePriority == 0 && s.Priority > config.Priority && !preEmpts:
		return shared.Open("R37")
	case preEmpts && isListed(c):
		return shared.Open("R38")
	case config.PreemptivePriority == 0, preEmpts && s.Marks&fsm.PriorityUnnamed != 0:
		return shared.Advised("R37")
	}
	return fsm.Ground{}
}
