package offnet

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// hasPermission is 7.2.3.5. Every row that leaves the state stops RTP (ruling G6).
func hasPermission() []fsm.Row {
	return []fsm.Row{
		{
			Clause: "7.2.3.5.2",
			In:     HasPermission, On: fsm.Media,
			Do:    fsm.Steps(fsm.Start(fsm.T206).Only(firstMedia()), fsm.StartRTP()),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.5.3",
			In:     HasPermission, On: fsm.Received(codec.FloorRelease), If: fsm.All(fsm.Queueing()),
			Do:    fsm.Steps(removeFromQueue()),
			Enter: HasPermission,
		},
		// Tested before 7.2.3.5.4 (ruling A1). Ruling A3 adds the stored SSRC.
		{
			Clause: "7.2.3.5.7",
			In:     HasPermission, On: fsm.Received(codec.FloorRequest), If: fsm.All(preEmpts()),
			Do: fsm.Steps(
				fsm.Stop(fsm.T206), fsm.Stop(fsm.T207), fsm.StopRTP(), removeFromQueue().Weighing(fsm.Free),
				sendGrantedWithQueue(fsm.Free), fsm.Start(fsm.T205), fsm.Reset(fsm.C205),
				storeArbitrator(grantedByMe),
			),
			Enter: PendingGranted,
		},
		{
			Clause: "7.2.3.5.4", Branch: "deny",
			In: HasPermission, On: fsm.Received(codec.FloorRequest), If: fsm.All(fsm.Any("cannot-queue", fsm.NoQueueing(), fsm.Not("no-f-bit", fBit()))),
			Do:    fsm.Steps(sendDenyTaken()),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.5.4", Branch: "queue",
			In: HasPermission, On: fsm.Received(codec.FloorRequest), If: fsm.All(fsm.Queueing(), fBit(), notHigher(), hasPlace()),
			Do:    fsm.Steps(enqueue(), sendPositionInfo(fsm.Free)),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.5.4", Branch: "queue-full",
			In: HasPermission, On: fsm.Received(codec.FloorRequest), If: fsm.All(fsm.Queueing(), fBit(), notHigher(), fsm.Not("queue-full", hasPlace())),
			Do:    fsm.Steps(sendDeny(queueFull, "queue is full")),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.5.5",
			In:     HasPermission, On: fsm.Release, If: fsm.All(queueEmpty()),
			Do: fsm.Steps(
				fsm.Stop(fsm.T206), fsm.Stop(fsm.T207), fsm.StopRTP(), sendRelease(fsm.Binding), fsm.Start(fsm.T230),
				clearArbitrator(),
			),
			Enter: Silence,
		},
		{
			Clause: "7.2.3.5.6",
			In:     HasPermission, On: fsm.Release, If: fsm.All(requestsQueued()),
			Do: fsm.Steps(
				fsm.Stop(fsm.T206), fsm.Stop(fsm.T207), fsm.StopRTP(), dequeue(), sendGrantedWithQueue(fsm.Binding),
				storeArbitrator(grantedByMe), fsm.Start(fsm.T205), fsm.Reset(fsm.C205),
			),
			Enter: PendingGranted,
		},
		{
			Clause: "7.2.3.5.8",
			In:     HasPermission, On: fsm.Received(codec.FloorQueuePositionRequest),
			Do:    fsm.Steps(sendPositionInfo(fsm.Binding)),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.5.9",
			In:     HasPermission, On: fsm.Expired(fsm.T206),
			Do:    fsm.Steps(fsm.MayNotify(fsm.StopTalkingWarning), fsm.Start(fsm.T207)),
			Enter: HasPermission,
		},
		{
			Clause: "7.2.3.5.10",
			In:     HasPermission, On: fsm.Expired(fsm.T207), If: fsm.All(requestsQueued()),
			Do: fsm.Steps(
				fsm.StopRTP(), dequeue(), sendGrantedWithQueue(fsm.Binding), storeArbitrator(grantedByMe),
				fsm.Start(fsm.T205), fsm.Reset(fsm.C205), fsm.Start(fsm.T230),
			),
			Enter: PendingGranted,
		},
		{
			Clause: "7.2.3.5.11",
			In:     HasPermission, On: fsm.Expired(fsm.T207), If: fsm.All(queueEmpty()),
			Do:    fsm.Steps(fsm.StopRTP(), sendRelease(fsm.Binding), fsm.Start(fsm.T230), clearArbitrator()),
			Enter: Silence,
		},
	}
}
