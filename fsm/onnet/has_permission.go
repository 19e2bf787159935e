package onnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// hasPermission is 6.2.4.5.
func hasPermission() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "6.2.4.5.2",
			In:     HasPermission, On: fsm.Media,
			Do:    fsm.Steps(fsm.StartRTP()),
			Enter: HasPermission,
		},
		{
			Clause: "6.2.4.5.3",
			In:     HasPermission, On: fsm.Release,
			Do:    fsm.Steps(fsm.StopRTP(), sendRelease(), fsm.Start(fsm.T100), fsm.Reset(fsm.C100)),
			Enter: PendingRelease,
		},
		{
			Clause: "6.2.4.5.4",
			In:     HasPermission, On: fsm.Received(codec.FloorRevoke),
			Do: fsm.Steps(
				fsm.Notify(fsm.FloorRevoked), fsm.StopRTP(), sendRelease(), fsm.Start(fsm.T100), fsm.Reset(fsm.C100),
			),
			Enter: PendingRelease,
		},
		{
			Clause: "6.2.4.5.5",
			In:     HasPermission, On: fsm.Received(codec.FloorGranted),
			Do:    fsm.Steps(ack()),
			Enter: HasPermission,
		},
	}
}
