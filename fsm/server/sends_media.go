package server

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// sendsMediaRows is 6.3.5.7, 'U: not permitted but sends media'. A queued request goes with the Floor Release (S53).
func sendsMediaRows() []row {
	const in = sendsMedia
	release := func(answer step) []step {
		return steps(sendAck(codec.FloorRelease), stop(T8).implied(), withdrawRequest().should(), answer)
	}
	taken := sendTaken(sequenceNumber().should(), trackInfo())
	return []row{
		// Without it, a grant from the queue would go to a user who is never told (S52).
		passOn("6.3.5.7.1", "granted", in, codec.FloorGranted, permitted).weighing(fsm.Free),
		{
			Clause: "6.3.5.7.2",
			In:     in, On: entering,
			Do:    steps(start(T8), resetRepeats()),
			Enter: in,
		},
		{
			Clause: "6.3.5.7.3",
			In:     in, On: expired(T8),
			Do:    repeatRevokeSteps(cause(noPermission), indicator()),
			Enter: in,
		},
		{
			Clause: "6.3.5.7.4", Branch: "idle",
			In: in, On: received(codec.FloorRelease), If: all(callIn(floorIdle)),
			Do:    steps(sendAck(codec.FloorRelease), stop(T8).implied(), sendIdle(trackInfo())),
			Enter: notPermittedIdle,
		},
		{
			Clause: "6.3.5.7.4", Branch: "taken",
			In: in, On: received(codec.FloorRelease), If: all(callIn(floorTaken)),
			Do:    release(taken),
			Enter: notPermittedTaken,
		},
		{
			Clause: "6.3.5.7.4", Branch: "revoking", Weight: fsm.Advisory,
			In: in, On: received(codec.FloorRelease), If: all(callIn(pendingRevoke).weighing(fsm.Free)),
			Do:    release(taken),
			Enter: notPermittedTaken,
		},
		passOn("6.3.5.7.5", "", in, codec.FloorTaken, in, besideAnother().weighing(fsm.Free)),
		passOn("6.3.5.7.6", "", in, codec.FloorReleaseMultiTalker, in),
	}
}
