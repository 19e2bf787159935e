package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

func loopedBack(c *fsm.Context) bool {
	return c.Event.Trigger.IsPacket() && c.Event.Message.Sender == c.Config.SSRC
}

// notLoopedBack is ruling G8.
func notLoopedBack() fsm.Cond {
	return fsm.When("not-looped-back", func(c *fsm.Context) bool { return !loopedBack(c) }).Weighing(fsm.Advisory)
}

func forMe() fsm.Cond {
	return fsm.When("for-me", func(c *fsm.Context) bool { return c.Event.Message.UserID == c.Config.UserID })
}

func forOther() fsm.Cond { return fsm.Not("for-other", forMe()) }

func fromArbitrator() fsm.Cond {
	return fsm.When("from-arbitrator", func(c *fsm.Context) bool { return c.State.Current.Is(c.Event.Message.Sender) })
}

func fromCandidate() fsm.Cond {
	return fsm.When("from-candidate", func(c *fsm.Context) bool { return c.State.Candidate.Is(c.Event.Message.Sender) })
}

func noArbitrator() fsm.Cond {
	return fsm.When("no-arbitrator", func(c *fsm.Context) bool { return !c.State.Current.Set })
}

func sentLastMedia(c *fsm.Context) bool {
	return c.State.LastMedia.Is(c.Event.Message.Sender) && !c.State.MediaStale
}

// fromTalker is the condition of 7.2.3.4.3, with the reference's choices under ruling T3.
func fromTalker() fsm.Cond {
	return fsm.Any("from-talker",
		fsm.When("sent-last-media", sentLastMedia), fromArbitrator().Weighing(fsm.Free), fromCandidate().Weighing(fsm.Free))
}

func groupCall() fsm.Cond {
	return fsm.When("group-call", func(c *fsm.Context) bool { return !c.Event.Call.Private && !c.Event.Call.Broadcast() })
}

func privateCall() fsm.Cond {
	return fsm.When("private-call", func(c *fsm.Context) bool { return c.Event.Call.Private })
}

func broadcastCall() fsm.Cond {
	return fsm.When("broadcast-call", func(c *fsm.Context) bool { return c.Event.Call.Broadcast() })
}

func inPrivateCall() fsm.Cond {
	return fsm.When("private-call", func(c *fsm.Context) bool { return c.State.Call.Private })
}

// mayRequest is ruling G7.
func mayRequest() fsm.Cond {
	return fsm.When("may-request", func(c *fsm.Context) bool { return !c.State.Call.Broadcast() || c.State.Call.Originating })
}

// firstMedia is ruling T1.
func firstMedia() fsm.Cond {
	return fsm.When("first-media", func(c *fsm.Context) bool { return !c.State.Sending })
}

func queueEmpty() fsm.Cond {
	return fsm.When("queue-empty", func(c *fsm.Context) bool { return c.State.Queue == "" })
}

func requestsQueued() fsm.Cond { return fsm.Not("requests-queued", queueEmpty()) }

func fBit() fsm.Cond {
	return fsm.When("f-bit", func(c *fsm.Context) bool { return c.Event.Message.Indicator&codec.QueueingSupported != 0 })
}

func senderIsQueued(c *fsm.Context) bool {
	_, at := c.State.Queue.Find(c.Event.Message.UserID)
	return at >= 0
}

// hasPlace lets a user who is queued already ask again, even when the queue is full (ruling A5).
func hasPlace() fsm.Cond {
	return fsm.Any("has-place",
		fsm.Cond{
			Name:     "queue-not-full",
			Test:     func(c *fsm.Context) bool { return c.State.Queue.Len() < c.Config.QueueSize },
			OffByOne: func(c *fsm.Context) bool { return c.State.Queue.Len() <= c.Config.QueueSize },
		},
		fsm.When("already-queued", senderIsQueued).Weighing(fsm.Advisory))
}

// rank orders the types of call (ruling A2).
func rank(bits uint16) int {
	switch {
	case bits&codec.EmergencyCall != 0:
		return 2
	case bits&codec.ImminentPerilCall != 0:
		return 1
	}
	return 0
}

// rankAbove is by how much the request received outranks the participant's own.
func rankAbove(c *fsm.Context) int { return rank(c.Event.Message.Indicator) - rank(c.State.Call.Bits) }

func higherCallType() fsm.Cond {
	return fsm.When("higher-call-type", func(c *fsm.Context) bool { return rankAbove(c) > 0 }).Weighing(fsm.Advisory)
}

func higherPriority() fsm.Cond {
	return fsm.Cond{
		Name:     "higher-priority",
		Test:     func(c *fsm.Context) bool { return rankAbove(c) == 0 && c.Event.Message.Priority > c.State.Priority },
		OffByOne: func(c *fsm.Context) bool { return rankAbove(c) == 0 && c.Event.Message.Priority >= c.State.Priority },
	}
}

// preEmpts is ruling A1.
func preEmpts() fsm.Cond { return fsm.Any("pre-empts", higherCallType(), higherPriority()) }

func notHigher() fsm.Cond { return fsm.Not("not-higher", preEmpts()) }

// bothEmergencies: the request and the call are both of that type, where pre-emption is open (ruling A1).
func bothEmergencies(c *fsm.Context) bool {
	return c.Event.Message.Indicator&c.State.Call.Bits&codec.EmergencyCall != 0
}

func fromGrantee(c *fsm.Context) bool {
	return c.State.Grant.SSRC == sender(c) || c.State.Grant.UserID == c.Event.Message.UserID
}

// winsContention is the condition of 7.2.3.6.10, where the type of call need not count (ruling A2).
func winsContention() fsm.Cond {
	return fsm.Any("wins-contention", higherCallType().Weighing(fsm.Free), higherPriority(),
		fsm.When("higher-ssrc", func(c *fsm.Context) bool {
			return rankAbove(c) == 0 && c.Event.Message.Priority == c.State.Priority && c.Event.Message.Sender > c.Config.SSRC
		}))
}
