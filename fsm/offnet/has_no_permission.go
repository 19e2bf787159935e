package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// hasNoPermission is 7.2.3.4.
func hasNoPermission() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "7.2.3.4.2",
			In:     HasNoPermission, On: fsm.Press, If: fsm.All(mayRequest()),
			Do:    fsm.Steps(sendRequest(fsm.Binding), fsm.Reset(fsm.C201), fsm.Start(fsm.T201)),
			Enter: PendingRequest,
		},
		{
			Clause: "7.2.3.4.3",
			In:     HasNoPermission, On: fsm.Received(codec.FloorRelease), If: fsm.All(fromTalker()),
			Do: fsm.Steps(
				fsm.MayNotify(fsm.FloorIdle), fsm.StopRendering(), fsm.Stop(fsm.T203), fsm.Start(fsm.T230),
				clearArbitrator(),
			),
			Enter: Silence,
		},
		{
			Clause: "7.2.3.4.4",
			In:     HasNoPermission, On: fsm.Expired(fsm.T203),
			Do:    fsm.Steps(fsm.MayNotify(fsm.FloorIdle), fsm.StopRendering(), fsm.Start(fsm.T230), clearArbitrator()),
			Enter: Silence,
		},
		{
			Clause: "7.2.3.4.5",
			In:     HasNoPermission, On: fsm.Received(codec.FloorGranted), If: fsm.All(forOther(), fromArbitrator()),
			Do: fsm.Steps(
				fsm.StopRendering(), fsm.Start(fsm.T203), storeArbitrator(grantee), fsm.MayNotify(fsm.FloorTaken),
				fsm.NotifyIfBroadcast(),
			),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.4.6", Branch: "no-arbitrator",
			In: HasNoPermission, On: fsm.RTP, If: fsm.All(noArbitrator()),
			Do:    fsm.Steps(fsm.StartRendering(), storeArbitrator(sender), fsm.Start(fsm.T203)),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.4.6", Branch: "arbitrator",
			In: HasNoPermission, On: fsm.RTP, If: fsm.All(fromArbitrator()),
			Do:    fsm.Steps(fsm.StartRendering(), fsm.Start(fsm.T203)),
			Enter: HasNoPermission,
		},
	}
}
