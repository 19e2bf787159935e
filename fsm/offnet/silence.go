package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// silence is 7.2.3.3.
func silence() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "7.2.3.3.2",
			In:     Silence, On: fsm.Press, If: fsm.All(mayRequest()),
			Do:    fsm.Steps(sendRequest(fsm.Binding), fsm.Reset(fsm.C201), fsm.Stop(fsm.T230), fsm.Start(fsm.T201)),
			Enter: PendingRequest,
		},
		{
			Clause: "7.2.3.3.3", Branch: "no-arbitrator",
			In: Silence, On: fsm.RTP, If: fsm.All(noArbitrator()),
			Do: fsm.Steps(
				fsm.MayNotify(fsm.FloorTaken), fsm.Stop(fsm.T230), storeArbitrator(sender), fsm.Start(fsm.T203),
				fsm.StartRendering(),
			),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.3.3", Branch: "arbitrator",
			In: Silence, On: fsm.RTP, If: fsm.All(fromArbitrator()),
			Do:    fsm.Steps(fsm.Start(fsm.T203), fsm.Stop(fsm.T230), fsm.StartRendering()),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.3.4",
			In:     Silence, On: fsm.Received(codec.FloorGranted), If: fsm.All(forOther()),
			Do: fsm.Steps(
				fsm.MayNotify(fsm.FloorTaken), fsm.NotifyIfBroadcast(), storeArbitrator(grantee), fsm.Stop(fsm.T230),
				fsm.Start(fsm.T203),
			),
			Enter: HasNoPermission,
		},
		// Ruling A3 adds the stored SSRC and the counter.
		{
			Clause: "7.2.3.3.5",
			In:     Silence, On: fsm.Received(codec.FloorRequest), If: fsm.All(inPrivateCall()),
			Do: fsm.Steps(
				sendGrantedInPrivateCall(), fsm.Stop(fsm.T230), fsm.Start(fsm.T205), storeArbitrator(grantedByMe),
				fsm.Reset(fsm.C205),
			),
			Enter: PendingGranted,
		},
		{
			Clause: "7.2.3.3.6",
			In:     Silence, On: fsm.Received(codec.FloorTaken),
			Do: fsm.Steps(
				fsm.MayNotify(fsm.FloorTaken), storeArbitrator(grantee), fsm.Stop(fsm.T230), fsm.Start(fsm.T203),
			),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.3.7",
			In:     Silence, On: fsm.Expired(fsm.T230),
			Do:    fsm.Steps(fsm.Notify(fsm.Inactivity), fsm.TerminateInstance()),
			Enter: StartStop,
		},
	}
}
