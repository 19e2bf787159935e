package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
	"github.com/floorcheck/floorcheck/fsm/internal/shared"
)

// The causes of Floor Deny.
const (
	anotherHasPermission = 1
	queueFull            = 7
)

func sendRequest(indicator fsm.Weight) fsm.Step {
	return fsm.Send(codec.FloorRequest, fsm.OwnPriority(), fsm.OwnUserID(), fsm.CallIndicator().Weighing(indicator))
}

// sendRelease has an indicator that binds only in a normal call (ruling F3).
func sendRelease(indicator fsm.Weight) fsm.Step {
	normal := fsm.CallIndicator().Weighing(indicator)
	normal.Asked = func(c *fsm.Context) bool { return c.State.Call.Bits == 0 }
	return fsm.Send(codec.FloorRelease, fsm.OwnUserID(), normal)
}

func ownSSRC() fsm.Field {
	f := shared.Field(fsm.SSRC, func(c *fsm.Context, m *fsm.Message) { m.SSRC = c.Config.SSRC })
	f.InHeader = true
	return f
}

func maxDuration() fsm.Field {
	return shared.Field(fsm.Duration, func(c *fsm.Context, m *fsm.Message) { m.Duration = c.Config.MaxDuration })
}

func sendTaken() fsm.Step {
	return fsm.Send(codec.FloorTaken, ownSSRC(), fsm.OwnUserID(), fsm.CallIndicator())
}

func sendGrantedToSelf() fsm.Step {
	// The text does not say what priority an originator is granted.
	priority := fsm.OwnPriority()
	priority.AnyValue = true
	return fsm.Send(codec.FloorGranted, priority, fsm.OwnUserID(), fsm.CallIndicator(), ownSSRC(), maxDuration().Weighing(fsm.Free))
}

// grantFields name the grantee; terms is the weight of the duration and priority.
func grantFields(terms, indicator fsm.Weight) []fsm.Field {
	return []fsm.Field{
		shared.Field(fsm.UserID, func(c *fsm.Context, m *fsm.Message) { m.UserID = granted(c).UserID }),
		shared.Field(fsm.SSRC, func(c *fsm.Context, m *fsm.Message) { m.SSRC = granted(c).SSRC }),
		maxDuration().Weighing(terms),
		shared.Field(fsm.Priority, func(c *fsm.Context, m *fsm.Message) { m.Priority = granted(c).Priority }).Weighing(terms),
		fsm.CallIndicator().Weighing(indicator),
	}
}

func sendGrantedInPrivateCall() fsm.Step {
	return fsm.Send(codec.FloorGranted, grantFields(fsm.Binding, fsm.Free)...)
}

// sendGrantedWithQueue lists the queue as it stands when the step's turn comes.
func sendGrantedWithQueue(indicator fsm.Weight) fsm.Step {
	list := func(c *fsm.Context, m *fsm.Message) bool {
		if m.Queue = c.State.Queue; m.Queue != "" {
			m.Position = 1
		}
		return m.Queue != ""
	}
	return fsm.Send(codec.FloorGranted, append(grantFields(fsm.Free, indicator),
		fsm.Field{Item: fsm.QueuedUserID, Fill: list},
		fsm.Field{Item: fsm.QueuedSSRC, Fill: list},
		fsm.Field{Item: fsm.QueuedPosition, Fill: list},
		fsm.Field{Item: fsm.QueuedPriority, Fill: list},
	)...)
}

func sendersUserID() fsm.Field {
	return fsm.Field{Item: fsm.UserID, Fill: func(c *fsm.Context, m *fsm.Message) bool {
		m.UserID = c.Event.Message.UserID
		return c.Event.Message.Has&fsm.UserID != 0
	}}
}

func sendDeny(cause uint16, phrase string) fsm.Step {
	return fsm.Send(codec.FloorDeny,
		shared.Field(fsm.Cause, func(_ *fsm.Context, m *fsm.Message) { m.Cause = cause }),
		shared.Field(fsm.Phrase, func(_ *fsm.Context, m *fsm.Message) { m.Phrase = phrase }).Weighing(fsm.Free),
		sendersUserID())
}

func sendDenyTaken() fsm.Step { return sendDeny(anotherHasPermission, "floor is taken") }

// sendPositionInfo tells the sender of the message received its place: from 1, or that it has none (ruling A5).
func sendPositionInfo(queuedUserID fsm.Weight) fsm.Step {
	place := func(c *fsm.Context, m *fsm.Message) bool {
		if m.Queue != "" {
			return true
		}
		asker := &c.Event.Message
		request, at := c.State.Queue.Find(asker.UserID)
		m.Queue = fsm.QueueOf(fsm.Request{UserID: asker.UserID, SSRC: asker.Sender, Priority: request.Priority})
		switch {
		case at < 0:
			m.Position = codec.NotQueued
		case at+1 >= int(codec.NotQueued):
			m.Position = codec.PositionUndisclosed
		default:
			m.Position = uint8(at + 1)
		}
		return true
	}
	return fsm.Send(codec.FloorQueuePositionInfo, sendersUserID(),
		fsm.Field{Item: fsm.QueuedUserID, Fill: place, Weight: queuedUserID},
		fsm.Field{Item: fsm.QueuedSSRC, Fill: place},
		fsm.Field{Item: fsm.QueuedPosition, Fill: place},
		fsm.Field{Item: fsm.QueuedPriority, Fill: place, Asked: senderIsQueued})
}

// sendPositionRequest has its "SSRC of floor participant" in the header, where clause 8 puts it.
func sendPositionRequest() fsm.Step {
	inHeader := fsm.Field{Item: fsm.SSRC, InHeader: true, Fill: func(*fsm.Context, *fsm.Message) bool { return false }}
	return fsm.Send(codec.FloorQueuePositionRequest, inHeader, fsm.OwnUserID())
}
