package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// pendingRequest is 7.2.3.6.
func pendingRequest() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "7.2.3.6.2", Branch: "no-arbitrator",
			In: PendingRequest, On: fsm.RTP, If: fsm.All(noArbitrator()),
			Do:    fsm.Steps(fsm.StartRendering(), fsm.Reset(fsm.C201), storeArbitrator(sender), fsm.Start(fsm.T203)),
			Enter: PendingRequest,
		},
		{
			Clause: "7.2.3.6.2", Branch: "arbitrator",
			In: PendingRequest, On: fsm.RTP, If: fsm.All(fromArbitrator()),
			Do:    fsm.Steps(fsm.StartRendering(), fsm.Reset(fsm.C201), fsm.Start(fsm.T203)),
			Enter: PendingRequest,
		},
		{
			Clause: "7.2.3.6.3", Branch: "arbitrator",
			In: PendingRequest, On: fsm.Received(codec.FloorQueuePositionInfo), If: fsm.All(forMe(), fromArbitrator()),
			Do:    fsm.Steps(fsm.UpdateQueueStatus(), fsm.MayNotify(fsm.PositionInQueue), fsm.Stop(fsm.T201)),
			Enter: Queued,
		},
		{
			Clause: "7.2.3.6.3", Branch: "no-arbitrator",
			In: PendingRequest, On: fsm.Received(codec.FloorQueuePositionInfo), If: fsm.All(forMe(), noArbitrator()),
			Do: fsm.Steps(
				fsm.UpdateQueueStatus(), storeArbitrator(sender), fsm.MayNotify(fsm.PositionInQueue),
				fsm.Stop(fsm.T201),
			),
			Enter: Queued,
		},
		{
			Clause: "7.2.3.6.4", Branch: "arbitrator",
			In: PendingRequest, On: fsm.Received(codec.FloorDeny), If: fsm.All(forMe(), fromArbitrator()),
			Do:    fsm.Steps(fsm.Stop(fsm.T201), fsm.Notify(fsm.FloorDenied), fsm.Start(fsm.T203)),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.6.4", Branch: "no-arbitrator",
			In: PendingRequest, On: fsm.Received(codec.FloorDeny), If: fsm.All(forMe(), noArbitrator()),
			Do:    fsm.Steps(fsm.Stop(fsm.T201), storeArbitrator(sender), fsm.Start(fsm.T203), fsm.Notify(fsm.FloorDenied)),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.6.5",
			In:     PendingRequest, On: fsm.Release,
			Do:    fsm.Steps(sendRelease(fsm.Binding), fsm.Stop(fsm.T201), fsm.Start(fsm.T230), clearArbitrator()),
			Enter: Silence,
		},
		{
			Clause: "7.2.3.6.6",
			In:     PendingRequest, On: fsm.Expired(fsm.T201), If: fsm.All(fsm.AtLimit(fsm.C201)),
			Do:    fsm.Steps(sendTaken(), fsm.Stop(fsm.T203)),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.6.7", Branch: "arbitrator",
			In: PendingRequest, On: fsm.Received(codec.FloorGranted), If: fsm.All(forMe(), fromArbitrator()),
			Do: fsm.Steps(
				fsm.StopRendering(), fsm.Stop(fsm.T203), fsm.Stop(fsm.T201), fsm.MayNotify(fsm.FloorGranted),
				fsm.NotifyIfBroadcast(), takeOverQueue(),
			),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.6.7", Branch: "no-arbitrator",
			In: PendingRequest, On: fsm.Received(codec.FloorGranted), If: fsm.All(forMe(), noArbitrator()),
			Do: fsm.Steps(
				storeArbitrator(own), fsm.Stop(fsm.T203), fsm.Stop(fsm.T201), fsm.MayNotify(fsm.FloorGranted),
				fsm.NotifyIfBroadcast(), takeOverQueue(),
			),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.6.8", Branch: "arbitrator",
			In: PendingRequest, On: fsm.Received(codec.FloorGranted), If: fsm.All(forOther(), fromArbitrator()),
			Do: fsm.Steps(
				fsm.StopRendering(), storeArbitrator(grantee), fsm.Reset(fsm.C201), fsm.Start(fsm.T203),
				fsm.Start(fsm.T201), fsm.MayNotify(fsm.FloorTaken), fsm.NotifyIfBroadcast(),
			),
			Enter: PendingRequest,
		},
		{
			Clause: "7.2.3.6.8", Branch: "no-arbitrator",
			In: PendingRequest, On: fsm.Received(codec.FloorGranted), If: fsm.All(forOther(), noArbitrator()),
			Do: fsm.Steps(
				storeArbitrator(grantee), fsm.Reset(fsm.C201), fsm.Start(fsm.T203), fsm.Start(fsm.T201),
				fsm.MayNotify(fsm.FloorTaken), fsm.NotifyIfBroadcast(),
			),
			Enter: PendingRequest,
		},
		{
			Clause: "7.2.3.6.9",
			In:     PendingRequest, On: fsm.Expired(fsm.T201), If: fsm.All(fsm.BelowLimit(fsm.C201)),
			Do:    fsm.Steps(sendRequest(fsm.Binding), fsm.Start(fsm.T201), fsm.Increment(fsm.C201)),
			Enter: PendingRequest,
		},
		{
			Clause: "7.2.3.6.10",
			In:     PendingRequest, On: fsm.Received(codec.FloorRequest), If: fsm.All(winsContention()),
			Do:    fsm.Steps(fsm.Reset(fsm.C201), fsm.Start(fsm.T201)),
			Enter: PendingRequest,
		},
		{
			Clause: "7.2.3.6.11",
			In:     PendingRequest, On: fsm.Received(codec.FloorTaken),
			Do:    fsm.Steps(storeArbitrator(grantee), fsm.Reset(fsm.C201), fsm.Start(fsm.T201)),
			Enter: PendingRequest,
		},
	}
}
