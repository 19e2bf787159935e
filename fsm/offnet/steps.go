package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// whose picks an SSRC to store.
type whose func(*fsm.Context) uint32

func own(c *fsm.Context) uint32         { return c.Config.SSRC }
func sender(c *fsm.Context) uint32      { return c.Event.Message.Sender }
func grantee(c *fsm.Context) uint32     { return c.Event.Message.Grantee() }
func grantedByMe(c *fsm.Context) uint32 { return granted(c).SSRC }

// granted is the request that a row which sends Floor Granted grants.
func granted(c *fsm.Context) fsm.Request {
	switch c.Event.Trigger {
	case fsm.Received(codec.FloorRequest):
		return c.Event.Message.Request()
	case fsm.Expired(fsm.T205):
		return c.Before.Grant
	}
	first, _ := c.Before.Queue.Pop()
	return first
}

func setCurrent(s *fsm.State, to fsm.Stored) { s.Current, s.Unsettled.Current = to, fsm.Stored{} }

func setCandidate(s *fsm.State, to fsm.Stored) { s.Candidate, s.Unsettled.Candidate = to, fsm.Stored{} }

func storeArbitrator(ssrc whose) fsm.Step {
	return fsm.Change("store-arbitrator", func(c *fsm.Context) { setCurrent(c.State, fsm.Stored{SSRC: ssrc(c), Set: true}) })
}

func clearArbitrator() fsm.Step {
	return fsm.Change("clear-arbitrator", func(c *fsm.Context) { setCurrent(c.State, fsm.Stored{}) })
}

// storeCandidate is ruling C1.
func storeCandidate() fsm.Step {
	return fsm.Change("store-candidate", func(c *fsm.Context) { setCandidate(c.State, fsm.Stored{SSRC: grantee(c), Set: true}) })
}

// promoteCandidate makes the candidate the current arbitrator, and so clears it (rulings C2 and C3).
// Only after its RTP must a device do the second (ruling C4).
func promoteCandidate() fsm.Step {
	return fsm.Change("promote-candidate", func(c *fsm.Context) {
		setCurrent(c.State, c.State.Candidate)
		if setCandidate(c.State, fsm.Stored{}); c.Event.Trigger != fsm.RTP {
			c.State.Unsettled.Candidate = c.State.Current
		}
	})
}

// mayPromoteCandidate is for the candidate's grant to another user (ruling C3).
func mayPromoteCandidate() fsm.Step {
	return fsm.Change("promote-candidate", func(c *fsm.Context) {
		s := c.State
		s.Unsettled.Current, s.Current, s.Candidate = s.Current, s.Candidate, fsm.Stored{}
	}).Weighing(fsm.Free)
}

func clearCandidate() fsm.Step {
	return fsm.Change("clear-candidate", func(c *fsm.Context) { setCandidate(c.State, fsm.Stored{}) })
}

// mayClearCandidate is ruling C4.
func mayClearCandidate() fsm.Step {
	return fsm.Change("clear-candidate", func(c *fsm.Context) {
		if s := c.State; s.Candidate.Set {
			s.Unsettled.Candidate, s.Candidate = s.Candidate, fsm.Stored{}
		}
	}).Weighing(fsm.Free)
}

func enqueue() fsm.Step {
	return fsm.Change("enqueue", func(c *fsm.Context) { c.State.Queue = c.State.Queue.Insert(c.Event.Message.Request()) })
}

func dequeue() fsm.Step {
	return fsm.Change("dequeue", func(c *fsm.Context) { _, c.State.Queue = c.State.Queue.Pop() })
}

func removeFromQueue() fsm.Step {
	return fsm.Change("remove-from-queue", func(c *fsm.Context) { c.State.Queue = c.State.Queue.Remove(c.Event.Message.UserID) })
}

// takeOverQueue is ruling A6. A list that names nobody is of no use: no grant could be made from it.
func takeOverQueue() fsm.Step {
	return fsm.Change("take-over-queue", func(c *fsm.Context) {
		c.State.Queue = ""
		if m := &c.Event.Message; c.Config.Queueing && m.Has&fsm.QueuedUserID != 0 {
			c.State.Queue = m.Queue.Remove(c.Config.UserID)
		}
	})
}

// forgetQueue is ruling A9.
func forgetQueue() fsm.Step {
	return fsm.Change("forget-queue", func(c *fsm.Context) { c.State.Queue = "" }).Weighing(fsm.Advisory)
}
