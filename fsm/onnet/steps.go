package onnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

func implicitRequest() fsm.Cond {
	return fsm.When("implicit-request", func(c *fsm.Context) bool { return c.Event.Call.ImplicitRequest })
}

func ownIdentity() fsm.Cond {
	return fsm.When("own-identity", func(c *fsm.Context) bool { return c.Event.Message.GrantedParty == c.Config.UserID })
}

func anothersIdentity() fsm.Cond { return fsm.Not("anothers-identity", ownIdentity()) }

func inBroadcastCall() fsm.Cond {
	return fsm.When("broadcast-call", func(c *fsm.Context) bool { return c.State.Call.Broadcast() })
}

func listensToBroadcast(c *fsm.Context) bool {
	return c.State.Call.Broadcast() && !c.State.Call.Originating
}

// ack answers a message that asks for it.
func ack() fsm.Step {
	const floorParticipant = 0
	return fsm.Send(codec.FloorAck,
		shared.Field(fsm.MessageType, func(c *fsm.Context, m *fsm.Message) { m.MessageType = c.Event.Message.Type }),
		shared.Field(fsm.Source, func(_ *fsm.Context, m *fsm.Message) { m.Source = floorParticipant }),
	).Only(fsm.When("ack-required", func(c *fsm.Context) bool { return c.Event.Message.AckRequired }))
}

// Our sources ask for no field in a participant's other messages.

func sendRequest() fsm.Step {
	return fsm.Send(codec.FloorRequest, fsm.OwnPriority().Weighing(fsm.Free), fsm.CallIndicator().Weighing(fsm.Free))
}

func sendRelease() fsm.Step {
	return fsm.Send(codec.FloorRelease, fsm.CallIndicator().Weighing(fsm.Free))
}

func sendPositionRequest() fsm.Step { return fsm.Send(codec.FloorQueuePositionRequest) }

func shouldStartT103() fsm.Step { return fsm.Start(fsm.T103).Weighing(fsm.Advisory) }

// mayStopRendering stands where media has plainly ended, though our sources name no such step.
func mayStopRendering() fsm.Step { return fsm.StopRendering().Weighing(fsm.Free) }
