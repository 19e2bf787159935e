package server

import (
	"github.com/floorcheck/floorcheck/codec"
	"github.com/floorcheck/floorcheck/fsm"
)

// notPermittedIdleRows is 6.3.5.3.
func notPermittedIdleRows() []row {
	const in = notPermittedIdle
	return []row{
		passOn("6.3.5.3.3", "", in, codec.FloorTaken, notPermittedTaken),
		{
			Clause: "6.3.5.3.4", Branch: "broadcast",
			In: in, On: received(codec.FloorRequest), If: all(broadcastListener().misread("denies-the-originator", (*Machine).isBroadcast)),
			Do:    steps(sendDeny(cause(receivesOnly))),
			Enter: in,
		},
		{
			Clause: "6.3.5.3.4", Branch: "forward",
			In: in, On: received(codec.FloorRequest),
			Do:    steps(forward(codec.FloorRequest)),
			Enter: in,
		},
		passOn("6.3.5.3.5", "", in, codec.FloorGranted, permitted),
		passOn("6.3.5.3.6", "", in, codec.FloorDeny, in),
		{
			Clause: "6.3.5.3.7",
			In:     in, On: received(codec.FloorRelease),
			Do:    steps(sendAck(codec.FloorRelease), sendIdle(trackInfo().may()), withdrawRequest().implied()),
			Enter: in,
		},
		{
			// S51.
			Clause: "6.3.5.3.8", Branch: "after-release",
			In: in, On: rtp, If: all(afterOwnRelease()),
			Do:    steps(sendRevokeForMedia()),
			Enter: sendsMedia,
		},
		{
			Clause: "6.3.5.3.8", Branch: "otherwise", Weight: fsm.Advisory,
			In: in, On: rtp,
			Enter: in,
		},
		{
			// S42.
			Clause: "6.3.5.3.9",
			In:     in, On: implicitRequest,
			Do:    steps(forwardImplicitRequest()),
			Enter: in,
		},
		passOn("6.3.5.3.10", "", in, codec.FloorIdle, in),
	}
}
