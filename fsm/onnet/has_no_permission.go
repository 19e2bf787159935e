package onnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// hasNoPermission is 6.2.4.3.
func hasNoPermission() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "6.2.4.3.2",
			In:     HasNoPermission, On: fsm.Received(codec.FloorIdle),
			Do:    fsm.Steps(ack(), fsm.MayNotify(fsm.FloorIdle), fsm.Stop(fsm.T103), mayStopRendering()),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.3.3",
			In:     HasNoPermission, On: fsm.Received(codec.FloorTaken),
			Do:    fsm.Steps(ack(), fsm.MayNotify(fsm.FloorTaken), shouldStartT103()),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.3.4",
			In:     HasNoPermission, On: fsm.RTP,
			Do:    fsm.Steps(fsm.StartRendering(), shouldStartT103()),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.3.5",
			In:     HasNoPermission, On: fsm.Press,
			Do:    fsm.Steps(sendRequest(), fsm.Start(fsm.T101), fsm.Reset(fsm.C101)),
			Enter: PendingRequest,
		},
		{
			Clause: "6.2.4.3.6",
			In:     HasNoPermission, On: fsm.Expired(fsm.T103),
			Do:    fsm.Steps(fsm.MayNotify(fsm.FloorIdle), mayStopRendering()),
			Enter: HasNoPermission,
		},
	}
}
