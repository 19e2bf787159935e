package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// queued is 7.2.3.8.
func queued() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "7.2.3.8.2",
			In:     Queued, On: fsm.RTP, If: fsm.All(fromArbitrator()),
			Do:    fsm.Steps(fsm.StartRendering(), fsm.Start(fsm.T203)),
			Enter: Queued,
		},
		{
			Clause: "7.2.3.8.3",
			In:     Queued, On: fsm.Received(codec.FloorQueuePositionInfo), If: fsm.All(forMe(), fromArbitrator()),
			Do:    fsm.Steps(fsm.UpdateQueueStatus(), fsm.Notify(fsm.PositionInQueue), fsm.Stop(fsm.T204)),
			Enter: Queued,
		},
		{
			Clause: "7.2.3.8.4",
			In:     Queued, On: fsm.Received(codec.FloorDeny), If: fsm.All(forMe(), fromArbitrator()),
			Do:    fsm.Steps(fsm.Stop(fsm.T233), fsm.Notify(fsm.FloorDenied), forgetQueue()),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.8.5",
			In:     Queued, On: fsm.Cancel,
			Do:    fsm.Steps(sendRelease(fsm.Free), fsm.Stop(fsm.T233), forgetQueue()),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.8.6", Branch: "arbitrator",
			In: Queued, On: fsm.Received(codec.FloorGranted), If: fsm.All(forMe(), fromArbitrator()),
			Do: fsm.Steps(
				fsm.StopRendering(), fsm.Start(fsm.T233).Only(fsm.NotRunning(fsm.T233)),
				fsm.Notify(fsm.FloorGranted), fsm.NotifyIfBroadcast(), takeOverQueue(),
			),
			Enter: Queued,
		},
		{
			Clause: "7.2.3.8.7",
			In:     Queued, On: fsm.Expired(fsm.T233),
			Do:    fsm.Steps(fsm.Start(fsm.T230), forgetQueue()),
			Enter: Silence,
		},
		{
			Clause: "7.2.3.8.8",
			In:     Queued, On: fsm.Press, If: fsm.All(fsm.Running(fsm.T233)),
			Do:    fsm.Steps(fsm.Stop(fsm.T233)),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.8.9",
			In:     Queued, On: fsm.Received(codec.FloorGranted), If: fsm.All(forOther(), fromArbitrator()),
			Do:    fsm.Steps(fsm.StopRendering(), fsm.Start(fsm.T203), storeArbitrator(grantee)),
			Enter: Queued,
		},
		{
			Clause: "7.2.3.8.10",
			In:     Queued, On: fsm.Expired(fsm.T203),
			Do: fsm.Steps(
				fsm.StopRendering(), sendRequest(fsm.Binding), fsm.Reset(fsm.C201), fsm.Start(fsm.T201),
				clearArbitrator(), forgetQueue(),
			),
			Enter: PendingRequest,
		},
		{
			Clause: "7.2.3.8.11",
			In:     Queued, On: fsm.QueuePosition,
			Do:    fsm.Steps(sendPositionRequest(), fsm.Reset(fsm.C204), fsm.Start(fsm.T204)),
			Enter: Queued,
		},
		{
			Clause: "7.2.3.8.12",
			In:     Queued, On: fsm.Expired(fsm.T204), If: fsm.All(fsm.BelowLimit(fsm.C204)),
			Do:    fsm.Steps(sendPositionRequest(), fsm.Increment(fsm.C204), fsm.Start(fsm.T204)),
			Enter: Queued,
		},
		{
			Clause: "7.2.3.8.13",
			In:     Queued, On: fsm.Expired(fsm.T204), If: fsm.All(fsm.AtLimit(fsm.C204)),
			Do:    fsm.Steps(fsm.Reset(fsm.C204), fsm.Start(fsm.T230), clearArbitrator(), forgetQueue()),
			Enter: Silence,
		},
	}
}
