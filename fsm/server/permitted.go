package server

import (
	"slices"

	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// permittedRows is 6.3.5.5. Who overrides and who is overridden is read off the dual floor's machine, and not stored twice.
func permittedRows() []row {
	const in = permitted
	release := steps(sendAck(codec.FloorRelease), noteRelease(), forward(codec.FloorRelease))
	return slices.Concat([]row{
		{
			// S73.
			Clause: "6.3.5.5.1", Branch: "burst-ended",
			In: in, On: burstEnded,
			Enter: notPermittedTaken,
		},
		{
			Clause: "6.3.5.5.3", Branch: "overriding",
			In: in, On: received(codec.FloorRelease), If: all(overriding()),
			Do:    release,
			Enter: notPermittedTaken,
		},
		{
			Clause: "6.3.5.5.3", Branch: "overridden",
			In: in, On: received(codec.FloorRelease), If: all(overridden()),
			Do:    release,
			Enter: notPermittedTaken,
		},
		{
			Clause: "6.3.5.5.3", Branch: "plain",
			In: in, On: received(codec.FloorRelease),
			Do:    release,
			Enter: in,
		},
		passOn("6.3.5.5.4", "dual", in, codec.FloorIdle, in, besideAnother()),
		// S19.
		passOn("6.3.5.5.4", "plain", in, codec.FloorIdle, notPermittedIdle).advisingToSend(),
		passOn("6.3.5.5.5", "", in, codec.FloorRevoke, revoked),
		{
			Clause: "6.3.5.5.6",
			In:     in, On: rtp,
			Do:    steps(forwardMedia()),
			Enter: in,
		},
		{
			// S54.
			Clause: "6.3.5.5.7",
			In:     in, On: received(codec.FloorRequest),
			Do:    steps(forward(codec.FloorRequest)),
			Enter: in,
		},
		passOn("6.3.5.5.9", "beside", in, codec.FloorTaken, in, besideAnother()),
		passOn("6.3.5.5.9", "hand-over", in, codec.FloorTaken, notPermittedTaken),
		passOn("6.3.5.5.10", "", in, codec.FloorReleaseMultiTalker, in),
	}, cancelRows("6.3.5.5.11", in), []row{
		passOn("6.3.5.5.12", "", in, codec.QueuedFloorRequests, in),
	})
}

func (r row) advisingToSend() row {
	r.Do[0].weight = fsm.Advisory
	return r
}
