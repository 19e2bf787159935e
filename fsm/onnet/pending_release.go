package onnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// pendingRelease is 6.2.4.6.
func pendingRelease() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "6.2.4.6.2",
			In:     PendingRelease, On: fsm.Expired(fsm.T100), If: fsm.All(fsm.BelowLimit(fsm.C100)),
			Do:    fsm.Steps(sendRelease(), fsm.Start(fsm.T100), fsm.Increment(fsm.C100)),
			Enter: PendingRelease,
		},
		{
			Clause: "6.2.4.6.3",
			In:     PendingRelease, On: fsm.Expired(fsm.T100), If: fsm.All(fsm.AtLimit(fsm.C100)),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.6.4",
			In:     PendingRelease, On: fsm.Received(codec.FloorIdle), If: fsm.All(fsm.Not("not-broadcast-call", inBroadcastCall()).Weighing(fsm.Advisory)),
			Do:    fsm.Steps(ack(), fsm.Stop(fsm.T100)),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.6.4", Branch: "broadcast", Weight: fsm.Advisory,
			In: PendingRelease, On: fsm.Received(codec.FloorIdle), If: fsm.All(inBroadcastCall()),
			Do:    fsm.Steps(ack(), fsm.Stop(fsm.T100)),
			Enter: Releasing,
		},
		{
			Clause: "6.2.4.6.5",
			In:     PendingRelease, On: fsm.Received(codec.FloorTaken),
			Do:    fsm.Steps(ack(), shouldStartT103(), fsm.Stop(fsm.T100)),
			Enter: HasNoPermission,
		},
		// A device may as well stay, with T100 running. Nothing can be compared after that.
		{
			Clause: "6.2.4.6.6", Weight: fsm.Free,
			In: PendingRelease, On: fsm.RTP,
			Do:    fsm.Steps(fsm.StartRendering(), shouldStartT103(), fsm.Stop(fsm.T100)),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.6.7", Weight: fsm.Advisory,
			In: PendingRelease, On: fsm.Received(codec.FloorRevoke),
			Do:    fsm.Steps(fsm.MayNotify(fsm.FloorRevoked)),
			Enter: PendingRelease,
		},
		{
			Clause: "6.2.4.6.8",
			In:     PendingRelease, On: fsm.Received(codec.FloorGranted),
			Do:    fsm.Steps(ack()),
			Enter: PendingRelease,
		},
	}
}
