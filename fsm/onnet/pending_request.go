package onnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// pendingRequest is 6.2.4.4.
func pendingRequest() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "6.2.4.4.2",
			In:     PendingRequest, On: fsm.Received(codec.FloorGranted),
			Do: fsm.Steps(
				ack(), fsm.Notify(fsm.FloorGranted), fsm.Stop(fsm.T101), fsm.Stop(fsm.T103), mayStopRendering(),
			),
			Enter: HasPermission,
		},
		{
			Clause: "6.2.4.4.3", Branch: "own-identity",
			In: PendingRequest, On: fsm.Received(codec.FloorTaken), If: fsm.All(ownIdentity()),
			Do:    fsm.Steps(ack()),
			Enter: PendingRequest,
		},
		{
			Clause: "6.2.4.4.3", Branch: "no-queueing",
			In: PendingRequest, On: fsm.Received(codec.FloorTaken), If: fsm.All(anothersIdentity(), fsm.NoQueueing()),
			Do: fsm.Steps(
				ack(), fsm.Notify(fsm.FloorTaken), fsm.NotifyIfBroadcast(), fsm.Stop(fsm.T101), shouldStartT103(),
			),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.4.3", Branch: "queueing",
			In: PendingRequest, On: fsm.Received(codec.FloorTaken), If: fsm.All(anothersIdentity(), fsm.Queueing()),
			Do:    fsm.Steps(ack(), fsm.Notify(fsm.FloorTaken), fsm.NotifyIfBroadcast()),
			Enter: PendingRequest,
		},
		{
			Clause: "6.2.4.4.4",
			In:     PendingRequest, On: fsm.Received(codec.FloorDeny),
			Do:    fsm.Steps(ack(), fsm.Notify(fsm.FloorDenied), fsm.Stop(fsm.T101)),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.4.5",
			In:     PendingRequest, On: fsm.Expired(fsm.T101), If: fsm.All(fsm.BelowLimit(fsm.C101)),
			Do:    fsm.Steps(sendRequest(), fsm.Start(fsm.T101), fsm.Increment(fsm.C101)),
			Enter: PendingRequest,
		},
		{
			Clause: "6.2.4.4.6",
			In:     PendingRequest, On: fsm.Expired(fsm.T101), If: fsm.All(fsm.AtLimit(fsm.C101)),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.4.7",
			In:     PendingRequest, On: fsm.RTP,
			Do:    fsm.Steps(fsm.StartRendering(), shouldStartT103()),
			Enter: PendingRequest,
		},
		{
			Clause: "6.2.4.4.8",
			In:     PendingRequest, On: fsm.Release,
			Do:    fsm.Steps(sendRelease(), fsm.Stop(fsm.T101), fsm.Start(fsm.T100), fsm.Reset(fsm.C100)),
			Enter: PendingRelease,
		},
		{
			Clause: "6.2.4.4.9",
			In:     PendingRequest, On: fsm.Received(codec.FloorQueuePositionInfo),
			Do:    fsm.Steps(ack(), fsm.Stop(fsm.T101)),
			Enter: Queued,
		},
	}
}
