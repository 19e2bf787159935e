package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// startStop is 7.2.3.2.
func startStop() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "7.2.3.2.2",
			In:     StartStop, On: fsm.Established, If: fsm.All(fsm.Originating()),
			Do:    fsm.Steps(fsm.CreateInstance(), sendGrantedToSelf(), storeArbitrator(own)),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.2.3",
			In:     StartStop, On: fsm.Established, If: fsm.All(fsm.Terminating(), groupCall()),
			Do:    fsm.Steps(fsm.CreateInstance(), fsm.Start(fsm.T230)),
			Enter: Silence,
		},
		{
			Clause: "7.2.3.2.4",
			In:     StartStop, On: fsm.Established, If: fsm.All(fsm.Terminating(), privateCall()),
			Do:    fsm.Steps(fsm.CreateInstance(), fsm.Start(fsm.T203)),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.2.5",
			In:     StartStop, On: fsm.Press,
			Do:    fsm.Steps(fsm.CreateInstance(), sendRequest(fsm.Free), fsm.Reset(fsm.C201), fsm.Start(fsm.T201)),
			Enter: PendingRequest,
		},
		{
			Clause: "7.2.3.2.6",
			In:     StartStop, On: fsm.Received(codec.FloorTaken),
			Do: fsm.Steps(
				fsm.CreateInstance(), fsm.MayNotify(fsm.FloorTaken), storeArbitrator(grantee), fsm.Start(fsm.T203),
			),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.2.7",
			In:     StartStop, On: fsm.Received(codec.FloorGranted), If: fsm.All(forOther()),
			Do: fsm.Steps(
				fsm.CreateInstance(), fsm.MayNotify(fsm.FloorTaken), storeArbitrator(grantee), fsm.Start(fsm.T203),
			),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.2.8",
			In:     StartStop, On: fsm.RTP,
			Do: fsm.Steps(
				fsm.CreateInstance(), fsm.MayNotify(fsm.FloorTaken), storeArbitrator(sender), fsm.Start(fsm.T203),
				fsm.StartRendering(),
			),
			Enter: HasNoPermission,
		},
		{
			Clause: "7.2.3.2.9",
			In:     StartStop, On: fsm.Established, If: fsm.All(fsm.Terminating(), broadcastCall()),
			Do:    fsm.Steps(fsm.CreateInstance(), fsm.Start(fsm.T203)),
			Enter: HasNoPermission,
		},
	}
}
