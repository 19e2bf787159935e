package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// pendingGranted is 7.2.3.7.
func pendingGranted() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "7.2.3.7.2",
			In:     PendingGranted, On: fsm.RTP, If: fsm.All(fromArbitrator()),
			Do: fsm.Steps(
				fsm.StartRendering(), fsm.Stop(fsm.T205), fsm.Stop(fsm.T233), fsm.Start(fsm.T203), forgetQueue(),
			),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.7.3",
			In:     PendingGranted, On: fsm.Expired(fsm.T205), If: fsm.All(fsm.BelowLimit(fsm.C205)),
			Do:    fsm.Steps(sendGrantedWithQueue(fsm.Free), fsm.Start(fsm.T205), fsm.Increment(fsm.C205)),
			Enter: PendingGranted,
		},
		{
			Clause: "7.2.3.7.4",
			In:     PendingGranted, On: fsm.Expired(fsm.T205), If: fsm.All(fsm.AtLimit(fsm.C205), requestsQueued()),
			Do:    fsm.Steps(fsm.Reset(fsm.C205), fsm.Start(fsm.T233)),
			Enter: PendingGranted,
		},
		{
			Clause: "7.2.3.7.5",
			In:     PendingGranted, On: fsm.Expired(fsm.T205), If: fsm.All(fsm.AtLimit(fsm.C205), queueEmpty()),
			Do:    fsm.Steps(fsm.Reset(fsm.C205), fsm.Start(fsm.T230), clearArbitrator()),
			Enter: Silence,
		},
		{
			Clause: "7.2.3.7.6",
			In:     PendingGranted, On: fsm.Expired(fsm.T233), If: fsm.All(queueEmpty()),
			Do:    fsm.Steps(sendRelease(fsm.Free), fsm.Start(fsm.T230), clearArbitrator()),
			Enter: Silence,
		},
		{
			Clause: "7.2.3.7.7",
			In:     PendingGranted, On: fsm.Expired(fsm.T233), If: fsm.All(requestsQueued()),
			Do: fsm.Steps(
				dequeue(), sendGrantedWithQueue(fsm.Binding), storeArbitrator(grantedByMe), fsm.Start(fsm.T205),
				fsm.Reset(fsm.C205),
			),
			Enter: PendingGranted,
		},
		{
			Clause: "7.2.3.7.8",
			In:     PendingGranted, On: fsm.Press,
			Do:    fsm.Steps(fsm.MayNotify(fsm.RequestRejected)),
			Enter: PendingGranted,
		},
		{
			Clause: "7.2.3.7.9",
			In:     PendingGranted, On: fsm.Received(codec.FloorRelease),
			Do:    fsm.Steps(removeFromQueue()),
			Enter: PendingGranted,
		},
		{
			Clause: "7.2.3.7.10",
			In:     PendingGranted, On: fsm.Received(codec.FloorRequest),
			Do:    fsm.Steps(sendDenyTaken()),
			Enter: PendingGranted,
		},
	}
}
