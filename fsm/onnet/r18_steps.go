package onnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

func has(c *fsm.Context, bit uint16) bool { return c.Event.Message.Indicator&bit != 0 }

func indicates(name string, bit uint16) fsm.Cond {
	return fsm.When(name, func(c *fsm.Context) bool { return has(c, bit) })
}

func gBit() fsm.Cond { return indicates("g-bit", codec.DualFloor) }

func iBit() fsm.Cond { return indicates("i-bit", codec.MultiTalker) }

func overriding() fsm.Cond {
	return fsm.When("overriding", func(c *fsm.Context) bool { return c.State.Marks&fsm.IsOverriding != 0 })
}

func overridden() fsm.Cond {
	return fsm.When("overridden", func(c *fsm.Context) bool { return c.State.Marks&fsm.IsOverridden != 0 })
}

func grantedInAnswer() fsm.Cond {
	return fsm.When("granted-in-answer", func(c *fsm.Context) bool { return c.Event.Call.Granted })
}

func isListed(c *fsm.Context) bool { return c.Event.Message.Lists(c.Config.UserID) }

// ownRelease is ruling R46.
func ownRelease() fsm.Cond {
	return fsm.When("own-release", func(c *fsm.Context) bool { return c.Event.Message.UserID == c.Config.UserID })
}

func purposeIs(name string, purpose uint16) fsm.Cond {
	return fsm.When(name, func(c *fsm.Context) bool { return c.Event.Message.Purpose == purpose })
}

// threshold is the lowest priority that pre-empts, which may be above any (ruling R37).
func threshold(c *fsm.Config) int {
	if c.PreemptivePriority != 0 {
		return int(c.PreemptivePriority)
	}
	return max(int(c.MaxPriority), int(c.Priority)+1)
}

func preEmptive() fsm.Cond {
	return fsm.Cond{
		Name:     "pre-emptive",
		Test:     func(c *fsm.Context) bool { return int(c.State.Priority) >= threshold(c.Config) },
		OffByOne: func(c *fsm.Context) bool { return int(c.State.Priority)+1 >= threshold(c.Config) },
	}
}

// noDualTalker is free because the table has one T103, where the text has one for each talker.
func noDualTalker() fsm.Cond {
	return fsm.When("no-dual-talker", func(c *fsm.Context) bool { return c.State.Unsettled.Doubts&dualTalker == 0 }).Weighing(fsm.Free)
}

func since(release int, step fsm.Step) fsm.Step {
	step.Since = release
	return step
}

func marking(name string, set, unset fsm.Marks) fsm.Step {
	return fsm.Change(name, func(c *fsm.Context) { c.State.Marks = c.State.Marks&^unset | set })
}

func storeOverriding() fsm.Step { return marking("store-overriding", fsm.IsOverriding, 0) }
func clearOverriding() fsm.Step { return marking("clear-overriding", 0, fsm.IsOverriding) }
func storeOverridden() fsm.Step { return marking("store-overridden", fsm.IsOverridden, 0) }
func clearOverridden() fsm.Step { return marking("clear-overridden", 0, fsm.IsOverridden) }

func storeAudioSSRC() fsm.Step { return since(sinceAudioSSRC, fsm.StoreAudioSSRC()) }

// endT132 is ruling R48.
func endT132() fsm.Step { return fsm.Stop(fsm.T132).Weighing(fsm.Advisory) }

func mayNotifyCallType() fsm.Step { return fsm.NotifyIfBroadcast().Weighing(fsm.Free) }

func notifyIfMultiTalker() fsm.Step {
	return since(sinceMultiTalker, fsm.Notify(fsm.MultiTalker).Only(iBit()))
}

// hearTaken is what a participant that is not talking does with Floor Taken. The talker's audio SSRC
// only serves to tell multiplexed calls apart, so the table does not keep it.
func hearTaken() []fsm.Step {
	return fsm.Steps(ack(), fsm.MayNotify(fsm.FloorTaken), mayNotifyCallType(), notifyIfMultiTalker(), shouldStartT103())
}

// location passes in any valid form, as the message keeps only that it has one (ruling R33).
func location() fsm.Field {
	f := shared.Field(fsm.Location, func(*fsm.Context, *fsm.Message) {})
	f.Since = sinceLocation
	return f
}

// grantsDualFloor gives the G bit of the burst's grant.
func grantsDualFloor() fsm.Field {
	return fsm.Field{
		Item:  fsm.DualFloor,
		Asked: func(c *fsm.Context) bool { return c.State.Unsettled.Doubts&overrideEnded == 0 }, // R41
		Fill: func(c *fsm.Context, m *fsm.Message) bool {
			dual := c.State.Marks&fsm.DualGrant != 0
			if dual {
				m.Indicator, m.Has = m.Indicator|codec.DualFloor, m.Has|fsm.Indicator
			}
			return dual
		},
	}
}

// sendReleaseOfGrant keeps its own SSRC, whatever the grant gave the audio (ruling R35).
func sendReleaseOfGrant() fsm.Step {
	return fsm.Send(codec.FloorRelease, fsm.CallIndicator().Weighing(fsm.Free), grantsDualFloor(), shared.Header())
}

// sendReleaseOnRevoke needs a Floor Indicator where Floor Revoke has one, and has the same G bit (ruling R40).
func sendReleaseOnRevoke() fsm.Step {
	indicator := fsm.CallIndicator()
	indicator.AnyValue = true
	indicator.Asked = func(c *fsm.Context) bool { return c.Event.Message.Has&fsm.Indicator != 0 }
	return fsm.Send(codec.FloorRelease, indicator, fsm.Field{Item: fsm.DualFloor, Fill: func(c *fsm.Context, m *fsm.Message) bool {
		m.Indicator |= c.Event.Message.Indicator & codec.DualFloor
		return indicator.Asked(c)
	}})
}

func sendFlowControl(flow uint8) fsm.Step {
	return fsm.Send(codec.UnicastMediaFlowControl, shared.Field(fsm.Flow, func(_ *fsm.Context, m *fsm.Message) { m.Flow = flow }))
}

// sendCancelRequest has no list where the user means all who are queued.
func sendCancelRequest() fsm.Step {
	return fsm.Send(codec.QueuedFloorRequests,
		shared.Field(fsm.Purpose, func(_ *fsm.Context, m *fsm.Message) { m.Purpose = codec.CancelRequest }),
		fsm.Field{Item: fsm.Users, Fill: func(c *fsm.Context, m *fsm.Message) bool {
			m.Users = c.Event.Message.Users
			return m.Users != ""
		}})
}
