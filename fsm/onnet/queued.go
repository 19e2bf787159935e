package onnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// queued is 6.2.4.9.
func queued() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "6.2.4.9.2",
			In:     Queued, On: fsm.RTP,
			Do:    fsm.Steps(fsm.StartRendering(), shouldStartT103()),
			Enter: Queued,
		},
		{
			Clause: "6.2.4.9.3", Weight: fsm.Advisory,
			In: Queued, On: fsm.Received(codec.FloorTaken),
			Do:    fsm.Steps(ack()),
			Enter: Queued,
		},
		{
			Clause: "6.2.4.9.4",
			In:     Queued, On: fsm.Received(codec.FloorGranted),
			Do: fsm.Steps(
				ack(), fsm.Notify(fsm.FloorGranted), fsm.Stop(fsm.T104),
				fsm.Start(fsm.T132).Only(fsm.NotRunning(fsm.T132).Weighing(fsm.Free)), mayStopRendering(),
			),
			Enter: Queued,
		},
		{
			Clause: "6.2.4.9.5", Weight: fsm.Advisory,
			In: Queued, On: fsm.Received(codec.FloorDeny),
			Do:    fsm.Steps(ack(), fsm.Notify(fsm.FloorDenied), fsm.Stop(fsm.T104)),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.9.6",
			In:     Queued, On: fsm.Cancel,
			Do:    fsm.Steps(sendRelease(), fsm.Stop(fsm.T104), fsm.Start(fsm.T100), fsm.Reset(fsm.C100)),
			Enter: PendingRelease,
		},
		{
			Clause: "6.2.4.9.7",
			In:     Queued, On: fsm.Received(codec.FloorQueuePositionInfo),
			Do:    fsm.Steps(ack(), fsm.Stop(fsm.T104)),
			Enter: Queued,
		},
		{
			Clause: "6.2.4.9.8", Weight: fsm.Advisory,
			In: Queued, On: fsm.Received(codec.FloorIdle),
			Do:    fsm.Steps(ack(), fsm.Stop(fsm.T104)),
			Enter: HasNoPermission,
		},
		{
			Clause: "6.2.4.9.9",
			In:     Queued, On: fsm.QueuePosition,
			Do:    fsm.Steps(sendPositionRequest(), fsm.Start(fsm.T104), fsm.Reset(fsm.C104)),
			Enter: Queued,
		},
		{
			Clause: "6.2.4.9.10", Weight: fsm.Advisory,
			In: Queued, On: fsm.Expired(fsm.T104), If: fsm.All(fsm.BelowLimit(fsm.C104)),
			Do:    fsm.Steps(sendPositionRequest(), fsm.Start(fsm.T104), fsm.Increment(fsm.C104)),
			Enter: Queued,
		},
		// Our source names only T100 here; its count starts at 1, as after every other Floor Release.
		{
			Clause: "6.2.4.9.11", Weight: fsm.Advisory,
			In: Queued, On: fsm.Expired(fsm.T104), If: fsm.All(fsm.AtLimit(fsm.C104)),
			Do:    fsm.Steps(sendRelease(), fsm.Start(fsm.T100), fsm.Reset(fsm.C100)),
			Enter: PendingRelease,
		},
		{
			Clause: "6.2.4.9.12",
			In:     Queued, On: fsm.Press, If: fsm.All(fsm.Running(fsm.T132)),
			Do:    fsm.Steps(fsm.Stop(fsm.T132)),
			Enter: HasPermission,
		},
		{
			Clause: "6.2.4.9.13", Weight: fsm.Advisory,
			In: Queued, On: fsm.Expired(fsm.T132),
			Do:    fsm.Steps(sendRelease()),
			Enter: HasNoPermission,
		},
	}
}
